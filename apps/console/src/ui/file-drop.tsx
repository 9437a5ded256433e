import { Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { Dropzone } from '@mantine/dropzone';
import { IconFileSpreadsheet } from '@tabler/icons-react';
import { useState } from 'react';
import type { FileInput } from '../generated/graphql';
import { sentence } from './format';
import { Notice } from './marks';

/** Base64 adds a third, and a request may have 16 MiB. */
const MAX_BYTES = 11 * 1024 * 1024;

/** What a file can leave open. The service's refusal names the one that settles it. */
const CHOICES = {
  decimalMark: { '.': 'Point: 1,250.5', ',': 'Comma: 1.250,5' },
  dateOrder: { mdy: 'Month first', dmy: 'Day first' },
  ratePeriod: { daily: 'Daily', annual: 'Annual' },
  volumeUnit: { dollars: 'Dollars', shares: 'Shares' },
  totalRow: { skip: 'It is a total', keep: 'It is a symbol' },
};
const TEXTS = ['sheet', 'encoding'] as const;

const inWords = (option: string): string => sentence(option.replace(/[A-Z]/g, ' $&').toLowerCase());

interface Props {
  label: string;
  hint: string;
  /** The refusal of the last file, if any. */
  error: Error | null;
  isBusy: boolean;
  onFile: (file: FileInput) => void;
}

export function FileDrop({ label, hint, error, isBusy, onFile }: Props) {
  const [file, setFile] = useState<FileInput>();
  const [trouble, setTrouble] = useState<string>();
  const send = (next: FileInput) => {
    setTrouble(undefined);
    setFile(next);
    onFile(next);
  };
  const read = (dropped: File) =>
    base64Of(dropped).then(
      (content) => send({ content, filename: dropped.name }),
      () => setTrouble(`${dropped.name} could not be read from the disk.`),
    );
  const isAsked = (option: string) => error?.message.includes(option) || option in (file ?? {});

  return (
    <Stack gap={10}>
      <Dropzone
        multiple={false}
        maxSize={MAX_BYTES}
        loading={isBusy}
        useFsAccessApi={false}
        aria-label={label}
        inputProps={{ 'aria-label': `${label}: file` }}
        onDrop={([dropped]) => void read(dropped)}
        onReject={() => setTrouble('Drop one file, of 11 MB at the most.')}
      >
        <Stack align="center" gap={2} py={10} ta="center">
          <IconFileSpreadsheet size={26} stroke={1.4} color="var(--dim)" aria-hidden />
          <Text fw={550}>{file ? `${file.filename} · drop another to replace it` : label}</Text>
          <Text size="xs" c="dimmed" maw={520}>
            {hint}
          </Text>
        </Stack>
      </Dropzone>
      {trouble && <Notice tone="bad">{trouble}</Notice>}
      {file && (
        <Group gap={10} className="file-options">
          {Object.entries(CHOICES).map(
            ([option, choices]) =>
              isAsked(option) && (
                <NativeSelect
                  key={option}
                  label={inWords(option)}
                  data={[
                    { value: '', label: 'Choose…' },
                    ...Object.entries(choices).map(([value, label]) => ({ value, label })),
                  ]}
                  onChange={({ target }) => send({ ...file, [option]: target.value || undefined })}
                />
              ),
          )}
          {TEXTS.filter(isAsked).map((option) => (
            <TextInput
              key={option}
              label={inWords(option)}
              onBlur={({ target }) => send({ ...file, [option]: target.value || undefined })}
            />
          ))}
        </Group>
      )}
    </Stack>
  );
}

const base64Of = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '');
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });

import { Button, Checkbox, Group, Stack, Text, Textarea } from '@mantine/core';
import { Dropzone } from '@mantine/dropzone';
import { IconFileSpreadsheet } from '@tabler/icons-react';
import { useState } from 'react';
import type { FileInput, FileKind } from '../generated/graphql';
import { FILE_TEMPLATES, LIST_TEMPLATES } from '../generated/names';
import { ROW_BUTTON } from '../ui/dialog';
import { Notice } from '../ui/marks';
import { Refusal } from '../ui/states';
import { csvLink } from './csv';
import { FileColumns } from './file-columns';
import { FileOptions } from './file-options';
import { type Inspection, useInspection } from './inspection';

/** Base64 adds a third, and a request may have 16 MiB. */
const MAX_BYTES = 11 * 1024 * 1024;

interface Props {
  kind: FileKind;
  tradeDate?: string;
  label: string;
  hint: string;
  /** The refusal of the last file, if any. */
  error: Error | null;
  isBusy: boolean;
  onFile: (file: FileInput) => void;
  /** Follows `onFile`, once the file's columns are known or cannot be. */
  onInspected?: (file: FileInput, inspection?: Inspection) => void;
  /** The text or the mapping is being changed, so what was read before must not be sent. */
  onStale?: () => void;
}

/** Takes a file or typed rows, shows how the columns were read, and asks for whatever the file leaves open. */
export function FileDrop({ kind, tradeDate, label, hint, error, isBusy, onFile, onInspected, onStale }: Props) {
  const [file, setFile] = useState<FileInput>();
  const [text, setText] = useState<string>();
  const [isTargets, setTargets] = useState(false);
  const [trouble, setTrouble] = useState<string>();
  const inspection = useInspection();
  const template = isTargets ? LIST_TEMPLATES.targets : FILE_TEMPLATES[kind];
  const templates = {
    'Download a template': template,
    ...(kind === 'list' && !isTargets && { 'One with terms by line': LIST_TEMPLATES.flexible }),
  };
  const send = (next: FileInput) => {
    setTrouble(undefined);
    setFile(next);
    setTargets(next.unit === 'target_weight');
    onFile(next);
    inspection.mutate({ kind, tradeDate, file: next }, { onSettled: (found) => onInspected?.(next, found) });
  };
  const forget = () => {
    setFile(undefined);
    inspection.reset();
    onStale?.();
  };
  const refuse = (why: string) => {
    forget();
    setTrouble(why);
  };
  const read = (dropped: File) =>
    base64Of(dropped).then(
      (content) => send({ content, filename: dropped.name, ...(isTargets && { unit: 'target_weight' }) }),
      () => refuse(`${dropped.name} could not be read from the disk.`),
    );

  return (
    <Stack gap={10}>
      {text === undefined ? (
        <Dropzone
          multiple={false}
          maxSize={MAX_BYTES}
          loading={isBusy}
          useFsAccessApi={false}
          aria-label={label}
          inputProps={{ 'aria-label': `${label}: file` }}
          onDrop={([dropped]) => void read(dropped)}
          onReject={() => refuse('Drop one file, of 11 MB at the most.')}
        >
          <Stack align="center" gap={2} py={10} ta="center">
            <IconFileSpreadsheet size={26} stroke={1.4} color="var(--dim)" aria-hidden />
            <Text fw={550}>{file ? `${file.filename} · drop another to replace it` : label}</Text>
            <Text size="xs" c="dimmed" maw={520}>
              {hint}
            </Text>
          </Stack>
        </Dropzone>
      ) : (
        <Textarea
          label="Rows"
          description="Type them with commas, or paste them from a spreadsheet. The first row has the headers."
          rows={6}
          placeholder={template.content}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            forget();
          }}
        />
      )}
      {kind === 'list' && (
        <Checkbox
          label="These are target weights: the holdings that I want, and not trades"
          checked={isTargets}
          onChange={({ target: { checked } }) => {
            setTargets(checked);
            if (file) send({ ...file, unit: checked ? 'target_weight' : undefined });
          }}
        />
      )}
      <Group gap={4}>
        <Button
          {...ROW_BUTTON}
          onClick={() => {
            setText(text === undefined ? '' : undefined);
            forget();
          }}
        >
          {text === undefined
            ? kind === 'list'
              ? 'Paste rows instead'
              : 'Type or paste instead'
            : 'Send a file instead'}
        </Button>
        {Object.entries(templates).map(([name, { filename, content }]) => (
          <Button key={name} {...ROW_BUTTON} component="a" download={filename} href={csvLink(content)}>
            {name}
          </Button>
        ))}
        {text && !file && (
          <Button ml="auto" onClick={() => void read(new File([text], 'typed.csv'))}>
            Read these rows
          </Button>
        )}
      </Group>
      {trouble && <Notice tone="bad">{trouble}</Notice>}
      {file && (
        <>
          <Refusal error={error} />
          <FileOptions kind={kind} file={file} error={error} inspection={inspection.data} onChange={send} />
          {inspection.data && (
            <FileColumns
              kind={kind}
              inspection={inspection.data}
              mapping={file.mapping ?? undefined}
              onEdit={error ? undefined : onStale}
              onApply={(mapping) => send({ ...file, mapping })}
            />
          )}
        </>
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

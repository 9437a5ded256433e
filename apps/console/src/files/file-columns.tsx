import { Button, Group, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { announce, orNotify, useAction, useLive } from '../api/hooks';
import { graphql } from '../generated';
import type { FileKind } from '../generated/graphql';
import { ROW_BUTTON } from '../ui/dialog';
import { inWords } from '../ui/format';
import { type InspectedColumn, type Inspection, nameOf } from './inspection';
import { draftOf, mappingOf } from './mapping';
import { MappingTable } from './mapping-table';

const SAVED = graphql(`
  query SavedMappings {
    savedMappings(limit: 100) {
      items {
        id
        key
      }
    }
  }
`);
const SAVE = graphql(`
  mutation SaveMapping($input: NewMapping!) {
    saveMapping(input: $input) {
      id
    }
  }
`);
const FORGET = graphql(`
  mutation ForgetMapping($id: ID!) {
    deleteMapping(id: $id) {
      id
    }
  }
`);

interface Props {
  kind: FileKind;
  inspection: Inspection;
  /** The one that the file was sent with. */
  mapping?: string;
  onEdit?: () => void;
  onApply: (mapping?: string) => void;
}

const isUsed = ({ readAs }: InspectedColumn): boolean => readAs !== 'unused' && readAs !== 'ignored';

/** What each column was read as, and the way to say otherwise. */
export function FileColumns({ kind, inspection, mapping, onEdit, onApply }: Props) {
  const { key, columns, faults, savedMapping } = inspection;
  const [draft, setDraft] = useState(() => draftOf(mapping ?? savedMapping));
  const [isEdited, setEdited] = useState(false);
  const [isOpen, setOpen] = useState(faults.some(({ option }) => option === 'mapping'));
  const saved = useLive(SAVED, {}, /^mapping\./).data?.savedMappings.items.find((one) => one.key === key);
  const save = useAction(SAVE, () => announce('The mapping is saved for files with these headers.'));
  const forget = useAction(FORGET, () => {
    announce('The saved mapping is forgotten.');
    // What was read with it no longer holds.
    if (savedMapping) onApply();
  });
  const used = columns.filter(isUsed).map((column) => `${nameOf(column)} as ${inWords(column.readAs).toLowerCase()}`);
  const unused = columns.filter((column) => !isUsed(column)).map(nameOf);
  return (
    <Stack gap={10}>
      {faults.length === 0 && !isEdited && (
        <Text>
          Read {used.join(', ')}. {unused.length > 0 && <strong>Not used: {unused.join(', ')}.</strong>}
        </Text>
      )}
      {isOpen && (
        <MappingTable
          kind={kind}
          inspection={inspection}
          draft={draft}
          onChange={(next) => {
            setDraft(next);
            setEdited(true);
            onEdit?.();
          }}
        />
      )}
      <Group gap={4}>
        {!isOpen && (
          <Button {...ROW_BUTTON} onClick={() => setOpen(true)}>
            Say what the columns mean
          </Button>
        )}
        {mapping && draft.size > 0 && faults.length === 0 && !isEdited && !save.isSuccess && (
          <Button {...ROW_BUTTON} onClick={() => save.mutate({ input: { kind, key, mapping } }, orNotify)}>
            Save this mapping
          </Button>
        )}
        {saved && (
          <Button {...ROW_BUTTON} onClick={() => forget.mutate({ id: saved.id }, orNotify)}>
            Forget the saved mapping
          </Button>
        )}
        {isOpen && (
          <Button ml="auto" disabled={!isEdited} onClick={() => onApply(mappingOf(draft))}>
            Read it this way
          </Button>
        )}
      </Group>
    </Stack>
  );
}

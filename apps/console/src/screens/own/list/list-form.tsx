import { Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { refresh } from '../../../api/cache';
import { announce, useLive, warn } from '../../../api/hooks';
import { FileDrop } from '../../../files/file-drop';
import type { FileInput } from '../../../generated/graphql';
import { ROW_BUTTON, toTyped } from '../../../ui/dialog';
import { plural } from '../../../ui/format';
import { Columns, Panel } from '../../../ui/layout';
import { Warnings } from '../../../ui/marks';
import { Empty, Refusal } from '../../../ui/states';
import { forTheScreen } from '../../../ui/wording';
import { LAST_LIST } from './changes';
import { blankRow, type Draft, fileOf, filled, rowsOf, type Start } from './draft';
import { Editor } from './editor';
import { ReadingView } from './reading';
import { StartFromLeft } from './start-from-left';
import { fromLastList, fromReading } from './starts';
import { faultsIn, flagsOf, type Mode, questionIn, type Terms, TermsPanel, USUAL_URGENCY_BP } from './terms';
import { type Destination, type Sending, useReading } from './use-reading';

const UNITS = { weight: 'weights', shares: 'shares', notional: 'dollars', target_weight: 'target weights' };
const SENT_AS: Record<Mode, string> = {
  final: 'final',
  flexible: 'flexible',
  answered: 'one that you will answer for',
};

interface Props {
  title: string;
  note?: ReactNode;
  tradeDate: string;
  rebalanceId?: string;
  destination: Destination;
  /** Until the manager chooses, or its file has terms by line. */
  usualMode: Mode;
  /** Whether new symbols can still come in, and so what is left of an earlier list. */
  isOpening: boolean;
  /** A lodged list that waits or was refused, to go on from. */
  standing?: Start;
  words: { submit: string; done: string; stillStands?: string | false };
}

/** Takes a list from a file or the keyboard, shows how it was read, and only then sends it. */
export function ListForm(props: Props) {
  const { title, note, tradeDate, rebalanceId, destination, usualMode, isOpening, standing, words } = props;
  const [dropped, setDropped] = useState<{ file: FileInput; hasOwnTerms: boolean }>();
  const [typing, setTyping] = useState<{ draft: Draft; warnings: string[] }>();
  const [chosen, setChosen] = useState<Partial<Terms>>({});
  const [confirmed, setConfirmed] = useState<FileInput>();
  const [generation, setGeneration] = useState(0);
  const last = useLive(LAST_LIST).data?.ownLastList.list;

  const draft = typing?.draft;
  const hasOwnTerms = draft ? draft.rows.some(({ least }) => least !== '') : (dropped?.hasOwnTerms ?? false);
  const terms: Terms = { mode: hasOwnTerms ? 'flexible' : usualMode, least: '', urgency: '', ...chosen };
  const isFlexible = terms.mode === 'flexible';
  const file = useMemo(() => (draft ? fileOf(draft, isFlexible) : dropped?.file), [draft, isFlexible, dropped]);
  const facts = { hasOwnTerms, isTargets: (draft ?? file)?.unit === 'target_weight' };
  const confirmSize = file !== undefined && confirmed === file;
  const flags = { ...flagsOf(terms, facts), confirmSize };
  const isSound = Object.keys(faultsIn(terms)).length === 0;
  const { reading, error, isCurrent } = useReading(destination, isSound ? file : undefined, flags);
  const question = questionIn(terms, facts);

  const submit = useMutation({
    mutationFn: (sending: Sending) => destination.send(sending),
    onSuccess: (warnings) => {
      announce(words.done);
      const unseen = warnings.filter((warning) => !reading?.warnings.includes(warning));
      if (unseen.length > 0) warn(unseen.map(forTheScreen).join(' '));
      clear();
      void refresh();
    },
  });
  function clear() {
    setDropped(undefined);
    setTyping(undefined);
    // It was an answer about that list, and the next may be of only some holdings.
    setChosen((before) => ({ ...before, unlisted: undefined }));
    setGeneration((number) => number + 1);
  }
  function start(from: Start, isAdded = false) {
    const { unit, flexible, unlisted, warnings = [] } = from;
    const rows = [...(isAdded && draft ? filled(draft) : []), ...rowsOf(from)];
    clear();
    submit.reset();
    setTyping({
      draft: { unit, rows: rows.length > 0 ? rows : [blankRow()] },
      warnings: [...(isAdded && typing ? typing.warnings : []), ...warnings],
    });
    setChosen((before) => ({
      ...before,
      unlisted: unlisted ?? undefined,
      ...(flexible && {
        mode: 'flexible',
        least: toTyped(flexible.least, 100),
        urgency: toTyped(flexible.urgency, 1e4),
      }),
    }));
  }
  const editFile = () => {
    const { least, urgency = USUAL_URGENCY_BP / 1e4 } = flags;
    start({ ...fromReading(reading!, least === undefined ? undefined : { least, urgency }), unlisted: terms.unlisted });
  };
  const asksOfSize = confirmSize || [error?.message, ...(reading?.warnings ?? [])].join().includes('confirmSize');
  const earlier = standing ?? (last && fromLastList(last, rebalanceId));

  return (
    <>
      <Columns>
        <Panel title={title} note={note} padded>
          <Stack gap={12}>
            {isOpening && (
              <StartFromLeft
                tradeDate={tradeDate}
                isQuiet={Boolean(typing ?? dropped ?? words.stillStands)}
                mayAdd={draft?.unit === 'shares' && filled(draft).length > 0}
                onStart={start}
              />
            )}
            {typing ? (
              <>
                <Warnings items={typing.warnings} />
                <Editor
                  key={generation}
                  draft={typing.draft}
                  withTerms={isFlexible}
                  onChange={(next) => setTyping({ ...typing, draft: next })}
                />
                <Refusal error={error} />
                <Group>
                  <Button {...ROW_BUTTON} onClick={clear}>
                    Discard these lines
                  </Button>
                </Group>
              </>
            ) : (
              <>
                <FileDrop
                  key={generation}
                  kind="list"
                  tradeDate={tradeDate}
                  label="Drop your trade list here, or choose a file"
                  hint="CSV or a workbook, with a symbol and a quantity, a notional or a weight. The header gives the unit; a sign or a Side column gives the direction."
                  error={error}
                  isBusy={dropped !== undefined && isSound && !isCurrent && !error}
                  onStale={() => setDropped(undefined)}
                  onFile={() => {
                    submit.reset();
                    setDropped(undefined);
                  }}
                  onInspected={(sent, found) =>
                    setDropped({
                      file: sent,
                      hasOwnTerms: found?.faults.length === 0 && found.columns.some(({ readAs }) => readAs === 'least'),
                    })
                  }
                />
                <Group gap={8}>
                  <Button variant="default" onClick={() => start({ unit: 'shares', trades: [] })}>
                    Type a list
                  </Button>
                  {earlier && (
                    <Button variant="default" onClick={() => start(earlier)}>
                      {standing || last?.rebalanceId === rebalanceId ? 'Edit your list' : 'Start from your last list'}
                    </Button>
                  )}
                  {isCurrent && (
                    <Button variant="default" onClick={editFile}>
                      Edit the file’s lines
                    </Button>
                  )}
                </Group>
              </>
            )}
            {error && words.stillStands && <Text fw={550}>{words.stillStands}</Text>}
            {asksOfSize && (
              <Checkbox
                label="The list is meant to be this large"
                checked={confirmSize}
                onChange={({ target }) => setConfirmed(target.checked ? file : undefined)}
              />
            )}
            {!isOpening && (
              <Text c="dimmed" size="xs">
                Only the symbols of your opening list may appear. One that is left out means 0.
              </Text>
            )}
          </Stack>
        </Panel>
        <TermsPanel terms={terms} {...facts} onChange={(part) => setChosen({ ...chosen, ...part })} />
      </Columns>
      <Panel
        title="How it was read"
        note={reading && `${plural(reading.trades.length, 'line')} in ${UNITS[reading.unit]}, not yet sent`}
      >
        {reading ? (
          <div aria-busy={!isCurrent}>
            <ReadingView label="The list as it was read" reading={reading} rebalanceId={rebalanceId} />
            <Stack gap={10} p={16}>
              <Refusal error={submit.error} />
              <Group justify="flex-end">
                <Text fw={question ? 550 : undefined} data-tone={question ? 'warn' : 'dim'}>
                  {question ?? `It goes as ${SENT_AS[terms.mode]}.`}
                </Text>
                <Button
                  disabled={!isCurrent || question !== undefined}
                  loading={submit.isPending}
                  onClick={() => submit.mutate({ ...flags, file: file! })}
                >
                  {words.submit}
                </Button>
              </Group>
            </Stack>
          </div>
        ) : (
          <Empty title={error || !isSound ? 'It cannot be sent as it is' : 'Nothing read yet'}>
            {error || !isSound ? 'What to mend is said above.' : 'You see every line here before anything is sent.'}
          </Empty>
        )}
      </Panel>
    </>
  );
}

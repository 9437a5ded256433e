import { Group, NumberInput, Radio, Stack, Text } from '@mantine/core';
import type { SubmissionUnlisted } from '../../../generated/graphql';
import { type Typed, typed, WITH_COMMAS } from '../../../ui/dialog';
import { Panel } from '../../../ui/layout';

export type Mode = 'flexible' | 'final' | 'answered';

/** What a manager says of its whole list, in percent and basis points. */
export interface Terms {
  mode: Mode;
  least: Typed;
  urgency: Typed;
  unlisted?: SubmissionUnlisted;
}

export interface Flags {
  final?: boolean;
  least?: number;
  urgency?: number;
  unlisted?: SubmissionUnlisted;
  confirmSize?: boolean;
}

export const USUAL_URGENCY_BP = 20;
const MOST_URGENT_BP = 1000;
const SUGGESTED_LEAST = 50;

interface Facts {
  /** Some lines say for themselves how much must trade. */
  hasOwnTerms: boolean;
  isTargets: boolean;
}

/** 0.5 is far likelier to mean a half than half a percent. */
const isFraction = (value: Typed): boolean => Number(value) > 0 && Number(value) < 1;

const isWithin = (value: Typed, most: number): boolean => value === '' || (Number(value) >= 0 && Number(value) <= most);

export function faultsIn({ mode, least, urgency }: Terms): { least?: string; urgency?: string } {
  if (mode !== 'flexible') return {};
  return {
    ...(isFraction(least) && { least: 'In percent: 50 for a half' }),
    ...(isFraction(urgency) && { urgency: 'In basis points: 20 for 0.2%' }),
    ...(!isWithin(least, 100) && { least: 'From 0 to 100' }),
    ...(!isWithin(urgency, MOST_URGENT_BP) && { urgency: 'From 0 to 1,000' }),
  };
}

/** What must be answered before the list can be sent. */
export function questionIn({ mode, least, unlisted }: Terms, { hasOwnTerms, isTargets }: Facts): string | undefined {
  if (mode === 'flexible' && least === '' && !hasOwnTerms) return 'Say how much of each line must trade today.';
  return isTargets && !unlisted ? 'Say what becomes of holdings that are not listed.' : undefined;
}

export const flagsOf = ({ mode, least, urgency, unlisted }: Terms, { isTargets }: Facts): Flags => ({
  final: mode === 'final',
  ...(mode === 'flexible' && { least: typed(least, 100) ?? 1, urgency: typed(urgency, 1e4) }),
  ...(isTargets && { unlisted }),
});

interface Props extends Facts {
  terms: Terms;
  onChange: (part: Partial<Terms>) => void;
}

export function TermsPanel({ terms, hasOwnTerms, isTargets, onChange }: Props) {
  const { mode, least, urgency, unlisted } = terms;
  const faults = faultsIn(terms);
  const choose = (chosen: string) =>
    onChange({
      mode: chosen as Mode,
      ...(chosen === 'flexible' && least === '' && !hasOwnTerms && { least: SUGGESTED_LEAST }),
    });
  return (
    <Panel title="What the rounds may do with it" padded>
      <Stack gap={16}>
        <Radio.Group aria-label="What the rounds may do" value={mode} onChange={choose}>
          <Stack gap={10}>
            <Radio
              size="xs"
              value="final"
              label="Final"
              description="Every line trades whole. No round waits for you."
            />
            <Radio
              size="xs"
              value="flexible"
              label="Flexible"
              description="Part of a costly line may wait for another day. The rounds are answered for you."
            />
            {mode === 'flexible' && (
              <Stack gap={8} pl={28}>
                <Group gap={10} align="flex-start">
                  <NumberInput
                    {...WITH_COMMAS}
                    w={170}
                    label="Must trade today"
                    description="Percent of each line"
                    placeholder={hasOwnTerms ? 'All, unless it says' : undefined}
                    error={faults.least}
                    value={least}
                    onChange={(value) => onChange({ least: value })}
                  />
                  <NumberInput
                    {...WITH_COMMAS}
                    w={230}
                    label="Urgency"
                    description="Basis points that a day’s delay costs you"
                    placeholder={String(USUAL_URGENCY_BP)}
                    error={faults.urgency}
                    value={urgency}
                    onChange={(value) => onChange({ urgency: value })}
                  />
                </Group>
                <Text size="xs">
                  A line is held back only while the last share of the firm’s net in that stock would cost more, by the
                  cost model, than the line’s urgency: never below what must trade, and never when it trades against the
                  net. If the net breaks one of the firm’s limits, any line can be held back, down to what must trade.
                </Text>
                <Text size="xs" c="dimmed">
                  A line’s own “Must trade” and “Urgency (bp)” come before these.
                </Text>
              </Stack>
            )}
            <Radio
              size="xs"
              value="answered"
              label="I answer each round myself"
              description="Each round shows you premiums, and waits for your next list."
            />
          </Stack>
        </Radio.Group>
        {isTargets && (
          <Radio.Group
            size="xs"
            label="What becomes of holdings that the targets do not list?"
            value={unlisted ?? null}
            onChange={(value) => onChange({ unlisted: value })}
          >
            <Group mt={6}>
              <Radio size="xs" value="keep" label="Keep them" />
              <Radio size="xs" value="sell" label="Close them all" />
            </Group>
          </Radio.Group>
        )}
      </Stack>
    </Panel>
  );
}

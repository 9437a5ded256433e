import { Group, Text } from '@mantine/core';
import { announce, useAction } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { CostModelQuery } from '../../generated/graphql';
import { ActionForm, DialogButton } from '../../ui/dialog';
import { bp, cents, dollars, plural, ratio, share } from '../../ui/format';
import { Stat, Stats } from '../../ui/layout';
import { Notice } from '../../ui/marks';

const ADOPT = graphql(`
  mutation AdoptImpact($input: NewAdoption!) {
    adoptImpact(input: $input) {
      coefficient
    }
  }
`);

export type Report = CostModelQuery['costModel'];

const TONES = { cannot_tell: 'dim', holds: 'good', model_too_high: 'warn', model_too_low: 'warn' } as const;

export const range = ({ low, high }: { low: number; high: number }): string => `${cents(low)} to ${cents(high)}`;

export function Verdict({ report }: { report: Report }) {
  const { fit, total, coefficient } = report;
  const { adoptable, interval } = fit;
  const isAdmin = useIs('admin');
  const ofTraded = (cost: number) => (total.traded > 0 ? `${bp(cost / total.traded)} bp of what traded` : '');
  return (
    <>
      <Stats>
        <Stat
          label="Traded"
          value={dollars(total.traded)}
          note={`${plural(total.orders, 'order')}, ${share(ratio(total.traded, total.ordered))} filled`}
        />
        <Stat label="Model’s cost" value={dollars(total.model)} note={ofTraded(total.model)} />
        <Stat label="Realised cost" value={dollars(total.realised)} note={ofTraded(total.realised)} />
        <Stat
          label="Fitted coefficient"
          value={String(adoptable ?? '–')}
          note={adoptable != null && interval ? `95%: ${range(interval)}` : `${coefficient} is in force`}
        />
      </Stats>
      <Notice tone={TONES[fit.verdict]} items={fit.notes}>
        <Group justify="space-between" align="flex-start" wrap="nowrap">
          {fit.message}
          {isAdmin && adoptable != null && adoptable !== coefficient && (
            <DialogButton label={`Adopt ${adoptable}`} size="compact-xs" flex="none">
              <Adopt report={report} adoptable={adoptable} />
            </DialogButton>
          )}
        </Group>
      </Notice>
    </>
  );
}

function Adopt({ report: { from, to, fit, coefficient }, adoptable }: { report: Report; adoptable: number }) {
  const adopt = useAction(ADOPT, ({ adoptImpact }) => announce(`The coefficient is now ${adoptImpact.coefficient}.`));
  return (
    <ActionForm action={adopt} variables={{ input: { from, to, coefficient: adoptable } }} submit="Adopt">
      <Text>
        Rebalances that open from now on will multiply each asset’s impact by {adoptable}, in place of {coefficient}.
        That changes the premiums, and so the orders. Earlier rebalances stay as they are.
      </Text>
      <Text c="dimmed">
        It rests on {plural(fit.orders, 'order')} over {plural(fit.days, 'trade date')}. You can undo it.
      </Text>
    </ActionForm>
  );
}

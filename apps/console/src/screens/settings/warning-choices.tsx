import { Checkbox, SimpleGrid } from '@mantine/core';
import type { WarningCode } from '../../generated/graphql';

const WARNINGS: Record<WarningCode, string> = {
  past_date: 'The trade date is past.',
  closed_date: 'The exchange or the firm is closed on the trade date.',
  future_date: 'The trade date is later than the next trading day.',
  late_for_close: 'It is too late for the closing auction.',
  earlier_release: 'Another rebalance was released for the same date.',
  after_restore: 'A restore may have lost a release of that date.',
  no_positions: 'A sale or a limit needs a position that was not given.',
  unmatched_positions: 'An uploaded position matches no asset.',
  unmatched_restricted: 'An entry of the restricted list matches no asset.',
  unmatched_sector: 'A sector with a limit matches no asset.',
  likely_split: 'A price has jumped as it would in a split.',
  inputs_changed: 'A price, volume, sector, lot size or NAV has changed since the opening.',
  unbooked_day: 'An earlier day was released and is not booked.',
  position_break: 'A stock is sold whose uploaded position differs from the books.',
  position_restated: 'A position seems to count the day’s earlier orders already.',
  large_line: 'A line is past its manager’s soft size limit.',
  large_list: 'A list is past its manager’s soft size limit.',
  size_unchecked: 'Sealed lists cannot be held against a hard size limit.',
  targets_as_trades: 'A list looks like a whole portfolio, and not like trades.',
  objective_scale: 'An optimiser’s objective seems to have the wrong scale.',
  list_changed: 'A list changed greatly, and an earlier one would trade.',
  correction_refused: 'A correction was refused, so the list before it would trade.',
  manager_left_out: 'An invited manager does not trade.',
  asset_left_out: 'A halted or restricted asset is left out.',
  accepted_breach: 'The orders break a limit, as an admin has accepted.',
  sealed_rounding: 'Sealed orders were rounded from the net, not from each list.',
};

interface Props {
  label: string;
  description: string;
  value: WarningCode[];
  onChange: (codes: WarningCode[]) => void;
  /** Those for which the choice makes no difference. */
  except?: WarningCode[];
}

export const WarningChoices = ({ except = [], ...group }: Props) => (
  <Checkbox.Group size="xs" {...group}>
    <SimpleGrid cols={{ base: 1, sm: 2 }} spacing={12} verticalSpacing={8} mt={10}>
      {Object.entries(WARNINGS)
        .filter(([code]) => !except.includes(code as WarningCode))
        .map(([code, label]) => (
          <Checkbox key={code} value={code} label={label} wrapperProps={{ title: code }} />
        ))}
    </SimpleGrid>
  </Checkbox.Group>
);

import { costAlone, costTogether, tradingCost } from '@netround/protocol';
import { weightsOf } from './lots';
import { type TradingContext, groupBy, type ManagerList, netShares, type StatementLine } from './statement';

/** The model's costs, as fractions of the NAV of whoever bears them. */
export interface Estimate {
  /** For the opening list, traded by itself. */
  readonly alone: number;
  /** For the shares released, as a part of their net. */
  readonly together: number;
}

/** The model's cost of a net in shares, as a fraction of the firm's NAV. */
export const estimateNet = ({ firm, assets }: TradingContext, net: Float64Array): number =>
  tradingCost(firm.costs, weightsOf(assets, net, firm.nav));

export interface ManagerEstimate extends Estimate {
  readonly managerId: string;
}

/** One estimate for each opening list. */
export function estimateManagers(
  { firm, assets }: TradingContext,
  openings: readonly ManagerList[],
  statement: readonly StatementLine[],
): ManagerEstimate[] {
  const net = weightsOf(assets, netShares(assets, statement), firm.nav);
  const linesOf = groupBy(statement, ({ managerId }) => managerId);
  return openings.map((opening) => {
    const { managerId, nav } = opening;
    const lines = linesOf.get(managerId) ?? [];
    const released = {
      nav,
      assets: Int32Array.from(lines, ({ asset }) => asset),
      weights: Float64Array.from(lines, ({ asset, shares }) => (shares * assets[asset].price) / nav),
    };
    return { managerId, alone: costAlone(firm, opening), together: costTogether(firm, released, net) };
  });
}

import { randomLcg, randomNormal } from 'd3-random';
import type { Submission } from '@netround/contract';
import type { Scenario } from '@netround/portfolio';

type Manager = Scenario['managers'][number];

/** Its NAV beside the others' together, the names that it trades in a day, and its turnover, of the firm's NAV. */
const SLEEVE = { name: 'index', share: 0.5, names: 20, turnover: 0.03 };

/** A scenario's manager, the sleeve that must trade whatever the price, or the one with a spreadsheet. */
export type DemoManager = Manager & { readonly mustTrade?: true; readonly hasSpreadsheet?: true };

/** Adds a sleeve that holds every asset alike. The rounds pay most when someone must trade. */
export function withIndexSleeve(day: Scenario): Scenario {
  const symbols = day.assets.map(({ symbol }) => symbol);
  const sleeve: DemoManager = {
    name: SLEEVE.name,
    nav: Math.round(SLEEVE.share * navOf(day)),
    symbols,
    alpha: symbols.map(() => 0),
    weights: symbols.map(() => 1 / symbols.length),
    policy: day.managers[0].policy,
    mustTrade: true,
  };
  return { ...day, managers: [sleeve, ...day.managers] };
}

/** Its final list for the day. The same date gives the same list. */
export function forcedList(day: Scenario, { nav, symbols }: Manager): Submission {
  const source = randomLcg(Date.parse(day.tradeDate) / 86_400_000);
  // The mean size of a normal draw is √(2/π) deviations.
  const deviation = (SLEEVE.turnover * navOf(day)) / nav / SLEEVE.names / Math.sqrt(2 / Math.PI);
  const amount = randomNormal.source(source)(0, deviation);
  const shuffled = symbols.map((symbol) => ({ symbol, draw: source() })).sort((a, b) => a.draw - b.draw);
  return {
    unit: 'weight',
    trades: shuffled.slice(0, SLEEVE.names).map(({ symbol }) => ({ symbol, amount: amount() })),
    final: true,
  };
}

const navOf = ({ managers }: Scenario): number => managers.reduce((total, { nav }) => total + nav, 0);

import { randomLcg } from 'd3-random';
import type { Submission } from '@netround/contract';
import type { Scenario } from '@netround/portfolio';
import type { DemoManager } from './index-sleeve';

/** Its NAV beside the others' together, the names that it holds, and the share of each line that must trade. */
const MANAGER = { name: 'stock-picker', share: 0.2, names: 24, least: 0.5 };
/** The lines of a day's list, the largest as a share of a holding, and the most of a day's volume that one takes. */
const LIST = { lines: 8, ofHolding: 0.4, ofVolume: 0.02 };

/** Adds the visitor's manager, which has no optimiser. It holds both the most and the least liquid names. */
export function withSpreadsheetManager(day: Scenario): Scenario {
  const tradable = day.assets.filter(({ dollarVolume }) => dollarVolume > 0);
  const step = Math.ceil(tradable.length / MANAGER.names);
  const symbols = tradable
    .toSorted((a, b) => a.dollarVolume - b.dollarVolume)
    .filter((_, i) => i % step === 0)
    .map(({ symbol }) => symbol);
  const manager: DemoManager = {
    name: MANAGER.name,
    nav: Math.round(MANAGER.share * day.managers.reduce((total, { nav }) => total + nav, 0)),
    symbols,
    alpha: symbols.map(() => 0),
    weights: symbols.map(() => 1 / symbols.length),
    policy: day.managers[0].policy,
    hasSpreadsheet: true,
  };
  return { ...day, managers: [...day.managers, manager] };
}

/** Its flexible list for the day, in round lots. It leans back to equal weights. The same date gives the same names. */
export function flexibleList(day: Scenario, { nav, symbols, weights }: DemoManager): Submission {
  const source = randomLcg(Date.parse(day.tradeDate) / 86_400_000 + 1e6);
  const assets = new Map(day.assets.map((asset) => [asset.symbol, asset]));
  const usual = 1 / symbols.length;
  const lines = symbols.map((symbol, i) => {
    const { price, dollarVolume } = assets.get(symbol)!;
    const dollars = Math.min(LIST.ofHolding * usual * nav, LIST.ofVolume * dollarVolume) * (0.5 + source() / 2);
    const side = weights[i] + usual * (source() - 0.5) * LIST.ofHolding > usual ? -1 : 1;
    return { symbol, amount: side * 100 * Math.ceil(dollars / price / 100), draw: source() };
  });
  const trades = lines
    .sort((a, b) => a.draw - b.draw)
    .slice(0, LIST.lines)
    .map(({ symbol, amount }) => ({ symbol, amount }));
  return { unit: 'shares', trades, flexible: { least: MANAGER.least } };
}

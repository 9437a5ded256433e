import { createHash } from 'node:crypto';
import Table from 'cli-table3';
import { defineFirm, openWith } from '@netround/protocol';
import { add, blurOf, changeOf, readTotals } from '@netround/sealing';

// How much of made-up lists in round numbers can be worked out from a sealed rebalance's sums. The reader knows the
// NAVs, the step, the largest line and how many managers trade each asset, and tries every set of lines that fits those.

const ASSETS = 100;

interface Setting {
  readonly managers: number;
  /** How many of them trade each asset. */
  readonly traders: number;
  /** Lines are whole multiples of `step`, up to `most` steps either way. */
  readonly step: number;
  readonly most: number;
}

const SETTINGS: Setting[] = [
  { managers: 3, traders: 3, step: 1e-4, most: 100 },
  { managers: 3, traders: 2, step: 1e-4, most: 100 },
  { managers: 3, traders: 1, step: 1e-4, most: 100 },
  { managers: 3, traders: 3, step: 25e-4, most: 8 },
  { managers: 10, traders: 3, step: 1e-4, most: 50 },
  { managers: 10, traders: 2, step: 1e-4, most: 100 },
  { managers: 10, traders: 3, step: 25e-4, most: 8 },
];

const bytesOf = (...name: unknown[]): Buffer => createHash('sha256').update(name.join()).digest();
const uniform = (...name: unknown[]): number => bytesOf(...name).readUIntLE(0, 6) / 2 ** 48;

const assets = Array.from({ length: ASSETS }, (_, j) => ({
  symbol: `S${j}`,
  price: Math.round(2000 + 18_000 * uniform('price', j)) / 100,
  spread: 0.0005,
  dailyVolatility: 0.02,
  dollarVolume: 1e8,
}));

/** Each asset's lines in steps, by manager. A round changes the lines, and not who has them. */
function linesOf({ managers, traders, most }: Setting, round: number): number[][] {
  const seats = Array.from({ length: managers }, (_, m) => m);
  return assets.map((_, j) => {
    const trading = seats.toSorted((a, b) => uniform('who', j, a) - uniform('who', j, b)).slice(0, traders);
    const line = (m: number) => Math.ceil(most * uniform('size', round, j, m)) * (uniform('side', j, m) < 0.5 ? -1 : 1);
    return seats.map((m) => (trading.includes(m) ? line(m) : 0));
  });
}

/** The net as the server reads it from the sum, in dollars. */
function summed(lines: number[][], navs: number[], step: number, isBlurred: boolean): number[] {
  const nav = navs.reduce((a, b) => a + b);
  const firm = defineFirm({ nav, assets, holdings: new Float64Array(ASSETS), costWeight: 1, borrowWeight: 1 });
  const words = navs.map((own, m) => {
    const list = { symbols: assets.map(({ symbol }) => symbol), weights: lines.map((n) => n[m] * step), bound: 0 };
    const blur = blurOf(bytesOf('key', m), own, list);
    const weights = Float64Array.from(list.weights, (x, j) => x + (isBlurred ? blur.lines[j] : 0));
    return changeOf(firm, undefined, openWith({ nav: own, assets: Int32Array.from(assets.keys()), weights }));
  });
  return Array.from(readTotals(words.reduce(add), navs.length).net, (weight) => weight * nav);
}

/** The lines with the least `miss`. `units` is each manager's step in dollars, and the last trader takes what is left. */
function bestGuess(total: number, units: number[], setting: Setting, miss: (lines: number[], left: number) => number) {
  const lines = units.map(() => 0);
  let [best, least] = [lines.slice(), Infinity];
  const fill = (first: number, traders: number, left: number): void => {
    for (let m = first; m <= units.length - traders; m++) {
      const last = Math.round(left / units[m]);
      const [from, to] = traders > 1 ? [-setting.most, setting.most] : [last, last];
      for (let n = from; n <= to && Math.abs(n) <= setting.most; n++) {
        if (n === 0) continue;
        lines[m] = n;
        if (traders > 1) fill(m + 1, traders - 1, left - n * units[m]);
        else if (miss(lines, left - n * units[m]) < least) {
          [best, least] = [lines.slice(), miss(lines, left - n * units[m])];
        }
      }
      lines[m] = 0;
    }
  };
  fill(0, setting.traders, total);
  return best;
}

/** The shares bought and sold, as in the last sum. */
function sidesOf(lines: number[], units: number[], price: number): [number, number] {
  let [bought, sold] = [0, 0];
  for (let m = 0; m < lines.length; m++) {
    if (lines[m] > 0) bought += Math.round((lines[m] * units[m]) / price);
    if (lines[m] < 0) sold += Math.round((-lines[m] * units[m]) / price);
  }
  return [bought, sold];
}

/** In how many assets every manager's line is found, from each thing that can be read. */
function recovered(setting: Setting): number[] {
  const { managers, step } = setting;
  const navsNear = (nav: number) => Array.from({ length: managers }, (_, m) => Math.round(nav * (0.5 + uniform(m))));
  const [opening, next] = [linesOf(setting, 0), linesOf(setting, 1)];
  const count = (truth: number[][], guess: (j: number) => number[]) =>
    truth.filter((lines, j) => guess(j).every((n, m) => n === lines[m])).length;

  const navs = navsNear(1e7);
  const units = navs.map((nav) => nav * step);
  const nearest = (net: number[]) => (j: number) => bestGuess(net[j], units, setting, (_, left) => Math.abs(left));
  const [exact, blurred] = [false, true].map((isBlurred) => summed(opening, navs, step, isBlurred));
  const change = summed(next, navs, step, true).map((net, j) => net - blurred[j]);
  const changes = next.map((lines, j) => lines.map((n, m) => n - opening[j][m]));

  const withShares = (nav: number): number[] => {
    const units = navsNear(nav).map((own) => own * step);
    const net = summed(opening, navsNear(nav), step, true);
    const guess = (differs: (bought: number, sold: number) => boolean) => (j: number) => {
      const [bought, sold] = sidesOf(opening[j], units, assets[j].price);
      return bestGuess(net[j], units, setting, (lines, left) => {
        if (Math.abs(left) > 1e-5 * nav) return Infinity;
        const [b, s] = sidesOf(lines, units, assets[j].price);
        return differs(b - bought, s - sold) ? Infinity : Math.abs(left);
      });
    };
    return [
      count(
        opening,
        guess((b, s) => b !== s),
      ),
      count(
        opening,
        guess((b, s) => b !== 0 || s !== 0),
      ),
    ];
  };
  const fromNets = [count(opening, nearest(exact)), count(opening, nearest(blurred)), count(changes, nearest(change))];
  return [...fromNets, ...withShares(1e7), ...withShares(1e9)];
}

export function run(): Promise<void> {
  const read = ['Net, no blur', 'Net', 'Change of net', '$10m: order', 'sides', '$1bn: order', 'sides'];
  const table = new Table({ head: ['Managers', 'Trading', 'Lines', ...read], style: { head: [], border: [] } });
  for (const setting of SETTINGS) {
    const { managers, traders, step, most } = setting;
    const lines = `${Math.round(step * 1e4)} to ${Math.round(most * step * 1e4)} bp`;
    table.push([managers, traders, lines, ...recovered(setting)]);
  }
  console.log(`Of ${ASSETS} assets, those in which every manager's line was found`);
  console.log(table.toString());
  return Promise.resolve();
}

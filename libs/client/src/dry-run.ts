import { describeFaults, faultsOf, type Submission, submission } from '@netround/contract';
import { saysFlexible } from '@netround/submissions';
import { DRY_RUN_FINDINGS, type DryRunCode } from './dry-run-findings';
import type { Strategy } from './join';

export interface DryRunOptions {
  /** Today's weights by symbol. With them, target weights are told from trades more surely. */
  readonly holdings?: Readonly<Record<string, number>>;
  /** For a strategy that answers in dollars or shares. */
  readonly nav?: number;
  /** For one that answers in shares. */
  readonly prices?: Readonly<Record<string, number>>;
}

export interface DryRun {
  /** Empty if nothing looks wrong. */
  readonly findings: { readonly code: DryRunCode; readonly message: string }[];
  /** The premium at which the strategy gives up half of its list, as a fraction of the value traded. */
  readonly worth: number | null;
  /** All of it in words. */
  readonly summary: string;
}

/** The prices that are tried. The highest outweighs an objective that is annual, or in basis points. */
const PRICES = { least: 1e-8, most: 10, halvings: 8 };
/** What a trade can be worth in a day. A usual 2 bp is 500 bp if annual, and 0.02 bp if 100 times too small. */
const PLAUSIBLE = { least: 2e-5, most: 5e-3 };
/** Lists that differ by less than these shares of the opening are alike, and the same. */
const [ALIKE, SAME] = [0.05, 0.002];

/**
 * Checks a strategy against made-up signals, with no server. It asks for an opening, and then about a dozen times for
 * round 1. So give it a strategy of its own, if yours remembers its answers.
 */
export async function dryRun(strategy: Strategy, options: DryRunOptions = {}): Promise<DryRun> {
  const deadline = new Date(Date.now() + 3_600_000).toISOString();
  const list = await strategy({ round: 0, deadline, adjustments: [], untradable: [] });
  const named = weightsIn(list, options);
  const [symbols, opening] = [[...named.keys()], [...named.values()]];
  const codes: DryRunCode[] = looksLikeTargets(named, options.holdings) ? ['target_weights'] : [];
  if (list.final) return report(codes, null, 'The opening is final, so it will get no signal.');
  if (saysFlexible(list)) return report(codes, null, 'The opening is flexible, so the service will answer for it.');
  if (gross(opening) < 1e-6) return report([...codes, 'no_trades'], null);

  const size = dot(opening, opening) / gross(opening);
  const { code, worth } = await examine(opening, async (price, premium, anchor) => {
    const stiffness = price / size;
    const adjustments = symbols.map((symbol, i) => ({
      symbol,
      premium: premium * stiffness * opening[i],
      stiffness,
      anchor: anchor * opening[i],
    }));
    const answer = weightsIn(await strategy({ round: 1, deadline, adjustments, untradable: [] }), options);
    return symbols.map((symbol) => answer.get(symbol) ?? 0);
  });
  const isForced = worth === null && code.length === 0;
  return report([...codes, ...code], worth, isForced ? 'Its limits force this list, so its scale was not tested.' : '');
}

/**
 * Asks for an answer to stiffness h, premium `premium` · h · opening and anchor `anchor` · opening, where h is `price`
 * over the size of a usual line. Both (1, 1) and (0, 0) then come to ½ h ‖x‖², a pull towards trading nothing.
 */
type Probe = (price: number, premium: number, anchor: number) => Promise<number[]>;

async function examine(opening: number[], probe: Probe): Promise<{ code: DryRunCode[]; worth: number | null }> {
  const kept = (x: number[]): number => dot(x, opening) / dot(opening, opening);
  const apart = (a: number[], b: number[]): number => {
    const gap = a.map((x, i) => x - b[i]);
    return Math.sqrt(dot(gap, gap) / dot(opening, opening));
  };
  const only = (...code: DryRunCode[]) => ({ code, worth: null });

  const charged = await probe(PRICES.most, 1, 1);
  const [paid, pulled] = [await probe(PRICES.most, -1, 1), await probe(PRICES.most, 0, 0)];
  if (kept(paid) < kept(charged) - ALIKE) return only('wrong_sign');
  if (apart(paid, charged) < ALIKE) return only('ignores_signal');
  if (apart(pulled, charged) > ALIKE) return only('wrong_terms');
  if (kept(charged) > 1 - ALIKE) return only();

  // Half of what its limits let it give up. Where a share k is kept, the last unit traded is worth k · price.
  const half = (1 + kept(charged)) / 2;
  let [low, high] = [PRICES.least, PRICES.most];
  for (let i = 0; i < PRICES.halvings; i++) {
    const price = Math.sqrt(low * high);
    if (kept(await probe(price, 1, 1)) > half) low = price;
    else high = price;
  }
  const worth = half * Math.sqrt(low * high);
  const code: DryRunCode[] = worth > PLAUSIBLE.most ? ['too_large'] : worth < PLAUSIBLE.least ? ['too_small'] : [];
  // With no premium, and its opening for an anchor, only dropping its own costs moves a strategy.
  if (apart(await probe(worth, 0, 1), opening) < SAME) code.push('own_costs_kept');
  return { code, worth };
}

function looksLikeTargets(list: Map<string, number>, holdings: DryRunOptions['holdings']): boolean {
  if (!holdings) return sum([...list.values()]) > 0.9;
  const held = Object.values(holdings);
  const again = dot(
    Object.keys(holdings).map((symbol) => list.get(symbol) ?? 0),
    held,
  );
  const buysAsMuchAgain = sum(held) > 0.5 && sum([...list.values()]) > 0.9 * sum(held);
  return buysAsMuchAgain || (gross(held) > 0.5 && again > 0.5 * dot(held, held));
}

function weightsIn(list: Submission, { nav = NaN, prices = {}, holdings }: DryRunOptions): Map<string, number> {
  const parsed = submission.safeParse(list);
  if (!parsed.success) throw new TypeError(`The strategy's list: ${describeFaults(faultsOf(parsed.error, list))}.`);
  const { unit, trades } = parsed.data;
  const weights = trades.map(({ symbol, amount }): [string, number] => [
    symbol,
    {
      weight: amount,
      notional: amount / nav,
      shares: (amount * prices[symbol]) / nav,
      target_weight: holdings ? amount - (holdings[symbol] ?? 0) : NaN,
    }[unit],
  ]);
  const unknown = weights.find(([, weight]) => !Number.isFinite(weight));
  if (unknown) throw new TypeError(`To read ${unknown[0]} in ${unit}, the dry run needs ${NEEDS[unit]}.`);
  return new Map(weights);
}

const NEEDS: Record<string, string> = {
  notional: 'your nav',
  shares: 'your nav and its price',
  target_weight: 'your holdings',
};

function report(codes: DryRunCode[], worth: number | null, note = ''): DryRun {
  const findings = codes.map((code) => ({ code, message: DRY_RUN_FINDINGS[code] }));
  const points = worth && Number((1e4 * worth).toPrecision(2));
  const lines = [
    points ? `The strategy gives up half of its list at a premium of about ${points} basis points.` : note,
    ...findings.map(({ message }) => message),
    findings.length === 0 ? 'Nothing looks wrong.' : '',
  ];
  return { findings, worth, summary: lines.filter(Boolean).join('\n') };
}

const sum = (x: number[]): number => x.reduce((total, value) => total + value, 0);
const gross = (x: number[]): number => sum(x.map(Math.abs));
const dot = (a: number[], b: number[]): number => sum(a.map((value, i) => value * b[i]));

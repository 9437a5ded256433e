import type { Skill } from './alphas/synthetic';
import { type Config, type ManagerSpec, numberedManagers, type Policy } from './config/schema';
import { BacktestError } from './errors';
import { randomStream } from './random';

export interface Manager {
  readonly name: string;
  /** In dollars, on the first day. */
  readonly nav: number;
  /** Annual volatility. */
  readonly riskTarget: number;
  /** The stocks that it may hold, as indices into the market's. */
  readonly assets: Int32Array;
  readonly policy: Policy;
  /** Of its synthetic alpha. A manager with its own alphas makes no use of it. */
  readonly skill: Skill;
}

const PAPER_MANAGERS = 4;

export const managerSpecs = ({ managers }: Config): ManagerSpec[] => managers ?? numberedManagers(PAPER_MANAGERS);

/** Draws whatever the specs leave open: NAV log-uniformly, the rest uniformly. */
export function drawManagers(
  specs: readonly ManagerSpec[],
  symbols: readonly string[],
  { draw, policy }: Config,
  seed: number,
): Manager[] {
  const index = new Map(symbols.map((symbol, j) => [symbol, j]));
  return specs.map((spec, i) => {
    const random = randomStream(seed, `manager ${i}`);
    const drawn = {
      nav: draw.nav[0] * (draw.nav[1] / draw.nav[0]) ** random.uniform(),
      riskTarget: random.uniform(...draw.riskTarget),
      ic: random.uniform(...draw.ic),
      autocorrelation: random.uniform(...draw.autocorrelation),
    };
    const { name, nav, riskTarget, ic, autocorrelation } = { ...drawn, ...spec };
    const assets = spec.symbols
      ? [...new Set(spec.symbols)].flatMap((symbol) => index.get(symbol) ?? [])
      : random.subset(symbols.length, Math.ceil(draw.universe * symbols.length));
    if (assets.length === 0) throw new BacktestError(`None of the symbols of ${name} has a price in this run.`);

    return {
      name,
      nav,
      riskTarget,
      assets: Int32Array.from(assets).sort(),
      policy: { ...policy, ...spec.policy },
      skill: { ic, autocorrelation },
    };
  });
}

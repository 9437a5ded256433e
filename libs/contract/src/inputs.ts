import { z } from 'zod';
import { defineFirm, type Firm } from '@netround/protocol';
import { asset, limits } from './market';
import { id } from './primitives';
import { rebalanceSettings } from './rebalances';

/** What a rebalance freezes when it opens. With each round's aggregate, this determines every signal. */
export const frozenInputs = z.object({
  assets: z.array(asset),
  impactCoefficient: z.number().optional().describe("The firm's, if not 1. Each asset's `impact` includes it already."),
  managers: z.array(z.object({ id, name: z.string(), nav: z.number() })),
  nav: z.number().describe("The firm's: that of all its active managers, whether or not they are invited or open."),
  costWeight: z.number(),
  borrowWeight: z.number(),
  limits,
  settings: rebalanceSettings,
});
export type FrozenInputs = z.output<typeof frozenInputs>;

/** The planner's view of those inputs. */
export function firmFrom({ assets, nav, costWeight, borrowWeight, limits }: FrozenInputs): Firm {
  const holdings = Float64Array.from(assets, ({ position, price }) => (position * price) / nav);
  return defineFirm({ nav, assets, holdings, costWeight, borrowWeight, limits });
}

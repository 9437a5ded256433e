import fc from 'fast-check';
import { expect } from 'vitest';
import { eventually } from '../../apps/server/src/testing/clock';
import { isAwaited, type Model, type ModelRebalance } from './model';
import type { World } from './world';

/** How often each step, and each outcome worth seeing, has come up. */
export const tally: Record<string, number> = {};
export const count = (what: string) => void (tally[what] = (tally[what] ?? 0) + 1);

/** A kind of step: its random terms, when it can be taken, and what it does to the model and the service. */
export function step<Terms>(
  name: string,
  terms: fc.Arbitrary<Terms>,
  applies: (model: Model, terms: Terms) => unknown,
  run: (model: Model, world: World, terms: Terms) => Promise<unknown>,
) {
  return terms.map((given): fc.AsyncCommand<Model, World> => ({
    check: (model) => !!applies(model, given),
    async run(model, world) {
      await run(model, world, given);
      count('steps');
    },
    toString: () => `${name} ${JSON.stringify(given)}`,
  }));
}

export const refused = (request: Promise<unknown>, ...codes: string[]) =>
  expect(request).rejects.toSatisfy(({ code }) => codes.includes(code));

/** Follows the service to where the rebalance comes to rest, if its round has nobody left to wait for. */
export async function settle({ desk }: World, rebalance: ModelRebalance, isCutShort = false) {
  if (rebalance.stage !== 'open' || (!isCutShort && rebalance.sleeves.some((sleeve) => isAwaited(rebalance, sleeve))))
    return;
  if (rebalance.round === 0) for (const sleeve of rebalance.sleeves) if (sleeve?.out) sleeve.lists = [];
  const { stage, round } = await eventually(async () => {
    const now = await desk.rebalance(rebalance.id);
    expect(now.stage !== 'open' || now.round > rebalance.round).toBe(true);
    return now;
  });
  Object.assign(rebalance, { stage, round });
}

/** Mostly the newest rebalance. */
export const which = fc.constantFrom(1, 1, 1, 2, 3);
export const nth = ({ rebalances }: Model, back: number) => rebalances.at(-back);

import { expect, it } from 'vitest';
import { dryRun, type Strategy } from '@netround/client';
import { readScenario, strategyFor } from '@netround/portfolio';
import { cases } from './cases';

/** An objective that is `scale` times too large answers as the right one does to a signal that much smaller. */
const scaled =
  (strategy: Strategy, scale: number): Strategy =>
  (turn) =>
    strategy({
      ...turn,
      adjustments: turn.adjustments.map((row) => ({
        ...row,
        premium: row.premium / scale,
        stiffness: row.stiffness / scale,
      })),
    });

it('passes real managers in a dry run, and finds them out when they are annual or 100 times too small', async () => {
  const runs = new Map([1, 252, 0.01].map((scale) => [scale, [] as (string | undefined)[]]));
  for (const { path } of cases) {
    const scenario = await readScenario(path);
    for (const manager of scenario.managers) {
      const holdings = Object.fromEntries(manager.symbols.map((symbol, i) => [symbol, manager.weights[i]]));
      for (const [scale, found] of runs) {
        const { findings } = await dryRun(scaled(strategyFor(scenario, manager), scale), { holdings });
        found.push(findings[0]?.code);
      }
    }
  }
  const count = (scale: number, code?: string) => runs.get(scale)!.filter((found) => found === code).length;
  const [all, sound, annual, small] = [
    runs.get(1)!.length,
    count(1),
    count(252, 'too_large'),
    count(0.01, 'too_small'),
  ];
  console.log(`Of ${all} managers, ${sound} pass. Found: ${annual} annual, and ${small} too small.`);
  expect(Math.min(sound, annual, small) / all).toBeGreaterThan(0.9);
});

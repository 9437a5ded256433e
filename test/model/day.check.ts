import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as books from './book-steps';
import * as desk from './desk-steps';
import * as lists from './list-steps';
import { newModel } from './model';
import { tally } from './steps';
import { World } from './world';

const weighted = [
  [12, lists.submit],
  [3, lists.withdraw],
  [2, lists.bringBack],
  [4, lists.decide],
  [2, lists.closeRound],
  [1, lists.setActive(false)],
  [4, lists.setActive(true)],
  [1, desk.upload],
  [1, desk.uploadBook],
  [2, desk.open],
  [1, desk.cancel],
  [6, desk.release],
  [5, desk.fill],
  [2, books.book],
  [1, books.split],
  [1, books.lookAtBooks],
  [1, desk.backUp],
  [1, desk.restore],
  [4, desk.liftHold],
] as const;

it('keeps the rules of the day through thousands of random steps', async () => {
  // A step that does not apply is passed over, so a run draws more than it takes.
  const steps = fc.array(fc.oneof(...weighted.map(([weight, arbitrary]) => ({ weight, arbitrary }))), {
    minLength: 900,
    maxLength: 900,
  });
  const property = fc.asyncProperty(steps, async (commands) => {
    const real = await World.start();
    try {
      await fc.asyncModelRun(() => ({ model: newModel(), real }), commands);
      await real.verify();
    } finally {
      await real.stop();
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.NETROUND_SEED ?? 1),
    numRuns: 10,
    unbiased: true,
    endOnFailure: true,
  });

  console.log(tally);
  expect(tally.steps).toBeGreaterThan(3000);
  for (const seen of [
    'corrections',
    'answers set aside',
    'released again after a restore',
    'corrected fills',
    'bookings',
    'new versions',
    'splits entered or taken back',
    'blocked by restore_hold',
    'blocked by limit_breach',
    'blocked by unexplained_list',
  ]) {
    expect(tally[seen], seen).toBeGreaterThan(0);
  }
});

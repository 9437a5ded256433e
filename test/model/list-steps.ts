import fc from 'fast-check';
import { expect } from 'vitest';
import { list as inWeights } from '../../apps/server/src/testing/firm';
import { csv, shares } from '../../apps/server/src/testing/orders';
import { isLive, LARGEST_LINE, MANAGERS, type Model, type ModelRebalance, SHARES_IN_NAV, type Sleeve } from './model';
import { count, refused, settle, step } from './steps';
import type { World } from './world';

const manager = fc.constantFrom(...MANAGERS);
const line = fc.integer({ min: -LARGEST_LINE / 10, max: LARGEST_LINE / 10 }).map((tens) => 10 * tens);
const newest = ({ rebalances }: Model) => rebalances.at(-1);
const sleeveOf = (model: Model, i: number) => newest(model)?.sleeves[i];

export const submit = step(
  'submit',
  fc.record({
    i: manager,
    list: fc.record({ AAA: line, BBB: line }),
    as: fc.constantFrom('plain', 'weights', 'final', 'amend', 'file'),
  }),
  (model, { i }) => model.active[i] && sleeveOf(model, i) && newest(model)!.stage === 'open',
  async (model, world, { i, list, as }) => {
    const [rebalance, sleeve] = [newest(model)!, sleeveOf(model, i)!];
    const { id, round } = rebalance;
    const isCorrection = as === 'amend' || as === 'file';
    // Only an answer in weights can be set aside.
    const perUnit = as === 'weights' ? SHARES_IN_NAV : 1;
    const amounts = as === 'weights' ? inWeights({ AAA: list.AAA / perUnit, BBB: list.BBB / perUnit }) : shares(list);
    const json = { ...amounts, confirmSize: true, final: as === 'final', amend: as === 'amend' };
    const request =
      as === 'file'
        ? world
            .manager(i)
            .submit(id, round, csv(`Symbol,Shares\nAAA,${list.AAA}\nBBB,${list.BBB}\n`), { confirmSize: true })
        : world.manager(i).submit(id, round, json);

    const mayReturn = sleeve.out === 'withdrawn' && (round === 0 || isCorrection);
    if ((sleeve.out && !mayReturn) || (round > 0 && sleeve.lists.length === 0)) return refused(request, 'sitting_out');
    if (sleeve.finals[round - 1] && !isCorrection) return refused(request, 'list_is_final');

    // A line in an asset that was halted at the opening comes back as 0.
    const { trades, warnings } = await request;
    sleeve.lists[round] = Object.fromEntries(
      trades.map(({ symbol, amount }) => [symbol, Math.round(perUnit * amount) || 0]),
    );
    if (warnings.some((warning) => warning.includes('set aside'))) count('answers set aside');
    const isInDoubt = warnings.some((warning) => warning.includes('may be a correction'));
    Object.assign(sleeve, { out: undefined, hasWithdrawn: false, isInDoubt });
    sleeve.finals[round] = as === 'final';
    const isWord = isCorrection || as === 'final';
    if (isWord) sleeve.word = round;
    if (isWord && round > 0) count('corrections');
    await settle(world, rebalance);
  },
);

async function takeOut(world: World, rebalance: ModelRebalance, sleeve: Sleeve, out: Sleeve['out']) {
  sleeve.hasWithdrawn ||= out === 'withdrawn';
  if (out !== 'withdrawn' || !sleeve.out) sleeve.out = out;
  count('lists taken out');
  await settle(world, rebalance);
}

export const withdraw = step(
  'withdraw',
  fc.record({ i: manager, by: fc.constantFrom('withdrawn', 'left_out') }),
  (model, { i }) => model.active[i] && sleeveOf(model, i),
  async (model, world, { i, by }) => {
    const rebalance = newest(model)!;
    const request =
      by === 'withdrawn'
        ? world.manager(i).withdraw(rebalance.id)
        : world.desk.leaveOut(rebalance.id, world.manager(i).id);
    if (!isLive(rebalance)) return refused(request, 'already_released', 'wrong_status');
    await request;
    await takeOut(world, rebalance, sleeveOf(model, i)!, by);
  },
);

export const bringBack = step(
  'bring back',
  manager,
  (model, i) =>
    model.active[i] && sleeveOf(model, i)?.out && sleeveOf(model, i)!.lists.length > 0 && isLive(newest(model)!),
  async (model, world, i) => {
    const [{ id }, sleeve] = [newest(model)!, sleeveOf(model, i)!];
    await (sleeve.out === 'withdrawn' ? world.manager(i).decide(id) : world.desk.admit(id, world.manager(i).id));
    if (sleeve.out === 'withdrawn') sleeve.hasWithdrawn = false;
    sleeve.out = sleeve.hasWithdrawn ? 'withdrawn' : undefined;
  },
);

export const decide = step(
  'decide',
  fc.record({ i: manager, stands: fc.constantFrom('latest', 'settled') }),
  (model, { i }) =>
    model.active[i] &&
    sleeveOf(model, i)?.isInDoubt &&
    !sleeveOf(model, i)!.out &&
    newest(model)!.stage === 'completed',
  async (model, world, { i, stands }) => {
    const sleeve = sleeveOf(model, i)!;
    expect(await world.manager(i).decide(newest(model)!.id, stands)).toMatchObject({ undecided: false });
    sleeve.isInDoubt = false;
    if (stands === 'latest') sleeve.word = sleeve.lists.length - 1;
  },
);

export const setActive = (active: boolean) =>
  step(
    active ? 'reactivate' : 'deactivate',
    manager,
    (model, i) => model.active[i] !== active,
    async (model, world, i) => {
      await world.admin.updateManager(world.manager(i).id, { active });
      model.active[i] = active;
      for (const rebalance of active ? [] : model.rebalances.filter(isLive)) {
        if (rebalance.sleeves[i]) await takeOut(world, rebalance, rebalance.sleeves[i], 'deactivated');
      }
    },
  );

export const closeRound = step(
  'close the round',
  fc.constant({}),
  (model) => newest(model)?.stage === 'open' && newest(model)!.sleeves.some((sleeve) => sleeve?.lists.length),
  async (model, world) => {
    const rebalance = newest(model)!;
    await world.desk.closeRound(rebalance.id, rebalance.round);
    await settle(world, rebalance, true);
  },
);

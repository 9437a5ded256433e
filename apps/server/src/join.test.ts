import { expect, it, onTestFinished, vi } from 'vitest';
import { type JoinOptions, joinRebalance, type Strategy } from '@netround/client';
import { bySymbol, list, newFirm, wishing } from './testing/firm';
import { sealedFirm } from './testing/sealed';
import { useService } from './testing/service';

const service = useService();

it.each([false, true])("gives a manager its list's warnings and its result's, with sealed: %s", async (sealed) => {
  const firm = await sealedFirm(service);
  const id = await firm.open({ sealed, settle: 'best' });
  const onWarning = vi.fn();
  await Promise.all([
    joinRebalance(firm.clientOf(0), id, ({ round }) => list({ AAA: round === 0 ? 0.2 : 0.002 }), { onWarning }),
    ...[1, 2, 3].map((seat) => firm.run(id, seat, undefined, () => list({ 'BRK.B': 0.004 }))),
  ]);
  expect(onWarning.mock.calls).toEqual([
    [expect.stringContaining('This list changes by more than the signal explains')],
    [expect.stringContaining('this earlier one would trade')],
  ]);
});

it('warns on the console by default', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { open, managers } = await newFirm(service, { navs: [1e6] });
  await joinRebalance(managers[0], await open({ rounds: 0 }), () => list({ AAA: 2.2 }));
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('netround: The trade in AAA is $2,200,000'));
});

it.each([
  ['withdrawn', 0],
  ['withdrawn', 1],
  ['left_out', 0],
  ['left_out', 1],
])('ends with its result when it is %s while it thinks about round %i', async (out, when) => {
  const { open, desk, managers } = await newFirm(service, { navs: [6e6, 3e6] });
  const [own, other] = managers;
  const id = await open({ rounds: 1 });
  const onWarning = vi.fn();
  const strategy = async ({ round }) => {
    if (round === when) await (out === 'withdrawn' ? own.withdraw(id) : desk.leaveOut(id, own.id));
    return list({ AAA: 0.01 });
  };
  const [result] = await Promise.all([
    joinRebalance(own, id, strategy, { onWarning }),
    joinRebalance(other, id, () => list({ BBB: 0.01 })),
  ]);
  expect(result).toMatchObject({ status: 'completed', out, trades: [] });
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining('nothing of yours trades')]]);
});

it('does not take back a withdrawal from an opening that is still open', async () => {
  const { open, managers } = await newFirm(service, { navs: [6e6, 3e6] });
  const [own, other] = managers;
  const id = await open({ rounds: 0 });
  const ownResult = own.ownResult.bind(own);
  own.ownResult = (...args) => other.submit(id, 0, list({ BBB: 0.01 })).then(() => ownResult(...args));
  const strategy = () => own.withdraw(id).then(() => list({ AAA: 0.01 }));
  expect(await joinRebalance(own, id, strategy, { onWarning: vi.fn() })).toMatchObject({ out: 'withdrawn' });
});

it.each([false, true])('warns of a correction that came too late, with sealed: %s', async (sealed) => {
  const firm = await sealedFirm(service);
  const id = await firm.open({ sealed });
  const onWarning = vi.fn();
  const answered = async () => (await firm.desk.rounds(id)).rounds[1].answered.length === 3;
  const late = async ({ round }) => {
    if (round === 0) return list({ AAA: 0.2 });
    if (sealed) await firm.stopWaiting(id, 1, 'keys', 3);
    else await vi.waitUntil(answered, 30_000).then(() => firm.desk.closeRound(id, 1));
    return list({ AAA: 0.002 }, { amend: true });
  };
  await Promise.all([joinRebalance(firm.clientOf(0), id, late, { onWarning }), firm.runAll(id, [1, 2, 3])]);
  expect(onWarning).toHaveBeenCalledWith(expect.stringMatching(/^Round 1 .*earlier/));
});

it.each([false, true])('keeps or withdraws the list of a strategy that fails, with sealed: %s', async (sealed) => {
  const firm = await sealedFirm(service);
  const id = await firm.open({ sealed, rounds: 2, settle: 'best' });
  const [error, onWarning] = [new Error('The solver gave up'), vi.fn()];
  const keeping: Strategy = ({ round, adjustments }) => {
    if (round !== 1) return list(round === 0 ? { AAA: 0.01 } : { ZZZ: 0.01 });
    adjustments[0].anchor = 0.5;
    throw error;
  };
  const leaving = vi.fn(async ({ round }) => (round === 0 ? list({ AAA: 0.02 }) : Promise.reject(error)));
  const [kept, withdrawn] = await Promise.all([
    joinRebalance(firm.clientOf(0), id, keeping, { onError: 'keep', onWarning }),
    joinRebalance(firm.clientOf(1), id, leaving, { onError: 'withdraw', onWarning }),
    ...[2, 3].map((seat) => firm.run(id, seat, undefined, () => list({ BBB: 0.004 }))),
  ]);

  expect([kept.status, bySymbol(kept.trades)]).toEqual(['completed', { AAA: 0.01 }]);
  expect(kept.failures).toMatchObject([{ round: 1, error }, { error: { code: 'unknown_symbol' } }]);
  expect(onWarning).toHaveBeenCalledWith(expect.stringMatching(/round 1 .*gave up.* last list is kept/));
  expect(withdrawn).toMatchObject({ status: 'completed', failures: [{ round: 1, error }] });
  expect([withdrawn.trades.filter(({ weight }) => weight), leaving.mock.calls.length]).toEqual([[], 2]);
  expect((await firm.desk.release(id)).orders[0]).toMatchObject({ symbol: 'AAA', quantity: 800 });
});

it('waits out a review, for as long as it was told to', async () => {
  const { open, admin, managers } = await newFirm(service, { navs: [1e6], limits: { turnover: 0.001 } });
  const id = await open({ rounds: 0, maxRounds: 0 });
  const join = (options: JoinOptions) => joinRebalance(managers[0], id, () => list({ AAA: 0.01 }), options);
  const onWarning = vi.fn();
  expect(await join({ reviewSeconds: 0.01, onWarning })).toMatchObject({ status: 'needs_review' });
  expect(onWarning).toHaveBeenLastCalledWith(expect.stringContaining('still needs review'));
  const accepted = await join({ onWarning: () => void admin.accept(id, 'A block is arranged') });
  expect(accepted).toMatchObject({ status: 'completed', trades: [{ symbol: 'AAA', weight: 0.01 }] });
});

it.each([false, true])('holds a list within its maxMove and says so, with sealed: %s', async (sealed) => {
  const firm = await sealedFirm(service);
  const [id, onWarning] = [await firm.open({ sealed }), vi.fn()];
  const [result] = await Promise.all([
    joinRebalance(firm.clientOf(0), id, wishing({ AAA: 0.05 }), { maxMove: 1e-4, onWarning }),
    firm.runAll(id, [1, 2, 3]),
  ]);
  expect(result.trades).toEqual([{ symbol: 'AAA', weight: expect.closeTo(0.0499, 14) }]);
  expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('your maxMove of 0.01% of NAV'));
});

it('asks for nothing after a flexible list, even when it joins again', async () => {
  const { open, managers } = await newFirm(service, { navs: [6e6, 3e6] });
  const id = await open({ rounds: 2 });
  const flexible = vi.fn(() => list({ BBB: 0.05 }, { flexible: { least: 0.5 } }));
  const joined = [joinRebalance(managers[0], id, flexible)];
  const other: Strategy = async ({ round }) => {
    if (round === 1) joined.push(joinRebalance(managers[0], id, flexible));
    return list({ AAA: 0.01 });
  };
  await joinRebalance(managers[1], id, other);
  expect([(await Promise.all(joined)).length, flexible.mock.calls.length]).toEqual([2, 1]);
});

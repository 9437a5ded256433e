import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { joinRebalance, NetroundClient, type Strategy } from '@netround/client';
import { PHASES } from '@netround/sealing';
import { bySymbol } from '../../testing/firm';
import { crashAt, sealedFirm, type Tamper, WISHES } from '../../testing/sealed';
import { call, useService } from '../../testing/service';
import { ClosePhaseJob } from './close-phase.job';

const service = useService();

describe('a manager who drops out of a round', () => {
  it.each(PHASES)('before its %s message blocks nobody, and learns afterwards which list stands', async (step) => {
    const firm = await sealedFirm(service);
    const id = await firm.open();
    const others = firm.runAll(id, [1, 2, 3]);
    await expect(firm.run(id, 0, crashAt(1, step))).rejects.toThrow('crash');
    const wasCounted = step === 'unmasking';
    if (!wasCounted) await firm.stopWaiting(id, 1, step, 3);

    const own = await firm.run(id, 0);
    expect(own.settledRound).toBe(1);
    expect(bySymbol(own.trades).AAA !== WISHES[0].AAA).toBe(wasCounted);
    expect((await firm.desk.rounds(id)).rounds[1].answered).toHaveLength(wasCounted ? 4 : 3);
    await firm.expectNetOf(id, [own, ...(await others)]);
  });

  it('and restarts in time goes on with the same sum, at every step', async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open({ managers: firm.managers.slice(0, 3).map(({ id }) => ({ id })) });
    const others = firm.runAll(id, [1, 2]);
    for (const step of PHASES) await expect(firm.run(id, 0, crashAt(1, step))).rejects.toThrow('crash');
    expect(bySymbol((await firm.run(id, 0)).trades).AAA).toBeLessThan(WISHES[0].AAA);
    await others;
  });

  it('has its late vector refused, and its next change starts from the list that stood', async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open({ rounds: 2 });
    const late: Tamper = async (message, round, send) => {
      if (round === 1 && message.step === 'masked') await firm.stopWaiting(id, 1, 'masked', 3);
      return send(message);
    };
    const results = await Promise.all([0, 1, 2, 3].map((seat) => firm.run(id, seat, seat ? undefined : late)));

    expect((await firm.managers[0].sealedResult(id))!.counted).toEqual([0, 2]);
    const kept = `SELECT seat FROM "SealedMessage" WHERE "rebalanceId" = $1 AND number = 1 AND step = 'masked'`;
    expect(await service.sql(kept, [id])).toHaveLength(3);
    await firm.expectNetOf(id, results);
  });

  it("at the opening is waited for until the step's own deadline, and then sits the rebalance out", async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open();
    const others = firm.runAll(id, [1, 2, 3]);
    await expect(firm.run(id, 0, crashAt(0, 'masked'))).rejects.toThrow('crash');
    const sum = async () => (await service.sql('SELECT * FROM "SealedSum" WHERE "rebalanceId" = $1', [id]))[0];
    await vi.waitFor(async () => expect((await sum()).masked).toHaveLength(3), { timeout: 30_000 });

    const runJob = () => service.app.get(ClosePhaseJob).run({ firmId: firm.id, rebalanceId: id, round: 0 });
    await runJob();
    const { step, stepDeadline, deadline } = await sum();
    expect([step, deadline - stepDeadline]).toEqual(['masked', 15_000]);
    expect(await service.sql('SELECT name FROM "Job" WHERE "runAt" = $1', [stepDeadline])).toEqual([
      { name: 'close-step' },
    ]);
    await service.sql('UPDATE "SealedSum" SET "stepDeadline" = "openedAt" WHERE "rebalanceId" = $1', [id]);
    await runJob();

    const own = await firm.run(id, 0);
    expect(own).toMatchObject({ status: 'completed', trades: [] });
    await firm.expectNetOf(id, [own, ...(await others)]);
  });
});

it.each([
  ['.', 'state_in_use'],
  ['elsewhere', 'state_lost'],
])('a slow second process, its state in %s, neither spoils the kept lists nor trusts its own', async (folder, code) => {
  const firm = await sealedFirm(service);
  const id = await firm.open({ rounds: 0 });
  const second = new NetroundClient({ ...firm.managers[0].options, stateDir: join(firm.stateDir, folder) });
  const slow: Strategy = async () => {
    await firm.runAll(id);
    return { unit: 'weight', trades: [{ symbol: 'AAA', amount: 0.07 }] };
  };
  await expect(joinRebalance(second, id, slow)).rejects.toMatchObject({ code });
  expect(bySymbol((await firm.run(id, 0)).trades)).toEqual(WISHES[0]);
});

describe('a sum with too few left', () => {
  it.each(['masked', 'unmasking'])('at %s counts nobody, and the last lists stand', async (step) => {
    const firm = await sealedFirm(service);
    const id = await firm.open();
    const others = firm.runAll(id, [2, 3]);
    await Promise.all([0, 1].map((seat) => expect(firm.run(id, seat, crashAt(1, step))).rejects.toThrow('crash')));
    await firm.stopWaiting(id, 1, step, 2);

    const results = [...(await firm.runAll(id, [0, 1])), ...(await others)];
    expect(results.map(({ trades }) => bySymbol(trades))).toEqual(WISHES);
    await firm.expectNetOf(id, results);
    const [failure] = (await firm.auditor.audit({ action: 'sealed.sum_failed' })).items;
    expect(failure.data.reason).toBe(`Only 2 took the step "${step}", which needs 3 managers.`);
    expect((await call(firm.auditor, 'GET', '/v1/audit/verification')).body.ok).toBe(true);
  });

  it("at the opening fails the rebalance, by itself, at the step's deadline", async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open({ roundTimeoutSeconds: 1 });
    expect(await firm.runAll(id, [0, 1])).toMatchObject(Array(2).fill({ status: 'failed', trades: [] }));
    expect((await firm.desk.result(id))!.note).toContain('needs 3 managers');
  });
});

describe('a bad message', () => {
  it('is refused at every step, and the round goes on', async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open({ managers: firm.managers.slice(0, 3).map(({ id }) => ({ id })) });
    const [before, refused] = [{}, {}];
    let mayUnmask = () => {};
    const tried = new Promise<void>((resolve) => (mayUnmask = resolve));

    const clumsy: Tamper = async (message, round, send) => {
      const { step, payload } = message;
      if (round === 0) before[step] = message;
      if (round !== 1) return send(message);
      const zeros = Buffer.alloc(Buffer.from(payload, 'base64').length).toString('base64');
      const attempts = [
        { ...message, payload: '%%%' },
        { ...message, payload: payload.slice(4) },
        { ...message, seat: 1 },
        before[step],
        { ...before[step], sum: message.sum },
        ...(step === 'keys' || step === 'unmasking' ? [{ ...message, payload: zeros }] : []),
      ];
      refused[step] = [];
      for (const attempt of attempts) refused[step].push(await send(attempt).catch(({ code }) => code));
      if (step === 'unmasking') mayUnmask();
      const relay = await send(message);
      if (step === 'keys') refused[step].push(await send(attempts.at(-1)).catch(({ code }) => code));
      return relay;
    };
    const patient: Tamper = async (message, round, send) => {
      if (round === 1 && message.step === 'unmasking') await tried;
      return send(message);
    };
    await Promise.all([clumsy, patient, patient].map((tamper, seat) => firm.run(id, seat, tamper)));

    const always = ['invalid_request', 'malformed_message', 'replayed_message', 'replayed_message'];
    expect(refused).toEqual({
      keys: [...always, 'replayed_message', 'malformed_message', 'message_conflicts'],
      shares: [...always, 'replayed_message'],
      masked: [...always, 'replayed_message'],
      unmasking: [...always, 'malformed_message', 'malformed_message'],
    });
    expect((await firm.desk.rounds(id)).rounds[1].answered).toHaveLength(3);
  });

  it("that repeats a public key, its own or a peer's, is refused, and the opening goes on", async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open({ rounds: 0 });
    const others = firm.runAll(id, [1, 2, 3]);
    const repeating: Tamper = async (message, round, send) => {
      if (round > 0 || message.step !== 'keys') return send(message);
      const query = 'SELECT payload FROM "SealedMessage" WHERE "rebalanceId" = $1';
      const peers = await vi.waitUntil(async () => (await service.sql(query, [id]))[0]?.payload, { timeout: 30_000 });
      const own = Buffer.from(message.payload, 'base64').subarray(0, 32);
      for (const second of [own, peers.subarray(32)]) {
        const payload = Buffer.concat([own, second]).toString('base64');
        await expect(send({ ...message, payload })).rejects.toMatchObject({ code: 'malformed_message' });
      }
      return send(message);
    };
    await firm.expectNetOf(id, [await firm.run(id, 0, repeating), ...(await others)]);
  });

  it('that only unmasking can show voids its round, and never reaches the net', async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open();
    const corrupt: Tamper = (message, round, send) => {
      const bytes = Buffer.from(message.payload, 'base64');
      if (round === 1 && message.step === 'masked') bytes[5] ^= 1;
      return send({ ...message, payload: bytes.toString('base64') });
    };
    const results = await Promise.all([0, 1, 2, 3].map((seat) => firm.run(id, seat, seat ? undefined : corrupt)));
    expect(results.map(({ trades }) => bySymbol(trades))).toEqual(WISHES);
    await firm.expectNetOf(id, results);
  });
});

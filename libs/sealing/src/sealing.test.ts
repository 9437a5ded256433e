import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineFirm, netOf } from '@netround/protocol';
import { changeOf, readSides, readTotals, sidesOf } from './inputs';
import { type BySeat, checkRevealed, PARCEL_BYTES, part, thresholdOf } from './messages';
import { freshMemory, Party } from './party';
import { VECTORS } from './testing/vectors';
import { unmask } from './unmask';
import { add } from './words';

const parcelsFor = (seat: number, keys: BySeat, shares: BySeat): BySeat =>
  new Map([...shares].map(([peer, message]) => [peer, part(message, PARCEL_BYTES, [...keys.keys()].indexOf(seat))]));
const only = (messages: BySeat, ...seats: number[]) => new Map([...messages].filter(([seat]) => seats.includes(seat)));
const words = (texts: string[]) => BigInt64Array.from(texts, BigInt);

describe('the shared vectors', () => {
  const { name: sum, memories, inputs, total, messages } = VECTORS.sum;
  const [keys, shares, masked, unmasking] = ['keys', 'shares', 'masked', 'unmasking'].map(
    (step) => new Map(Object.entries<string>(messages[step]).map(([seat, m]) => [+seat, Buffer.from(m, 'base64')])),
  );
  const partyAt = (seat: number, least?: number) => new Party(sum, seat, { secrets: memories[seat].secrets }, least);
  const [survivors, parcels] = [[...masked.keys()], parcelsFor(0, keys, shares)];

  it("are reproduced byte for byte, and Python's shares combine to their total", async () => {
    for (const seat of survivors) {
      const [party, own] = [partyAt(seat), parcelsFor(seat, keys, shares)];
      expect(party.advertiseKeys()).toEqual(keys.get(seat));
      expect(party.maskInput(keys, own, words(inputs[seat]))).toEqual(masked.get(seat));
      expect(party.revealShares(keys, own, survivors)).toEqual(unmasking.get(seat));
      checkRevealed(unmasking.get(seat)!, own, survivors);
    }
    expect(await unmask({ sum, keys, shares: [...shares.keys()], masked, unmasking })).toEqual(words(total));
  });

  it('do not unmask with too few shares, for another sum, or without one of their vectors', async () => {
    const whole = { sum, keys, shares: [...shares.keys()], masked, unmasking };
    await expect(unmask({ ...whole, unmasking: only(unmasking, 0, 1, 4) })).rejects.toMatchObject({ code: 'too_few' });
    await expect(unmask({ ...whole, sum: `${sum}0` })).rejects.toThrow('check word');
    await expect(unmask({ ...whole, masked: only(masked, 0, 1, 4) })).rejects.toThrow('check word');
  });

  it('keep a late vector hidden, though the mask key of its sender has been rebuilt', async () => {
    const late = partyAt(2).maskInput(keys, parcelsFor(2, keys, shares), words(['1', '2', '3']));
    const withLate = new Map([...masked, [2, late]]);
    await expect(unmask({ sum, keys, shares: [...shares.keys()], masked: withLate, unmasking })).rejects.toThrow();
  });

  it('stop a party that is left with fewer than three, or than all where all are needed', async () => {
    await expect(partyAt(0).shareKeys(only(keys, 0, 1))).rejects.toMatchObject({ code: 'too_few' });
    expect(() => partyAt(0).maskInput(only(keys, 0, 1, 2), only(parcels, 0, 1), words([]))).toThrow('needs 3');
    expect(() => partyAt(0).revealShares(only(keys, 0, 1, 2), only(parcels, 0, 1, 2), [0, 1, 1])).toThrow('needs 3');
    expect(() => partyAt(0, 5).revealShares(keys, parcels, survivors)).toThrow('needs 5');
  });

  it('never get both shares of a peer from a party, even one that has restarted', () => {
    const memory = { secrets: memories[0].secrets };
    new Party(sum, 0, memory).revealShares(keys, parcels, survivors);
    const restarted = new Party(sum, 0, structuredClone(memory));
    expect(() => restarted.revealShares(keys, parcels, [0, 1, 2, 4])).toThrow('changed its story');
  });

  it('are refused with a repeated key, or a parcel that was meant for another', async () => {
    await expect(partyAt(0).shareKeys(new Map([...keys, [11, keys.get(1)!]]))).rejects.toThrow('the same');
    expect(() => partyAt(0).revealShares(keys, parcelsFor(1, keys, shares), survivors)).toThrow('do not decrypt');
  });
});

it('sums the inputs that arrived, whoever drops out at whichever step', async () => {
  const party = fc.record({
    steps: fc.constantFrom(1, 2, 3, 4, 4, 4),
    input: fc.bigInt64Array({ minLength: 3, maxLength: 3 }),
  });
  const property = fc.asyncProperty(fc.array(party, { minLength: 3, maxLength: 8 }), async (all) => {
    const taking = (step: number) => [...all.keys()].filter((seat) => all[seat].steps >= step);
    fc.pre(taking(3).length >= 3 && taking(4).length >= thresholdOf(all.length));
    const parties = all.map((_, seat) => new Party('sum', seat, freshMemory()));
    const gather = async (step: number, make: (party: Party, seat: number) => Buffer | Promise<Buffer>) =>
      new Map(await Promise.all(taking(step).map(async (seat) => [seat, await make(parties[seat], seat)] as const)));

    const keys = await gather(1, (p) => p.advertiseKeys());
    const shares = await gather(2, (p) => p.shareKeys(keys));
    const masked = await gather(3, (p, seat) => p.maskInput(keys, parcelsFor(seat, keys, shares), all[seat].input));
    const unmasking = await gather(4, (p, seat) => p.revealShares(keys, parcelsFor(seat, keys, shares), taking(3)));
    const expected = [0, 1, 2].map((i) => taking(3).reduce((total, seat) => total + all[seat].input[i], 0n));
    expect(await unmask({ sum: 'sum', keys, shares: taking(2), masked, unmasking })).toEqual(
      BigInt64Array.from(expected),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

describe('fixed point', () => {
  const assets = [{ symbol: 'A', spread: 0.001, dailyVolatility: 0.02, dollarVolume: 1e8 }];
  const firm = defineFirm({ nav: 1e9, assets, holdings: Float64Array.of(0), costWeight: 1, borrowWeight: 1 });
  const standing = (x: number, bound = 0) => {
    const [weights, opening] = [Float64Array.of(x), Float64Array.of(0.01)];
    return { nav: 1e7, assets: Int32Array.of(0), weights, opening, bound };
  };

  it('keeps the net of 100 managers within 1e-13 through 200 rounds', () => {
    const totals = new BigInt64Array(3);
    const after = (k: number, seat: number) => standing(3 * Math.sin(k * seat + 1), -1e-9 * k);
    for (let seat = 0; seat < 100; seat++) {
      for (let k = 0; k <= 200; k++) add(totals, changeOf(firm, k ? after(k - 1, seat) : undefined, after(k, seat)));
    }
    const last = Array.from({ length: 100 }, (_, seat) => after(200, seat));
    const { net, managersBound, costAlone } = readTotals(totals, 100);
    expect(net[0]).toBeCloseTo(netOf(firm, last)[0], 13);
    expect(managersBound).toBeCloseTo(-2e-7, 13);
    expect(costAlone).toBeCloseTo(0.01 * (0.0005 + 0.02 * Math.sqrt((0.01 * 1e7) / 1e8)), 13);
  });

  it('detects an overflow, in an input and in a total', () => {
    for (const bound of [1601, NaN]) expect(() => changeOf(firm, undefined, standing(0, bound))).toThrow('too large');
    expect(() => sidesOf([1e17])).toThrow('too large');
    expect(() => readTotals(BigInt64Array.of(2n ** 58n, 0n, 0n), 3)).toThrow('too large');
    expect(() => readSides(BigInt64Array.of(-1n, 0n), 3)).toThrow('too large');
  });
});

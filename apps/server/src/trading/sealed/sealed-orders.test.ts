import { describe, expect, it } from 'vitest';
import { ownAllocations } from '@netround/client';
import { ASSETS, list } from '../../testing/firm';
import { crashAt, sealedFirm } from '../../testing/sealed';
import { useService } from '../../testing/service';

const service = useService();

const assets = ASSETS.map((asset) => ({ ...asset, lotSize: 100 }));
/** In whole lots: AAA +1,000, +500, +300 and −700; BBB +200 and −200. */
const SHARES = [{ AAA: 1040 }, { AAA: 540, BBB: 150 }, { AAA: 340 }, { AAA: -660, BBB: -150 }];
const sending = (shares) => () => list(shares, { unit: 'shares' });

async function completed(request = {}, { shares = SHARES as object[], ...settings } = {}) {
  const firm = await sealedFirm(service, settings);
  const id = await firm.open({ assets, rounds: 0, ...request });
  await Promise.all(shares.map((own, seat) => firm.run(id, seat, undefined, sending(own))));
  return { firm, id };
}

const allocated = (firm, id: string) =>
  Promise.all([0, 1, 2, 3].map((seat) => ownAllocations(firm.clientOf(seat), id)));
const quantities = (allocations) => allocations.map((own) => own.map(({ quantity }) => quantity));
const fill = (firm, id: string, quantity: number, price = 50.1) =>
  firm.desk.reportFills(id, [{ executionId: `e${quantity}`, symbol: 'AAA', side: 'buy', quantity, price }]);

describe('sealed orders', () => {
  it("are the sum of the managers' whole lots, and once filled are allocated as open ones are", async () => {
    const run = async (sealed: boolean) => {
      const { firm, id } = await completed({ sealed });
      const { orders } = await firm.desk.release(id);
      await fill(firm, id, 1100);
      return [orders.map(({ symbol, side, quantity }) => [symbol, side, quantity]), await allocated(firm, id)];
    };
    const sealed = await run(true);
    expect(sealed[0]).toEqual([['AAA', 'buy', 1100]]);
    expect(sealed).toEqual(await run(false));
  });

  it('fill what crossed in full, and share a part fill pro rata without giving out more than there is', async () => {
    const { firm, id } = await completed();
    await firm.desk.release(id);
    await fill(firm, id, 300);
    // The buyers of 1,800 share 700 crossed and 300 filled: 555.6, 277.8 and 166.7. Two shares are left to the firm.
    expect(quantities(await allocated(firm, id))).toEqual([[555], [277, 200], [166], [-700, -200]]);
    expect((await firm.desk.sealedFills(id)).assets[0]).toEqual({
      symbol: 'AAA',
      price: 50.1,
      buyFraction: 1000 / 1800,
      sellFraction: 1,
    });
  });

  it("are booked to the firm alone, with the shares that nobody may claim, and the close for each client's crosses", async () => {
    const { firm, id } = await completed();
    await firm.desk.release(id);
    await fill(firm, id, 300);
    const { crosses, unclaimed } = await firm.desk.books.book(id, { closingPrices: [{ symbol: 'BBB', price: 21 }] });
    expect([crosses.map(({ quantity }) => quantity), unclaimed]).toEqual([[700, 200], [{ symbol: 'AAA', atMost: 3 }]]);
    expect((await allocated(firm, id))[1]).toMatchObject([{ price: 50.1 }, { price: 21 }]);
    const date = '2026-03-03';
    expect((await firm.desk.books.positions({ date })).positions).toEqual([{ symbol: 'AAA', position: 300 }]);
    expect(await firm.clientOf(0).books.positions({ date })).toMatchObject({
      positions: [],
      warnings: expect.arrayContaining([expect.stringContaining('Sealed')]),
    });
    const { lines } = await firm.desk.books.crosses({ from: '2026-03-02', to: date });
    expect(lines.map(({ manager }) => manager)).toEqual([null, null, null, null]);
  });

  it('leave out an asset that is halted at the release, crossed shares too', async () => {
    const { firm, id } = await completed();
    await firm.desk.release(id, { halted: ['BBB'] });
    await fill(firm, id, 1100);
    expect(quantities(await allocated(firm, id))).toEqual([[1000], [500], [300], [-700]]);
    await expect(firm.desk.release(id, { halted: ['AAA'] })).rejects.toMatchObject({ code: 'already_released' });
  });

  it('are trimmed where rounding alone would break a limit', async () => {
    // Four lists of 160 shares round to 800, and the limit is 660.
    const limits = { participation: (660 * 50) / 4e7 };
    const { firm, id } = await completed({}, { limits, shares: Array(4).fill({ AAA: 160 }) } as never);
    expect(await firm.desk.release(id)).toMatchObject({ orders: [{ quantity: 600 }], roundedToLimits: ['AAA'] });
    await fill(firm, id, 600);
    expect(quantities(await allocated(firm, id))).toEqual(Array(4).fill([150]));
  });

  it('come from the settled net when a manager misses the last sum, which is then never unmasked', async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open({ assets, rounds: 0 });
    const others = Promise.all([1, 2, 3].map((seat) => firm.run(id, seat, undefined, sending(SHARES[seat]))));
    await expect(firm.run(id, 0, crashAt(1, 'masked'), sending(SHARES[0]))).rejects.toThrow('crash');
    await firm.stopWaiting(id, 1, 'masked', 3);
    expect(await others).toMatchObject(Array(3).fill({ status: 'completed' }));
    const shares = `SELECT FROM "SealedMessage" WHERE "rebalanceId" = $1 AND number = 1 AND step = 'unmasking'`;
    expect(await service.sql(shares, [id])).toEqual([]);

    // The net is 1,260 shares.
    const { orders, warnings } = await firm.desk.release(id);
    expect(orders).toMatchObject([{ symbol: 'AAA', quantity: 1300 }]);
    expect(warnings.join()).toContain('The last sealed sum failed');
    await fill(firm, id, 650);
    expect(quantities(await allocated(firm, id))).toEqual([[500], [250, 200], [150], [-350, -200]]);
  });
});

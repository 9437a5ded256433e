import { describe, expect, it } from 'vitest';
import { graphql } from '../../testing/graphql';
import { checksIn, csv, shares } from '../../testing/orders';
import { useService } from '../../testing/service';
import { slipped } from '../../testing/slipped';

const service = useService();

const slip = shares({ AAA: 300_000 });
const correction = { ...shares({ AAA: 3000 }), amend: true };
const twice = { ...correction, trades: [...correction.trades, ...correction.trades] };
const checksOf = async ({ desk, id }) => checksIn(await desk.releasePreview(id));

describe('a correction that is refused warns the manager and the desk', () => {
  const stands = expect.stringContaining('Your earlier list still stands');

  it.each([
    ['names another symbol', { ...shares({ BBB: 3000 }), amend: true }],
    ['names a symbol twice', twice],
    ['has no unit', { ...correction, unit: undefined }],
    ['is a file that cannot be read', csv('Symbol,Shares\nAAA,many\n')],
  ])('when it %s', async (_, sent) => {
    const day = await slipped(service);
    await day.manager.submit(day.id, 1, slip);
    await expect(day.manager.submit(day.id, 1, sent as never)).rejects.toMatchObject({ message: stands });
    await day.finish();
    expect(await checksOf(day)).toContain('warn correction_refused');
  });

  it('when it is malformed in GraphQL', async () => {
    const day = await slipped(service);
    await day.manager.submit(day.id, 1, slip);
    const mutation = `mutation ($input: SubmissionInput!) { submit(id: "${day.id}", round: 1, input: $input) { unit } }`;
    expect((await graphql(day.manager, mutation, { input: twice })).errors).toMatchObject([{ message: stands }]);
    await day.finish();
    expect(await checksOf(day)).toContain('warn correction_refused');
  });

  it('when it comes too late, until someone says that the earlier list stands', async () => {
    const day = await slipped(service);
    const { id, manager, desk } = day;
    await Promise.all([manager.submit(id, 1, slip), day.finish()]);
    await expect(manager.submit(id, 1, correction)).rejects.toMatchObject({ code: 'round_closed', message: stands });
    expect(await checksOf(day)).toContain('warn correction_refused');
    expect((await manager.ownResult(id))!.warnings).toEqual([expect.stringContaining('was refused')]);
    await desk.admit(id, manager.id, { stands: 'settled' });
    expect(await checksOf(day)).not.toContain('warn correction_refused');
  });

  it('when the desk has its manager out, and then takes the latest list to be the correction', async () => {
    const day = await slipped(service);
    const { id, manager, desk } = day;
    await desk.leaveOut(id, manager.id);
    await expect(manager.submit(id, 1, correction)).rejects.toMatchObject({
      code: 'sitting_out',
      message: expect.stringContaining('with your earlier list'),
    });
    await day.finish();
    await desk.admit(id, manager.id, { stands: 'latest' });
    expect(await checksOf(day)).toContain('warn correction_refused');
  });
});

it('says nothing of a plain list that is refused', async () => {
  const day = await slipped(service);
  await expect(day.manager.submit(day.id, 1, { ...twice, amend: false })).rejects.toMatchObject({ status: 400 });
  await Promise.all([day.manager.submit(day.id, 1, slip), day.finish()]);
  expect(await checksOf(day)).not.toContain('warn correction_refused');
});

describe('a word is not undone in silence', () => {
  it.each([
    ['a correction by a plain list', correction, slip],
    ['a correction by a final answer', correction, { ...slip, final: true }],
    ['a final list by a plain one', { ...shares({ AAA: 299_000 }), final: true }, slip],
  ])('in its round: %s', async (_, word, later) => {
    const day = await slipped(service);
    await day.manager.submit(day.id, 1, word);
    const { warnings } = await day.manager.submit(day.id, 1, later);
    expect(warnings).toEqual([expect.stringContaining('replaces the correction')]);
    await day.finish();
    expect(await checksOf(day)).toContain('warn correction_refused');
  });

  it('by a program that goes back to its old list in the next round', async () => {
    const day = await slipped(service, { rounds: 2, settle: 'last' });
    const { id, manager, other } = day;
    await manager.submit(id, 1, { ...shares({ AAA: 100_000 }), amend: true });
    await other.submit(id, 1, shares({ BBB: 100 }));
    await manager.signal(id, 2, 30);
    await Promise.all([manager.submit(id, 2, slip), day.finish(2)]);
    expect(await checksOf(day)).toContain('warn list_changed');
  });

  it('nor kept in silence, when the list that it corrected is sent to its closed round again', async () => {
    const day = await slipped(service);
    await day.manager.submit(day.id, 1, correction);
    const { warnings } = await day.manager.submit(day.id, 0, { ...slip, amend: true });
    expect(warnings).toEqual([expect.stringContaining('your later list stands')]);
    await day.finish();
    expect(await checksOf(day)).toContain('warn correction_refused');
    expect(await day.released()).toContain('buy 3000 AAA');
  });
});

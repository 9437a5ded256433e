import { renameSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import * as current from '@netround/client';
import { NETROUND, netround, scratchFolder, serve } from '../../apps/cli/src/testing/cli';
import { eventually, useClock } from '../../apps/server/src/testing/clock';
import { list, wishing } from '../../apps/server/src/testing/firm';
import { type FullDay, fullDay, MORNING, WISHES } from '../../apps/server/src/testing/full-day';
import { graphql } from '../../apps/server/src/testing/graphql';
import { ALLOW_LOOPBACK, startReceiver } from '../../apps/server/src/testing/receiver';
import { call } from '../../apps/server/src/testing/service';
import { followGuide } from '../guide/follow-guide';
import { answersTo, neverAnswered, questionsFor } from './answers';
import { corrected } from './corrections';
import { buildRelease, RELEASES } from './releases';

const RealDate = Date;
const ownClock = useClock(MORNING);

/** One clock for this process and for those that it starts with `env`. */
function sharedClock(folder: string) {
  const file = join(folder, 'clock');
  function set(time: string, plusMs?: number) {
    ownClock.set(time, plusMs);
    writeFileSync(`${file}.next`, String(Date.now() - RealDate.now()));
    renameSync(`${file}.next`, file);
  }
  set(MORNING);
  return { set, env: { CLOCK_FILE: file, NODE_OPTIONS: `--import=${new URL('shifted-clock.js', import.meta.url)}` } };
}

async function stop({ child, ended }: Awaited<ReturnType<typeof serve>>) {
  child.kill();
  expect((await ended).code).toBe(0);
}

/** The people of the day, with the clients of `library`, at another address. */
function peopleAt(url: string, { people, managers }: FullDay, library: typeof current) {
  const moved = ({ options }: current.NetroundClient) => new library.NetroundClient({ ...options, url });
  const everyone = Object.entries({ ...people, manager: managers[0] }).map(([role, client]) => [role, moved(client)]);
  return { ...Object.fromEntries(everyone), managers: managers.map(moved) };
}

/** What is stored besides the answers: a session, a revocation, an idempotent answer, and a log that still replays. */
async function expectSameRecord(url: string, day: FullDay) {
  const { admin, revoked } = peopleAt(url, day, current);
  expect((await graphql({ url, headers: { cookie: day.cookie } }, '{ me { role } }')).data.me.role).toBe('desk');
  await expect(revoked.me()).rejects.toMatchObject({ status: 401 });
  expect((await day.idempotent.issueOnce(admin)).body).toEqual(day.idempotent.issued);
  const verified = await netround(['audit', 'verify'], { NETROUND_URL: url, NETROUND_API_KEY: admin.options.apiKey });
  expect(verified).toMatchObject({ code: 0, stdout: expect.stringContaining('The log is intact') });
}

/** The rebalances that were left in round 1 end as their twin did, which the release ran from the same wishes. */
async function expectRoundsToGoOn(url: string, day: FullDay, library: typeof current) {
  const { desk, managers } = peopleAt(url, day, library);
  const { completed, adjusting, sealedAdjusting } = day.rebalances;
  const { net } = await desk.result(completed);
  for (const id of [adjusting, sealedAdjusting]) {
    await Promise.all(managers.map((client, i) => library.joinRebalance(client, id, wishing(WISHES[i]))));
    expect(await desk.result(id, 30)).toMatchObject({
      status: 'completed',
      net: net.map(({ symbol, weight }) => ({ symbol, weight: expect.closeTo(weight, id === adjusting ? 10 : 5) })),
    });
  }
}

describe.each(Object.entries(RELEASES))('after release %s', (_, commit) => {
  let release: string;
  beforeAll(async () => void (release = await buildRelease(commit)), 600_000);

  it('its data directory and its backup give the same answers, and the day goes on', async () => {
    const [folder, command] = [await scratchFolder(), join(release, 'dist/netround.js')];
    const released: typeof current = await import(pathToFileURL(join(release, 'dist/client.js')).href);
    const [dataDir, restoredDir, file] = ['data', 'restored', 'day.backup'].map((name) => join(folder, name));
    const clock = sharedClock(folder);
    const env = { ...clock.env, ...ALLOW_LOOPBACK };

    const old = await serve(['--data-dir', dataDir], env, command);
    const apiKey = /once: (\S+)/.exec(old.output.stderr)![1];
    const operator = new released.NetroundClient({ url: old.url, apiKey, stateDir: join(folder, 'state') });
    const receiver = await startReceiver();
    const day = await fullDay({ operator, joinRebalance: released.joinRebalance, clock, webhookUrl: receiver.url });
    const questions = await questionsFor(day);
    const answersAt = (url: string) => answersTo(questions, (role) => peopleAt(url, day, current)[role]);
    const before = corrected(await answersAt(old.url));
    const ownAllocations = await released.ownAllocations(day.managers[0], day.rebalances.sealed);
    expect(await netround(['backup', file, '--data-dir', dataDir], env, command)).toMatchObject({ code: 0 });
    await stop(old);
    expect(neverAnswered(questions, before)).toEqual([]);

    // A later version may add a field to an answer, which `toMatchObject` allows. Arrays must keep their length.
    const upgraded = await serve(['--data-dir', dataDir], env);
    expect.soft(await answersAt(upgraded.url)).toMatchObject(before);
    await expectSameRecord(upgraded.url, day);
    const { admin, manager, managers } = peopleAt(upgraded.url, day, current);
    expect(await current.ownAllocations(manager, day.rebalances.sealed)).toMatchObject(ownAllocations);
    for (const [i, client] of managers.entries()) await client.submit(day.rebalances.scheduled, 0, list(WISHES[i]));
    await eventually(async () => {
      const [run] = (await admin.schedules.runs(day.ids.schedules)).items;
      expect(run).toMatchObject({ releasedAt: expect.any(String) });
      expect(receiver.payloads()).toContainEqual(
        expect.objectContaining({
          type: 'orders.released',
          data: expect.objectContaining({ rebalanceId: run.rebalanceId }),
        }),
      );
    });
    await stop(upgraded);

    expect(await netround(['restore', file, '--data-dir', restoredDir], env)).toMatchObject({ code: 0 });
    const restored = await serve(['--data-dir', restoredDir], env);
    const withoutLog = Object.entries(before).filter(([question]) => !question.includes('/v1/audit'));
    const after = await answersAt(restored.url);
    expect.soft(after).toMatchObject(Object.fromEntries(withoutLog));
    const [log, longerLog] = [before, after].map((answers) => String(answers['admin /v1/audit/export'].body));
    expect(longerLog.slice(0, log.length)).toBe(log);
    expect(JSON.parse(longerLog.slice(log.length))).toMatchObject({ action: 'firm.restored' });
    await expectSameRecord(restored.url, day);
    await call(peopleAt(restored.url, day, current).admin, 'DELETE', '/v1/firm/hold');
    await expectRoundsToGoOn(restored.url, day, released);
  });

  it.each([
    ['its own command', () => join(release, 'dist/netround.js')],
    ['the new command', () => NETROUND],
  ])('its integration guide runs unchanged against the new service, with %s', async (_, command) => {
    await followGuide(await readFile(join(release, 'docs/integration.md'), 'utf8'), command());
  });
});

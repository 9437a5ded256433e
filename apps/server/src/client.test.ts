import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { joinRebalance, NetroundClient, nextRebalance } from '@netround/client';
import { bySymbol, list, newFirm, wishing } from './testing/firm';
import { useService } from './testing/service';

const service = useService();

/** A proxy that passes every request on, and loses every other answer. */
async function lossy(client: NetroundClient) {
  let answers = 0;
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const forwarded = request(service.url + incoming.url, { method, headers }, (answer) => {
      if (answers++ % 2 === 0) return void (answer.resume(), outgoing.destroy());
      answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers));
    });
    incoming.pipe(forwarded);
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close().closeAllConnections());
  return new NetroundClient({ ...client.options, url: `http://127.0.0.1:${proxy.address().port}`, retries: 3 });
}

it('repeats a request whose answer was lost, and does the work once', async () => {
  const firm = await newFirm(service, { navs: [1e6] });
  await (await lossy(firm.admin)).createManager({ name: 'once', nav: 1 });
  expect((await firm.admin.managers()).items.map(({ name }) => name)).toEqual(['pm-1', 'once']);

  const id = await firm.open({ rounds: 1, managers: [{ id: firm.managers[0].id }] });
  expect(await joinRebalance(await lossy(firm.managers[0]), id, wishing({ AAA: 0.1 }))).toMatchObject({
    status: 'completed',
  });
});

it('goes on after a restart from the round that is open', async () => {
  const { open, managers } = await newFirm(service, { navs: [1e6] });
  const joining = nextRebalance(managers[0], 0.05);
  await open({ settle: 'last' });
  const { id } = await joining;

  const asked: number[] = [];
  const strategy = (turn) => {
    if (asked.push(turn.round) === 2) throw new Error('crashed');
    return wishing({ AAA: 0.1 })(turn);
  };
  await expect(joinRebalance(managers[0], id, strategy)).rejects.toThrow('crashed');
  await joinRebalance(managers[0], id, strategy);
  expect(asked).toEqual([0, 1, 1, 2]);
});

it('misses a round that closes while the strategy thinks, and answers the next', async () => {
  const { open, managers, desk } = await newFirm(service, { navs: [1e6] });
  const id = await open({ settle: 'last' });
  const { trades } = await joinRebalance(managers[0], id, async ({ round }) => {
    if (round === 1) await desk.closeRound(id, 1);
    return list({ AAA: [0.1, 0.09, 0.08][round] });
  });
  expect(bySymbol(trades)).toEqual({ AAA: 0.08 });
  expect((await desk.rounds(id)).rounds.map(({ answered }) => answered.length)).toEqual([1, 0, 1]);
});

import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { list, newFirm } from '../../testing/firm';
import { subscribe } from '../../testing/graphql';
import { startService, useService } from '../../testing/service';

const api = useService({ role: 'api' });
const patience = { timeout: 20_000 };
const actions = (heard) => heard.changes.map(({ action }) => action);

it('tells each role what it may know, when the worker is another service', async () => {
  const worker = await startService({ databaseUrl: api.databaseUrl, role: 'worker' });
  onTestFinished(() => worker.stop());
  const [firm, other] = [await newFirm(api), await newFirm(api)];
  const [desk, manager, outsider] = [firm.desk, firm.managers[0], other.admin].map((client) => subscribe(client));
  await expect.poll(() => [desk, manager, outsider].map(actions), patience).toEqual([[null], [null], [null]]);

  await firm.admin.createKey({ name: 'more', role: 'desk' });
  const { id } = await firm.net([list({ AAA: 0.01 }), list({ AAA: -0.01 }), list({ BBB: 0.01 })]);

  const submissions = Array(3).fill('submission.accepted');
  await expect
    .poll(() => actions(desk), patience)
    .toEqual([null, 'rebalance.opened', ...submissions, 'round.closed', 'rebalance.completed']);
  await expect.poll(() => actions(manager), patience).toEqual([null, 'rebalance.opened', 'rebalance.completed']);
  expect(desk.changes.at(-1)!.rebalanceId).toBe(id);
  expect(actions(outsider)).toEqual([null]);
});

it('tells a manager that it was left out or brought back, and tells no other manager', async () => {
  const firm = await newFirm(api);
  const id = await firm.open();
  const [concerned, other] = firm.managers.slice(0, 2).map((client) => subscribe(client));
  await expect.poll(() => [concerned, other].map(actions), patience).toEqual([[null], [null]]);

  await firm.desk.leaveOut(id, firm.managers[0].id);
  await firm.desk.admit(id, firm.managers[0].id);
  await firm.desk.extendRound(id, 0, 60);

  await expect
    .poll(() => [concerned, other].map(actions), patience)
    .toEqual([
      [null, 'participant.out', 'participant.returned', 'round.extended'],
      [null, 'round.extended'],
    ]);
});

it('refuses the operator, a stranger and a document that is not valid', async () => {
  const { desk } = await newFirm(api);
  const attempts = [
    subscribe(api.operator),
    subscribe(api.operator.withKey('nr_unknown')),
    subscribe(desk, 'subscription { changes { weights } }'),
  ];
  await expect
    .poll(() => attempts.map(({ error }) => error?.[0].extensions.code), patience)
    .toEqual(['forbidden', 'unauthenticated', 'invalid_request']);
});

it('closes a socket that opens its connection twice', async () => {
  const socket = new WebSocket(`${api.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  onTestFinished(() => socket.terminate());
  const types: string[] = [];
  socket.on('message', (message) => types.push(JSON.parse(String(message)).type));
  await once(socket, 'open');
  for (let i = 0; i < 2; i++) socket.send('{"type":"connection_init"}');
  await once(socket, 'close');
  expect(types.filter((type) => type === 'connection_ack')).toHaveLength(1);
});

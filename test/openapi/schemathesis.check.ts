import { spawn } from 'node:child_process';
import { createHash, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../apps/cli/src/testing/cli';
import { ASSETS, list, newFirm, TRADE_DATE } from '../../apps/server/src/testing/firm';
import { releasedDay } from '../../apps/server/src/testing/orders';
import { ALLOW_LOOPBACK, startReceiver } from '../../apps/server/src/testing/receiver';
import { useService } from '../../apps/server/src/testing/service';

const service = useService({ env: { ...ALLOW_LOOPBACK, NETROUND_LOG_LEVEL: 'info' } });
const here = (name: string) => join(import.meta.dirname, name);
const isRandom = process.env.RANDOM_CASES === '1';
const {
  SEED = String(isRandom ? randomInt(2 ** 31) : 1),
  EXAMPLES = '25',
  ONLY = '.',
  PYTHON = 'python3',
} = process.env;

/** These would resolve or call a URL that Schemathesis made up, or send to one. */
const LEFT_OUT = '^(POST /v1/webhooks|PATCH /v1/webhooks/\\{id\\}|POST /v1/webhooks/.*/(ping|resend))$';

async function run(command: string, args: string[], options = {}) {
  const [code] = await once(spawn(command, args, { stdio: 'inherit', ...options }), 'close');
  return code;
}

/** A firm with something in every state. What a request may revoke or deactivate is a spare. */
async function furnish(webhookUrl: string) {
  const { firm, id: released, buy } = await releasedDay(service);
  const { admin, desk, auditor, managers } = firm;
  const { id: webhook } = await admin.webhooks.create({ url: webhookUrl });
  await desk.reportFills(released, [{ executionId: 'e-1', orderId: buy, quantity: 100, price: 50.01 }]);
  await desk.uploadMarketData(TRADE_DATE, { assets: ASSETS });

  const lists = [list({ AAA: 0.01 }), list({ AAA: -0.01, BBB: 0.02 }), list({ BBB: 0.01 })];
  const patient = { roundTimeoutSeconds: 3600 };
  const [opening, adjusting, held, sealed] = [
    await firm.open(patient),
    await firm.open(patient),
    await firm.open({ quorum: 3 }),
    await firm.open({ ...patient, sealed: true }),
  ];
  await firm.submitAll(adjusting, 0, lists);
  await firm.submitAll(held, 0, lists.slice(0, 1));
  await desk.closeRound(held, 0);
  const { id: completed } = await firm.net(lists);

  const clients = { operator: service.operator, admin, desk, auditor, manager: managers[0] };
  return {
    tradeDate: TRADE_DATE,
    keys: {
      ...Object.fromEntries(Object.entries(clients).map(([role, client]) => [role, client.options.apiKey])),
      rotating: (await admin.createKey({ name: 'rotating', role: 'desk' })).apiKey,
    },
    ids: {
      rebalances: [released, released, completed, opening, adjusting, held, sealed],
      sealed: [sealed, sealed, released],
      firms: [(await newFirm(service, { navs: [] })).id],
      managers: [(await admin.createManager({ name: 'spare', nav: 1e6 })).id],
      keys: [(await admin.createKey({ name: 'spare', role: 'desk' })).id],
      schedules: [(await admin.schedules.create({ name: 'Close', minutesBeforeClose: 20, paused: true })).id],
      webhooks: [webhook],
    },
  };
}

it('answers whatever Schemathesis sends as the OpenAPI document says, and never with a 500', async () => {
  expect(await run(PYTHON, ['-m', 'venv', here('.venv')])).toBe(0);
  const install = ['install', '--quiet', '--disable-pip-version-check', '-r', here('requirements.txt')];
  expect(await run(here('.venv/bin/pip'), install)).toBe(0);

  const world = await furnish((await startReceiver()).url);
  const folder = await scratchFolder();
  const [config, CASES] = [join(folder, 'schemathesis.toml'), process.env.CASES ?? join(folder, 'cases')];
  const parts = isRandom ? ['schemathesis.toml'] : ['schemathesis.toml', 'repeatable.toml'];
  await writeFile(config, await Promise.all(parts.map((name) => readFile(here(name), 'utf8'))));
  service.logLines.length = 0;
  const code = await run(
    here('.venv/bin/schemathesis'),
    [
      ...['--config-file', config, 'run', `${service.url}/openapi.json`],
      ...['--seed', SEED, '--max-examples', EXAMPLES, '--include-path-regex', ONLY, '--exclude-name-regex', LEFT_OUT],
    ],
    {
      cwd: folder,
      env: {
        ...process.env,
        SCHEMATHESIS_HOOKS: here('hooks.py'),
        WORLD: JSON.stringify(world),
        CASES,
        NO_PROXY: '*',
        PYTHONHASHSEED: SEED,
      },
    },
  );

  const lines = service.logLines.map((line) => JSON.parse(line));
  const answers = lines.filter(({ msg }) => msg === 'request');
  const succeeded = new Set(answers.filter(({ status }) => status < 300).map(({ method, route }) => method + route));
  console.log(`${answers.length} requests. ${succeeded.size} routes answered with a success.`);
  const digest = createHash('sha256')
    .update(await readFile(CASES))
    .digest('hex');
  console.log(`Seed ${SEED} gave the cases ${digest.slice(0, 16)}.`);
  expect(lines.filter(({ level }) => level >= 50)).toEqual([]);
  expect(code).toBe(0);
});

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';

const CHECKOUT = resolve(import.meta.dirname, '../..');
const OPERATOR_KEY = 'operator-key-for-tests-0123456789abcdef';

/** As in a user's shell: nothing of this checkout on the PATH, and none of its settings. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache))|NODE_ENV|NETROUND_|DATABASE_URL|REDIS_URL|VITEST)/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
};

async function run(cwd: string, command: string, ...args: string[]) {
  const running = promisify(execFile)(command, args, { cwd, env, maxBuffer: Infinity });
  const { stdout } = await running.catch(({ message, stdout }) => Promise.reject(new Error(message + stdout)));
  return stdout;
}

async function tarball(folder: string) {
  await run(CHECKOUT, 'npm', 'pack', '--pack-destination', folder);
  return join(
    folder,
    (await readdir(folder)).find((name) => name.endsWith('.tgz'))!,
  );
}

/** The last commit, which npm clones and builds. */
async function repository() {
  const [commit, gitDir] = (await run(CHECKOUT, 'git', 'rev-parse', 'HEAD', '--git-common-dir')).split('\n');
  return `git+${pathToFileURL(resolve(CHECKOUT, gitDir))}#${commit}`;
}

describe.each([
  ['npm pack', tarball],
  ['a git URL', repository],
])('installed from %s', (_, source) => {
  let folder: string, app: string, netround: string;

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'netround-package-'));
    app = join(folder, 'my app');
    netround = join(app, 'node_modules/.bin/netround');
    await mkdir(app);
    await writeFile(join(app, 'package.json'), '{ "private": true }');
    await cp(join(import.meta.dirname, 'consumer.mts'), join(app, 'consumer.mts'));
    await run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', await source(folder));
  }, 1_800_000);
  afterAll(() => rm(folder, { recursive: true, force: true }), 300_000);

  const compile = (module: string, resolution: string, ...more: string[]) =>
    run(
      app,
      process.execPath,
      join(CHECKOUT, 'node_modules/typescript/bin/tsc'),
      ...[
        'consumer.mts',
        '--strict',
        '--target',
        'es2022',
        '--module',
        module,
        '--moduleResolution',
        resolution,
        ...more,
      ],
    );

  it('runs the demo', async () => {
    const { status, cost } = JSON.parse(await run(app, netround, 'demo', '--json'));
    expect(status).toBe('completed');
    expect(cost.final).toBeLessThan(cost.alone);
  });

  it('has types for a bundler', async () => {
    expect(await compile('preserve', 'bundler', '--noEmit')).toBe('');
  });

  it("serves the console, and a manager's program that is compiled for Node", async () => {
    expect(await compile('nodenext', 'nodenext')).toBe('');
    const server = spawn(netround, ['serve', '--port', '0'], {
      cwd: app,
      env: { ...env, NETROUND_OPERATOR_KEY: OPERATOR_KEY },
    });
    const closed = once(server, 'close');
    onTestFinished(async () => void (server.kill(), await closed));
    let said = '';
    server.stderr.on('data', (text) => (said += text));
    await vi.waitUntil(() => said.includes('is ready at') || server.exitCode !== null, 120_000);
    expect(said).toContain('is ready at');
    const url = /is ready at (\S+)/.exec(said)![1];

    const page = await (await fetch(url)).text();
    const files = Array.from(page.matchAll(/(?:src|href)="\.?(\/assets\/[^"]+)"/g), ([, path]) => path);
    expect(files.join()).toMatch(/\.js/);
    for (const path of [...files, '/docs', '/docs/swagger-ui-bundle.js', '/openapi.json']) {
      expect((await fetch(url + path, { method: 'HEAD' })).status, path).toBe(200);
    }

    const program = `console.log(JSON.stringify(await (await import('./consumer.mjs')).trade('${url}', '${OPERATOR_KEY}')))`;
    const result = JSON.parse(await run(app, process.execPath, '--input-type=module', '--eval', program));
    expect(result.status).toBe('completed');
    expect(result.trades.length).toBeGreaterThan(0);
  });

  it('loads neither the server nor a workbook parser with the client', async () => {
    const packages = await packagesBehind(join(app, 'node_modules/netround/dist/client.js'));
    expect(packages).toContain('p-retry');
    expect(packages.filter((name) => /nest|prisma|fastify|bullmq|^pg|graphql|xlsx|csv|cvxjs/.test(name))).toEqual([]);
  });
});

/** The packages that a built file imports, itself or through its chunks. */
async function packagesBehind(entry: string) {
  const [files, packages] = [new Set([entry]), new Set<string>()];
  for (const file of files) {
    for (const [, name] of (await readFile(file, 'utf8')).matchAll(/^(?:import|export) (?:.* from )?"([^"]+)";$/gm)) {
      if (name.startsWith('.')) files.add(join(dirname(file), name));
      else packages.add(name);
    }
  }
  return [...packages];
}

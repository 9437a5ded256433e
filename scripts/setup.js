// Makes a checkout ready to run with nothing but Node: installs what is missing, and builds what is stale.
// It writes only to standard error, so that `npm run --silent demo -- --json` prints only JSON.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @typedef {{ version?: string, dependencies?: Record<string, string>, devDependencies?: Record<string, string> }} Manifest */

/** @type {(path: string) => Manifest} */
function manifest(path) {
  /** @type {unknown} */
  const json = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  return /** @type {Manifest} */ (json);
}

/** @type {(what: string, command: string) => void} */
function run(what, command) {
  console.error(what);
  const { status, stdout, stderr } = spawnSync(command, { shell: true, encoding: 'utf8', maxBuffer: Infinity });
  if (status === 0) return;
  console.error(`${stdout}${stderr}\n"${command}" failed.`);
  process.exit(status ?? 1);
}

const { dependencies, devDependencies } = manifest('package.json');
const isInstalled = Object.entries({ ...dependencies, ...devDependencies }).every(
  ([name, pinned]) => manifest(`node_modules/${name}/package.json`).version === pinned,
);

if (!isInstalled) run('Installing dependencies, which takes a minute the first time…', 'npm ci --include=dev');
run('Building…', 'npm run build');

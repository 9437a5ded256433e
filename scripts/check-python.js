// Lints, type-checks and tests the Python client, in a virtual environment of its own. Arguments go to pytest.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const cwd = resolve('libs/client-python');
const bin = join(cwd, '.venv', process.platform === 'win32' ? 'Scripts' : 'bin');

/** @type {(command: string, ...args: string[]) => void} */
function run(command, ...args) {
  const { status, error } = spawnSync(command, args, { cwd, stdio: 'inherit' });
  if (error) console.error(`Cannot run ${command}. This needs Python 3.11 or later; PYTHON names another one.`);
  if (status !== 0) process.exit(status ?? 1);
}

/** @type {(...args: string[]) => void} */
const tool = (...args) => run(join(bin, 'python'), '-m', ...args);

if (!existsSync(join(bin, 'pip'))) run(process.env.PYTHON ?? 'python3', '-m', 'venv', '.venv');
// Compiling every module of the portfolio libraries would take longer than all of their tests.
tool('pip', 'install', '--quiet', '--no-compile', '--disable-pip-version-check', '--editable', '.[dev]');
const linted = ['--config', 'pyproject.toml', '.', resolve('bench/solver/peer.py')];
tool('ruff', 'check', ...linted);
tool('ruff', 'format', '--check', ...linted);
tool('mypy');
tool('pytest', ...process.argv.slice(2));

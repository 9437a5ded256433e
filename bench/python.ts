import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const VENV = join('bench', '.venv');
const REQUIREMENTS = join('bench', 'requirements.txt');

/** The path of a Python that has the peers' packages. The first call makes its virtual environment. */
export function python(): string {
  const interpreter = join(VENV, process.platform === 'win32' ? 'Scripts' : 'bin', 'python');
  const stamp = join(VENV, 'installed.txt');
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return interpreter;

  console.error(`Installing CVXPY into ${VENV}`);
  run(process.env.PYTHON ?? 'python3', '-m', 'venv', VENV);
  run(interpreter, '-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '-r', REQUIREMENTS);
  writeFileSync(stamp, wanted);
  return interpreter;
}

function run(command: string, ...args: string[]): void {
  if (spawnSync(command, args, { stdio: ['ignore', 2, 2] }).status === 0) return;
  throw new Error(`${command} ${args.join(' ')} failed. The peer needs Python 3.11 or later; PYTHON names which one.`);
}

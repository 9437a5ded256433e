import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

/** Every release, by its version. A new one needs only its line here. */
export const RELEASES: Record<string, string> = {
  '0.1.0': '988270eaeec1360a3cf70be33dd33fe71c526a22',
};

const run = (cwd: string, command: string, ...args: string[]) =>
  promisify(execFile)(command, args, { cwd, maxBuffer: Infinity });
const manifestIn = (folder: string) => readFile(join(folder, 'package.json'), 'utf8').then(JSON.parse, () => ({}));

/** The folder of a released commit, with its command and its client built. It is kept for the next run. */
export async function buildRelease(commit: string): Promise<string> {
  const folder = resolve('.nx/releases', commit);
  const mark = join(folder, '.built');
  if (existsSync(mark) && (await hasDependencies(folder, folder))) return folder;

  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  await run('.', 'git', 'archive', '--output', join(folder, 'source.tar'), commit).catch((cause) => {
    throw new Error(`This clone lacks the released commit ${commit}. Run "git fetch --unshallow".`, { cause });
  });
  await run(folder, 'tar', '-xf', 'source.tar');
  if (await hasDependencies(folder, '.')) {
    await symlink(resolve('node_modules'), join(folder, 'node_modules'));
    await run(folder, 'node', 'scripts/prisma.js', 'generate');
    await run(folder, 'node_modules/.bin/vite', 'build');
  } else {
    await run(folder, 'npm', 'ci', '--include=dev');
  }
  await writeFile(mark, '');
  return folder;
}

/** Whether `installed` has every package at the version that the release pins. */
async function hasDependencies(release: string, installed: string): Promise<boolean> {
  const { dependencies, devDependencies } = await manifestIn(release);
  for (const [name, pinned] of Object.entries({ ...dependencies, ...devDependencies })) {
    if ((await manifestIn(join(installed, 'node_modules', name))).version !== pinned) return false;
  }
  return true;
}

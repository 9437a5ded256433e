import { readFile, rm } from 'node:fs/promises';

/**
 * PostgreSQL will not start while any process has the id in its lock file. After a kill that can be the dead server,
 * in a container where nothing reaps it, and after a reboot another program. Only Linux tells us which.
 * Its shared memory still keeps a second server out while any part of the first lives.
 */
export async function dropMisleadingLock(lockFile: string): Promise<void> {
  const pid = parseInt(await readFile(lockFile, 'utf8').catch(() => ''));
  const stat = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  if (stat && !/^\d+ \(postgres\) [^Z]/.test(stat)) await rm(lockFile, { force: true });
}

import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { readEnvironment, SETTING_NAMES } from './config';
import { packagePath } from './package';

it.each([
  [{ NETROUND_RETENTION_DAYS: 'a week' }, 'NETROUND_RETENTION_DAYS: must be a number'],
  [{ NETROUND_MAX_WAITERS: '0' }, 'NETROUND_MAX_WAITERS: must be 1 or more'],
  [{ NETROUND_TRUSTED_PROXIES: 'nginx' }, 'NETROUND_TRUSTED_PROXIES: nginx is not an address'],
  [{ NETROUND_RETENSION_DAY: '7' }, 'no setting NETROUND_RETENSION_DAY. Did you mean NETROUND_RETENTION_DAYS?'],
  [{ NETROUND_DATABASE_URL: 'postgres://db' }, 'Did you mean DATABASE_URL?'],
  [{ netround_log_level: 'warn' }, 'Did you mean NETROUND_LOG_LEVEL?'],
])('refuses %j by name', (variables, message) => {
  expect(() => readEnvironment(variables)).toThrow(message);
});

it("only notes a name that is like no setting, and passes over a client's", () => {
  const { ignored } = readEnvironment({ NETROUND_SERVICE_HOST: 'x', NETROUND_API_KEY: 'x', HOME: '/' });
  expect(ignored).toEqual(['NETROUND_SERVICE_HOST']);
});

it('does not read a blank retention as 0 days', () => {
  expect(readEnvironment({ NETROUND_RETENTION_DAYS: ' ' }).NETROUND_RETENTION_DAYS).toBeUndefined();
});

it('has every setting in the manual', async () => {
  const manual = await readFile(packagePath('docs/operating.md'), 'utf8');
  expect(SETTING_NAMES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

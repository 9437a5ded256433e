import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readTuned } from '@netround/contract';
import { folderOf, marketFiles, smallHistory } from '../../../../libs/backtest/src/testing/fixtures';
import { netround } from '../testing/cli';

async function json(...args: string[]) {
  const { code, stdout, stderr } = await netround([...args, '--json']);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

it('prints the same digits on one thread and on three', async () => {
  const data = folderOf(marketFiles(smallHistory(12, 30)));
  const [one, three] = await Promise.all(
    ['1', '3'].map((threads) =>
      json('backtest', '--data', data, '--seed', '4', '--threads', threads, '--out', folderOf()),
    ),
  );
  expect(three).toEqual(one);

  const figures = Object.fromEntries(
    ['return', 'volatility', 'returnOverVolatility', 'sharpe', 'cost'].map((key) => [key, expect.any(Number)]),
  );
  expect(one).toMatchObject({
    days: 30,
    assets: 12,
    protocols: ['independent', 'joint', 'admm:2', 'admm:5'].map((name) => ({
      name,
      ...figures,
      managers: Array(4).fill(figures),
    })),
  });
});

it('names the file and row of a bad price, and writes nothing', async () => {
  const history = smallHistory(3, 30);
  history.close[1][5] = -1;
  const out = join(folderOf(), 'out');
  const failed = await netround(['backtest', '--data', folderOf(marketFiles(history)), '--out', out, '--json']);
  expect(failed).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(/close.csv, row 7 \(SYN002\)/) });
  expect(existsSync(out)).toBe(false);
});

it('recommends settings in a config file that backtest runs', async () => {
  const out = folderOf();
  const small = [
    '--set',
    'syntheticMarket={assets: 8, days: 30}',
    'tune={rounds: 1, costWeights: 0.5, stiffnesses: 16, widen: 0}',
    'flow.turnover=0.03',
    '--seeds',
    '2',
  ];
  const { recommended } = await json('tune', ...small, '--settle', 'best', '--out', out);
  expect(recommended).toEqual({
    costWeight: 0.5,
    rho: expect.any(Number),
    rounds: 1,
    settle: 'best',
    signal: expect.stringMatching(/^(admm|flow)$/),
    managers: 5,
  });

  expect(readTuned(readFileSync(join(out, 'summary.json'), 'utf8'))).toMatchObject({
    defaults: { rhoPerManager: recommended.rho / 5 },
  });

  const { config, protocols } = await json(
    'backtest',
    '--config',
    join(out, 'recommended.yaml'),
    '--out',
    out,
    '--threads',
    '1',
  );
  expect(config).toMatchObject({ rho: recommended.rho, settle: 'best' });
  expect(protocols[1]).toMatchObject({
    name: recommended.signal === 'flow' ? 'flow' : 'admm:1',
    costWeight: recommended.costWeight,
  });
});

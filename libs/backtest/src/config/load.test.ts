import { join } from 'node:path';
import { expect, it } from 'vitest';
import { drawManagers, managerSpecs } from '../managers';
import { range } from '../numbers';
import { prepare } from '../setup';
import { folderOf } from '../testing/fixtures';
import { loadConfig, parseOverride, resolveConfig } from './load';

it('lays flags over the file, and the file over the defaults', async () => {
  const folder = folderOf({
    'a.yaml': '\uFEFFdata: prices\r\nfrom: 2020-01-02\r\nseed: 5\r\nrisk: { window: 63, factors: 5 }',
  });
  const overrides = [parseOverride('risk.factors=8'), parseOverride('draw.ic=0.02'), ['seed', undefined]];
  expect(await loadConfig(join(folder, 'a.yaml'), overrides)).toMatchObject({
    data: join(folder, 'prices'),
    from: '2020-01-02',
    seed: 5,
    risk: { window: 63, factors: 8, winsorize: 4.2 },
    draw: { ic: [0.02, 0.02], universe: 0.75 },
  });
});

it('names the line of a file that is not YAML', async () => {
  const file = join(folderOf({ 'a.yaml': 'seed: 1\nseed: 2' }), 'a.yaml');
  await expect(loadConfig(file, [])).rejects.toThrow(/a.yaml: .* at line 2/);
});

it.each([
  [{ risk: { windw: 3 } }, /risk: Unrecognized key: "windw"/],
  [{ protocols: ['admm'] }, /"admm" is not a protocol/],
  [{ baseline: 'admm:2' }, /baseline: must be independent, smooth or deaf:K/],
  [{ flow: { turnover: 3 } }, /3% of NAV a day is 0.03/],
  [{ data: '.', flow: { turnover: 0.03, history: 'a' } }, /not both/],
  [{ from: '01/02/2020' }, /from: must be a date written YYYY-MM-DD/],
  [{ from: '2021-01-01', to: '2020-01-01' }, /ends \(2020-01-01\) before it starts/],
  [{ market: { spread: 5 } }, /5 basis points is 0.0005/],
  [{ managers: [{ name: 'a', riskTarget: 10 }] }, /managers\[0\].riskTarget: must be a fraction/],
  [{ managers: [{ name: 'a', nav: '5m' }] }, /managers\[0\].nav: expected number/],
  [{ managers: [{ name: 'a', symbols: ['NOPE'] }] }, /symbols of a: NOPE is not in the market data/],
  [{ ownAlphas: { folder: 'a' } }, /need its market data too/],
  [{ data: '.', ownAlphas: { folder: 'a' }, risk: { looks: 'forward' } }, /looks backward only/],
  [{ limits: { exposures: [{ sector: 'Enrgy', max: 0.1 }] } }, /no stock is in the sector Enrgy/],
  [{ limits: { exposures: [{ sector: 'Energy', min: 0.2, max: 0.1 }] } }, /min \(0.2\) above its max/],
])('refuses %j before the run', async (given, message) => {
  await expect(async () => prepare(resolveConfig(given))).rejects.toThrow(message);
});

it("draws managers from the paper's ranges", () => {
  const config = resolveConfig({ managers: 100 });
  const managers = drawManagers(managerSpecs(config), range(434).map(String), config, 1);
  const expectSpread = (pick, low, high) => {
    const shares = managers.map((manager) => (pick(manager) - low) / (high - low)).sort((a, b) => a - b);
    shares.forEach((share, i) => expect(Math.abs(share - i / 100)).toBeLessThan(0.17));
    expect(shares[0] >= 0 && shares[99] <= 1).toBe(true);
  };
  expectSpread(({ nav }) => Math.log10(nav), 6.5, 7.5);
  expectSpread(({ riskTarget }) => riskTarget, 0.06, 0.15);
  expectSpread(({ skill }) => skill.ic, 0.06, 0.1);
  expectSpread(({ skill }) => skill.autocorrelation, 0.75, 0.85);
  expect(managers.every(({ assets }) => new Set(assets).size === 326)).toBe(true);
  expect(managers[0].assets).not.toEqual(managers[1].assets);
});

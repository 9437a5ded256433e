import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { firmOf, parseScenario, problemOf, readScenario, riskOf, simulate, syntheticScenario } from '../index';
import { distance } from '../testing/judge';
import { smallFile } from '../testing/small';

describe('a scenario', () => {
  it("sums the managers' NAVs and holdings into the firm's", () => {
    const firm = firmOf(parseScenario(smallFile()));
    expect(firm.nav).toBe(4e8);
    expect(distance(firm.holdings, [-0.075, 0, 0.075])).toBeLessThan(1e-15);
  });

  it('marks halted, restricted and volumeless assets as untradable', () => {
    const file = smallFile();
    [{ halted: true }, { restricted: true }, { dollarVolume: 0 }].forEach((mark, j) =>
      Object.assign(file.assets[j], mark),
    );
    expect([...problemOf(parseScenario(file), 0).untradable]).toEqual([1, 1, 1]);
  });

  it.each([
    [(file) => (file.assets[1].price = 0), 'assets[1].price (BBB): must be above zero'],
    [(file) => (file.assets[1].symbol = 'AAA'), 'assets[1].symbol: AAA is repeated'],
    [(file) => (file.managers[1].alpha[0] = null), 'managers[1].alpha[0] (CCC): '],
    [(file) => (file.managers[1].weights[1] = 5e6), 'managers[1].weights[1] (AAA): must be a fraction'],
    [(file) => (file.managers[1].symbols[0] = 'ZZZ'), 'managers[1].symbols[0]: ZZZ is not among the assets'],
    [(file) => (file.managers[1].symbols[0] = 'AAA'), 'managers[1].symbols[1]: AAA is repeated'],
    [(file) => file.managers[0].alpha.pop(), 'managers[0].alpha: has 2 entries, but needs 3'],
    [(file) => (file.managers[1].name = 'ann'), 'managers[1].name: ann is repeated'],
    [(file) => (file.managers[0].policy.short = -1), 'managers[0].policy.short: must not be negative'],
    [(file) => (file.firm.limit = {}), '"limit"'],
    [(file) => file.riskModel.loadings[2].push(0), 'riskModel.loadings[2] (CCC): has 2 entries, but needs 1'],
    [(file) => (file.riskModel.specificVariance[0] = -1), 'riskModel.specificVariance[0] (AAA): must not be'],
    [(file) => delete file.riskModel.loadings, 'needs either loadings and specificVariance, or covariance'],
  ])('is refused by field and symbol (%#)', (spoil, message) => {
    const file = smallFile();
    spoil(file);
    expect(() => parseScenario(file)).toThrow(message);
  });
});

describe('a covariance matrix', () => {
  const withCovariance = (rows) =>
    parseScenario({ ...smallFile(), riskModel: { covariance: rows.map((row) => row.map((entry) => 1e-4 * entry)) } });

  it('gives the same trades as the factors that it came from', async () => {
    const scenario = await syntheticScenario({ seed: 4, assets: 30, managers: 2 });
    const { loadings, specificVariance } = scenario.riskModel;
    const dot = (a, b) => a.reduce((total, x, k) => total + x * b[k], 0);
    const covariance = loadings.map((a, i) => loadings.map((b, j) => dot(a, b) + (i === j ? specificVariance[i] : 0)));
    const [factors, full] = await Promise.all(
      [scenario, parseScenario({ ...scenario, riskModel: { covariance } })].map((each) => simulate(each)),
    );
    expect(distance(factors.final.net, full.final.net)).toBeLessThan(1e-7);
    expect(full.joint.firmObjective).toBeCloseTo(factors.joint.firmObjective, 8);
  });

  it('may be singular, hold a riskless asset, and be off by rounding', () => {
    // prettier-ignore
    const scenario = withCovariance([[4, 4.00001, 0], [4.00002, 4, 0], [0, 0, 0]]);
    expect(riskOf(problemOf(scenario, 'ann'), Float64Array.of(0.5, 0.5, 1))).toBeCloseTo(0.02, 6);
  });

  // prettier-ignore
  it.each([
    [[[4, 1, 0], [2, 4, 0], [0, 0, 4]], /covariance: is not symmetric: AAA and BBB/],
    [[[4, 0, 0], [0, -4, 0], [0, 0, 4]], /not positive semidefinite: the variance of BBB/],
    [[[4, 0, 5], [0, 4, 0], [5, 0, 4]], /not positive semidefinite: AAA and CCC/],
    [[[4, 3, 3], [3, 4, -3], [3, -3, 4]], /not positive semidefinite: .* eigenvalue of -0.5/],
    [[[4, 0], [0, 4]], /covariance: has 2 entries, but needs 3/],
  ])('is refused by name (%#)', (rows, message) => {
    expect(() => withCovariance(rows)).toThrow(message);
  });
});

describe('a scenario file', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'netround-scenario-'));
  afterAll(() => rm(folder, { recursive: true }));
  const path = join(folder, 'day.json');
  const read = (bytes) => writeFile(path, bytes).then(() => readScenario(path));
  const text = JSON.stringify(smallFile(), null, 2).replace('ann', 'Zoë');

  it.each([
    ['UTF-8 with a mark and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ])('reads the same in %s', async (_, bytes) => {
    expect(await read(bytes)).toEqual(parseScenario(JSON.parse(text)));
  });

  it('says what is wrong with one that it cannot read', async () => {
    await expect(read(text.slice(0, 90))).rejects.toThrow(/day\.json: is not valid JSON/);
    await expect(read('')).rejects.toThrow('the file is empty');
    await expect(read(Buffer.from(text, 'latin1'))).rejects.toThrow('save it as UTF-8');
    await expect(readScenario(join(folder, 'none.json'))).rejects.toThrow('none.json: there is no such file');
  });
});

describe('a synthetic scenario', () => {
  it('is valid, and depends on its seed alone', async () => {
    const [first, again, other] = await Promise.all([7, 7, 8].map((seed) => syntheticScenario({ seed, assets: 20 })));
    expect(parseScenario(JSON.parse(JSON.stringify(first)))).toEqual(again);
    expect(other).not.toEqual(first);
  });

  it("is a day of the paper's size on which two rounds cut cost by a quarter or more", async () => {
    const scenario = await syntheticScenario({ seed: 1 });
    const { cost, fallbacks } = await simulate(scenario);
    expect([scenario.assets.length, ...scenario.managers.map(({ symbols }) => symbols.length)]).toEqual([
      434, 326, 326, 326, 326,
    ]);
    expect(cost.final).toBeLessThan(0.75 * cost.opening);
    expect(fallbacks).toBe(0);
  });
});

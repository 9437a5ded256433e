import { describeFaults, type Fault, faultsOf } from '@netround/contract';
import { PortfolioError } from '../errors';
import { factorise } from './covariance';
import { type Scenario, scenarioFile, type ScenarioFile } from './schema';

/** Validates a scenario. An error names the field at fault, and the symbol where it has one. */
export function parseScenario(json: unknown): Scenario {
  const parsed = scenarioFile.safeParse(json);
  if (!parsed.success) throw refusal(faultsOf(parsed.error, json).map((fault) => withSymbol(fault, json)));

  const file = parsed.data;
  const misfits = [...managerFaults(file), ...riskFaults(file)];
  if (misfits.length > 0) throw refusal(misfits);

  const { loadings, specificVariance, covariance } = file.riskModel;
  if (loadings && specificVariance) return { ...file, riskModel: { loadings, specificVariance } };
  const symbols = file.assets.map(({ symbol }) => symbol);
  const riskModel = factorise(covariance ?? [], symbols);
  if ('message' in riskModel) throw refusal([riskModel]);
  return { ...file, riskModel };
}

const refusal = (faults: Fault[]): PortfolioError => new PortfolioError('invalid_scenario', describeFaults(faults));

/** Alphas, weights and the risk model are bare lists, so a number's symbol is found by its place. */
function withSymbol(fault: Fault, json: unknown): Fault {
  const file = json as { assets?: { symbol?: unknown }[]; managers?: { symbols?: unknown[] }[] };
  const own = /^managers\[(\d+)]\.(?:alpha|weights)\[(\d+)]/.exec(fault.field ?? '');
  const risk = /^riskModel\.\w+\[(\d+)]/.exec(fault.field ?? '');
  const symbol = own ? file.managers?.[+own[1]].symbols?.[+own[2]] : risk && file.assets?.[+risk[1]]?.symbol;
  return typeof symbol === 'string' ? { ...fault, symbol } : fault;
}

function* managerFaults({ assets, managers }: ScenarioFile): Generator<Fault> {
  const known = new Set(assets.map(({ symbol }) => symbol));
  for (const [m, manager] of managers.entries()) {
    const seen = new Set<string>();
    for (const [i, symbol] of manager.symbols.entries()) {
      const field = `managers[${m}].symbols[${i}]`;
      if (!known.has(symbol)) yield { field, message: `${symbol} is not among the assets` };
      else if (seen.has(symbol)) yield { field, message: `${symbol} is repeated` };
      seen.add(symbol);
    }
    for (const list of ['alpha', 'weights'] as const) {
      yield* lengthFaults(`managers[${m}].${list}`, manager[list], manager.symbols.length, `symbol of ${manager.name}`);
    }
  }
}

function* riskFaults({ assets, riskModel }: ScenarioFile): Generator<Fault> {
  const { loadings, specificVariance, covariance } = riskModel;
  if (covariance ? (loadings ?? specificVariance) : !(loadings && specificVariance)) {
    yield { field: 'riskModel', message: 'needs either loadings and specificVariance, or covariance' };
    return;
  }
  const [field, rows] = covariance ? ['riskModel.covariance', covariance] : ['riskModel.loadings', loadings ?? []];
  yield* lengthFaults(field, rows, assets.length, 'asset');
  if (specificVariance) yield* lengthFaults('riskModel.specificVariance', specificVariance, assets.length, 'asset');
  for (const [j, row] of rows.entries()) {
    const [width, each] = covariance ? [assets.length, 'asset'] : [rows[0].length, 'factor'];
    for (const fault of lengthFaults(`${field}[${j}]`, row, width, each)) yield { ...fault, symbol: assets[j]?.symbol };
  }
}

function lengthFaults(field: string, list: unknown[], wanted: number, each: string): Fault[] {
  return list.length === wanted
    ? []
    : [{ field, message: `has ${list.length} entries, but needs ${wanted}: one per ${each}` }];
}

import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { parse } from 'yaml';
import { describeFaults, faultsOf } from '@netround/contract';
import { BacktestError } from '../errors';
import { type Config, configSchema, hasOwnAlphas } from './schema';

type Tree = Record<string, unknown>;

/** A setting's path, such as `risk.window`, and its value. An undefined value changes nothing. */
export type Override = readonly [path: string, value: unknown];

/** Fills in the paper's defaults, and refuses what is unknown or out of range. */
export function resolveConfig(given: unknown = {}): Config {
  const { data: config, error } = configSchema.safeParse(given);
  if (error) throw new BacktestError(`Bad setting: ${describeFaults(faultsOf(error, given))}`);
  if (config.from && config.to && config.from > config.to) {
    throw new BacktestError(`The period ends (${config.to}) before it starts (${config.from}).`);
  }
  if (hasOwnAlphas(config) && config.data === undefined) {
    throw new BacktestError("A firm's own alphas need its market data too: give --data.");
  }
  if (hasOwnAlphas(config) && config.risk.looks === 'forward') {
    throw new BacktestError("With a firm's own alphas the risk model looks backward only: remove risk.looks.");
  }
  if (config.flow.history !== undefined && config.flow.turnover > 0) {
    throw new BacktestError('Forced flow is synthetic or your own: give flow.turnover or flow.history, not both.');
  }
  if (config.flow.history !== undefined && config.data === undefined) {
    throw new BacktestError("A firm's own forced flow needs its market data too: give --data.");
  }
  return config;
}

/** The defaults, under a YAML or JSON file, under the overrides. */
export async function loadConfig(file: string | undefined, overrides: readonly Override[]): Promise<Config> {
  const tree = file === undefined ? {} : await readTree(file);
  for (const [path, value] of overrides) if (value !== undefined) assign(tree, path.split('.'), value);
  return resolveConfig(tree);
}

/** `risk.window=63` or `draw.ic=[0.02,0.04]`. The value is read as YAML. */
export function parseOverride(text: string): Override {
  const [, path, value] = /^\s*(\w+(?:\.\w+)*)\s*=(.+)$/s.exec(text) ?? [];
  if (!path) throw new BacktestError(`--set ${text}: write it as name=value, such as risk.window=63.`);
  return [path, parseYaml(value, `--set ${text}`)];
}

async function readTree(file: string): Promise<Tree> {
  const bytes = await readFile(file).catch((error: Error) => {
    throw new BacktestError(`${file} cannot be read: ${error.message}`);
  });
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  const tree = parseYaml(new TextDecoder(encoding).decode(bytes), file) ?? {};
  if (!isTree(tree) || Array.isArray(tree)) {
    throw new BacktestError(`${file} must hold settings by name, such as "seed: 2".`);
  }

  // A path in the file is relative to the file.
  const { data, ownAlphas, flow } = tree;
  if (typeof data === 'string') tree.data = resolve(dirname(file), data);
  if (isTree(ownAlphas) && typeof ownAlphas.folder === 'string') {
    ownAlphas.folder = resolve(dirname(file), ownAlphas.folder);
  }
  if (isTree(flow) && typeof flow.history === 'string') flow.history = resolve(dirname(file), flow.history);
  return tree;
}

function parseYaml(text: string, source: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    throw new BacktestError(`${source}: ${(error as Error).message.split('\n')[0].replace(/:$/, '.')}`);
  }
}

function assign(tree: Tree, [key, ...rest]: string[], value: unknown): void {
  if (key === '__proto__') throw new BacktestError(`Bad setting: ${key} is not a setting.`);
  if (rest.length === 0) tree[key] = value;
  else assign((tree[key] = isTree(tree[key]) ? tree[key] : {}), rest, value);
}

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null;

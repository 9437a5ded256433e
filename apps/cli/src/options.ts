import { InvalidArgumentError, Option } from 'commander';
import { LIMIT_RULES, SETTLE_RULES, SIGNALS } from '@netround/protocol';

export function toNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

export function toCount(text: string): number {
  const value = toNumber(text);
  if (!Number.isInteger(value) || value < 0) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return value;
}

/** For a flag that takes a list with commas, and may be repeated. */
export const addList = (list: string, earlier: string[] = []): string[] => [...earlier, ...list.split(',')];

export const rebalanceOption = (): Option =>
  new Option('--rebalance <id>', 'which rebalance (default: the newest, if no other could be meant)');

export const jsonOption = (): Option => new Option('--json', 'print one JSON value on standard output');

/** The flags that become the protocol's `Settings`. */
export const settingsOptions = (): Option[] => [
  new Option('--rounds <k>', 'rounds after the opening (default: 2)').argParser(toCount),
  new Option('--max-rounds <k>', "the most rounds to run to meet the firm's limits (default: 10)").argParser(toCount),
  new Option('--rho <x>', 'the penalty; larger moves the lists less (default: 10)').argParser(toNumber),
  new Option('--phi <x>', 'the dual step, between 0 and 1.618 (default: 1)').argParser(toNumber),
  new Option('--tolerance <x>', 'stop early once both residuals are this small').argParser(toNumber),
  new Option('--settle <rule>', 'which round trades (default: best, or last for flow)').choices(SETTLE_RULES),
  new Option('--signal <kind>', 'price the whole net, or only the final lists (default: admm)').choices(SIGNALS),
  new Option('--limit-rule <rule>', "how further rounds meet the firm's limits (default: pressing)").choices(
    LIMIT_RULES,
  ),
];

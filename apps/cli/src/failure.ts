import type { Fault } from '@netround/contract';

const FILE_OPTION =
  /\b[Tt]he option (sheet|encoding|decimalMark|dateOrder|totalRow|hiddenRows|mapping|ratePeriod|volumeUnit|unit|account|restate)\b/g;
const FIELD = /(?<=\bwith )(?:an )?(overrideReason|confirmSize|amend|tradeError)\b/g;
const MORE = /[\n;] ?and (\d+) more\.?$/;

/** The service's messages name options as a query string or a body does. Here they are flags. */
export const withFlags = (message: string): string => message.replace(FILE_OPTION, flagOf).replace(FIELD, flagOf);

const flagOf = (_: string, name: string): string => `--${name.replace(/[A-Z]/, '-$&').toLowerCase()}`;

/** A refusal's message quotes its first few faults and counts the rest. This goes on from there, a line for each. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const more = MORE.exec(error.message);
  if (!more || !('faults' in error)) return withFlags(error.message);

  const quoted = error.message.slice(0, more.index);
  const rest = unquoted(error.faults as Fault[], quoted);
  const unlisted = Number(more[1]) - rest.length;
  return withFlags([quoted, ...rest.map(describe), ...(unlisted > 0 ? [`and ${unlisted} more`] : [])].join('\n'));
}

function unquoted(faults: readonly Fault[], quoted: string): Fault[] {
  let from = 0;
  const first = faults.findIndex(({ message }) => {
    const at = quoted.indexOf(message, from);
    from = at + message.length;
    return at < 0;
  });
  return first < 0 ? [] : faults.slice(first);
}

function describe({ row, field, symbol, message }: Fault): string {
  const place = row === undefined ? field : `row ${row}`;
  const whose = symbol && !message.includes(symbol) ? ` (${symbol})` : '';
  return place ? `${place}${whose}: ${message}` : message;
}

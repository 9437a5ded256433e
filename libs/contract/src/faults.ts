import type { z } from 'zod';
import type { Fault } from './problems';

/** A schema's complaints about `input`, each with its path and the symbol of the row that it is in. */
export function faultsOf(error: z.ZodError, input: unknown): Fault[] {
  return error.issues.map(({ path, message }) => {
    let [field, node] = ['', input];
    let symbol: string | undefined;
    for (const key of path) {
      if (isRecord(node) && typeof node.symbol === 'string') symbol = node.symbol.slice(0, 40);
      field += typeof key === 'number' ? `[${key}]` : `${field && '.'}${String(key)}`;
      node = isRecord(node) ? node[key] : undefined;
    }
    return { field: field || undefined, symbol, message: message.replace(/^Invalid input: /, '') };
  });
}

/** The first few faults as one sentence, such as `assets[3].price (AAPL): must be above zero`. */
export function describeFaults(faults: readonly Fault[], shown = 3): string {
  const describe = ({ field, row, symbol, message }: Fault): string => {
    const place = row === undefined ? field : `row ${row}`;
    const whose = symbol && !message.includes(symbol) ? ` (${symbol})` : '';
    return place ? `${place}${whose}: ${message}` : message;
  };
  const more = faults.length > shown ? `; and ${faults.length - shown} more` : '';
  return faults.slice(0, shown).map(describe).join('; ') + more;
}

const isRecord = (value: unknown): value is Record<PropertyKey, unknown> => typeof value === 'object' && value !== null;

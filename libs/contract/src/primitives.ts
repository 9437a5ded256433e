import { z } from 'zod';

export const id = z.uuid().toLowerCase();
export const timestamp = z.iso.datetime();
export const tradeDate = z.iso.date('must be a date written YYYY-MM-DD');

const CONTROL = String.raw`\x00-\x1F\x7F-\x9F`;
/** What `text` checks, for OpenAPI: between any white space, something that has no control character. */
const ONE_LINE = String.raw`^\s*[^${CONTROL}]*[^${CONTROL}\s]\s*$`;

/** One line of people's text. Control characters and broken surrogates have no place in it, nor in PostgreSQL. */
export const text = (maxLength: number, example = 'text') =>
  z
    .string()
    .max(maxLength)
    .trim()
    .min(1, 'must not be empty')
    .refine((value) => !/[\p{Cc}\p{Cs}]/u.test(value), 'must not contain control characters')
    .meta({ pattern: ONE_LINE, example });

export const name = text(200, 'name');
export const symbol = text(40, 'AAPL');

/** One spelling for BRK.B, brk-b, BRK/B and a broker's BRK B: case is dropped, and a share class follows a dot. */
export const spelling = (written: string): string =>
  written
    .trim()
    .toUpperCase()
    .replace(/[-./_\s‐‑–]+/g, '.');

/** Net asset value, in dollars. */
export const nav = z.number().positive('must be above zero').min(0.01, 'must be a cent or more').max(1e14);

/** Refuses a list in which two items have the same key, and names it. */
export function distinct<Key extends string>(key: Key) {
  return (items: readonly Record<Key, string>[], context: z.RefinementCtx): void => {
    const seen = new Set<string>();
    items.forEach((item, i) => {
      if (seen.has(item[key])) {
        context.addIssue({ code: 'custom', path: [i, key], message: `${item[key]} is repeated` });
      }
      seen.add(item[key]);
    });
  };
}

export const idRef = z.object({ id });
export type IdRef = z.output<typeof idRef>;

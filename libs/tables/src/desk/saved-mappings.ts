import { createHash } from 'node:crypto';
import type { FileKind } from '@netround/contract';
import type { Cell } from '../grid/sheet';
import { UPLOAD_LIMITS, type ReadOptions } from '../options';
import { likeliestHeader } from '../table/locate';
import { folded } from '../table/mapping';

/** The same for every file of a kind that has these headers in this order, whatever their case and spacing. */
export function headersKey(kind: FileKind, header: readonly Cell[]): string {
  const named = header.slice(0, header.findLastIndex(Boolean) + 1).map(folded);
  return createHash('sha256')
    .update(JSON.stringify([kind, ...named]))
    .digest('hex')
    .slice(0, 16);
}

/** Which of `saved` is for a file. Every row near the top is tried, since only the mapping may show which is the header. */
export function savedFor<Saved extends { readonly key: string }>(
  bytes: Uint8Array,
  kind: FileKind,
  options: ReadOptions,
  saved: readonly Saved[],
): Saved | undefined {
  if (saved.length === 0) return undefined;
  const byKey = new Map(saved.map((one) => [one.key, one]));
  const find = (cells: readonly Cell[]): Saved | undefined => byKey.get(headersKey(kind, cells));
  const { header } = likeliestHeader(bytes, options, UPLOAD_LIMITS, (cells) => (find(cells) ? [] : ['saved headers']));
  return find(header.cells);
}

import { inMillions, typicalVolume } from '../numbers';
import type { TableFile } from './folder';

/** Few stocks trade more shares than this in a day, and most that a fund holds trade more dollars. */
const MOST_SHARES = 5e7;

/** A panel of volumes in dollars. With no `unit` it is taken to be so already, with a note if it looks like shares. */
export function inDollars(
  { path }: TableFile,
  volumes: Float64Array[],
  closes: readonly Float64Array[],
  unit: 'shares' | 'dollars' | undefined,
): { dollarVolume: Float64Array[]; notes: string[] } {
  const timesClose = (): Float64Array[] => volumes.map((column, j) => column.map((shares, t) => shares * closes[j][t]));
  if (unit) return { dollarVolume: unit === 'shares' ? timesClose() : volumes, notes: [] };

  const typical = typicalVolume(volumes);
  const isWhole = volumes.every((column) => column.every((volume) => !(volume % 1 > 0)));
  if (!isWhole || !(typical < MOST_SHARES)) return { dollarVolume: volumes, notes: [] };
  const note =
    `${path} is read as dollars, but looks like shares: a typical stock would trade ${inMillions(typical)} a day, ` +
    `against ${inMillions(typicalVolume(timesClose()))} if it is shares. Give --volume-unit shares or --volume-unit dollars.`;
  return { dollarVolume: volumes, notes: [note] };
}

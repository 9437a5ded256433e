import { Matrix } from 'ml-matrix';

export const TRADING_DAYS = 252;

export const sum = (values: Iterable<number>): number => {
  let total = 0;
  for (const value of values) total += value;
  return total;
};

export const mean = (values: readonly number[] | Float64Array): number => sum(values) / values.length;

/** The upper median. */
export const median = (values: Iterable<number>): number => {
  const sorted = Float64Array.from(values).sort();
  return sorted[sorted.length >> 1];
};

export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Σ a[offset + k] b[k] over k below `length`. Two running sums let the processor overlap the additions. */
export function dot(a: Float64Array, offset: number, b: Float64Array, length: number): number {
  let even = 0;
  let odd = length % 2 === 1 ? a[offset + length - 1] * b[length - 1] : 0;
  for (let k = 0; k + 1 < length; k += 2) {
    even += a[offset + k] * b[k];
    odd += a[offset + k + 1] * b[k + 1];
  }
  return even + odd;
}

/** The inner product of every pair of vectors. */
export function gramOf(vectors: readonly Float64Array[]): Matrix {
  const gram = new Matrix(vectors.length, vectors.length);
  vectors.forEach((vector, a) => {
    for (let b = 0; b <= a; b++) {
      const product = dot(vector, 0, vectors[b], vector.length);
      gram.set(a, b, product).set(b, a, product);
    }
  });
  return gram;
}

// Large tables sit in shared memory, so that worker threads read them without a copy.
export const sharedFloat64 = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
export const sharedFloat32 = (length: number): Float32Array => new Float32Array(new SharedArrayBuffer(4 * length));
export const sharedBytes = (length: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(length));

/** The median over stocks of each one's median volume on the days when it traded. NaN if none ever did. */
export function typicalVolume(columns: readonly Float64Array[]): number {
  const traded = columns.map((column) => column.filter((volume) => volume > 0)).filter(({ length }) => length > 0);
  return traded.length > 0 ? median(Float64Array.from(traded, median)) : NaN;
}

/** Dollars to two figures, as `$1.9m`. */
export const inMillions = (dollars: number): string => `$${Number((dollars / 1e6).toPrecision(2))}m`;

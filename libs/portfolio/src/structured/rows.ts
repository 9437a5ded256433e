/**
 * Products with a matrix stored by rows, four columns or rows at a time. V8 neither vectorises nor unrolls, so the gain
 * comes from keeping several sums in registers.
 */

/** Rows are padded to a multiple of four. */
export const strideFor = (columns: number): number => 4 * Math.ceil(columns / 4);

/** out[i] = (row i) · v over the first `columns` columns, for the first `count` rows i in `listed`. */
export function multiplyRows(
  rows: Float64Array,
  stride: number,
  columns: number,
  listed: Int32Array,
  count: number,
  v: Float64Array,
  out: Float64Array,
): void {
  const last = count - 1;
  for (let n = 0; n < count; n += 4) {
    // The last row stands in for those past the end.
    const i0 = listed[n], i1 = listed[Math.min(n + 1, last)]; // prettier-ignore
    const i2 = listed[Math.min(n + 2, last)], i3 = listed[Math.min(n + 3, last)]; // prettier-ignore
    const a = i0 * stride, b = i1 * stride, c = i2 * stride, d = i3 * stride; // prettier-ignore
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0; // prettier-ignore
    for (let k = 0; k < columns; k++) {
      const value = v[k];
      s0 += rows[(a + k) | 0] * value;
      s1 += rows[(b + k) | 0] * value;
      s2 += rows[(c + k) | 0] * value;
      s3 += rows[(d + k) | 0] * value;
    }
    out[i0] = s0;
    out[i1] = s1;
    out[i2] = s2;
    out[i3] = s3;
  }
}

/** out = Σ v[n] · (the row that starts at offsets[n]), for n below `count`. Fills `out` up to a multiple of four. */
export function combineRows(
  rows: Float64Array,
  columns: number,
  offsets: Int32Array,
  v: Float64Array,
  count: number,
  out: Float64Array,
): void {
  for (let k = 0; k < columns; k += 4) {
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0; // prettier-ignore
    for (let n = 0; n < count; n++) {
      const at = (offsets[n] + k) | 0;
      const value = v[n];
      s0 += rows[at] * value;
      s1 += rows[(at + 1) | 0] * value;
      s2 += rows[(at + 2) | 0] * value;
      s3 += rows[(at + 3) | 0] * value;
    }
    out[k] = s0;
    out[k + 1] = s1;
    out[k + 2] = s2;
    out[k + 3] = s3;
  }
}

/** Copies a matrix of `columns` columns into padded rows, and gives each row's length. */
export function copyRows(
  matrix: Float64Array,
  columns: number,
  rows: Float64Array,
  stride: number,
  lengths: Float64Array,
): void {
  for (let i = 0; i < lengths.length; i++) {
    const from = i * columns, to = i * stride; // prettier-ignore
    let squares = 0;
    for (let k = 0; k < columns; k++) {
      const value = matrix[(from + k) | 0];
      rows[(to + k) | 0] = value;
      squares += value * value;
    }
    lengths[i] = Math.sqrt(squares);
  }
}

/**
 * Products with a matrix stored by rows, four columns or rows at a time. V8 neither vectorises nor unrolls, so the gain
 * comes from keeping several sums in registers.
 */

/** Rows are padded to a multiple of four. */
export const strideFor = (columns: number): number => 4 * Math.ceil(columns / 4);

/** out = R v, over the first `columns` columns. */
export function multiplyRows(
  rows: Float64Array,
  stride: number,
  columns: number,
  v: Float64Array,
  out: Float64Array,
): void {
  const size = out.length;
  let i = 0;
  for (; i + 4 <= size; i += 4) {
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0; // prettier-ignore
    const a = i * stride, b = a + stride, c = b + stride, d = c + stride; // prettier-ignore
    for (let k = 0; k < columns; k++) {
      const value = v[k];
      s0 += rows[(a + k) | 0] * value;
      s1 += rows[(b + k) | 0] * value;
      s2 += rows[(c + k) | 0] * value;
      s3 += rows[(d + k) | 0] * value;
    }
    out[i] = s0;
    out[i + 1] = s1;
    out[i + 2] = s2;
    out[i + 3] = s3;
  }
  for (; i < size; i++) {
    let sum = 0;
    for (let k = 0; k < columns; k++) sum += rows[i * stride + k] * v[k];
    out[i] = sum;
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

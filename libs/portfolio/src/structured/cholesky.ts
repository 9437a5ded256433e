/**
 * Eliminates the first `count` unknowns of a symmetric system, in place on its lower triangle. Those columns become
 * the Cholesky factor L, with the diagonal inverted, and the rest becomes the Schur complement.
 */
export function eliminate(matrix: Float64Array, size: number, count: number): void {
  for (let first = 0; first < size; first += 4) {
    const done = first + 4 <= size ? first : 0;
    eliminateFourRows(matrix, size, count, first, done);
    for (let i = first; i < Math.min(first + 4, size); i++) finishRow(matrix, size, count, i, done);
  }
}

/** The first `columns` entries of four rows, two columns at a time, so that each number read serves several sums. */
function eliminateFourRows(matrix: Float64Array, size: number, count: number, first: number, columns: number): void {
  const a = first * size, b = a + size, c = b + size, d = c + size; // prettier-ignore
  for (let j = 0; j < columns; j += 2) {
    const p = j * size, q = p + size; // prettier-ignore
    let s0 = matrix[a + j], s1 = matrix[b + j], s2 = matrix[c + j], s3 = matrix[d + j]; // prettier-ignore
    let t0 = matrix[a + j + 1], t1 = matrix[b + j + 1], t2 = matrix[c + j + 1], t3 = matrix[d + j + 1]; // prettier-ignore
    for (let k = 0, end = Math.min(j, count); k < end; k++) {
      const u = matrix[(p + k) | 0], v = matrix[(q + k) | 0]; // prettier-ignore
      const x0 = matrix[(a + k) | 0], x1 = matrix[(b + k) | 0], x2 = matrix[(c + k) | 0], x3 = matrix[(d + k) | 0]; // prettier-ignore
      s0 -= x0 * u;
      s1 -= x1 * u;
      s2 -= x2 * u;
      s3 -= x3 * u;
      t0 -= x0 * v;
      t1 -= x1 * v;
      t2 -= x2 * v;
      t3 -= x3 * v;
    }
    // A column of the Schur complement is neither scaled nor taken from the next.
    const inverse = j < count ? matrix[p + j] : 1, link = j < count ? matrix[q + j] : 0; // prettier-ignore
    const next = j + 1 < count ? matrix[q + j + 1] : 1;
    matrix[a + j + 1] = (t0 - link * (matrix[a + j] = s0 * inverse)) * next;
    matrix[b + j + 1] = (t1 - link * (matrix[b + j] = s1 * inverse)) * next;
    matrix[c + j + 1] = (t2 - link * (matrix[c + j] = s2 * inverse)) * next;
    matrix[d + j + 1] = (t3 - link * (matrix[d + j] = s3 * inverse)) * next;
  }
}

/** A pivot this small against its entry is lost to rounding. The others already span its direction: it gets no step. */
const LOST = 1e-15;

function finishRow(matrix: Float64Array, size: number, count: number, i: number, from: number): void {
  const row = i * size;
  for (let j = from; j <= i; j++) {
    const other = j * size;
    let rest = matrix[row + j];
    for (let k = 0, end = Math.min(j, count); k < end; k++) rest -= matrix[(row + k) | 0] * matrix[(other + k) | 0];
    if (j >= count) matrix[row + j] = rest;
    else if (j < i) matrix[row + j] = rest * matrix[other + j];
    else matrix[row + j] = rest > LOST * matrix[row + j] ? 1 / Math.sqrt(rest) : 0;
  }
}

/** Carries the elimination to a right-hand side: its tail becomes that of the Schur complement's system. */
export function forward(matrix: Float64Array, size: number, count: number, vector: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let rest = vector[i];
    for (let k = 0, shared = Math.min(i, count); k < shared; k++) rest -= matrix[i * size + k] * vector[k];
    vector[i] = i < count ? rest * matrix[i * size + i] : rest;
  }
}

/** Given the tail of the solution in the tail of `vector`, completes its head. */
export function backward(matrix: Float64Array, size: number, count: number, vector: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    const known = i < count ? (vector[i] *= matrix[i * size + i]) : vector[i];
    for (let k = 0, shared = Math.min(i, count); k < shared; k++) vector[k] -= matrix[i * size + k] * known;
  }
}

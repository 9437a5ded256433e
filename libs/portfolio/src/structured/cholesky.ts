/**
 * Eliminates the first `count` unknowns of a symmetric system, in place on its lower triangle. Those columns become
 * the Cholesky factor L, with the diagonal inverted, and the rest becomes the Schur complement.
 */
export function eliminate(matrix: Float64Array, size: number, count: number): void {
  for (let first = 0; first < size; first += 4) {
    const done = first + 4 <= size ? Math.min(first, count) : 0;
    eliminateFourRows(matrix, size, first, done);
    for (let i = first; i < Math.min(first + 4, size); i++) finishRow(matrix, size, count, i, done);
  }
}

/** The first `columns` entries of four rows at once, which share their reads of the rows above. */
function eliminateFourRows(matrix: Float64Array, size: number, first: number, columns: number): void {
  const a = first * size, b = a + size, c = b + size, d = c + size; // prettier-ignore
  for (let j = 0; j < columns; j++) {
    const other = j * size;
    let s0 = matrix[a + j], s1 = matrix[b + j], s2 = matrix[c + j], s3 = matrix[d + j]; // prettier-ignore
    for (let k = 0; k < j; k++) {
      const value = matrix[(other + k) | 0];
      s0 -= matrix[(a + k) | 0] * value;
      s1 -= matrix[(b + k) | 0] * value;
      s2 -= matrix[(c + k) | 0] * value;
      s3 -= matrix[(d + k) | 0] * value;
    }
    const inverse = matrix[other + j];
    matrix[a + j] = s0 * inverse;
    matrix[b + j] = s1 * inverse;
    matrix[c + j] = s2 * inverse;
    matrix[d + j] = s3 * inverse;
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

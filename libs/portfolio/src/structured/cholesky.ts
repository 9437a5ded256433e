/**
 * Eliminates the first `count` unknowns of a symmetric system, in place on its lower triangle. Those columns become
 * the Cholesky factor L, with the diagonal inverted, and the rest becomes the Schur complement.
 */
export function eliminate(matrix: Float64Array, size: number, count: number): void {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const other = j * size;
      const shared = j < count ? j : count;
      let even = 0, odd = 0, k = 0; // prettier-ignore
      for (; k + 1 < shared; k += 2) {
        even += matrix[(row + k) | 0] * matrix[(other + k) | 0];
        odd += matrix[(row + k + 1) | 0] * matrix[(other + k + 1) | 0];
      }
      if (k < shared) even += matrix[row + k] * matrix[other + k];
      const rest = matrix[row + j] - even - odd;
      if (j >= count) matrix[row + j] = rest;
      else if (j < i) matrix[row + j] = rest * matrix[other + j];
      // A pivot lost to rounding means a direction that the others already span: it gets no step.
      else matrix[row + j] = rest > LOST * matrix[row + j] ? 1 / Math.sqrt(rest) : 0;
    }
  }
}

const LOST = 1e-15;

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

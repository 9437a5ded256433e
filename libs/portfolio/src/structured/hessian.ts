import { backward, eliminate, forward } from './cholesky';
import type { Curvature } from './newton-step';

/** A matrix by rows, with the place in the dual of each of its columns. Padding has the place −1. */
export interface Columns {
  readonly rows: Float64Array;
  readonly places: Int32Array;
}

/** The dual's curvature, −∇²: a sum of weighted outer products of assets' rows. Only the lower triangle is kept. */
export class Hessian implements Curvature {
  private readonly size: number;
  private readonly matrix: Float64Array;
  /** One party's columns against another's, before they go to their places. */
  private readonly block: Float64Array;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly weights: Float64Array;
  private queued = 0;

  /** No party has more than `mostAssets` rows or `mostColumns` columns. */
  constructor(
    private readonly unbounded: number,
    private readonly bounded: number,
    mostAssets: number,
    mostColumns: number,
  ) {
    const size = (this.size = unbounded + bounded);
    const room = mostAssets + 3;
    const memory = new Float64Array(size * size + mostColumns * mostColumns + 2 * room);
    this.matrix = memory.subarray(0, size * size);
    this.block = memory.subarray(size * size, -2 * room);
    this.weights = memory.subarray(-2 * room, -room);
    this.left = new Int32Array(memory.buffer, 8 * (memory.length - room), room);
    this.right = new Int32Array(memory.buffer, 8 * memory.length - 4 * room, room);
  }

  clear(): void {
    this.matrix.fill(0);
  }

  addDiagonal(place: number, value: number): void {
    this.matrix[place * this.size + place] += value;
  }

  /** Queues weight · a bᵀ, for the rows that start at these offsets. */
  queue(left: number, right: number, weight: number): void {
    this.left[this.queued] = left;
    this.right[this.queued] = right;
    this.weights[this.queued++] = weight;
  }

  /** Adds the queued products of rows of `a` with rows of `b`: four products at a time, to two rows of the block. */
  flush(a: Columns, b: Columns): void {
    if (this.queued === 0) return;
    while (this.queued % 4 > 0) this.queue(0, 0, 0);
    const { left, right, weights, queued, block } = this;
    const leftRows = a.rows, rightRows = b.rows; // prettier-ignore
    const height = a.places.length, width = b.places.length; // prettier-ignore
    const isSame = a === b;
    this.queued = 0;
    block.fill(0, 0, height * width);
    for (let n = 0; n < queued; n += 4) {
      const j0 = right[n], j1 = right[n + 1], j2 = right[n + 2], j3 = right[n + 3]; // prettier-ignore
      for (let p = 0; p < height; p += 2) {
        const i0 = left[n] + p, i1 = left[n + 1] + p, i2 = left[n + 2] + p, i3 = left[n + 3] + p; // prettier-ignore
        const w0 = weights[n], w1 = weights[n + 1], w2 = weights[n + 2], w3 = weights[n + 3]; // prettier-ignore
        const a0 = w0 * leftRows[i0], a1 = w1 * leftRows[i1], a2 = w2 * leftRows[i2], a3 = w3 * leftRows[i3]; // prettier-ignore
        const c0 = w0 * leftRows[i0 + 1], c1 = w1 * leftRows[i1 + 1]; // prettier-ignore
        const c2 = w2 * leftRows[i2 + 1], c3 = w3 * leftRows[i3 + 1]; // prettier-ignore
        const upper = p * width, lower = upper + width; // prettier-ignore
        for (let q = 0, end = isSame ? p + 2 : width; q < end; q++) {
          const b0 = rightRows[(j0 + q) | 0], b1 = rightRows[(j1 + q) | 0]; // prettier-ignore
          const b2 = rightRows[(j2 + q) | 0], b3 = rightRows[(j3 + q) | 0]; // prettier-ignore
          block[(upper + q) | 0] += a0 * b0 + a1 * b1 + (a2 * b2 + a3 * b3);
          block[(lower + q) | 0] += c0 * b0 + c1 * b1 + (c2 * b2 + c3 * b3);
        }
      }
    }
    this.store(a.places, b.places, isSame);
  }

  private store(rows: Int32Array, columns: Int32Array, isSame: boolean): void {
    const { matrix, block, size } = this;
    const width = columns.length;
    for (let p = 0; p < rows.length && rows[p] >= 0; p++) {
      const row = rows[p];
      for (let q = 0, end = isSame ? p + 1 : width; q < end; q++) {
        const column = columns[q];
        if (column < 0) break;
        matrix[row > column ? row * size + column : column * size + row] += block[p * width + q];
      }
    }
  }

  factorise(schur: Float64Array): void {
    const { matrix, size, unbounded, bounded } = this;
    eliminate(matrix, size, unbounded);
    for (let a = 0; a < bounded; a++) {
      const row = (unbounded + a) * size + unbounded;
      for (let b = 0; b <= a; b++) schur[a * bounded + b] = schur[b * bounded + a] = matrix[row + b];
    }
  }

  reduce(step: Float64Array): void {
    forward(this.matrix, this.size, this.unbounded, step);
  }

  complete(step: Float64Array): void {
    backward(this.matrix, this.size, this.unbounded, step);
  }
}

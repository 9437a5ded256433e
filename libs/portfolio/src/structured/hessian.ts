import { Arena } from './arena';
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
    const arena = new Arena(size * size + mostColumns * mostColumns + room, 2 * room);
    [this.matrix, this.block] = [arena.numbers(size * size), arena.numbers(mostColumns * mostColumns)];
    [this.weights, this.left, this.right] = [arena.numbers(room), arena.indices(room), arena.indices(room)];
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

  /** Adds the queued products of two parties' rows: four products at a time, to four rows of the block. */
  flush(first: Columns, second: Columns): void {
    if (this.queued === 0) return;
    while (this.queued % 4 > 0) this.queue(0, 0, 0);
    const { left, right, weights, queued, block } = this;
    const u = first.rows, v = second.rows; // prettier-ignore
    const height = first.places.length, width = second.places.length; // prettier-ignore
    const isSame = first === second;
    this.queued = 0;
    block.fill(0, 0, height * width);
    for (let n = 0; n < queued; n += 4) {
      const j0 = right[n], j1 = right[n + 1], j2 = right[n + 2], j3 = right[n + 3]; // prettier-ignore
      const w0 = weights[n], w1 = weights[n + 1], w2 = weights[n + 2], w3 = weights[n + 3]; // prettier-ignore
      for (let p = 0; p < height; p += 4) {
        const i0 = left[n] + p, i1 = left[n + 1] + p, i2 = left[n + 2] + p, i3 = left[n + 3] + p; // prettier-ignore
        const a0 = w0 * u[i0], a1 = w1 * u[i1], a2 = w2 * u[i2], a3 = w3 * u[i3]; // prettier-ignore
        const b0 = w0 * u[i0 + 1], b1 = w1 * u[i1 + 1], b2 = w2 * u[i2 + 1], b3 = w3 * u[i3 + 1]; // prettier-ignore
        const c0 = w0 * u[i0 + 2], c1 = w1 * u[i1 + 2], c2 = w2 * u[i2 + 2], c3 = w3 * u[i3 + 2]; // prettier-ignore
        const d0 = w0 * u[i0 + 3], d1 = w1 * u[i1 + 3], d2 = w2 * u[i2 + 3], d3 = w3 * u[i3 + 3]; // prettier-ignore
        const ra = p * width, rb = ra + width, rc = rb + width, rd = rc + width; // prettier-ignore
        for (let q = 0, end = isSame ? p + 4 : width; q < end; q++) {
          const v0 = v[(j0 + q) | 0], v1 = v[(j1 + q) | 0], v2 = v[(j2 + q) | 0], v3 = v[(j3 + q) | 0]; // prettier-ignore
          block[(ra + q) | 0] += a0 * v0 + a1 * v1 + (a2 * v2 + a3 * v3);
          block[(rb + q) | 0] += b0 * v0 + b1 * v1 + (b2 * v2 + b3 * v3);
          block[(rc + q) | 0] += c0 * v0 + c1 * v1 + (c2 * v2 + c3 * v3);
          block[(rd + q) | 0] += d0 * v0 + d1 * v1 + (d2 * v2 + d3 * v3);
        }
      }
    }
    this.store(first.places, second.places, isSame);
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

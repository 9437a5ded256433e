/** A matrix by rows, with the place in the dual of each of its columns. Padding has the place −1. */
export interface Columns {
  readonly rows: Float64Array;
  readonly places: Int32Array;
}

/** The dual's curvature, −∇²: a sum of weighted outer products of assets' rows. Only the lower triangle is kept. */
export class Hessian {
  readonly matrix: Float64Array;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly weights: Float64Array;
  private queued = 0;

  constructor(
    readonly size: number,
    mostAssets: number,
  ) {
    this.matrix = new Float64Array(size * size);
    this.left = new Int32Array(mostAssets);
    this.right = new Int32Array(mostAssets);
    this.weights = new Float64Array(mostAssets);
  }

  add(row: number, column: number, value: number): void {
    this.matrix[row > column ? row * this.size + column : column * this.size + row] += value;
  }

  /** Queues weight · a bᵀ, for the rows that start at these offsets. */
  queue(left: number, right: number, weight: number): void {
    this.left[this.queued] = left;
    this.right[this.queued] = right;
    this.weights[this.queued++] = weight;
  }

  /** Adds the queued products of rows of `a` with rows of `b`, a tile of four by two entries at a time. */
  flush(a: Columns, b: Columns): void {
    const { left, right, weights, queued } = this;
    const leftRows = a.rows;
    const rightRows = b.rows;
    this.queued = 0;
    if (queued === 0) return;
    for (let p = 0; p < a.places.length; p += 4) {
      const end = a === b ? p + 4 : b.places.length;
      for (let q = 0; q < end; q += 2) {
        let s00 = 0, s10 = 0, s20 = 0, s30 = 0, s01 = 0, s11 = 0, s21 = 0, s31 = 0; // prettier-ignore
        for (let n = 0; n < queued; n++) {
          const i = (left[n] + p) | 0, j = (right[n] + q) | 0, weight = weights[n]; // prettier-ignore
          const b0 = weight * rightRows[j], b1 = weight * rightRows[(j + 1) | 0]; // prettier-ignore
          const a0 = leftRows[i], a1 = leftRows[(i + 1) | 0], a2 = leftRows[(i + 2) | 0], a3 = leftRows[(i + 3) | 0]; // prettier-ignore
          s00 += a0 * b0;
          s10 += a1 * b0;
          s20 += a2 * b0;
          s30 += a3 * b0; // prettier-ignore
          s01 += a0 * b1;
          s11 += a1 * b1;
          s21 += a2 * b1;
          s31 += a3 * b1; // prettier-ignore
        }
        this.store(a, b, p, q, s00, s01);
        this.store(a, b, p + 1, q, s10, s11);
        this.store(a, b, p + 2, q, s20, s21);
        this.store(a, b, p + 3, q, s30, s31);
      }
    }
  }

  private store(a: Columns, b: Columns, p: number, q: number, first: number, second: number): void {
    const row = a.places[p];
    if (row < 0) return;
    if (b.places[q] >= 0 && (a !== b || q <= p)) this.add(row, b.places[q], first);
    if (b.places[q + 1] >= 0 && (a !== b || q < p)) this.add(row, b.places[q + 1], second);
  }
}

import { backward, eliminate, forward } from './cholesky';
import { Gram } from './gram';
import type { Columns } from './hessian';
import type { Curvature } from './newton-step';
import { combineRows, multiplyRows } from './rows';
import type { Sleeve } from './sleeve';

/** One sleeve's rows among the terms: row n is asset `assets[n]`, times `weights[n]`, in term `terms[n]`. */
class Block {
  count = 0;
  /** μ/λ, the inverse of the risk cone's curvature, when the Hessian was taken. */
  give = 0;
  readonly gram: Gram;
  readonly terms: Int32Array;
  readonly assets: Int32Array;
  readonly weights: Float64Array;
  readonly offsets: Int32Array;
  readonly perAsset: Float64Array;
  readonly perFactor: Float64Array;

  /** An asset has a row in at most one term for each sleeve. */
  constructor(
    readonly sleeve: Sleeve,
    sleeves: number,
  ) {
    const { size, stride } = sleeve.problems;
    this.gram = new Gram(sleeve.problems);
    [this.terms, this.assets, this.offsets] = [0, 1, 2].map(() => new Int32Array(size * sleeves));
    [this.weights, this.perAsset] = [0, 1].map(() => new Float64Array(size * sleeves));
    this.perFactor = new Float64Array(stride);
  }
}

/**
 * The dual's curvature when there are more factors than assets off their kinks, as with a full covariance matrix.
 * It is D + [A B]ᵀ [A B], with a diagonal D from the risk cones, and a row of A (factors) and B (bounded multipliers)
 * for each term. By Woodbury's identity only C = I + A D⁻¹ Aᵀ is factorised, and the Schur complement is Bᵀ C⁻¹ B.
 */
export class LowRankHessian implements Curvature {
  terms = 0;
  private readonly blocks: Block[];
  /** B by rows. */
  private readonly borders: Float64Array;
  /** [C B; Bᵀ 0], and a vector of that size. */
  private matrix = new Float64Array(0);
  private readonly vector: Float64Array;

  constructor(
    sleeves: readonly Sleeve[],
    private readonly unbounded: number,
    private readonly bounded: number,
  ) {
    const mostTerms = sleeves.reduce((total, { problems }) => total + problems.size, 0);
    this.blocks = sleeves.map((sleeve) => new Block(sleeve, sleeves.length));
    this.borders = new Float64Array(mostTerms * bounded);
    this.vector = new Float64Array(mostTerms + bounded);
  }

  clear(): void {
    this.borders.fill(0, 0, this.terms * this.bounded);
    this.terms = 0;
    for (const block of this.blocks) block.count = 0;
  }

  beginTerm(): void {
    this.terms++;
  }

  /** Adds `weight` times asset i's row to the term. A party past the last sleeve has no factors. */
  addRow(party: number, { rows, places }: Columns, i: number, weight: number): void {
    const term = this.terms - 1;
    let factors = 0;
    if (party < this.blocks.length) {
      const block = this.blocks[party];
      factors = block.sleeve.problems.factors;
      block.terms[block.count] = term;
      block.assets[block.count] = i;
      block.weights[block.count++] = weight;
    }
    for (let p = factors; p < places.length && places[p] >= 0; p++) {
      this.borders[term * this.bounded + places[p] - this.unbounded] = weight * rows[i * places.length + p];
    }
  }

  factorise(schur: Float64Array): void {
    const { terms, bounded, borders } = this;
    const size = terms + bounded;
    if (this.matrix.length < size * size) this.matrix = new Float64Array(size * size);
    const matrix = this.matrix.fill(0, 0, size * size);
    for (let t = 0; t < terms; t++) {
      matrix[t * size + t] = 1;
      for (let a = 0; a < bounded; a++) matrix[(terms + a) * size + t] = borders[t * bounded + a];
    }
    for (const block of this.blocks) this.addProducts(block, size);
    eliminate(matrix, size, terms);
    for (let a = 0; a < bounded; a++) {
      for (let b = 0; b <= a; b++)
        schur[a * bounded + b] = schur[b * bounded + a] = -matrix[(terms + a) * size + terms + b];
    }
  }

  /** Adds one sleeve's part of A D⁻¹ Aᵀ. */
  private addProducts(block: Block, size: number): void {
    const { count, terms, assets, weights, offsets: slots, gram } = block;
    const { matrix } = this;
    block.give = block.sleeve.factorGive;
    for (let n = 0; n < count; n++) slots[n] = gram.slotOf(assets[n]);
    const { products, width } = gram;
    for (let n = 0; n < count; n++) {
      const row = terms[n] * size, own = slots[n] * width, weight = block.give * weights[n]; // prettier-ignore
      for (let k = 0; k <= n; k++) matrix[row + terms[k]] += weight * weights[k] * products[own + slots[k]];
    }
  }

  reduce(step: Float64Array): void {
    const { terms, bounded, unbounded, vector } = this;
    vector.fill(0, 0, terms);
    for (const block of this.blocks) {
      const { count, assets, weights, perAsset, give } = block;
      const { rows, stride, factors } = block.sleeve.problems;
      multiplyRows(rows, stride, factors, assets, count, step.subarray(block.sleeve.firstFactor), perAsset);
      for (let n = 0; n < count; n++) vector[block.terms[n]] += give * weights[n] * perAsset[assets[n]];
    }
    for (let a = 0; a < bounded; a++) vector[terms + a] = step[unbounded + a];
    forward(this.matrix, terms + bounded, terms, vector);
    for (let a = 0; a < bounded; a++) step[unbounded + a] = vector[terms + a];
  }

  /** With t = C⁻¹ (A D⁻¹ g + B d), the factors' step is D⁻¹ (g − Aᵀ t). */
  complete(step: Float64Array): void {
    const { terms, bounded, unbounded, vector } = this;
    for (let a = 0; a < bounded; a++) vector[terms + a] = -step[unbounded + a];
    backward(this.matrix, terms + bounded, terms, vector);
    for (const block of this.blocks) {
      const { count, assets, weights, offsets, perAsset, perFactor, give } = block;
      const { rows, stride, factors } = block.sleeve.problems;
      for (let n = 0; n < count; n++) {
        offsets[n] = assets[n] * stride;
        perAsset[n] = weights[n] * vector[block.terms[n]];
      }
      combineRows(rows, factors, offsets, perAsset, count, perFactor);
      for (let k = 0, at = block.sleeve.firstFactor; k < factors; k++, at++)
        step[at] = give * (step[at] - perFactor[k]);
    }
  }
}

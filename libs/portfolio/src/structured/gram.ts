import type { AssetProblems } from './asset-problems';
import { multiplyRows } from './rows';

/** F Fᵀ among the assets that have been asked for, which are usually few. Each gets a slot: its row and column. */
export class Gram {
  products = new Float64Array(0);
  width = 0;
  private count = 0;
  private readonly slots: Int32Array;
  private readonly assets: Int32Array;
  private readonly column: Float64Array;

  constructor(private readonly problems: AssetProblems) {
    this.slots = new Int32Array(problems.size).fill(-1);
    this.assets = new Int32Array(problems.size);
    this.column = new Float64Array(problems.size);
  }

  slotOf(i: number): number {
    if (this.slots[i] >= 0) return this.slots[i];
    if (this.count === this.width) this.grow();
    const { products, width, assets, column } = this;
    const { rows, stride, factors } = this.problems;
    const slot = this.count++;
    assets[slot] = i;
    multiplyRows(rows, stride, factors, assets, this.count, rows.subarray(i * stride), column);
    for (let k = 0; k <= slot; k++) products[slot * width + k] = products[k * width + slot] = column[assets[k]];
    return (this.slots[i] = slot);
  }

  private grow(): void {
    const { products, width } = this;
    this.width = Math.min(this.problems.size, Math.max(16, 2 * width));
    this.products = new Float64Array(this.width * this.width);
    for (let k = 0; k < width; k++) this.products.set(products.subarray(k * width, (k + 1) * width), k * this.width);
  }
}

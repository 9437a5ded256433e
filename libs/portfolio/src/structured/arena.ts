/** Hands out zeroed vectors from one buffer, since V8 takes microseconds to allocate each buffer of its own. */
export class Arena {
  private readonly buffer: ArrayBuffer;
  private used = 0;

  /** Room for this many numbers and indices. Take the numbers first. */
  constructor(numbers: number, indices = 0) {
    this.buffer = new ArrayBuffer(8 * numbers + 4 * indices);
  }

  numbers(length: number): Float64Array {
    const vector = new Float64Array(this.buffer, this.used, length);
    this.used += 8 * length;
    return vector;
  }

  indices(length: number): Int32Array {
    const vector = new Int32Array(this.buffer, this.used, length);
    this.used += 4 * length;
    return vector;
  }
}

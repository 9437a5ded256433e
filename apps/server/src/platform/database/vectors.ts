// Vectors are stored as their own bytes, which are little-endian on every platform that PostgreSQL is embedded for.

export const toBytes = (vector: Float64Array | Int32Array): Uint8Array<ArrayBuffer> =>
  new Uint8Array(vector.slice().buffer);

// The driver's bytes may start anywhere in a shared buffer, so they are copied to an aligned one.
export const toFloats = (bytes: Uint8Array): Float64Array => new Float64Array(new Uint8Array(bytes).buffer);
export const toIndices = (bytes: Uint8Array): Int32Array => new Int32Array(new Uint8Array(bytes).buffer);

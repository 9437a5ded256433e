// Vectors of 64-bit words. Storing into a BigInt64Array reduces modulo 2^64, which is the protocol's arithmetic.

/** Little-endian, as on every platform that the service runs on. */
export const fromBytes = (bytes: Uint8Array): BigInt64Array => new BigInt64Array(new Uint8Array(bytes).buffer);
export const toBytes = (words: BigInt64Array): Buffer => Buffer.from(words.slice().buffer);

/** `total += words`, in place. */
export function add(total: BigInt64Array, words: BigInt64Array): BigInt64Array {
  for (let i = 0; i < total.length; i++) total[i] += words[i];
  return total;
}

/** `total −= words`, in place. */
export function subtract(total: BigInt64Array, words: BigInt64Array): BigInt64Array {
  for (let i = 0; i < total.length; i++) total[i] -= words[i];
  return total;
}

/** Σ words + parties. It is linear, so the check words of several inputs add up to that of their sum. */
export const checkWord = (words: BigInt64Array, parties: number): bigint =>
  BigInt.asIntN(
    64,
    words.reduce((total, word) => total + word, BigInt(parties)),
  );

import { combine } from 'shamir-secret-sharing';
import { SealingError } from './errors';
import { type BySeat, maskKeyOf, part, SHARE_BYTES, thresholdOf } from './messages';
import { agree, expand, privateKey } from './primitives';
import { add, checkWord, fromBytes, subtract } from './words';

/** What the server has gathered in one sum. */
export interface Transcript {
  readonly sum: string;
  readonly keys: BySeat;
  /** The seats that sent shares, in rising order. */
  readonly shares: readonly number[];
  readonly masked: BySeat;
  readonly unmasking: BySeat;
}

/** The server's side: the sum of the inputs whose masked vectors arrived. */
export async function unmask({ sum, keys, shares, masked, unmasking }: Transcript): Promise<BigInt64Array> {
  const threshold = thresholdOf(keys.size);
  const revealed = [...unmasking.values()].slice(0, threshold);
  if (revealed.length < threshold) {
    throw new SealingError('too_few', `Only ${revealed.length} managers helped to unmask, of ${threshold} needed.`);
  }

  const total = [...masked.values()].map(fromBytes).reduce(add);
  for (const [i, seat] of shares.entries()) {
    const secret = await combine(revealed.map((message) => new Uint8Array(part(message, SHARE_BYTES, i)))).catch(() => {
      throw new SealingError('malformed', `The shares for seat ${seat} do not combine.`);
    });
    if (masked.has(seat)) {
      subtract(total, expand(secret, total.length));
      continue;
    }
    // It dropped out, so add the pairwise masks that it would have added: they cancel its peers'.
    const maskKey = privateKey(secret);
    for (const peer of masked.keys()) {
      const seed = agree(maskKey, maskKeyOf(keys.get(peer)!), sum, 'mask');
      (seat > peer ? add : subtract)(total, expand(seed, total.length));
    }
  }

  const inputs = total.slice(0, -1);
  if (total.at(-1) !== checkWord(inputs, masked.size)) {
    throw new SealingError('malformed', 'The sum fails its check word: a vector or a share was corrupt.');
  }
  return inputs;
}

import { randomBytes } from 'node:crypto';
import { SealingError } from './errors';
import { agree, digest, DIGEST_BYTES, KEY_BYTES, NONCE_BYTES, privateKey, TAG_BYTES } from './primitives';

// The four messages of Bonawitz et al. (2017), as bytes. Parts for several parties stand in the order of their seats.
//
//   keys       cipher key, mask key                         both public
//   shares     a parcel for each party that sent keys       envelope, digest of key share, digest of seed share
//   masked     the input and its check word, masked
//   unmasking  a share for each party that sent shares      of its seed if it sent a vector, else of its mask key

export const PHASES = ['keys', 'shares', 'masked', 'unmasking'] as const;
export type Phase = (typeof PHASES)[number];

/** With two, each could subtract its own input from the sum. */
export const MIN_PARTIES = 3;
/** The work of rebuilding the masks grows with the cube of this. */
export const MAX_PARTIES = 100;

/** The paper's t. More than half, so that no two stories of who dropped out can both gather enough shares. */
export const thresholdOf = (advertised: number): number => Math.floor(advertised / 2) + 1;

/** Messages, or parts of them, by the seat of their sender, in rising order. */
export type BySeat = ReadonlyMap<number, Buffer>;

/** A share is a point: a byte of y for each byte of the secret, then x. */
export const SHARE_BYTES = KEY_BYTES + 1;
const ENVELOPE_BYTES = NONCE_BYTES + 2 * SHARE_BYTES + TAG_BYTES;
export const PARCEL_BYTES = ENVELOPE_BYTES + 2 * DIGEST_BYTES;

export const part = (bytes: Buffer, size: number, i: number): Buffer => bytes.subarray(i * size, (i + 1) * size);
export const cipherKeyOf = (keys: Buffer): Buffer => part(keys, KEY_BYTES, 0);
export const maskKeyOf = (keys: Buffer): Buffer => part(keys, KEY_BYTES, 1);
export const envelopeOf = (parcel: Buffer): Buffer => parcel.subarray(0, ENVELOPE_BYTES);

/** What the server knows of a sum: the length of an input, and who has taken each step. */
export interface Progress extends Record<'keys' | 'shares', readonly number[]> {
  readonly length: number;
}

const probe = privateKey(randomBytes(KEY_BYTES));

/** Refuses a message of the wrong size, or with a key that would stop every peer. */
export function checkShape(step: Phase, payload: Buffer, { length, keys, shares }: Progress): void {
  const size = {
    keys: 2 * KEY_BYTES,
    shares: keys.length * PARCEL_BYTES,
    masked: 8 * (length + 1),
    unmasking: shares.length * SHARE_BYTES,
  }[step];
  if (payload.length !== size) {
    throw new SealingError('malformed', `A ${step} message has ${size} bytes in this sum, not ${payload.length}.`);
  }
  if (step === 'keys') for (const key of [cipherKeyOf(payload), maskKeyOf(payload)]) agree(probe, key, '', 'mask');
}

/** Refuses `keys` messages in which any public key stands twice. Every party would leave such a sum. */
export function checkDistinct(messages: Iterable<Buffer>): void {
  const keys = [...messages].flatMap((both) => [cipherKeyOf(both), maskKeyOf(both)]).map((key) => key.toString('hex'));
  if (new Set(keys).size < keys.length) throw new SealingError('malformed', 'Two of the public keys are the same.');
}

/** Refuses an unmasking message unless each share is the one in the `parcels` that its sender was given. */
export function checkRevealed(payload: Buffer, parcels: BySeat, survivors: readonly number[]): void {
  [...parcels].forEach(([seat, parcel], i) => {
    const promised = part(parcel.subarray(ENVELOPE_BYTES), DIGEST_BYTES, survivors.includes(seat) ? 1 : 0);
    if (!digest(part(payload, SHARE_BYTES, i)).equals(promised)) {
      throw new SealingError('malformed', `The share for seat ${seat} is not the one that was asked for.`);
    }
  });
}

import { type KeyObject, randomBytes } from 'node:crypto';
import { split } from 'shamir-secret-sharing';
import { SealingError } from './errors';
import {
  type BySeat,
  checkDistinct,
  cipherKeyOf,
  envelopeOf,
  maskKeyOf,
  MIN_PARTIES,
  part,
  SHARE_BYTES,
  thresholdOf,
} from './messages';
import { agree, decrypt, digest, encrypt, expand, KEY_BYTES, privateKey, publicBytes } from './primitives';
import { add, checkWord, subtract, toBytes } from './words';

/** All that a party must remember to go on with a sum after a restart. Plain data, in base64, and secret. */
export interface Memory {
  /** The private cipher key, the private mask key and the seed of its own mask: the paper's c, s and b. */
  readonly secrets: string;
  /** Its `shares` message, which is random and so cannot be made again. */
  shares?: string;
  /** The parties whose seeds it has helped to rebuild. */
  survivors?: number[];
}

/** For one sum, and never a second. */
export const freshMemory = (): Memory => ({ secrets: randomBytes(3 * KEY_BYTES).toString('base64') });

/** A manager's side of one sum. Each method makes the message of one step, and makes the same one if called again. */
export class Party {
  private readonly secrets: Buffer;
  private readonly cipherKey: KeyObject;
  private readonly maskKey: KeyObject;
  private readonly channels = new Map<number, Buffer>();

  /** `sum` names this sum among all others. The party goes on only while `least` take part. */
  constructor(
    private readonly sum: string,
    private readonly seat: number,
    private readonly memory: Memory,
    private readonly least = MIN_PARTIES,
  ) {
    this.secrets = Buffer.from(memory.secrets, 'base64');
    this.cipherKey = privateKey(part(this.secrets, KEY_BYTES, 0));
    this.maskKey = privateKey(part(this.secrets, KEY_BYTES, 1));
  }

  advertiseKeys(): Buffer {
    return Buffer.concat([publicBytes(this.cipherKey), publicBytes(this.maskKey)]);
  }

  /** Splits its mask key and its seed among all who advertised, itself included. */
  async shareKeys(keys: BySeat): Promise<Buffer> {
    this.demandEnough([...keys.keys()], keys, keys);
    checkDistinct(keys.values());
    if (this.memory.shares) return Buffer.from(this.memory.shares, 'base64');

    const shareOut = (i: number) =>
      split(new Uint8Array(part(this.secrets, KEY_BYTES, i)), keys.size, thresholdOf(keys.size));
    const [ofKey, ofSeed] = [await shareOut(1), await shareOut(2)];
    const parcels = [...keys.keys()].flatMap((peer, i) => [
      encrypt(this.channel(keys, peer), `${this.seat}>${peer}`, Buffer.concat([ofKey[i], ofSeed[i]])),
      digest(ofKey[i]),
      digest(ofSeed[i]),
    ]);
    const message = Buffer.concat(parcels);
    this.memory.shares = message.toString('base64');
    return message;
  }

  /** y = x + PRG(b) + Σ ± PRG(s with each peer that sent shares). Of each pair, the higher seat adds. */
  maskInput(keys: BySeat, parcels: BySeat, input: BigInt64Array): Buffer {
    this.demandEnough([...parcels.keys()], keys, keys);
    const masked = new BigInt64Array(input.length + 1);
    masked.set(input);
    masked[input.length] = checkWord(input, 1);
    add(masked, expand(part(this.secrets, KEY_BYTES, 2), masked.length));
    for (const peer of parcels.keys()) {
      if (peer === this.seat) continue;
      const seed = agree(this.maskKey, maskKeyOf(keys.get(peer)!), this.sum, 'mask');
      (this.seat > peer ? add : subtract)(masked, expand(seed, masked.length));
    }
    return toBytes(masked);
  }

  /** For each peer one share: of its seed if its vector arrived, and of its mask key if not. Both would expose it. */
  revealShares(keys: BySeat, parcels: BySeat, survivors: number[]): Buffer {
    this.demandEnough(survivors, parcels, keys);
    if (String((this.memory.survivors ??= survivors)) !== String(survivors)) {
      throw new SealingError('both_shares', 'The service has changed its story of who dropped out.');
    }
    const shares = [...parcels].map(([peer, parcel]) => {
      const both = decrypt(this.channel(keys, peer), `${peer}>${this.seat}`, envelopeOf(parcel));
      return part(both, SHARE_BYTES, survivors.includes(peer) ? 1 : 0);
    });
    return Buffer.concat(shares);
  }

  private channel(keys: BySeat, peer: number): Buffer {
    const key = this.channels.get(peer) ?? agree(this.cipherKey, cipherKeyOf(keys.get(peer)!), this.sum, 'cipher');
    this.channels.set(peer, key);
    return key;
  }

  private demandEnough(seats: readonly number[], before: BySeat, keys: BySeat): void {
    if (!seats.includes(this.seat) || !seats.every((seat) => before.has(seat))) {
      throw new SealingError('malformed', 'The parties of this step do not follow from the step before.');
    }
    const [left, least] = [new Set(seats).size, Math.max(MIN_PARTIES, this.least, thresholdOf(keys.size))];
    if (left < least) throw new SealingError('too_few', `Only ${left} managers are left in a sum that needs ${least}.`);
  }
}

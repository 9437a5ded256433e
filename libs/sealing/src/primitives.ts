import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  hkdfSync,
  type KeyObject,
  randomBytes,
} from 'node:crypto';
import { SealingError } from './errors';
import { fromBytes } from './words';

// The paper's key agreement, authenticated encryption and generator: X25519 with HKDF-SHA-256, AES-256-GCM, AES-256-CTR.

export const KEY_BYTES = 32;
export const NONCE_BYTES = 12;
export const TAG_BYTES = 16;
export const DIGEST_BYTES = 32;

/** What stands before a raw X25519 key in PKCS #8 (RFC 8410). */
const PKCS8 = Buffer.from('302e020100300506032b656e04220420', 'hex');

export const privateKey = (secret: Uint8Array): KeyObject =>
  createPrivateKey({ key: Buffer.concat([PKCS8, secret]), format: 'der', type: 'pkcs8' });

export const publicBytes = (key: KeyObject): Buffer => Buffer.from(key.export({ format: 'jwk' }).x!, 'base64url');

/** The key that two parties share for one purpose in one sum. */
export function agree(own: KeyObject, theirs: Buffer, sum: string, purpose: 'cipher' | 'mask'): Buffer {
  try {
    const publicKey = createPublicKey({
      key: { kty: 'OKP', crv: 'X25519', x: theirs.toString('base64url') },
      format: 'jwk',
    });
    const shared = diffieHellman({ privateKey: own, publicKey });
    return Buffer.from(hkdfSync('sha256', shared, sum, `netround/1/${purpose}`, KEY_BYTES));
  } catch {
    throw new SealingError('malformed', 'A public key is not one that X25519 can agree with.');
  }
}

/** Nonce, ciphertext, tag. `label` is authenticated and not sent. */
export function encrypt(key: Buffer, label: string, plain: Uint8Array): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(label));
  return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

export function decrypt(key: Buffer, label: string, sealed: Buffer): Buffer {
  try {
    const cipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
    cipher.setAAD(Buffer.from(label)).setAuthTag(sealed.subarray(-TAG_BYTES));
    return Buffer.concat([cipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()]);
  } catch {
    throw new SealingError('malformed', "A peer's shares do not decrypt.");
  }
}

/** A mask of `length` words. The counter starts at zero, since a seed is used for one mask only. */
export const expand = (seed: Uint8Array, length: number): BigInt64Array =>
  fromBytes(createCipheriv('aes-256-ctr', seed, Buffer.alloc(16)).update(Buffer.alloc(8 * length)));

export const digest = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

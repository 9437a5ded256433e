"""One party of the secure aggregation of Bonawitz et al. (2017)."""

import os
from base64 import b64decode, b64encode
from collections.abc import Collection
from hashlib import sha256
from typing import NotRequired, TypeAlias, TypedDict

import numpy as np
import pyshamir
from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PrivateKey, X25519PublicKey
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from numpy.typing import NDArray

Words: TypeAlias = NDArray[np.int64]
"""Its sums wrap modulo 2^64, which is the protocol's arithmetic."""
BySeat: TypeAlias = dict[int, bytes]
"""Messages, or parts of them, by the seat of their sender, in rising order."""

MIN_PARTIES = 3
KEY_BYTES, SHARE_BYTES, NONCE_BYTES, TAG_BYTES = 32, 33, 12, 16
ENVELOPE_BYTES = NONCE_BYTES + 2 * SHARE_BYTES + TAG_BYTES


class UnsafeSumError(Exception):
    """A sum that this party must not go on with."""


class Memory(TypedDict):
    """All that a party must remember to go on with a sum after a restart."""

    secrets: str
    """The private cipher key, the private mask key and the seed of its own mask: the paper's c, s and b."""
    shares: NotRequired[str]
    survivors: NotRequired[list[int]]


def fresh_secrets() -> str:
    return b64encode(os.urandom(3 * KEY_BYTES)).decode()


class Party:
    """Each method makes the message of one step, and makes the same one if called again.

    `name` names this sum among all others. The party goes on only while `least` take part.
    """

    def __init__(self, name: str, seat: int, memory: Memory, least: int = MIN_PARTIES) -> None:
        self._name, self._seat, self._memory, self._least = name, seat, memory, least
        cipher_secret, self._mask_secret, self._seed = (_part(b64decode(memory["secrets"]), i) for i in range(3))
        self._cipher_key = X25519PrivateKey.from_private_bytes(cipher_secret)
        self._mask_key = X25519PrivateKey.from_private_bytes(self._mask_secret)

    def advertise_keys(self) -> bytes:
        return b"".join(key.public_key().public_bytes_raw() for key in (self._cipher_key, self._mask_key))

    def share_keys(self, keys: BySeat) -> bytes:
        """Splits its mask key and its seed among all who advertised, itself included."""
        self._demand_enough(keys, keys, keys)
        if len({_part(both, i) for both in keys.values() for i in (0, 1)}) < 2 * len(keys):
            raise UnsafeSumError("Two of the public keys are the same.")
        if "shares" not in self._memory:
            splits = (pyshamir.split(s, len(keys), _threshold(keys)) for s in (self._mask_secret, self._seed))
            parcels = b""
            for peer, of_key, of_seed in zip(keys, *splits, strict=True):
                nonce, label = os.urandom(NONCE_BYTES), f"{self._seat}>{peer}".encode()
                parcels += nonce + self._channel(keys[peer]).encrypt(nonce, bytes(of_key + of_seed), label)
                parcels += sha256(of_key).digest() + sha256(of_seed).digest()
            self._memory["shares"] = b64encode(parcels).decode()
        return b64decode(self._memory["shares"])

    def mask_input(self, keys: BySeat, parcels: BySeat, words: Words) -> bytes:
        """y = x + PRG(b) + Σ ± PRG(s with each peer that sent shares). Of each pair, the higher seat adds."""
        self._demand_enough(parcels, keys, keys)
        masked = np.append(words, words.sum(initial=1))
        masked += _expand(self._seed, len(masked))
        for peer in parcels.keys() - {self._seat}:
            mask = _expand(self._agree(self._mask_key, _part(keys[peer], 1), "mask"), len(masked))
            masked += mask if self._seat > peer else -mask
        return masked.astype("<i8").tobytes()

    def reveal_shares(self, keys: BySeat, parcels: BySeat, survivors: list[int]) -> bytes:
        """For each peer one share: of its seed if its vector arrived, and of its mask key if not. Never both."""
        self._demand_enough(survivors, parcels, keys)
        if self._memory.setdefault("survivors", survivors) != survivors:
            raise UnsafeSumError("The service has changed its story of who dropped out.")
        shares = b""
        for peer, parcel in parcels.items():
            nonce, sealed = parcel[:NONCE_BYTES], parcel[NONCE_BYTES:ENVELOPE_BYTES]
            try:
                both = self._channel(keys[peer]).decrypt(nonce, sealed, f"{peer}>{self._seat}".encode())
            except (InvalidTag, ValueError):
                raise UnsafeSumError("A peer's shares do not decrypt.") from None
            shares += _part(both, 1 if peer in survivors else 0, SHARE_BYTES)
        return shares

    def _channel(self, peer_keys: bytes) -> AESGCM:
        return AESGCM(self._agree(self._cipher_key, _part(peer_keys, 0), "cipher"))

    def _agree(self, own: X25519PrivateKey, theirs: bytes, purpose: str) -> bytes:
        try:
            shared = own.exchange(X25519PublicKey.from_public_bytes(theirs))
        except ValueError:
            raise UnsafeSumError("A public key is not one that X25519 can agree with.") from None
        return HKDF(SHA256(), KEY_BYTES, self._name.encode(), f"netround/1/{purpose}".encode()).derive(shared)

    def _demand_enough(self, seats: Collection[int], before: BySeat, keys: BySeat) -> None:
        if self._seat not in seats or not set(seats) <= before.keys():
            raise UnsafeSumError("The parties of this step do not follow from the step before.")
        left, least = len(set(seats)), max(MIN_PARTIES, self._least, _threshold(keys))
        if left < least:
            raise UnsafeSumError(f"Only {left} managers are left in a sum that needs {least}.")


def _threshold(keys: BySeat) -> int:
    return len(keys) // 2 + 1


def _part(whole: bytes, i: int, size: int = KEY_BYTES) -> bytes:
    return whole[i * size : (i + 1) * size]


def _expand(seed: bytes, length: int) -> Words:
    stream = Cipher(algorithms.AES256(seed), modes.CTR(bytes(16))).encryptor().update(bytes(8 * length))
    return np.frombuffer(stream, "<i8")

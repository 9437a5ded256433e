"""Moves each number a little before it goes into a sum. The twin of libs/sealing/src/blur.ts.

A sum is exact to 2e-16, and the NAVs are known. So a net of lists in round numbers has one solution in small integers,
which is the lists. What trades is not moved.
"""

import hmac
import math
import struct

from .state import Blur, KeptList

BLUR = 1e-6
"""The most that a line is moved, as a fraction of its manager's NAV: a hundredth of a basis point."""
OF_LINE = 0.01
"""Nor is a line moved by more than this share of itself, so what is not traded stays out of the net."""
OF_BOUND = 1e-4
"""The bound is a known function of the list, and would tell the right guess from the rest. It is only ever raised."""


def blur_of(key: bytes, nav: float, kept: KeptList) -> Blur:
    """The same line gets the same blur in every round and rebalance, so that repeats cannot be averaged.

    A changed line gets a new one, so that the blur does not cancel between two rounds.
    """

    def draw(value: float, name: str) -> float:
        """Uniform on [0, 1), and unknown without the key."""
        digest = hmac.digest(key, struct.pack("<dd", nav, value) + name.encode(), "sha256")
        return int.from_bytes(digest[:6], "little") / 2**48

    def line(symbol: str, weight: float) -> float:
        # Lines that differ only in a solver's last digits are the same line.
        steps = math.floor(weight / BLUR + 0.5)
        return (2 * draw(steps, symbol) - 1) * BLUR * min(1, OF_LINE * abs(steps)) if steps else 0.0

    lines = list(map(line, kept["symbols"], kept["weights"]))
    return {"lines": lines, "bound": draw(kept["bound"], "") * OF_BOUND * abs(kept["bound"])}


def is_in_round_numbers(weights: list[float]) -> bool:
    """Whether a list in weights is all whole basis points. One or two such lines can be chance, or a limit."""
    points = [1e4 * weight for weight in weights if weight]
    return len(points) >= 3 and all(abs(n) > 0.5 and abs(n - round(n)) < 1e-6 for n in points)

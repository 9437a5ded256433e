"""Checks a strategy against made-up signals. The twin of libs/client/src/dry-run.ts."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import TypeAlias

import numpy as np
import pandas as pd

from .findings import FINDINGS
from .model import Strategy, TradeList, Turn, by_symbol

Weights: TypeAlias = "pd.Series[float]"
Probe: TypeAlias = Callable[[float, float, float], Weights]
"""Asks for an answer to stiffness h, premium `premium` · h · opening and anchor `anchor` · opening, given a price, and
those two. h is the price over the size of a usual line. Both (1, 1) and (0, 0) come to ½ h ‖x‖², a pull towards 0."""

LEAST_PRICE, MOST_PRICE, HALVINGS = 1e-8, 10, 8
"""The prices that are tried. The highest outweighs an objective that is annual, or in basis points."""
LEAST_WORTH, MOST_WORTH = 2e-5, 5e-3
"""What a trade can be worth in a day. A usual 2 bp is 500 bp if annual, and 0.02 bp if 100 times too small."""
ALIKE, SAME = 0.05, 0.002
"""Lists that differ by less than these shares of the opening are alike, and the same."""
NEEDS = {"notional": "your nav", "shares": "your nav and its price", "target_weight": "your holdings"}


@dataclass(frozen=True)
class DryRun:
    """Print it to read it."""

    findings: Mapping[str, str]
    """Each finding's message by its code. Empty if nothing looks wrong."""
    worth: float | None
    """The premium at which the strategy gives up half of its list, as a fraction of the value traded."""
    summary: str

    def __str__(self) -> str:
        return self.summary


def dry_run(
    strategy: Strategy,
    *,
    holdings: "pd.Series[float] | None" = None,
    nav: float | None = None,
    prices: "pd.Series[float] | None" = None,
) -> DryRun:
    """Checks a strategy against made-up signals, with no server.

    It asks for an opening, and then about a dozen times for round 1. So give it a strategy of its own, if yours
    remembers its answers.

    Args:
        holdings: Today's weights by symbol. With them, target weights are told from trades more surely.
        nav: For a strategy that answers in dollars or shares.
        prices: For one that answers in shares.
    """
    deadline, nothing = datetime.now(UTC) + timedelta(hours=1), by_symbol([], [], "weight")

    def weights_in(given: TradeList) -> Weights:
        lines = dict(given.lines())
        weights = by_symbol(lines, lines.values(), "weight")
        if given.unit == "shares":
            weights *= (nothing if prices is None else prices).reindex(weights.index)
        if given.unit == "target_weight":
            weights -= math.nan if holdings is None else holdings.reindex(weights.index, fill_value=0)
        if given.unit in ("shares", "notional"):
            weights /= nav or math.nan
        if weights.isna().any():
            raise ValueError(
                f"To read {weights.isna().idxmax()} in {given.unit}, the dry run needs {NEEDS[given.unit]}."
            )
        return weights

    first = TradeList.of(strategy(Turn(0, deadline, nothing, nothing, nothing, ())))
    opening = weights_in(first)
    codes = ["target_weights"] if _looks_like_targets(opening, holdings) else []
    if first.final:
        return _report(codes, None, "The opening is final, so it will get no signal.")
    if first.flexible:
        return _report(codes, None, "The opening is flexible, so the service will answer for it.")
    if opening.abs().sum() < 1e-6:
        return _report([*codes, "no_trades"], None)

    def probe(price: float, premium: float, anchor: float) -> Weights:
        stiffness = price * opening.abs().sum() / (opening**2).sum()
        turn = Turn(1, deadline, premium * stiffness * opening, 0 * opening + stiffness, anchor * opening, ())
        return weights_in(TradeList.of(strategy(turn))).reindex(opening.index, fill_value=0)

    found, worth = _examine(opening, probe)
    is_forced = worth is None and not found
    return _report(
        codes + found, worth, "Its limits force this list, so its scale was not tested." if is_forced else ""
    )


def _examine(opening: Weights, probe: Probe) -> tuple[list[str], float | None]:
    def kept(x: Weights) -> float:
        return float((x * opening).sum() / (opening**2).sum())

    def apart(a: Weights, b: Weights) -> float:
        return float(np.linalg.norm(a - b) / np.linalg.norm(opening))

    charged, paid, pulled = probe(MOST_PRICE, 1, 1), probe(MOST_PRICE, -1, 1), probe(MOST_PRICE, 0, 0)
    if kept(paid) < kept(charged) - ALIKE:
        return ["wrong_sign"], None
    if apart(paid, charged) < ALIKE:
        return ["ignores_signal"], None
    if apart(pulled, charged) > ALIKE:
        return ["wrong_terms"], None
    if kept(charged) > 1 - ALIKE:
        return [], None

    # Half of what its limits let it give up. Where a share k is kept, the last unit traded is worth k · price.
    half, low, high = (1 + kept(charged)) / 2, LEAST_PRICE, float(MOST_PRICE)
    for _ in range(HALVINGS):
        price = math.sqrt(low * high)
        low, high = (price, high) if kept(probe(price, 1, 1)) > half else (low, price)
    worth = half * math.sqrt(low * high)
    codes = ["too_large"] if worth > MOST_WORTH else ["too_small"] if worth < LEAST_WORTH else []
    # With no premium, and its opening for an anchor, only dropping its own costs moves a strategy.
    if apart(probe(worth, 0, 1), opening) < SAME:
        codes.append("own_costs_kept")
    return codes, worth


def _looks_like_targets(opening: Weights, holdings: "pd.Series[float] | None") -> bool:
    if holdings is None:
        return bool(opening.sum() > 0.9)
    held = pd.Series(holdings, dtype=float)
    buys_as_much_again = held.sum() > 0.5 and opening.sum() > 0.9 * held.sum()
    return bool(buys_as_much_again or (held.abs().sum() > 0.5 and (opening * held).sum() > 0.5 * (held**2).sum()))


def _report(codes: list[str], worth: float | None, note: str = "") -> DryRun:
    findings = {code: FINDINGS[code] for code in codes}
    if worth:
        points = np.format_float_positional(1e4 * worth, 2, fractional=False, trim="-")
        note = f"The strategy gives up half of its list at a premium of about {points} basis points."
    return DryRun(findings, worth, "\n".join(filter(None, [note, *(findings.values() or ["Nothing looks wrong."])])))

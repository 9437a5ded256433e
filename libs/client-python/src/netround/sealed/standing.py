"""A manager's latest list, and the bound on its objective that the planner settles by."""

from dataclasses import dataclass, replace

import numpy as np

from ..errors import Fault, refuse
from ..model import TradeList
from .market import Floats, Market

SLIP_RATIO, SLIP_GROSS = 10, 0.01
"""A list this many times its opening, in all or in its largest line, and at least this share of NAV, is suspect."""
VANISHING = 1e-3
"""Signals are in weights. An answer in weights that is sent as shares or dollars shrinks far below this."""
NOISE, DUST = 1e-8, 1e-7
"""What a solver's last digits can add to a claim, and the largest trade that is really zero."""


@dataclass(frozen=True, eq=False)
class Standing:
    market: Market
    symbols: list[str]
    weights: Floats
    opening: Floats
    bound: float
    """An upper bound on f(weights) − f(opening), for a manager who solves a convex problem."""

    def own(self, vector: Floats | list[float]) -> Floats:
        """The entries of a firm-wide vector that belong to this manager's symbols."""
        return np.asarray(vector, dtype=float)[self.market.indices(self.symbols)]

    def stiffness(self, rho: float) -> Floats:
        """ρ λ D²"""
        return self.own(self.market.scale) * (rho * self.market.nav / self.market.firm_nav)

    def cost_alone(self) -> float:
        size, market = np.abs(self.opening), self.market
        return float(size @ (self.own(market.half_spread) + self.own(market.impact) * np.sqrt(market.share * size)))

    def answer(self, premium: list[float], rho: float, weights: Floats, given: TradeList) -> "Standing":
        """By convexity f(x) − f(anchor) ≤ −(premium + stiffness · (x − anchor)) · (x − anchor).

        A list that ignores the signal can claim a gain by that formula which no optimiser could have. That is booked
        as a loss, and if the list is also wildly larger than the opening, it is refused as a likely slip of unit.
        """
        move = weights - self.weights
        claim = float((self.own(premium) + self.stiffness(rho) * move) @ move) - self.bound
        rising, falling, borrowing = self._own_cost_slopes(weights)
        cost_weight = 2 * self.market.cost_weight

        size, opened = np.abs(weights), np.abs(self.opening)
        is_wild = size.sum() >= SLIP_GROSS and (
            size.sum() > SLIP_RATIO * opened.sum() or size.max() > SLIP_RATIO * opened.max()
        )
        vanishes = given.unit != "weight" and 0 < size.sum() < VANISHING * opened.sum()
        if not given.confirm_size and (vanishes or (is_wild and claim > cost_weight * rising + borrowing + NOISE)):
            message = (
                f"this list trades {size.sum():.2%} of your NAV where your opening traded {opened.sum():.2%}, which "
                "the signal does not explain. Check the unit, or send it again with confirm_size"
            )
            refuse(422, "likely_unit_slip", [Fault(message, "unit")])

        is_possible = claim <= max(1, cost_weight) * rising + borrowing + NOISE
        return replace(self, weights=weights, bound=-claim if is_possible else max(claim, rising + falling))

    def _own_cost_slopes(self, weights: Floats) -> tuple[float, float, float]:
        """The opening minimised f plus the manager's own costs, so f falls no faster than those costs rise there."""
        market, size, move = self.market, np.abs(self.opening), weights - self.opening
        impact = 1.5 * self.own(market.impact) * np.sqrt(market.share * size)
        change = np.abs(move) * (self.own(market.half_spread) + impact)
        falls = (size > DUST) & (self.opening * move < 0)
        borrowing = max(1, 2 * market.borrow_weight) * np.maximum(0, -move) @ self.own(market.borrow_rate)
        return float(change[~falls].sum()), float(change[falls].sum()), float(borrowing)

"""A manager's latest list, and the bound on its objective that the planner settles by."""

from dataclasses import dataclass, replace

import numpy as np

from ..errors import Fault, refuse
from .market import Floats, Market

SLIP_RATIO, SLIP_GROSS = 10, 0.01
"""A list this many times its opening, and at least this share of NAV, is suspect."""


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

    def answer(self, premium: list[float], rho: float, weights: Floats, confirm_size: bool) -> "Standing":
        """By convexity f(x) − f(anchor) ≤ −(premium + stiffness · (x − anchor)) · (x − anchor).

        A list that ignores the signal would claim a large gain by that formula. Such a claim earns no credit, and if
        the list is also wildly larger than the opening, it is refused as a likely slip of unit.
        """
        move = weights - self.weights
        bound = self.bound - float((self.own(premium) + self.stiffness(rho) * move) @ move)
        if -bound <= self._greatest_gain(weights):
            return replace(self, weights=weights, bound=bound)
        gross, opened = np.abs(weights).sum(), np.abs(self.opening).sum()
        if not confirm_size and gross >= SLIP_GROSS and gross > SLIP_RATIO * opened:
            message = (
                f"this list trades {gross:.2%} of your NAV where your opening traded {opened:.2%}, which the signal "
                "does not explain. Check the unit, or send it again with confirm_size"
            )
            refuse(422, "likely_unit_slip", [Fault(message, "unit")])
        return replace(self, weights=weights, bound=0)

    def _greatest_gain(self, weights: Floats) -> float:
        """The opening minimised f plus the manager's own costs, so f falls no faster than those costs rise there."""
        market, move = self.market, np.abs(weights - self.opening)
        impact = 1.5 * self.own(market.impact) * np.sqrt(market.share * np.abs(self.opening))
        trading, borrowing = move @ (self.own(market.half_spread) + impact), move @ self.own(market.borrow_rate)
        return float(max(1, 2 * market.cost_weight) * trading + max(1, 2 * market.borrow_weight) * borrowing)

"""A manager's latest list, and the bound on its objective that the planner settles by."""

from dataclasses import dataclass, replace

import numpy as np

from ..model import Json
from .market import Floats, Market

SLIP_RATIO, SLIP_GROSS = 10, 0.01
"""A list this many times its opening, in all or in its largest line, and at least this share of NAV, is suspect."""
VANISHING = 1e-3
"""Signals are in weights. An answer in weights that is sent as shares or dollars shrinks far below this."""
LIMP_FOLLOWED, LIMP_VALUED, LIGHTEST_WEIGHT = 0.4, 0.1, 0.15
"""A limp answer follows the signal this far, and values its opening at under this share of that one's cost."""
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

    def answer_with(self, prices: Json, weights: Floats) -> "Standing":
        """A list that ignores the signal can claim a gain that no optimiser could have. That is booked as a loss."""
        claim = self._claim(prices, weights)
        if self.is_explained(prices, weights):
            return replace(self, weights=weights, bound=-claim)
        rising, falling, _ = self._own_cost_slopes(weights)
        return replace(self, weights=weights, bound=max(claim, rising + falling))

    def is_explained(self, prices: Json, weights: Floats) -> bool:
        """Whether some optimiser with the manager's earlier lists could have answered the signal with `weights`.

        A manager's cost weight is private: this allows it the whole cost, or twice the firm's weight.
        """
        return not self._claims_more(prices, weights, max(1, 2 * self.market.cost_weight))

    def is_likely_slip(self, prices: Json, weights: Floats) -> bool:
        """Whether a list is wildly larger than the opening, by more than the signal can explain."""
        size, opened = np.abs(weights), np.abs(self.opening)
        is_wild = size.sum() >= SLIP_GROSS and (
            size.sum() > SLIP_RATIO * opened.sum() or size.max() > SLIP_RATIO * opened.max()
        )
        return bool(is_wild) and self._claims_more(prices, weights, 2 * self.market.cost_weight)

    def is_limp(self, prices: Json, weights: Floats) -> bool:
        """Whether an answer shows an objective that is far too small beside the signal.

        An optimiser's implied premium stays near the marginal cost that it paid in its opening. One that is too small
        has none, and goes where the signal pushes.
        """
        market, size = self.market, np.abs(self.opening)
        premium, stiffness = self.own(prices["premium"]), self.stiffness(prices["rho"])
        implied = premium + stiffness * (weights - self.weights)
        paid = size @ (self.own(market.half_spread) + 1.5 * self.own(market.impact) * np.sqrt(market.share * size))
        resisted, pushed = (np.sqrt((price**2 / stiffness).sum()) for price in (implied, premium))
        least = LIMP_VALUED * min(market.cost_weight, LIGHTEST_WEIGHT) * paid
        return bool(resisted < (1 - LIMP_FOLLOWED) * pushed and abs(implied @ self.opening) < least)

    def within(self, most: float | None) -> "Standing":
        """Pulled back toward the opening until it has moved no more than `most`. By convexity its bound shrinks too."""
        move = self.weights - self.opening
        if most is None or np.abs(move).sum() <= most:
            return self
        share = most / float(np.abs(move).sum())
        return replace(self, weights=self.opening + share * move, bound=share * self.bound)

    def _claims_more(self, prices: Json, weights: Floats, cost_weight: float) -> bool:
        rising, _, borrowing = self._own_cost_slopes(weights)
        return self._claim(prices, weights) > cost_weight * rising + borrowing + NOISE

    def _claim(self, prices: Json, weights: Floats) -> float:
        """The gain since the opening that a list implies.

        By convexity f(x) − f(anchor) ≤ −(premium + stiffness · (x − anchor)) · (x − anchor).
        """
        move = weights - self.weights
        return float((self.own(prices["premium"]) + self.stiffness(prices["rho"]) * move) @ move) - self.bound

    def _own_cost_slopes(self, weights: Floats) -> tuple[float, float, float]:
        """The opening minimised f plus the manager's own costs, so f falls no faster than those costs rise there."""
        market, size, move = self.market, np.abs(self.opening), weights - self.opening
        impact = 1.5 * self.own(market.impact) * np.sqrt(market.share * size)
        change = np.abs(move) * (self.own(market.half_spread) + impact)
        falls = (size > DUST) & (self.opening * move < 0)
        borrowing = max(1, 2 * market.borrow_weight) * np.maximum(0, -move) @ self.own(market.borrow_rate)
        return float(change[~falls].sum()), float(change[falls].sum()), float(borrowing)

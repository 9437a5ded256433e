"""The cost model, and the checks that the service makes on a list in an open rebalance."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..errors import Fault, NetroundError, refuse
from ..model import Json, TradeList, Warn, log_warning

Floats: TypeAlias = NDArray[np.float64]

ABSURD_WEIGHT = 3
"""No single trade is this many times a manager's NAV. One that is has the wrong unit, such as 5 for 5%."""
ABSURD_GROSS = 20
"""Nor does a whole list trade this many times the NAV, unless its manager confirms it."""
DUST = 1e-7
"""A trade below this share of NAV, or below half a share, is a solver's zero."""
PORTFOLIO_BOUGHT = 0.8
"""A list that buys this share of NAV more than it sells may be holdings, and not trades."""
LIKE_TARGETS = (
    "This list buys nearly your whole NAV more than it sells. If these are the holdings that you want, subtract "
    "what you hold, and send the trades. If you mean it, send it with confirm_size."
)
NOT_FLEXIBLE = "The service cannot answer for a list that it cannot read, so a sealed list cannot be flexible."
USUAL_IMPACT = 0.01


class Market:
    """A sealed rebalance's terms. Vectors are in the order of its assets."""

    def __init__(self, terms: Json) -> None:
        self.nav: float = terms["nav"]
        self.firm_nav: float = terms["firmNav"]
        self.share = self.nav / self.firm_nav
        self.cost_weight: float = terms["costWeight"]
        self.borrow_weight: float = terms["borrowWeight"]
        self.assets: dict[str, Json] = {asset["symbol"]: asset for asset in terms["assets"]}
        self._index = {symbol: j for j, symbol in enumerate(self.assets)}

        self.half_spread = self._column(lambda asset: asset["spread"] / 2)
        self.borrow_rate = self._column(lambda asset: asset["dailyBorrowRate"])
        self.impact = self._column(self._kappa)
        # D² = 2κ. An asset with κ = 0 takes the mean of the others.
        positive = self.impact > 0
        self.scale = 2 * np.where(
            positive, self.impact, self.impact[positive].mean() if any(positive) else USUAL_IMPACT
        )

    def indices(self, symbols: list[str]) -> NDArray[np.intp]:
        return np.array([self._index[symbol] for symbol in symbols], dtype=np.intp)

    def understand(self, given: TradeList, opened: list[str] | None, warn: Warn = log_warning) -> dict[str, float]:
        """A list in weights. A later list is laid over the opening's symbols, with 0 for any that it leaves out."""
        lines = given.lines()
        if given.flexible:
            raise NetroundError(400, "invalid_request", NOT_FLEXIBLE, [Fault(NOT_FLEXIBLE, "flexible")])
        if given.max_move is not None and not 0 <= given.max_move <= ABSURD_GROSS:
            refuse(400, "invalid_request", [Fault("must be a fraction of NAV (5% is 0.05)", "maxMove")])
        if given.unit == "target_weight":
            message = "target weights need your positions, which are not known here. Send trades"
            refuse(422, "positions_unknown", [Fault(message, "unit")])

        def weight(symbol: str, amount: float) -> float:
            price: float = self.assets[symbol]["price"]
            return {"weight": amount, "notional": amount / self.nav, "shares": amount * price / self.nav}[given.unit]

        def is_dust(symbol: str, amount: float) -> bool:
            asset = self.assets.get(symbol)
            if asset is None or (symbol in weights and _is_tradable(asset)):
                return False
            return bool(abs(weight(symbol, amount)) < max(DUST, asset["price"] / 2 / self.nav))

        def objection(symbol: str, amount: float) -> tuple[str, str, str] | None:
            if symbol not in self.assets:
                return "unknown_symbol", "symbol", f"{symbol} is not in today's market data"
            if amount and symbol not in weights:
                message = f"{symbol} was not in your opening list, which fixes your symbols"
                return "symbol_not_in_opening", "symbol", message
            if amount and self.assets[symbol].get("restricted"):
                return "restricted_symbol", "symbol", f"{symbol} is on the restricted list"
            if abs(weight(symbol, amount)) > ABSURD_WEIGHT:
                message = f"read as {given.unit}, it is over {ABSURD_WEIGHT} times your NAV. Check the unit"
                return "absurd_amount", "amount", message
            return None

        weights = dict.fromkeys([symbol for symbol, _ in lines] if opened is None else opened, 0.0)
        lines = [(symbol, 0 if is_dust(symbol, amount) else amount) for symbol, amount in lines]
        if found := [(i, s, *wrong) for i, (s, amount) in enumerate(lines) if (wrong := objection(s, amount))]:
            refuse(422, found[0][2], [Fault(text, f"trades[{i}].{field}", s) for i, s, _, field, text in found])

        for symbol, amount in lines:
            if amount and _is_tradable(self.assets[symbol]):
                weights[symbol] = weight(symbol, amount)
            elif amount:
                why = "is halted" if self.assets[symbol].get("halted") else "has no volume"
                warn(f"{symbol} {why}, so its trade was set to 0.")
        if not given.confirm_size and sum(map(abs, weights.values())) > ABSURD_GROSS:
            message = f"read as {given.unit}, the list trades over {ABSURD_GROSS} times your NAV. Check the unit"
            refuse(422, "absurd_amount", [Fault(f"{message}, or send it again with confirm_size", "unit")])
        is_portfolio = sum(weights.values()) >= PORTFOLIO_BOUGHT and all(abs(x) <= 1 for x in weights.values())
        if is_portfolio and (opened is None or given.amend) and not given.confirm_size:
            warn(LIKE_TARGETS)
        return weights

    def lots(self, symbol: str, weight: float) -> int:
        """The nearest whole lots. A half goes away from zero; fifteen digits undo a list's trip through weights."""
        asset = self.assets[symbol]
        lots = abs(float(f"{weight * self.nav / asset['price']:.15g}")) / asset["lotSize"]
        return (1 if weight > 0 else -1) * (int(lots) + int(lots % 1 >= 0.5))

    def _column(self, value: Callable[[Json], float]) -> Floats:
        return np.array([value(asset) for asset in self.assets.values()], dtype=float)

    def _kappa(self, asset: Json) -> float:
        """κ = b · ν · √(NAV / ω): trading a weight z of the firm's NAV costs κ |z|^1.5."""
        if not _is_tradable(asset):
            return 0
        return float(asset["impact"] * asset["dailyVolatility"] * np.sqrt(self.firm_nav / asset["dollarVolume"]))


def _is_tradable(asset: Json) -> bool:
    return bool(asset["dollarVolume"] > 0 and not asset.get("halted") and not asset.get("restricted"))

"""What the adapters for portfolio libraries share."""

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

import cvxpy as cp
import numpy as np
import pandas as pd

from .model import TradeList, Turn, by_symbol
from .sealed.market import ABSURD_WEIGHT, Floats

Period: TypeAlias = Literal["day", "week", "month", "quarter", "year"] | float
"""The time that an objective's returns and risk are stated over: a name, or a number of trading days."""

TRADING_DAYS = {"day": 1, "week": 5, "month": 21, "quarter": 63, "year": 252}
CALENDAR_DAYS = {"day": (1, 1), "week": (7, 7), "month": (28, 31), "quarter": (89, 92), "year": (365, 366)}

TIGHT = {"tol_gap_abs": 1e-12, "tol_gap_rel": 1e-10}
"""A daily objective is about 1e-4, so Clarabel's usual tolerances leave a list wrong in the fourth place."""

WITHOUT_SIGNAL = "Or send its trades once, as a final or a flexible list."


def days_in(period: Period | None, dates: "pd.Index[Any] | None" = None) -> float:
    """The trading days in an objective's period. If none is given, it is the usual gap between the dates."""
    if period is None and isinstance(dates, pd.DatetimeIndex) and len(dates) > 2:
        gap = round(pd.Series(dates).diff().median() / pd.Timedelta(days=1))
        for name, (least, most) in CALENDAR_DAYS.items():
            if least <= gap <= most:
                return TRADING_DAYS[name]
    days = TRADING_DAYS.get(period) if isinstance(period, str) else period
    if days is None or not 0 < days < np.inf:
        raise ValueError(
            "Say what time your objective's returns are stated over, since the signal is daily: pass period as "
            f'"day", "week", "month", "quarter", "year" or a number of trading days, not {period!r}.'
        )
    return days


def return_per_unit(price_of_risk: float | None, is_risk_only: bool, name: str) -> float:
    """The return that one unit of the objective is worth."""
    if not is_risk_only:
        if price_of_risk is not None:
            raise ValueError(f"The objective of {name} is a return already, so leave price_of_risk out.")
        return 1
    if price_of_risk is None or not price_of_risk > 0:
        raise ValueError(
            f"{name} minimises risk alone, so it cannot weigh a trading cost. Pass price_of_risk: the return that you "
            f"would give up for one unit less of that risk, over the same period. {WITHOUT_SIGNAL}"
        )
    return price_of_risk


def held_weights(holdings: "pd.Series[float]", symbols: Iterable[Any]) -> "pd.Series[float]":
    """The holdings over a model's symbols, with 0 for those that are not held."""
    index = pd.Index(list(symbols))
    if not all(isinstance(symbol, str) for symbol in index):
        raise ValueError("The model's assets have no symbols. Give it pandas data that is labelled by symbol.")
    if not isinstance(holdings, pd.Series):
        raise TypeError(f"The holdings are a pandas Series of weights by symbol, not {type(holdings).__name__}.")
    held = holdings.astype(float)
    for is_wrong, what in [
        (held.index.duplicated(), "are repeated"),
        (~np.isfinite(held.to_numpy()), "are not numbers"),
        (held.abs().to_numpy() > ABSURD_WEIGHT, "are not weights of your NAV, such as 0.05 for 5%"),
        (~held.index.isin(index) & (held.to_numpy() != 0), "are not in the model: add them, or leave them out to keep"),
    ]:
        if is_wrong.any():
            raise ValueError(f"The holdings of {', '.join(map(str, held.index[is_wrong][:5]))} {what}.")
    return held.reindex(index, fill_value=0.0)


class Signal:
    """A turn, laid over a model's symbols. `scale` is the objective's unit per fraction of NAV a day."""

    def __init__(self, turn: Turn, symbols: Iterable[str], scale: float) -> None:
        self._symbols, self._is_later = pd.Index(list(symbols)), turn.round > 0
        self._stuck = self._symbols.isin(turn.untradable)
        if self._is_later:
            self._stuck |= ~self._symbols.isin(turn.premium.index)
        premium, stiffness, self._anchor = (
            series.reindex(self._symbols, fill_value=0).to_numpy()
            for series in (turn.premium, turn.stiffness, turn.anchor)
        )
        self._premium, self._root = scale * premium, np.sqrt(scale * stiffness)

    @property
    def holds_any(self) -> bool:
        return bool(self._stuck.any())

    def cost(self, trade: cp.Expression) -> cp.Expression:
        """Σ premium · x + ½ Σ stiffness · (x − anchor)², in the objective's unit."""
        cost: cp.Expression = self._premium @ trade + cp.sum_squares(cp.multiply(self._root, trade - self._anchor)) / 2
        return cost

    def constraints(self, trade: cp.Expression) -> list[cp.Constraint]:
        """What cannot be traded stays as it is."""
        return [trade[self._stuck] == 0] if self.holds_any else []

    def answer(self, trade: Floats) -> TradeList:
        # Every round has the opening's unit. Freed of high costs of its own, a list may truly grow many times over.
        weights = by_symbol(self._symbols, np.where(self._stuck, 0, trade), "weight")
        return TradeList(weights, confirm_size=self._is_later)

"""Makes a strategy of a PyPortfolioOpt optimiser."""

from collections.abc import Callable
from typing import Any

import pandas as pd

try:
    import cvxpy as cp
    from pypfopt import EfficientFrontier
except ImportError as missing:
    raise ImportError("netround.pypfopt needs PyPortfolioOpt: install the package's `pypfopt` extra.") from missing

from .adapters import WITHOUT_SIGNAL, Period, Signal, days_in, held_weights, return_per_unit
from .model import TradeList, Turn

IN_RETURN = ("max_quadratic_utility", "efficient_risk")
IN_RISK = ("min_volatility", "efficient_return", "min_semivariance", "min_cvar", "min_cdar")


class PyPortfolioOptStrategy:
    """Solves a copy of `frontier` in each round, and answers with its weights less the holdings.

    Args:
        frontier: With its constraints and other objectives, but unsolved and without trading costs. It is not changed.
        method: The name of the method that you would call, such as "max_quadratic_utility".
        holdings: Today's weights of the manager's NAV, by symbol.
        period: What the objective is stated over. It is "year" with the library's own estimates, which are annual.
            `EfficientSemivariance.max_quadratic_utility` and the downside risks are over one row of their returns.
        own_costs: Your trading cost as a function of the weights, as for `add_objective`. Only the opening has it.
        price_of_risk: For a method that minimises risk alone: the return that one unit less of it is worth.
        arguments: For the method, such as `risk_aversion`.
    """

    def __init__(
        self,
        frontier: EfficientFrontier,
        method: str,
        holdings: "pd.Series[float]",
        *,
        period: Period | None = None,
        own_costs: Callable[[cp.Variable], cp.Expression] | None = None,
        price_of_risk: float | None = None,
        **arguments: Any,
    ) -> None:
        if method == "max_sharpe":
            raise ValueError(
                "max_sharpe cannot take a signal: it solves for rescaled weights, so a cost that is added to it is "
                f"wrong. Use efficient_risk at that portfolio's volatility, or max_quadratic_utility. {WITHOUT_SIGNAL}"
            )
        if not isinstance(frontier, EfficientFrontier):
            name = type(frontier).__name__
            raise TypeError(f"{name} cannot take a signal. Use an EfficientFrontier. {WITHOUT_SIGNAL}")
        if method not in IN_RETURN + IN_RISK:
            raise ValueError(f"The method must be one of {', '.join(IN_RETURN + IN_RISK)}, not {method!r}.")
        if frontier.weights is not None:
            raise ValueError("This frontier is solved, and takes no more terms. Pass one that you have not solved.")
        self._held = held_weights(holdings, frontier.tickers)
        self._scale = days_in(period) / return_per_unit(price_of_risk, method in IN_RISK, method)
        self._frontier, self._method, self._arguments = frontier.deepcopy(), method, arguments
        self._own_costs = own_costs

    def __call__(self, turn: Turn) -> TradeList:
        signal, held = Signal(turn, self._held.index, self._scale), self._held.to_numpy()
        frontier = self._frontier.deepcopy()
        if turn.round > 0:
            frontier.add_objective(lambda w: signal.cost(w - held))
        elif self._own_costs:
            frontier.add_objective(self._own_costs)
        if signal.holds_any:
            frontier.add_constraint(lambda w: signal.constraints(w - held)[0])
        getattr(frontier, self._method)(**self._arguments)
        return signal.answer(frontier.weights - held)

"""Makes a strategy of a skfolio model."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

try:
    import cvxpy as cp
    from skfolio.optimization import MeanRisk, ObjectiveFunction
    from sklearn.base import clone
except ImportError as missing:
    raise ImportError("netround.skfolio needs skfolio: install the package's `skfolio` extra.") from missing

from .adapters import TIGHT, WITHOUT_SIGNAL, Period, Signal, days_in, held_weights, return_per_unit
from .model import TradeList, Turn


class SkfolioStrategy:
    """Fits a copy of `model` in each round, and answers with its weights less the holdings.

    Only the opening has the model's `transaction_costs`. Its `fallback` is not used, since that takes no signal.

    Args:
        model: A `MeanRisk`. It is not changed.
        returns: The `X` that you would fit it to, with a column for each symbol.
        holdings: Today's weights of the manager's NAV, by symbol. They are the model's `previous_weights`.
        period: What the objective is stated over. By default it is the gap between the dates of `returns`.
        price_of_risk: For `MINIMIZE_RISK`: the return that one unit less of that risk is worth.
        fit_arguments: For `fit`, such as `y`.
    """

    def __init__(
        self,
        model: MeanRisk,
        returns: pd.DataFrame,
        holdings: "pd.Series[float]",
        *,
        period: Period | None = None,
        price_of_risk: float | None = None,
        **fit_arguments: Any,
    ) -> None:
        name = type(model).__name__
        if not isinstance(model, MeanRisk):
            raise TypeError(f"{name} cannot take a signal. Use a MeanRisk. {WITHOUT_SIGNAL}")
        if model.objective_function == ObjectiveFunction.MAXIMIZE_RATIO:
            raise ValueError(
                f"{name} with MAXIMIZE_RATIO cannot take a signal: it solves for rescaled weights, so a cost that is "
                f"added to it is wrong. Use MAXIMIZE_UTILITY, or MAXIMIZE_RETURN with a limit on risk. {WITHOUT_SIGNAL}"
            )
        self._held = held_weights(holdings, pd.DataFrame(returns).columns)
        _check_previous(model.previous_weights, self._held)

        # A prior can project its returns to another horizon, and a custom expected return can be over any time.
        own = model.get_params()
        restated = ("investment_horizon", "overwrite_expected_return")
        is_restated = any(key.endswith(restated) and value is not None for key, value in own.items())
        self._minimises = model.objective_function == ObjectiveFunction.MINIMIZE_RISK
        worth = return_per_unit(
            price_of_risk, self._minimises, f"{name} with MINIMIZE_RISK" if self._minimises else name
        )
        self._scale = days_in(period, None if is_restated else returns.index) / worth

        settings: dict[str, Any] = {
            "previous_weights": self._held.to_numpy(),
            "fallback": None,
            "raise_on_failure": True,
        }
        if model.solver == "CLARABEL" and model.solver_params is None:
            settings["solver_params"] = TIGHT
        self._model = clone(model).set_params(**{key: value for key, value in settings.items() if key in own})
        self._returns, self._arguments = returns, fit_arguments

    def __call__(self, turn: Turn) -> TradeList:
        signal, held = Signal(turn, self._held.index, self._scale), self._held.to_numpy()

        def trade(w: cp.Variable, fitting: MeanRisk) -> Any:
            """skfolio leaves assets without returns out of `w`, and gives them a weight of 0."""
            mask = getattr(fitting, "investable_mask_", None)
            return w - held if mask is None else np.eye(len(held))[:, mask] @ w - np.where(mask, held, 0)

        def objective(w: cp.Variable, fitting: MeanRisk) -> Any:
            cost = signal.cost(trade(w, fitting))
            return _call(self._model.add_objective, w, fitting, 0) + (cost if self._minimises else -cost)

        def constraints(w: cp.Variable, fitting: MeanRisk) -> list[cp.Constraint]:
            own = _call(self._model.add_constraints, w, fitting, [])
            return [*(own if isinstance(own, list) else [own]), *signal.constraints(trade(w, fitting))]

        model = clone(self._model).set_params(add_constraints=constraints)
        if turn.round > 0:
            model.set_params(add_objective=objective, transaction_costs=0.0)
        weights = model.fit(self._returns, **self._arguments).weights_
        if weights.ndim != 1:
            raise ValueError(
                f"The model gives {len(weights)} portfolios, and a strategy needs one. Give it one target."
            )
        return signal.answer(weights - held)


def _call(custom: Callable[..., Any] | None, w: cp.Variable, fitting: MeanRisk, otherwise: Any) -> Any:
    """skfolio's custom functions take the weights, or the weights and the model."""
    return otherwise if custom is None else custom(*(w, fitting)[: custom.__code__.co_argcount])


def _check_previous(previous: Any, held: "pd.Series[float]") -> None:
    if previous is None:
        return
    if isinstance(previous, dict | pd.Series):
        previous = pd.Series(previous).reindex(held.index, fill_value=0)
    if np.shape(previous) not in ((), held.shape) or not np.allclose(previous, held, rtol=0, atol=1e-9):
        raise ValueError("The model's previous_weights are not the holdings. Make them agree, or leave the former out.")

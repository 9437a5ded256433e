"""Makes a strategy of the terms of a cvxportfolio policy."""

import re
from collections.abc import Sequence
from copy import deepcopy
from typing import Any

import pandas as pd

try:
    import cvxpy as cp
    from cvxportfolio import MultiPeriodOptimization
    from cvxportfolio.constraints import Constraint
    from cvxportfolio.costs import Cost
except ImportError as missing:
    raise ImportError(
        "netround.cvxportfolio needs cvxportfolio: install the package's extra of that name."
    ) from missing

from .adapters import TIGHT, Period, Signal, days_in
from .model import TradeList, Turn

NAV_TOLERANCE = 0.05
"""Holdings may have been valued at another hour than the NAV."""


class CvxportfolioStrategy:
    """Executes a single or multi-period optimisation in each round.

    The opening maximises `objective − own_costs` in every step. In later rounds the signal takes the place of
    `own_costs` in the first step, which is today's trade. The steps after it keep them.

    Args:
        objective: As for the policy, but without your costs. A list has one for each step.
        constraints: As for the policy. With a list of objectives, a list for each step.
        holdings: As for `Policy.execute`: dollars by symbol, then cash. They must sum to the manager's NAV.
        market_data: As for `Policy.execute`. It may be None, if `t` and `period` are given.
        own_costs: Your trading and borrow costs, such as `TransactionCost(…) + HoldingCost(…)`, or None.
        planning_horizon: How many steps to plan. One is `SinglePeriodOptimization`.
        t: The time to execute at. By default it is the market data's last.
        period: What one step is stated over. By default it is the gap between the market data's dates.
        policy_options: For `MultiPeriodOptimization`. The solver is Clarabel unless they name another.
    """

    def __init__(
        self,
        objective: Cost | Sequence[Cost],
        constraints: Sequence[Any],
        holdings: "pd.Series[float]",
        market_data: Any,
        *,
        own_costs: Cost | None,
        planning_horizon: int | None = None,
        t: pd.Timestamp | None = None,
        period: Period | None = None,
        **policy_options: Any,
    ) -> None:
        if isinstance(objective, Cost):
            steps = 1 if planning_horizon is None else planning_horizon
            objective, constraints = [objective] * steps, [constraints] * steps
        if not isinstance(objective, Sequence):
            name = type(objective).__name__
            raise TypeError(f"Pass the objective and the constraints that you would give a policy, not a {name}.")
        if not objective or len(constraints) != len(objective) or planning_horizon not in (None, len(objective)):
            raise ValueError("There must be a step or more, each with an objective and a list of constraints.")
        if found := re.search(r"\b(\w*TransactionCost|TcostModel)\(", repr(objective[0])):
            raise ValueError(f"The objective has a {found[1]}, which later rounds would count twice. Use own_costs.")

        self._steps = [(bare, list(limits)) for bare, limits in zip(objective, constraints, strict=True)]
        self._own_costs, self._holdings, self._market_data, self._t = own_costs, holdings, market_data, t
        self._scale = days_in(period, None if market_data is None else market_data.trading_calendar())
        self._options = (
            policy_options if "solver" in policy_options else {"solver": "CLARABEL", **TIGHT, **policy_options}
        )

    def __call__(self, turn: Turn) -> TradeList:
        total = self._holdings.sum()
        if turn.nav is not None and abs(total / turn.nav - 1) > NAV_TOLERANCE:
            raise ValueError(
                f"Your holdings and cash come to ${total:,.0f}, but the rebalance has your NAV as ${turn.nav:,.0f}, "
                "so every order would be out by that ratio. Correct the holdings, or ask the desk to correct the NAV."
            )
        objectives, constraints = [], []
        for step, (bare, limits) in enumerate(self._steps):
            costs = _SignalCost(turn, self._scale) if step == 0 and turn.round > 0 else self._own_costs
            # A term holds the parameters of one step, so no two steps may share one.
            objectives.append(deepcopy(bare if costs is None else bare - costs))
            constraints.append(deepcopy(limits))
        constraints[0].append(_Untradable(turn, self._scale))
        policy = MultiPeriodOptimization(objectives, constraints, **self._options)
        dollars, _, _ = policy.execute(self._holdings, self._market_data, self._t)
        trade = dollars.iloc[:-1] / total
        return Signal(turn, trade.index, self._scale).answer(trade.to_numpy())


class _OverUniverse:
    """A policy tells its terms the order of its assets, with cash last."""

    def __init__(self, turn: Turn, scale: float) -> None:
        self._turn, self._scale = turn, scale

    def initialize_estimator(self, universe: "pd.Index[str]", **_: Any) -> None:
        self._signal = Signal(self._turn, universe[:-1], self._scale)


class _SignalCost(_OverUniverse, Cost):  # type: ignore[misc]
    def compile_to_cvxpy(self, z: cp.Variable, **_: Any) -> cp.Expression:
        return self._signal.cost(z[:-1])


class _Untradable(_OverUniverse, Constraint):  # type: ignore[misc]
    def compile_to_cvxpy(self, z: cp.Variable, **_: Any) -> list[cp.Constraint]:
        return self._signal.constraints(z[:-1])

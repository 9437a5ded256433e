"""Makes a strategy of a CVXPY problem that a manager already has."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from .model import TradeList, Turn, by_symbol

try:
    import cvxpy as cp
    from cvxpy.atoms.affine.add_expr import AddExpression
except ImportError as missing:
    raise ImportError("netround.cvx needs CVXPY: install the package with its `cvxpy` extra.") from missing


class SolveError(RuntimeError):
    """The manager's problem has no solution that is safe to send."""


class CvxpyStrategy:
    """Solves `problem` as it is for the opening. In later rounds it solves it without `own_costs`, and with

        Σ premium · x + ½ Σ stiffness · (x − anchor)²

    The signal enters as parameters, so that problem is compiled once for all the rounds. `problem` is not changed.

    Args:
        problem: A minimisation or a maximisation.
        trade: Its trade x, in weights of the manager's NAV: a variable, or an affine expression such as `w - w0`.
        symbols: The symbol of each entry of `trade`.
        own_costs: The very expressions that stand for trading and borrow cost in the objective.
        scale: The objective's unit per fraction of NAV a day: 1e4 if it is in basis points, 252 if it is annual.
        solve_options: For `Problem.solve`. The solver is Clarabel unless they name another.
    """

    def __init__(
        self,
        problem: cp.Problem,
        trade: cp.Expression,
        symbols: Iterable[str],
        own_costs: cp.Expression | Sequence[cp.Expression],
        *,
        scale: float = 1,
        **solve_options: Any,
    ) -> None:
        self._symbols = pd.Index(list(symbols))
        size = len(self._symbols)
        if trade.shape != (size,):
            raise ValueError(f"The trade has shape {trade.shape}, but there are {size} symbols.")
        if not trade.is_affine() or not {v.id for v in trade.variables()} & {v.id for v in problem.variables()}:
            raise ValueError("The trade must be a variable of the problem, or an affine expression of its variables.")
        if not scale > 0:
            raise ValueError(f"The scale must be above zero, not {scale}.")

        # The trade may hold parameters of the manager's own, and a product of two would need compiling in every round.
        self._x = cp.Variable(size)
        self._constraints = [*problem.constraints, self._x == trade]
        self._premium, self._root, self._rooted_anchor = cp.Parameter(size), cp.Parameter(size), cp.Parameter(size)
        pull = cp.sum_squares(cp.multiply(self._root, self._x) - self._rooted_anchor) / 2
        bare = _without(problem.objective.expr, [own_costs] if isinstance(own_costs, cp.Expression) else own_costs)
        loss = bare if isinstance(problem.objective, cp.Minimize) else -bare

        self._opening, self._adjusting = problem.objective, cp.Minimize(loss + self._premium @ self._x + pull)
        self._scale, self._options = scale, {"solver": cp.CLARABEL, **solve_options}
        self._compiled: dict[tuple[bool, bytes], cp.Problem] = {}

    def __call__(self, turn: Turn) -> TradeList:
        stuck = self._symbols.isin(turn.untradable)
        if turn.round > 0:
            stuck |= ~self._symbols.isin(turn.premium.index)
            premium, stiffness, anchor = (
                series.reindex(self._symbols, fill_value=0).to_numpy()
                for series in (turn.premium, turn.stiffness, turn.anchor)
            )
            root = np.sqrt(self._scale * stiffness)
            self._premium.value = self._scale * premium
            self._root.value, self._rooted_anchor.value = root, root * anchor

        key = (turn.round > 0, stuck.tobytes())
        if key not in self._compiled:
            held = [self._x[stuck] == 0] if stuck.any() else []
            objective = self._adjusting if turn.round > 0 else self._opening
            self._compiled[key] = cp.Problem(objective, self._constraints + held)
        problem = self._compiled[key]
        problem.solve(**self._options)
        if problem.status not in (cp.OPTIMAL, cp.OPTIMAL_INACCURATE):
            raise SolveError(f"The problem of round {turn.round} is {problem.status}.")
        weights = by_symbol(self._symbols, np.where(stuck, 0, np.asarray(self._x.value)), "weight")
        # Every round has the opening's unit. Freed of high costs of its own, a list may truly grow many times over.
        return TradeList(weights, confirm_size=turn.round > 0)


def _without(objective: cp.Expression, costs: Sequence[cp.Expression]) -> cp.Expression:
    """A copy of the objective with 0 for each cost. CVXPY flattens sums, so a cost is looked for term by term."""
    terms = {id(term): term for cost in costs for term in (cost.args if isinstance(cost, AddExpression) else [cost])}
    found: Counter[int] = Counter()

    def copy(node: Any) -> Any:
        if id(node) in terms:
            found[id(node)] += 1
            return cp.Constant(np.zeros(node.shape))
        return node.copy([copy(arg) for arg in node.args]) if node.args else node

    bare: cp.Expression = copy(objective)
    for key, term in terms.items():
        if found[key] != 1:
            raise ValueError(
                f"A term of own_costs stands {found[key]} times in the objective, and must stand once. Keep the cost "
                f"in a Python variable, and use that in the objective and here. The term is {str(term)[:200]}"
            )
    return bare

"""The benchmark's peer: the same problems in CVXPY, solved by native Clarabel.

Reads one JSON request a line and answers with one JSON line. All of a manager's data are parameters, so each shape of
its problem is compiled once. The joint problem has no parameters, and is compiled once for each day: CVXPY's memory
grows with parameters times variables, and would pass 10 GB. Compiling is never timed.
"""

import json
import resource
import sys
import time
import warnings
from typing import Any

import cvxpy as cp
import numpy as np

Json = dict[str, Any]

BASIS_POINTS = 1e4
PERCENT = 100


class Model:
    """A problem under construction, whose parameters have names."""

    def __init__(self, constants: Json) -> None:
        self.constants = constants
        self.parameters: dict[str, cp.Parameter] = {}
        self.constraints: list[cp.Constraint] = []
        self.trades: list[cp.Variable] = []

    def parameter(self, name: str, values: Json, nonneg: bool = False) -> cp.Expression:
        if name in self.constants:
            return cp.Constant(np.array(self.constants[name]))
        self.parameters[name] = cp.Parameter(np.shape(values[name]), nonneg=nonneg)
        return self.parameters[name]

    def manager(self, m: int, policy: Json, values: Json) -> tuple[cp.Variable, cp.Variable, cp.Expression]:
        """Adds a manager's limits. Returns its trade, its holdings after it, and its weighted penalties."""
        size = len(values[f"holdings{m}"])
        x, w = cp.Variable(size), cp.Variable(size)
        risk_slack, turnover_slack = cp.Variable(nonneg=True), cp.Variable(nonneg=True)
        factor_risk = self.parameter(f"loadings{m}", values).T @ w
        specific_risk = cp.multiply(self.parameter(f"specific{m}", values), w)
        risk = cp.norm(PERCENT * cp.hstack([factor_risk, specific_risk]))
        turnover = cp.norm(x, 1 if policy["turnoverNorm"] == "l1" else 2) + cp.abs(cp.sum(x))
        self.constraints += [
            w == self.parameter(f"holdings{m}", values) + x,
            cp.norm1(w) <= policy["leverage"],
            w <= policy["concentration"],
            w >= -policy["concentration"],
            cp.sum(cp.neg(w)) <= policy["short"],
            turnover <= 2 * policy["turnover"] + turnover_slack,
            risk <= PERCENT * self.parameter(f"target{m}", values) + risk_slack,
        ]
        self.trades.append(x)
        return x, w, policy["riskWeight"] * risk_slack / PERCENT + policy["turnoverWeight"] * turnover_slack

    def costs(self, trade: cp.Variable, holdings: cp.Variable, values: Json) -> cp.Expression:
        size = cp.abs(trade)
        return (
            self.parameter("spread", values, nonneg=True) @ size
            + self.parameter("impact", values, nonneg=True) @ cp.power(size, 1.5)
            + self.parameter("shortRate", values, nonneg=True) @ cp.neg(holdings)
        )


def objective_of(model: Model, request: Json) -> cp.Expression:
    kind, policies, values = request["kind"], request["policies"], request["values"]
    if kind != "joint":
        x, w, penalties = model.manager(0, policies[0], values)
        bare = model.parameter("slope0", values) @ x + penalties
        if kind == "opening":
            return bare + model.costs(x, w, values)
        return bare + model.parameter("curvature", values, nonneg=True) @ cp.square(x) / 2

    size = len(values["held"])
    net, held = cp.Variable(size), cp.Variable(size)
    objective, total = model.costs(net, held, values), 0
    for m, policy in enumerate(policies):
        x, _, penalties = model.manager(m, policy, values)
        share = values[f"share{m}"]
        objective += model.parameter(f"slope{m}", values) @ x + share * penalties
        seats = np.full(size, x.size)
        seats[request["assets"][m]] = np.arange(x.size)
        total += share * cp.hstack([x, np.zeros(1)])[seats]
    model.constraints += [net == total, held == model.parameter("held", values) + net]
    limits = request["limits"]
    if limits["turnover"] is not None:
        model.constraints.append(cp.norm1(net) <= limits["turnover"])
    if limits["leverage"] is not None:
        model.constraints.append(cp.norm1(held) <= limits["leverage"])
    for sector in limits["sectors"]:
        exposure = cp.sum(held[sector["assets"]])
        if sector["min"] is not None:
            model.constraints.append(exposure >= sector["min"])
        if sector["max"] is not None:
            model.constraints.append(exposure <= sector["max"])
    return objective


def solve(request: Json, compiled: dict[str, tuple[Model, cp.Problem]]) -> Json:
    shapes = {name: np.shape(value) for name, value in request["values"].items()}
    constants = request["values"] if request["kind"] == "joint" else {}
    key = json.dumps([{**request, "values": constants}, shapes])
    if key not in compiled:
        model = Model(constants)
        objective = objective_of(model, request)
        compiled[key] = model, cp.Problem(cp.Minimize(BASIS_POINTS * objective), model.constraints)
    model, problem = compiled[key]
    values = {name: np.array(value) for name, value in request["values"].items()}

    started = time.process_time()
    for name, parameter in model.parameters.items():
        parameter.value = values[name]
    data, chain, inverse = problem.get_problem_data(cp.CLARABEL, enforce_dpp=True, solver_opts={})
    handed_over = time.process_time()
    raw = chain.solve_via_data(problem, data, warm_start=False, solver_opts={"max_threads": 1})
    in_solver = time.process_time() - handed_over
    problem.unpack_results(raw, chain, inverse)
    return {
        "total": 1000 * (time.process_time() - started),
        # Clarabel's own figure leaves out the copying of data, but is by the clock: on a busy machine it is the larger.
        "solver": 1000 * min(problem.solver_stats.solve_time, in_solver),
        "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3),
        "trades": [x.value.tolist() for x in model.trades],
    }


def main() -> None:
    # The benchmark judges accuracy itself, by comparing the answers.
    warnings.filterwarnings("ignore", "Solution may be inaccurate")
    compiled: dict[str, tuple[Model, cp.Problem]] = {}
    for line in sys.stdin:
        print(json.dumps(solve(json.loads(line), compiled)), flush=True)


if __name__ == "__main__":
    main()

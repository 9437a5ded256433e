"""One manager of a scenario file, with the paper's policy in CVXPY, joins the firm's next rebalance.

NETROUND_URL=... NETROUND_API_KEY=... python paper_policy.py scenario.json pm-1
"""

import argparse
import json
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np
import pandas as pd

from netround import Client, join_rebalance, next_rebalance
from netround.cvx import CvxpyStrategy

# As fractions of NAV, a day's trades and its objective are too small for a solver's tolerances.
PERCENT, BASIS_POINTS = 1e2, 1e4


def paper_strategy(scenario: dict[str, Any], manager: dict[str, Any]) -> CvxpyStrategy:
    symbols, policy = manager["symbols"], manager["policy"]
    market = pd.DataFrame([{"impact": 1, "dailyBorrowRate": 0, **asset} for asset in scenario["assets"]])
    rows = pd.Index(market["symbol"]).get_indexer(symbols)
    assets = market.iloc[rows]
    loadings = np.array(scenario["riskModel"]["loadings"])[rows]
    specific = np.sqrt(scenario["riskModel"]["specificVariance"])[rows]
    volume = assets["dollarVolume"].replace(0, np.inf)
    kappa = (assets["impact"] * assets["dailyVolatility"] * np.sqrt(manager["nav"] / volume)).to_numpy()

    # The manager's own problem, as it would be without netround.
    trade = cp.Variable(len(symbols))
    after = np.array(manager["weights"]) + trade
    risk = cp.norm2(PERCENT * cp.hstack([loadings.T @ after, cp.multiply(specific, after)])) / PERCENT
    turnover = cp.norm(trade, 1 if policy["turnoverNorm"] == "l1" else 2) + cp.abs(cp.sum(trade))
    size = cp.abs(trade)
    trading = assets["spread"].to_numpy() / 2 @ size + kappa / PERCENT**1.5 @ (PERCENT * size) ** 1.5
    borrowing = assets["dailyBorrowRate"].to_numpy() @ cp.neg(after)
    costs = policy["costWeight"] * trading + policy["borrowWeight"] * borrowing
    gain = (
        (np.array(manager["alpha"]) - scenario["dailyRiskFreeRate"]) @ trade
        - policy["riskWeight"] * cp.pos(risk - policy["dailyRiskTarget"])
        - policy["turnoverWeight"] * cp.pos(turnover - 2 * policy["turnover"])
    )
    limits = [
        cp.norm1(after) <= policy["leverage"],
        cp.abs(after) <= policy["concentration"],
        cp.sum(cp.neg(after)) <= policy["short"],
    ]
    problem = cp.Problem(cp.Maximize(BASIS_POINTS * (gain - costs)), limits)

    return CvxpyStrategy(problem, trade, symbols, own_costs=costs, scale=BASIS_POINTS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenario", type=Path)
    parser.add_argument("manager", help="its name in the scenario")
    args = parser.parse_args()
    scenario = json.loads(args.scenario.read_bytes())
    managers = {manager["name"]: manager for manager in scenario["managers"]}
    if args.manager not in managers:
        parser.error(f"The scenario has no manager {args.manager}. It has {', '.join(managers)}.")
    strategy = paper_strategy(scenario, managers[args.manager])

    with Client() as client:
        result = join_rebalance(client, next_rebalance(client).id, strategy)
    print(f"The rebalance is {result.status}. The largest trades, in weights:")
    print(result.trades.sort_values(key=abs, ascending=False).head(10).to_string())


if __name__ == "__main__":
    main()

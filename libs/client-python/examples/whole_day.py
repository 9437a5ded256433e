"""A whole day with nothing to prepare: makes up a market and a firm, and runs three CVXPY managers through it.

NETROUND_URL=... NETROUND_OPERATOR_KEY=... python whole_day.py [--sealed]
"""

import argparse
import os
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from itertools import repeat
from typing import Any

import numpy as np
from paper_policy import paper_strategy

from netround import Client, Result, join_rebalance

POLICY = {
    **{"leverage": 1.5, "concentration": 0.2, "short": 0.5, "turnover": 0.2, "turnoverNorm": "l2"},
    **{"dailyRiskTarget": 0.006, "riskWeight": 20, "turnoverWeight": 1, "costWeight": 0.15, "borrowWeight": 1},
}


def made_up_scenario(size: int = 40) -> dict[str, Any]:
    """Managers who start from cash, and whose forecasts partly agree."""
    random = np.random.default_rng(1)
    symbols = [f"S{j:02}" for j in range(size)]
    shared_view = random.normal(0, 3e-4, size)
    asset = {"price": 50, "spread": 5e-4, "dailyVolatility": 0.02}
    manager = {"symbols": symbols, "weights": [0] * size, "policy": POLICY}
    return {
        "dailyRiskFreeRate": 1e-5,
        "assets": [{"symbol": symbol, "dollarVolume": random.uniform(5e7, 5e8), **asset} for symbol in symbols],
        "riskModel": {"loadings": random.normal(0, 0.007, (size, 3)), "specificVariance": [2.5e-4] * size},
        "managers": [
            {"name": f"pm-{i}", "nav": nav, "alpha": shared_view + random.normal(0, 4e-4, size), **manager}
            for i, nav in enumerate([5e7, 3e7, 2e7], start=1)
        ],
    }


def run_manager(scenario: dict[str, Any], manager: dict[str, Any], api_key: str, rebalance_id: str) -> Result:
    with Client(api_key=api_key) as client:
        return join_rebalance(client, rebalance_id, paper_strategy(scenario, manager))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sealed", action="store_true", help="keep the lists secret even from the service")
    sealed = parser.parse_args().sealed
    if not (operator_key := os.environ.get("NETROUND_OPERATOR_KEY")):
        parser.error("Set NETROUND_OPERATOR_KEY to the key that `netround serve` showed at its first start.")
    scenario = made_up_scenario()
    managers = scenario["managers"]

    with Client(api_key=operator_key) as operator:
        firm = operator.request("POST", "/v1/firms", {"name": "Example fund"})
    with Client(api_key=firm["apiKey"]) as admin, ProcessPoolExecutor(len(managers)) as processes:
        keys = [admin.request("POST", "/v1/managers", {"name": m["name"], "nav": m["nav"]})["apiKey"] for m in managers]
        day = {"tradeDate": date.today().isoformat(), "assets": scenario["assets"], "sealed": sealed}
        rebalance_id = admin.request("POST", "/v1/rebalances", day)["id"]
        results = list(processes.map(run_manager, repeat(scenario), managers, keys, repeat(rebalance_id)))

    print(f"The rebalance is {results[0].status}, on round {results[0].settled_round}. Estimated cost:")
    for manager, result in zip(managers, results, strict=True):
        if cost := result.expected_cost:
            print(f"  {manager['name']}: {1e4 * cost.alone:.2f} bp alone, {1e4 * cost.together:.2f} bp together")


if __name__ == "__main__":
    main()

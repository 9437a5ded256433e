"""A firm with every kind of manager, on a real day."""

import json
import os
import subprocess
from pathlib import Path
from threading import Lock

import numpy as np
import pandas as pd
import pytest
from libraries import Sleeve
from paper_policy import paper_strategy
from support import Firm

from netround import Flexible, TradeList, Turn, join_rebalance, own_allocations

LIBRARIES = ["cvxportfolio", "cvxportfolio_multi", "pypfopt", "skfolio"]
NAMES = 20
OPENING = Turn.from_json({"round": 0, "deadline": "2026-03-02T16:00Z", "adjustments": []}, ())
TYPESCRIPT = ["node", Path(__file__).parent / "testing/manager.js"]


def sleeve_of(scenario, manager, seed):
    """Twenty of a scenario manager's names, with their alphas and risks, and a tenth of the way left to its aim."""
    symbols, everything = manager["symbols"][:NAMES], [asset["symbol"] for asset in scenario["assets"]]
    rows, risk = pd.Index(everything).get_indexer(symbols), scenario["riskModel"]
    loadings = np.array(risk["loadings"])[rows]
    covariance = loadings @ loadings.T + np.diag(np.array(risk["specificVariance"])[rows])
    even = Sleeve.made_up(symbols, seed, np.array(manager["alpha"][:NAMES]), covariance)
    return Sleeve(even.returns, even.held + 0.9 * even.plain()(OPENING).trades)


def test_a_firm_of_every_kind_runs_a_real_day(url, sealed, caplog):
    folder = os.environ.get("NETROUND_REFERENCE_DATA")
    assert folder, "Set NETROUND_REFERENCE_DATA to the folder that holds cases/day-paper-1.json."
    file = Path(folder, "cases/day-paper-1.json")
    scenario = json.loads(file.read_bytes())
    managers, prices = scenario["managers"], pd.Series({a["symbol"]: a["price"] for a in scenario["assets"]})

    strategies = [paper_strategy(scenario, managers[1])]
    strategies += [getattr(sleeve_of(scenario, managers[i], i), name)() for i, name in enumerate(LIBRARIES)]
    thin = pd.Series({a["symbol"]: a["dollarVolume"] for a in scenario["assets"]}).nsmallest(5).index
    sheet = pd.Series([0.03, -0.02, 0.04, 0.02, -0.03], thin) / np.e
    if not sealed:
        strategies += [lambda _: TradeList(sheet, flexible=Flexible(0.5, 1e-4)), lambda _: TradeList(sheet, final=True)]
    navs = [managers[0]["nav"], managers[1]["nav"], *[5e6] * (len(strategies) - 1)]
    firm = Firm(url, navs, **scenario["firm"])
    rebalance_id = firm.open(assets=scenario["assets"], sealed=sealed, settle="best")

    solving, openings = Lock(), {}

    def in_turn(strategy):
        def answer(turn):
            # CVXPY is not safe to use from two threads at once.
            with solving:
                given = strategy(turn)
            openings.setdefault(strategy, given.trades)
            return given

        return answer

    futures = firm.start(rebalance_id, [None, *map(in_turn, strategies)])
    env = os.environ | {"NETROUND_URL": url, "NETROUND_API_KEY": firm.keys[0]}
    subprocess.run([*TYPESCRIPT, file, managers[0]["name"]], env=env, check=True)
    results = [join_rebalance(firm.managers[0], rebalance_id, pytest.fail), *(future.result() for future in futures)]

    assert {(result.status, result.undecided, result.out) for result in results} == {("completed", False, None)}
    assert caplog.messages == []
    cost = firm.result(rebalance_id)["cost"]
    assert cost["final"] < 0.9 * cost["opening"]
    for strategy, result in zip(strategies[:5], results[1:6], strict=True):
        assert (result.trades - openings[strategy]).abs().sum() > 1e-3
    if not sealed:
        kept = results[6].trades / sheet
        assert 0.5 - 1e-12 <= kept.min() < 1
        assert kept.max() <= 1
        assert results[7].trades.to_dict() == sheet.to_dict()

    orders = firm.admin.release(rebalance_id)["orders"]
    fills = [
        {"executionId": o["id"], "orderId": o["id"], "quantity": o["quantity"], "price": prices[o["symbol"]]}
        for o in orders
    ]
    firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/fills", {"fills": fills})
    ordered = pd.Series(
        [o["quantity"] * (1 if o["side"] == "buy" else -1) for o in orders], [o["symbol"] for o in orders]
    )
    got = [own_allocations(client, rebalance_id)["quantity"].groupby("symbol").sum() for client in firm.managers]
    assert not pd.concat([*got, -ordered]).groupby(level=0).sum().any()
    for shares, result, nav in zip(got, results, navs, strict=True):
        assert shares.sub(result.trades * nav / prices[result.trades.index], fill_value=0).abs().max() <= 0.5 + 1e-6

from datetime import datetime

import cvxpy as cp
import numpy as np
import pandas as pd
import pytest
from cvxpy.reductions.solvers.solving_chain import SolvingChain
from support import WISHES, wishing

from netround import NetroundError, Turn, join_rebalance
from netround.cvx import CvxpyStrategy, SolveError

WISH = {"AAA": 0.05, "BBB": -0.02}


def turn(number, untradable=()):
    """Its symbols come in another order than the problem's."""
    premium, stiffness, anchor = (pd.Series(v, ["BBB", "AAA"]) for v in ([-2e-4, 3e-4], [0.1, 0.2], [-0.01, 0.04]))
    return Turn(number, datetime.now(), number * premium, stiffness, anchor, untradable)


def parts():
    held = cp.Parameter(2, value=np.array([0.1, 0.2]))
    trade = cp.Variable(2) - held
    regret = 0.05 * cp.sum_squares(trade - np.array(list(WISH.values()))) / 2
    return trade, regret, 2e-4 * cp.norm1(trade) + 3e-4 * cp.norm1(trade)


@pytest.mark.parametrize("sense", [lambda loss: cp.Minimize(1e4 * loss), lambda loss: cp.Maximize(-1e4 * loss)])
def test_own_costs_count_in_the_opening_and_the_signal_after(sense):
    trade, regret, costs = parts()
    strategy = CvxpyStrategy(cp.Problem(sense(regret + costs)), trade, WISH, costs, scale=1e4)
    # A cost of 5 bp moves each wish 0.0005 / 0.05 towards zero.
    assert strategy(turn(0)).trades.to_dict() == pytest.approx({"AAA": 0.04, "BBB": -0.01}, abs=1e-7)
    for number in (1, 2):
        assert strategy(turn(number)).trades.to_dict() == pytest.approx(wishing(WISH)(turn(number)).to_dict(), abs=1e-7)


def test_compiles_once_for_all_the_rounds(monkeypatch):
    compiled, apply = [], SolvingChain.apply
    monkeypatch.setattr(SolvingChain, "apply", lambda *given, **more: compiled.append(1) or apply(*given, **more))
    trade, regret, costs = parts()
    strategy = CvxpyStrategy(cp.Problem(cp.Minimize(regret + costs)), trade, WISH, costs)
    for number in range(1, 5):
        strategy(turn(number))
    assert len(compiled) == 1


def test_leaves_an_untradable_asset_alone_and_says_when_it_cannot():
    trade, regret, costs = parts()
    strategy = CvxpyStrategy(cp.Problem(cp.Minimize(regret + costs), [cp.sum(trade) == 0.01]), trade, WISH, costs)
    assert strategy(turn(0, ("AAA",))).trades.to_dict() == {"AAA": 0, "BBB": pytest.approx(0.01)}
    with pytest.raises(SolveError, match="round 1 is infeasible"):
        strategy(turn(1, ("AAA", "BBB")))


def test_refuses_parts_that_are_not_of_the_problem():
    trade, regret, costs = parts()
    problem = cp.Problem(cp.Minimize(regret + costs))
    with pytest.raises(ValueError, match="stands 0 times"):
        CvxpyStrategy(problem, trade, WISH, cp.norm1(trade))
    with pytest.raises(ValueError, match="variable of the problem"):
        CvxpyStrategy(problem, cp.Variable(2), WISH, costs)
    with pytest.raises(ValueError, match="1 symbols"):
        CvxpyStrategy(problem, trade, ["AAA"], costs)


def test_a_manager_whose_own_costs_far_exceed_the_firms_is_not_taken_for_a_slip(firm, sealed):
    trade = cp.Variable(1)
    costs = 2.48e-3 * cp.norm1(trade)
    problem = cp.Problem(cp.Minimize(1e4 * (0.05 * cp.sum_squares(trade - 0.05) / 2 + costs)))
    strategy = CvxpyStrategy(problem, trade, ["AAA"], costs, scale=1e4)
    rebalance_id = firm.open(sealed=sealed, rounds=1, rho=1)
    firm.start(rebalance_id, [None, wishing(WISHES[1]), wishing(WISHES[2])])

    with pytest.raises(NetroundError, match="Check the unit"):
        join_rebalance(firm.managers[0], rebalance_id, lambda turn: strategy(turn).trades)
    assert join_rebalance(firm.managers[0], rebalance_id, strategy).trades["AAA"] > 0.01

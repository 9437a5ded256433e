import re
from dataclasses import replace
from datetime import UTC, datetime
from importlib.metadata import metadata

import cvxportfolio as cvx
import cvxpy as cp
import numpy as np
import pandas as pd
import pytest
from libraries import AVERSION, CAP, COST, Sleeve
from pypfopt import HRPOpt
from skfolio.optimization import HierarchicalRiskParity, ObjectiveFunction
from skfolio.prior import EmpiricalPrior
from support import ASSETS, ROOT, Firm, wishing

import netround
from netround import Turn
from netround.adapters import days_in
from netround.cvx import CvxpyStrategy
from netround.cvxportfolio import CvxportfolioStrategy
from netround.pypfopt import PyPortfolioOptStrategy
from netround.skfolio import SkfolioStrategy

SYMBOLS = ["AAA", "NA", "BAN", "B", "C", "D"]
MARKET = ASSETS + [ASSETS[0] | {"symbol": symbol} for symbol in SYMBOLS[3:]]
SLEEVE = Sleeve.made_up(SYMBOLS, seed=1)
RETURNS, HELD = SLEEVE.returns, SLEEVE.held
SIGNAL = [pd.Series(values, SYMBOLS) for values in (np.linspace(-2e-4, 2e-4, 6), 0.01, np.linspace(0.03, -0.03, 6))]
TURN = Turn(1, datetime.now(UTC), *SIGNAL, untradable=("BAN",))


@pytest.mark.parametrize(
    ("library", "twin"),
    [("cvxportfolio", "plain"), ("cvxportfolio_multi", "plain_multi"), ("pypfopt", "plain"), ("skfolio", "plain")],
)
def test_a_library_trades_what_plain_cvxpy_does(url, library, twin, caplog):
    firm = Firm(url, (5e6, 3e6, 1e6))

    def lists_of(strategy):
        sent = []

        def recorded(turn):
            sent.append(strategy(turn))
            return sent[-1]

        others = [wishing({"AAA": 0.05, "B": -0.04}), wishing({"NA": 0.03, "C": 0.02})]
        result, *_ = (future.result() for future in firm.start(firm.open(assets=MARKET), [recorded, *others]))
        assert (result.status, result.undecided, result.trades["BAN"]) == ("completed", False, 0)
        return np.array([each.trades[SYMBOLS] for each in sent] + [result.trades[SYMBOLS]])

    got, expected = lists_of(getattr(SLEEVE, library)()), lists_of(getattr(SLEEVE, twin)())
    assert np.abs(got - expected).max() < 1e-5
    assert np.abs(expected[1] - expected[0]).max() > 1e-2
    assert "signal explains" not in caplog.text


def test_cvxportfolio_refuses_holdings_that_are_not_the_managers_nav(firm):
    (joined,) = firm.start(firm.open(assets=MARKET), [SLEEVE.cvxportfolio(), None, None])
    with pytest.raises(ValueError, match=r"come to \$5,000,000, but the rebalance has your NAV as \$6,000,000"):
        joined.result()


def test_the_listings_of_the_docs_run(url, monkeypatch):
    joining, *makings = re.findall(r"```python\n(.*?)```", (ROOT / "docs/manager-library.md").read_text("utf-8"), re.S)
    firm, names = Firm(url, [5e6]), SLEEVE.terms() | {"frontier": SLEEVE.frontier(), "model": SLEEVE.model()}
    names |= {"weights": HELD, "returns": RETURNS, "cost_of": lambda w: 0.01 * cp.norm1(w - HELD.to_numpy())}
    for making in makings:
        exec(making, names)
        assert names["strategy"](TURN).trades.sum() == pytest.approx(0, abs=1e-7)
    firm.open(assets=MARKET)
    monkeypatch.setenv("NETROUND_URL", url)
    monkeypatch.setenv("NETROUND_API_KEY", firm.keys[0])
    exec(joining, names)
    assert (len(makings), names["result"].status, names["result"].failures) == (3, "completed", ())


def answer_of(objective, *limits):
    """Plain CVXPY's answer to TURN, for a daily objective of the weights."""
    w = cp.Variable(len(SYMBOLS))
    limits = [w >= 0, w <= CAP, cp.sum(w) == 1, *(limit(w) for limit in limits)]
    problem = cp.Problem(cp.Minimize(1e4 * objective(w)), limits)
    return pytest.approx(CvxpyStrategy(problem, w - HELD.to_numpy(), SYMBOLS, [], scale=1e4)(TURN).trades, abs=2e-5)


def variance(w):
    return cp.quad_form(w, RETURNS.cov().to_numpy())


def loss(w):
    return AVERSION * variance(w) - RETURNS.mean().to_numpy() @ w


def test_an_objective_of_risk_alone_needs_the_price_of_risk():
    least = SLEEVE.model(ObjectiveFunction.MINIMIZE_RISK)
    for make in (
        lambda **price: PyPortfolioOptStrategy(SLEEVE.frontier(), "min_volatility", HELD, period="year", **price),
        lambda **price: SkfolioStrategy(least, RETURNS, HELD, **price),
    ):
        with pytest.raises(ValueError, match="Pass price_of_risk"):
            make()
        assert make(price_of_risk=3)(TURN).trades.to_numpy() == answer_of(lambda w: 3 * variance(w))


def test_efficient_risk_stands_in_for_max_sharpe():
    with pytest.raises(ValueError, match=r"max_sharpe cannot take a signal.*Use efficient_risk"):
        PyPortfolioOptStrategy(SLEEVE.frontier(), "max_sharpe", HELD, period="year")
    strategy = PyPortfolioOptStrategy(SLEEVE.frontier(), "efficient_risk", HELD, period=252, target_volatility=0.21)
    expected = answer_of(lambda w: -RETURNS.mean().to_numpy() @ w, lambda w: 252 * variance(w) <= 0.21**2)
    assert strategy(TURN).trades.to_numpy() == expected


def test_skfolio_keeps_a_models_own_terms_and_leaves_it_unchanged():
    model = SLEEVE.model(add_objective=lambda w: -1e-3 * cp.sum_squares(w), add_constraints=lambda w, _: w[0] <= 0.15)
    expected = answer_of(lambda w: loss(w) + 1e-3 * cp.sum_squares(w), lambda w: w[0] <= 0.15)
    assert SkfolioStrategy(model, RETURNS, HELD)(TURN).trades.to_numpy() == expected
    assert model.previous_weights is None


def test_skfolio_prices_the_right_assets_when_it_leaves_one_out():
    class Blind(EmpiricalPrior):
        """Has no estimate for NA."""

        def fit(self, X, y=None, **_):
            known = super().fit(X).return_distribution_
            self.return_distribution_ = replace(known, mu=np.where(X.columns == "NA", np.nan, known.mu))
            return self

    answer = SkfolioStrategy(SLEEVE.model(prior_estimator=Blind()), RETURNS, HELD)(TURN)
    assert answer.trades.to_numpy() == answer_of(loss, lambda w: w[1] == 0)


def test_a_weekly_objective_is_read_from_its_dates():
    weekly = RETURNS.set_axis(pd.date_range(end="2026-03-01", periods=len(RETURNS), freq="W"))
    for strategy in (Sleeve(weekly, HELD).skfolio(), Sleeve(weekly, HELD).cvxportfolio()):
        assert strategy(TURN).trades[SYMBOLS].to_numpy() == answer_of(lambda w: loss(w) / 5)
    assert days_in(None, pd.date_range("2020-01-01", periods=30, freq="ME")) == 21


def test_cvxportfolio_takes_a_list_of_steps_and_no_market_data():
    objective = cvx.ReturnsForecast(RETURNS.mean()) - AVERSION * cvx.FullCovariance(RETURNS.cov())
    limits, dollars = [cvx.LongOnly(), cvx.MaxWeights(CAP), cvx.NoCash()], pd.concat([HELD, pd.Series({"cash": 0.0})])
    settings = {"own_costs": None, "t": RETURNS.index[-1], "period": "day", "include_cash_return": False}
    strategy = CvxportfolioStrategy([objective, 2 * objective], [limits, limits], dollars, None, **settings)
    assert strategy(TURN).trades.to_numpy() == answer_of(loss)


def pypfopt_with(holdings=HELD, frontier=None, **settings):
    return PyPortfolioOptStrategy(frontier or SLEEVE.frontier(), "max_quadratic_utility", holdings, **settings)


def solved():
    frontier = SLEEVE.frontier()
    frontier.min_volatility()
    return frontier


def cvxportfolio_with(objective):
    return CvxportfolioStrategy(objective, [], HELD, None, own_costs=None)


LOG_NORMAL = EmpiricalPrior(is_log_normal=True, investment_horizon=252)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (pypfopt_with, "pass period"),
        (lambda: pypfopt_with(period="annual"), "not 'annual'"),
        (lambda: pypfopt_with(100 * HELD, period="year"), "not weights of your NAV"),
        (lambda: pypfopt_with(pd.Series({"ZZZ": 0.1}), period="year"), "ZZZ are not in the model"),
        (lambda: pypfopt_with(pd.Series({"AAA": np.nan}), period="year"), "AAA are not numbers"),
        (lambda: pypfopt_with(HELD.to_numpy(), period="year"), "Series of weights by symbol"),
        (lambda: pypfopt_with(frontier=solved(), period="year"), "is solved"),
        (lambda: pypfopt_with(frontier=HRPOpt(RETURNS), period="year"), "HRPOpt cannot take a signal"),
        (lambda: SkfolioStrategy(SLEEVE.model(ObjectiveFunction.MAXIMIZE_RATIO), RETURNS, HELD), "MAXIMIZE_UTILITY"),
        (lambda: SkfolioStrategy(HierarchicalRiskParity(), RETURNS, HELD), "HierarchicalRiskParity cannot take"),
        (lambda: SkfolioStrategy(SLEEVE.model(), RETURNS.reset_index(drop=True), HELD), "pass period"),
        (lambda: SkfolioStrategy(SLEEVE.model(prior_estimator=LOG_NORMAL), RETURNS, HELD), "pass period"),
        (lambda: SkfolioStrategy(SLEEVE.model(), RETURNS.to_numpy(), HELD), "no symbols"),
        (lambda: SkfolioStrategy(SLEEVE.model(previous_weights={"AAA": 1}), RETURNS, HELD), "previous_weights"),
        (lambda: SkfolioStrategy(SLEEVE.model(min_return=[0, 1e-5]), RETURNS, HELD)(TURN), "gives 2 portfolios"),
        (lambda: cvxportfolio_with(cvx.ReturnsForecast()), "pass period"),
        (lambda: cvxportfolio_with(cvx.ReturnsForecast() - 2 * cvx.StocksTransactionCost(a=COST)), "Use own_costs"),
        (lambda: cvxportfolio_with(cvx.SinglePeriodOptimization(cvx.ReturnsForecast())), "Pass the objective"),
    ],
)
def test_refuses_what_it_cannot_tell_or_cannot_price(make, message):
    with pytest.raises((ValueError, TypeError), match=message):
        make()


def test_the_package_has_a_readme_and_a_version():
    about = metadata("netround")
    assert (about["Version"], about["Description-Content-Type"]) == (netround.__version__, "text/markdown")

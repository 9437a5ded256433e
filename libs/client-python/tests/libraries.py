"""One manager for each library, beside the same problem in plain CVXPY and daily units."""

from dataclasses import dataclass
from itertools import pairwise

import cvxportfolio as cvx
import cvxpy as cp
import numpy as np
import pandas as pd
from pypfopt import EfficientFrontier
from skfolio.optimization import MeanRisk, ObjectiveFunction

from netround.cvx import CvxpyStrategy
from netround.cvxportfolio import CvxportfolioStrategy
from netround.pypfopt import PyPortfolioOptStrategy
from netround.skfolio import SkfolioStrategy

AVERSION, COST, CAP, STEPS = 2, 5e-5, 0.4, 3


@dataclass
class Sleeve:
    """Long only and fully invested. It maximises mean − AVERSION · variance − COST · turnover, of daily returns."""

    returns: pd.DataFrame
    held: pd.Series

    @classmethod
    def made_up(cls, symbols, seed, alpha=None, covariance=None):
        """Its returns have exactly this mean, and about this covariance."""
        random, size = np.random.default_rng(seed), len(symbols)
        covariance = 4e-4 * np.eye(size) + 1e-4 if covariance is None else covariance
        noise = random.multivariate_normal(np.zeros(size), covariance, 300, method="cholesky")
        mean = random.normal(3e-4, 1.5e-4, size) if alpha is None else alpha
        returns = pd.DataFrame(noise - noise.mean(0) + mean, pd.bdate_range(end="2026-03-02", periods=300), symbols)
        return cls(returns, pd.Series(1 / size, symbols))

    def plain(self, steps=1):
        mean, root = self.returns.mean().to_numpy(), np.linalg.cholesky(self.returns.cov()).T
        path = [self.held.to_numpy(), *(cp.Variable(len(mean)) for _ in range(steps))]
        costs = [COST * cp.norm1(after - before) for before, after in pairwise(path)]
        gain = sum(mean @ w - AVERSION * cp.sum_squares(root @ w) for w in path[1:])
        limits = [limit for w in path[1:] for limit in (w >= 0, w <= CAP, cp.sum(w) == 1)]
        problem = cp.Problem(cp.Maximize(1e4 * (gain - sum(costs))), limits)
        tight = {"tol_gap_abs": 1e-10, "tol_gap_rel": 1e-10}
        return CvxpyStrategy(problem, path[1] - path[0], self.held.index, costs[0], scale=1e4, **tight)

    def plain_multi(self):
        return self.plain(STEPS)

    def terms(self):
        """What a cvxportfolio policy is made of and executed with."""
        data = cvx.UserProvidedMarketData(self.returns.assign(cash=0.0), cash_key="cash", min_history=pd.Timedelta(0))
        objective = cvx.ReturnsForecast(self.returns.mean()) - AVERSION * cvx.FullCovariance(self.returns.cov())
        limits = [cvx.LongOnly(), cvx.MaxWeights(CAP), cvx.NoCash()]
        dollars = pd.concat([pd.Series({"cash": 0.0}), 5e6 * self.held[::-1]])
        costs = cvx.TransactionCost(a=COST, b=None)
        return {"objective": objective, "constraints": limits, "dollars": dollars, "market_data": data, "costs": costs}

    def cvxportfolio(self, steps=1):
        *terms, costs = self.terms().values()
        return CvxportfolioStrategy(*terms, own_costs=costs, planning_horizon=steps)

    def cvxportfolio_multi(self):
        return self.cvxportfolio(STEPS)

    def frontier(self, solver="CLARABEL"):
        return EfficientFrontier(252 * self.returns.mean(), 252 * self.returns.cov(), (0, CAP), solver)

    def pypfopt(self, period="year", solver="CLARABEL"):
        def costs(w):
            return 252 * COST * cp.norm1(w - self.held.to_numpy())

        arguments = {"period": period, "own_costs": costs, "risk_aversion": 2 * AVERSION}
        return PyPortfolioOptStrategy(self.frontier(solver), "max_quadratic_utility", self.held[::-1], **arguments)

    def model(self, objective=ObjectiveFunction.MAXIMIZE_UTILITY, **settings):
        return MeanRisk(objective, **{"risk_aversion": AVERSION, "max_weights": CAP, **settings})

    def skfolio(self):
        return SkfolioStrategy(self.model(transaction_costs=COST), self.returns, self.held[::-1])

"""Join a netround rebalance with your own optimiser.

The adapters are in `netround.cvx`, `netround.cvxportfolio`, `netround.pypfopt` and `netround.skfolio`.
"""

from .books import Positions, Remainder, Statement
from .client import Client
from .errors import Fault, NetroundError
from .join import join_rebalance, next_rebalance, own_allocations
from .lists import Lodged, Terms
from .model import ExpectedCost, Failure, Flexible, Participant, Rebalance, Result, Strategy, TradeList, Turn
from .rehearsal import DryRun, dry_run

__version__ = "0.2.0"

__all__ = [
    "Client",
    "DryRun",
    "ExpectedCost",
    "Failure",
    "Fault",
    "Flexible",
    "Lodged",
    "NetroundError",
    "Participant",
    "Positions",
    "Rebalance",
    "Remainder",
    "Result",
    "Statement",
    "Strategy",
    "Terms",
    "TradeList",
    "Turn",
    "dry_run",
    "join_rebalance",
    "next_rebalance",
    "own_allocations",
]

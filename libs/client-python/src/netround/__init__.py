"""Join a netround rebalance with your own optimiser. The CVXPY helper is in `netround.cvx`."""

from .books import Positions, Remainder, Statement
from .client import Client
from .errors import Fault, NetroundError
from .join import join_rebalance, next_rebalance, own_allocations
from .model import ExpectedCost, Failure, Participant, Rebalance, Result, Strategy, TradeList, Turn

__all__ = [
    "Client",
    "ExpectedCost",
    "Failure",
    "Fault",
    "NetroundError",
    "Participant",
    "Positions",
    "Rebalance",
    "Remainder",
    "Result",
    "Statement",
    "Strategy",
    "TradeList",
    "Turn",
    "join_rebalance",
    "next_rebalance",
    "own_allocations",
]

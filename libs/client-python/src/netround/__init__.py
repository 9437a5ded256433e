"""Join a netround rebalance with your own optimiser. The CVXPY helper is in `netround.cvx`."""

from .client import Client
from .errors import Fault, NetroundError
from .join import join_rebalance, next_rebalance, own_allocations
from .model import ExpectedCost, Participant, Rebalance, Result, Strategy, TradeList, Turn

__all__ = [
    "Client",
    "ExpectedCost",
    "Fault",
    "NetroundError",
    "Participant",
    "Rebalance",
    "Result",
    "Strategy",
    "TradeList",
    "Turn",
    "join_rebalance",
    "next_rebalance",
    "own_allocations",
]

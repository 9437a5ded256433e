"""What a manager is told and what it answers. Every Series is indexed by symbol."""

import logging
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from numbers import Real
from typing import Any, Literal, TypeAlias, get_args

import pandas as pd

from .errors import Fault, refuse

Json: TypeAlias = dict[str, Any]
Status: TypeAlias = Literal["open", "completed", "needs_review", "cancelled", "failed"]
Unit: TypeAlias = Literal["weight", "shares", "notional", "target_weight"]
OutReason: TypeAlias = Literal["withdrawn", "left_out", "deactivated"]
Stands: TypeAlias = Literal["latest", "settled"]
"""`latest`: the last list was a correction. `settled`: it answered the signal, and the settled round trades."""
OnError: TypeAlias = Literal["raise", "keep", "withdraw"]
Warn: TypeAlias = Callable[[str], object]


def log_warning(warning: str) -> None:
    logging.getLogger("netround").warning(warning)


def by_symbol(symbols: Iterable[str], values: Iterable[float], name: str) -> "pd.Series[float]":
    return pd.Series(list(values), pd.Index(list(symbols), name="symbol"), name=name, dtype=float)


def column(rows: list[Json], name: str) -> "pd.Series[float]":
    return by_symbol((row["symbol"] for row in rows), (row[name] for row in rows), name)


@dataclass(frozen=True)
class Rebalance:
    id: str
    trade_date: date
    status: Status
    round: int
    sealed: bool
    untradable: tuple[str, ...]
    """Symbols that cannot be traded in it."""

    @classmethod
    def from_json(cls, body: Json) -> "Rebalance":
        untradable = tuple(asset["symbol"] for asset in body["untradable"])
        day = date.fromisoformat(body["tradeDate"])
        return cls(body["id"], day, body["status"], body["round"], bool(body.get("sealed")), untradable)


@dataclass(frozen=True, eq=False)
class Turn:
    """What a manager is asked in one round. The three Series are in weights, and empty in round 0."""

    round: int
    deadline: datetime
    premium: "pd.Series[float]"
    stiffness: "pd.Series[float]"
    anchor: "pd.Series[float]"
    untradable: tuple[str, ...]
    nav: float | None = None
    """The NAV that the rebalance has for the manager, of which its weights are fractions. A dry run has none."""

    @classmethod
    def from_json(cls, signal: Json, untradable: tuple[str, ...]) -> "Turn":
        premium, stiffness, anchor = (column(signal["adjustments"], n) for n in ("premium", "stiffness", "anchor"))
        return cls(signal["round"], datetime.fromisoformat(signal["deadline"]), premium, stiffness, anchor, untradable)


@dataclass(frozen=True, eq=False)
class Flexible:
    """The service answers the rounds for the list. Each term is one number, or a Series by symbol."""

    least: "float | pd.Series[float]"
    """The share of a line that must trade today. A line that a Series leaves out must trade whole."""
    urgency: "float | pd.Series[float] | None" = None
    """The most that the manager would pay to trade a dollar today and not tomorrow, such as 0.002."""


@dataclass(frozen=True, eq=False)
class TradeList:
    """A list with more to say than a bare Series, which means weights of the manager's NAV."""

    trades: "pd.Series[float]"
    unit: Unit = "weight"
    final: bool = False
    """It stays as it is: no earlier list can trade, and later rounds do not wait for it."""
    confirm_size: bool = False
    """Its size is meant, though it looks like a slip of unit."""
    amend: bool = False
    """It is a correction, not an answer to the signal: no earlier list can trade."""
    flexible: Flexible | None = None
    max_move: float | None = None
    """The most that the rounds may move it from its opening: the sum of all changes, as a fraction of NAV."""
    unlisted: Literal["keep", "sell"] | None = None
    """With target weights, what becomes of a holding that is not listed. By default it is kept, with a warning."""

    @classmethod
    def of(cls, answer: "pd.Series[float] | TradeList") -> "TradeList":
        return answer if isinstance(answer, TradeList) else cls(answer)

    def lines(self) -> list[tuple[str, float]]:
        """Its symbols and amounts. Refuses what pandas lets slip: NaN, a repeated label, an index of numbers."""
        if not isinstance(self.trades, pd.Series):
            raise TypeError(f"A trade list is a pandas Series by symbol, not {type(self.trades).__name__}.")
        faults = [] if self.unit in get_args(Unit) else [Fault(f"{self.unit!r} is no unit", "unit")]
        lines: dict[str, float] = {}
        for i, (label, amount) in enumerate(self.trades.items()):
            symbol = str(label).strip()
            if not isinstance(label, str):
                faults.append(Fault(f"{label!r} is no symbol: index the Series by symbol", f"trades[{i}].symbol"))
            elif symbol in lines:
                faults.append(Fault(f"{symbol} is repeated", f"trades[{i}].symbol", symbol))
            elif not isinstance(amount, Real | float) or not math.isfinite(amount):
                faults.append(Fault(f"is {amount!r}, and must be a finite number", f"trades[{i}].amount", symbol))
            else:
                lines[symbol] = float(amount)
        refuse(400, "invalid_request", faults)
        return list(lines.items())

    def to_json(self) -> Json:
        """The body of a submission."""
        lines: dict[str, Json] = {symbol: {"symbol": symbol, "amount": amount} for symbol, amount in self.lines()}
        body: Json = {"unit": self.unit, "final": self.final, "confirmSize": self.confirm_size}
        if self.amend:
            body["amend"] = True
        if self.max_move is not None:
            body["maxMove"] = _finite(self.max_move, "maxMove")
        if self.unlisted is not None:
            body["unlisted"] = self.unlisted
        if self.flexible:
            body["flexible"] = {"least": 1}
            for name, term in (("least", self.flexible.least), ("urgency", self.flexible.urgency)):
                if isinstance(term, pd.Series):
                    strays = [str(symbol) for symbol in term.index if symbol not in lines]
                    refuse(400, "invalid_request", [Fault(f"{s} is not in the list", name, s) for s in strays])
                    for symbol, value in term.items():
                        lines[str(symbol)][name] = _finite(value, name, str(symbol))
                elif term is not None:
                    body["flexible"][name] = _finite(term, name)
        return body | {"trades": list(lines.values())}


def _finite(value: Any, name: str, symbol: str | None = None) -> float:
    if not isinstance(value, Real | float) or not math.isfinite(value):
        refuse(400, "invalid_request", [Fault(f"is {value!r}, and must be a finite number", name, symbol)])
    return float(value)


Strategy: TypeAlias = Callable[[Turn], "pd.Series[float] | TradeList"]
"""A manager's whole part. In round 0 it returns the list that it would trade alone, naming every symbol that it may
want. In later rounds it drops its own cost terms, and adds Σ premium · x + ½ Σ stiffness · (x − anchor)²."""


@dataclass(frozen=True)
class Participant:
    """Where a manager stands in a rebalance."""

    id: str
    name: str
    last_round: int | None
    final: bool
    out: OutReason | None
    traded_round: int | None
    undecided: bool
    likely_slip: str | None = None
    """What its lists suggest that it has got wrong, such as `objective_too_large`."""

    @classmethod
    def from_json(cls, body: Json) -> "Participant":
        given: Json = {"likelySlip": None, **body}
        names = ("id", "name", "lastRound", "final", "out", "tradedRound", "undecided", "likelySlip")
        return cls(*(given[name] for name in names))


@dataclass(frozen=True)
class ExpectedCost:
    """Estimates of the cost model, as fractions of the manager's NAV."""

    alone: float
    together: float


@dataclass(frozen=True)
class Failure:
    """A round in which the strategy raised, or its list was refused."""

    round: int
    error: Exception


@dataclass(frozen=True, eq=False)
class Result:
    """A manager's own result. Trade only if `status` is `completed`."""

    id: str
    status: Status
    trades: "pd.Series[float]"
    """In weights. Empty if the manager is out, or the rebalance was cancelled or failed. A line left out is 0."""
    settled_round: int | None = None
    expected_cost: ExpectedCost | None = None
    traded_round: int | None = None
    """The list trades as it stood after this round: the settled one, or a later one with a correction."""
    out: OutReason | None = None
    """Why nothing of this manager trades."""
    undecided: bool = False
    """A later list may have been a correction. Nothing is released until someone says which list stands."""
    left_out: Mapping[str, str] = field(default_factory=dict)
    """Its symbols that were blocked at the release, each as `halted` or `restricted`."""
    warnings: tuple[str, ...] = ()
    failures: tuple[Failure, ...] = ()
    held_back: "pd.Series[float] | None" = None
    """Of a flexible list, the weights that the rounds left for another day."""

    @classmethod
    def from_json(cls, body: Json) -> "Result":
        cost = body["expectedCost"] and ExpectedCost(body["expectedCost"]["alone"], body["expectedCost"]["together"])
        return cls(
            body["id"],
            body["status"],
            column(body["trades"], "weight"),
            body["settledRound"],
            cost,
            traded_round=body.get("tradedRound"),
            out=body.get("out"),
            undecided=body.get("undecided", False),
            left_out={asset["symbol"]: asset["reason"] for asset in body.get("leftOut", [])},
            warnings=tuple(body.get("warnings", [])),
            held_back=column(body["heldBack"], "weight") if "heldBack" in body else None,
        )

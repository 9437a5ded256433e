"""What is held, what is left over, and what was booked. Quantities are signed shares, and money is in dollars."""

from dataclasses import dataclass
from datetime import date

import pandas as pd

from .model import Json, TradeList, column

_TRADE_COLUMNS = (
    "tradeDate rebalanceId version settlementDate account symbol side quantity crossed price referencePrice "
    "amount commission fees netAmount"
)
_DAY_COLUMNS = "tradeDate rebalanceId version bought sold crossed commission fees alone together realised"


def iso_date(day: date | str | None) -> str | None:
    """A datetime or a pandas Timestamp gives its own date."""
    return day.strftime("%Y-%m-%d") if isinstance(day, date) else day


def frame_of(rows: list[Json], names: str) -> pd.DataFrame:
    """It has its columns even with no rows, in snake case, with dates as Timestamps."""
    frame = pd.DataFrame(rows, columns=names.split())
    frame.columns = frame.columns.str.replace(r"(?=[A-Z])", "_", regex=True).str.lower()
    return frame.assign(**{name: pd.to_datetime(frame[name]) for name in frame.columns if name.endswith("_date")})


@dataclass(frozen=True, eq=False)
class Positions:
    """A book at the start of a day."""

    day: date
    shares: "pd.Series[float]"
    uploaded_for: date | None
    """The date of the last whole upload. Without one, holdings may be missing."""
    breaks: pd.DataFrame
    """By symbol, `booked` and `uploaded`, where an upload for this date differs from the books."""

    @classmethod
    def from_json(cls, body: Json) -> "Positions":
        uploaded = body["uploadedFor"] and date.fromisoformat(body["uploadedFor"])
        breaks = frame_of(body["breaks"], "symbol booked uploaded").set_index("symbol")
        return cls(date.fromisoformat(body["date"]), column(body["positions"], "position"), uploaded, breaks)


@dataclass(frozen=True, eq=False)
class Remainder:
    """What became of a manager's list."""

    lines: pd.DataFrame
    """By symbol: `ordered`, `filled`, `left_out`, `held_back` and `left_over`, in shares of the trade date."""
    is_booked: bool
    """Until it is, more may fill."""
    day: date
    trades: TradeList
    """What is left as a list for `day`, after any split or change of symbol."""

    @classmethod
    def from_json(cls, body: Json) -> "Remainder":
        lines = frame_of(body["lines"], "symbol ordered filled leftOut heldBack leftOver").set_index("symbol")
        trades = TradeList(column(body["list"]["trades"], "amount"), unit=body["list"]["unit"])
        return cls(lines, body["isBooked"], date.fromisoformat(body["date"]), trades)


@dataclass(frozen=True, eq=False)
class Statement:
    """A manager's booked trades in a period."""

    manager: str
    lines: pd.DataFrame
    """A row for each trade. An amount is paid if above zero, and received if below."""
    days: pd.DataFrame
    """A row for each rebalance, with its totals and its costs: the model's `alone` and `together`, and `realised`."""
    totals: "pd.Series[float]"
    """The same for the period. `alone` is NaN for anyone but the manager."""

    @classmethod
    def from_json(cls, body: Json) -> "Statement":
        lines, days = frame_of(body["lines"], _TRADE_COLUMNS), frame_of(body["days"], _DAY_COLUMNS)
        totals = pd.Series(list(body["totals"].values()), list(body["totals"]), dtype=float)
        return cls(body["manager"], lines, days.astype({"alone": float}), totals)

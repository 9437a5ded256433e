"""What a manager can read and leave outside the rounds."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

import pandas as pd

from .books import frame_of
from .model import Json

_ASSET_COLUMNS = "symbol price spread dailyVolatility dollarVolume impact dailyBorrowRate lotSize tradable"


def lines_of(rows: list[Json]) -> pd.DataFrame:
    """Each trade by symbol, as `weight`, `shares` and `dollars`, with `least` and `urgency` if it is flexible."""
    return frame_of(rows, "symbol weight shares dollars least urgency").set_index("symbol")


@dataclass(frozen=True, eq=False)
class Terms:
    """What a manager needs to state its problem as the service does."""

    nav: float
    """The manager's, as the rebalance froze it."""
    cost_weight: float
    borrow_weight: float
    assets: pd.DataFrame
    """By symbol: the reference `price`, `spread`, `daily_volatility`, `dollar_volume`, `impact`, `daily_borrow_rate`,
    `lot_size` and `tradable`."""

    @classmethod
    def from_json(cls, body: Json) -> "Terms":
        assets = frame_of(body["assets"], _ASSET_COLUMNS).set_index("symbol")
        return cls(body["nav"], body["costWeight"], body["borrowWeight"], assets)


@dataclass(frozen=True, eq=False)
class Lodged:
    """A list that waits for its trade date's rebalance, and is then the manager's opening."""

    day: date
    state: Literal["waiting", "taken", "refused"]
    rebalance_id: str | None
    """The one that took it, or refused it."""
    lines: pd.DataFrame | None
    """While it waits, its trades at the date's uploaded prices. None until there are some."""

    @classmethod
    def from_json(cls, body: Json) -> "Lodged":
        lines = body["preview"] and lines_of(body["preview"].get("lines", []))
        return cls(date.fromisoformat(body["tradeDate"]), body["state"], body["rebalanceId"], lines)

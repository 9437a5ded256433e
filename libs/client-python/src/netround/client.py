import logging
import os
import re
from collections.abc import Sequence
from datetime import UTC, date, datetime
from email.utils import parsedate_to_datetime
from pathlib import Path
from typing import Any, Self
from urllib.parse import quote
from uuid import uuid4

import httpx
import pandas as pd
from tenacity import (
    RetryCallState,
    Retrying,
    before_sleep_log,
    retry_if_exception,
    stop_after_attempt,
    wait_exponential,
    wait_random,
)

from .books import Positions, Remainder, Statement, iso_date
from .errors import Fault, NetroundError
from .lists import Lodged, Terms, lines_of
from .model import Json, Participant, Rebalance, Stands, TradeList, Warn, log_warning

log = logging.getLogger("netround")

POLL_SECONDS = 25
"""Short enough for proxies, which often cut a connection that is idle for a minute."""
LONGEST_RETRY_AFTER = 60


def rebalance_path(rebalance_id: str, rest: str = "") -> str:
    return f"/v1/rebalances/{quote(rebalance_id, safe='')}{rest}"


class Client:
    """A connection to the service. `url` and `api_key` default to NETROUND_URL and NETROUND_API_KEY.

    A request that gets no answer, a 429 or a 5xx is repeated up to `retries` times, over about half a minute by
    default, and after any Retry-After. `timeout` is how many seconds to wait for an answer, beyond a long poll's own
    wait. `state_dir` is where a manager keeps its lists of sealed rebalances: by default NETROUND_STATE_DIR, or
    ~/.local/state/netround.
    """

    def __init__(
        self,
        url: str | None = None,
        api_key: str | None = None,
        *,
        retries: int = 12,
        timeout: float = 60,
        state_dir: str | Path | None = None,
        transport: httpx.BaseTransport | None = None,
    ) -> None:
        self.url = (url or os.environ.get("NETROUND_URL") or "http://127.0.0.1:8080").rstrip("/")
        key = (os.environ.get("NETROUND_API_KEY", "") if api_key is None else api_key).strip()
        if not re.match(r"https?://[^/]", self.url):
            raise ValueError(f'The service\'s URL must look like http://host:port, not "{self.url}".')
        if not re.fullmatch(r"[!-~]+", key):
            raise ValueError("The API key is empty, or has a stray character. Pass it, or set NETROUND_API_KEY.")
        self.state_dir = Path(state_dir).expanduser() if state_dir else None
        self._retries, self._timeout = retries, timeout
        self._http = httpx.Client(base_url=self.url, headers={"authorization": f"Bearer {key}"}, transport=transport)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._http.close()

    def rebalance(self, rebalance_id: str) -> Rebalance:
        return Rebalance.from_json(self.request("GET", rebalance_path(rebalance_id)))

    def submit(
        self, rebalance_id: str, round: int, trades: "pd.Series[float] | TradeList", *, on_warning: Warn = log_warning
    ) -> None:
        """Sends or replaces the manager's list for one round of an open rebalance. Warnings go to `on_warning`."""
        body = TradeList.of(trades).to_json()
        understood = self.request("PUT", rebalance_path(rebalance_id, f"/rounds/{round}/submission"), body)
        for warning in understood["warnings"]:
            on_warning(warning)

    def terms(self, rebalance_id: str) -> Terms:
        """The manager's NAV, the reference prices, the cost model and the firm's cost weight."""
        return Terms.from_json(self.request("GET", rebalance_path(rebalance_id, "/terms")))

    def lodge(
        self, day: date | str, trades: "pd.Series[float] | TradeList", *, on_warning: Warn = log_warning
    ) -> Lodged:
        """Leaves an opening list for the first rebalance of that date, in place of any before."""
        lodged = self.request("PUT", _lodged_path(day), TradeList.of(trades).to_json())
        for warning in lodged["warnings"]:
            on_warning(warning)
        return Lodged.from_json(lodged)

    def lodged(self, day: date | str, *, on_warning: Warn = log_warning) -> Lodged:
        return Lodged.from_json(self._read(_lodged_path(day), on_warning))

    def unlodge(self, day: date | str) -> None:
        self.request("DELETE", _lodged_path(day))

    def last_list(self) -> pd.DataFrame | None:
        """The list that the manager last asked for: its opening, or its correction of that."""
        last = self.request("GET", "/v1/me/last-list")["list"]
        return lines_of(last["lines"]) if last else None

    def withdraw(self, rebalance_id: str) -> Participant:
        """Takes the manager's own list out, at any time before the release."""
        return Participant.from_json(self.request("DELETE", rebalance_path(rebalance_id, "/list")))

    def decide(self, rebalance_id: str, stands: Stands | None = None) -> Participant:
        """Takes back the manager's withdrawal, and says which of its lists stands."""
        return Participant.from_json(self.request("PUT", rebalance_path(rebalance_id, "/list"), _given(stands=stands)))

    def leave_out(self, rebalance_id: str, manager_id: str) -> Participant:
        """For the desk: takes a manager's list out, at any time before the release."""
        return Participant.from_json(self.request("DELETE", _manager_path(rebalance_id, manager_id)))

    def admit(
        self, rebalance_id: str, manager_id: str, *, stands: Stands | None = None, nav: float | None = None
    ) -> Participant:
        """For the desk: admits a manager to the opening, brings back one left out, or says which list stands."""
        body = _given(stands=stands, nav=nav)
        return Participant.from_json(self.request("PUT", _manager_path(rebalance_id, manager_id), body))

    def extend_round(self, rebalance_id: str, round: int, seconds: float) -> None:
        """For the desk: moves a round's deadline later."""
        self.request("POST", rebalance_path(rebalance_id, f"/rounds/{round}/extend"), {"seconds": seconds})

    def cancel(self, rebalance_id: str, reason: str | None = None) -> None:
        """For the desk: cancels a rebalance, at any time before the release."""
        self.request("POST", rebalance_path(rebalance_id, "/cancel"), _given(reason=reason))

    def release_preview(self, rebalance_id: str, *, halted: Sequence[str] = ()) -> Json:
        """For the desk: the orders that a release would send, and its checks. Pass its `previewId` to `release`."""
        query = _given(halted=",".join(_symbols(halted)) or None)
        preview: Json = self.request("GET", rebalance_path(rebalance_id, "/release-preview"), None, **query)
        return preview

    def release(
        self,
        rebalance_id: str,
        *,
        preview_id: str | None = None,
        halted: Sequence[str] = (),
        override_reason: str | None = None,
        on_warning: Warn = log_warning,
    ) -> Json:
        """For the desk: makes the orders. With `preview_id`, only if they and their checks are still that preview's."""
        body = _given(previewId=preview_id, halted=_symbols(halted), overrideReason=override_reason)
        released: Json = self.request("POST", rebalance_path(rebalance_id, "/release"), body)
        for warning in released["warnings"]:
            on_warning(warning)
        return released

    def positions(
        self, day: date | str | None = None, *, manager_id: str | None = None, on_warning: Warn = log_warning
    ) -> Positions:
        """What is held at the start of a day, by default today. A manager gets its own, and anyone else the firm's."""
        return Positions.from_json(self._read("/v1/positions", on_warning, date=iso_date(day), managerId=manager_id))

    def remainder(
        self,
        rebalance_id: str,
        day: date | str | None = None,
        *,
        keep_left_out: bool = False,
        on_warning: Warn = log_warning,
    ) -> Remainder:
        """What became of the manager's list, and what is left of it for a day, by default the next trading day."""
        path, left_out = rebalance_path(rebalance_id, "/remainder"), "keep" if keep_left_out else "skip"
        return Remainder.from_json(self._read(path, on_warning, date=iso_date(day), leftOut=left_out))

    def statement(
        self, first: date | str, last: date | str, *, manager_id: str | None = None, on_warning: Warn = log_warning
    ) -> Statement:
        """A manager's booked trades and costs, from one trade date to another. Anyone else names the manager."""
        query = {"from": iso_date(first), "to": iso_date(last), "managerId": manager_id}
        return Statement.from_json(self._read("/v1/reports/statement", on_warning, **query))

    def lift_hold(self) -> None:
        """For an admin: lets schedules and releases go on after a restore."""
        self.request("DELETE", "/v1/firm/hold")

    def request(self, method: str, path: str, body: Json | None = None, **query: str | float) -> Any:
        """Calls any route, and returns its JSON, or None for a 204. A POST keeps one Idempotency-Key throughout."""
        request = self._http.build_request(
            method,
            path,
            params=query or None,
            json=body,
            headers={"idempotency-key": str(uuid4())} if method == "POST" else None,
            timeout=self._timeout + float(query.get("wait", 0)),
        )
        retrying = Retrying(
            retry=retry_if_exception(_is_passing),
            stop=stop_after_attempt(self._retries + 1),
            wait=_pause,
            before_sleep=before_sleep_log(log, logging.INFO),
            reraise=True,
        )
        return retrying(self._attempt, request)

    def poll(self, method: str, path: str, body: Json | None = None, **query: str | float) -> Json:
        """Repeats a long poll until it has an answer."""
        while True:
            answer: Json | None = self.request(method, path, body, **query, wait=POLL_SECONDS)
            if answer is not None:
                return answer

    def _read(self, path: str, on_warning: Warn, **query: str | None) -> Json:
        answer: Json = self.request("GET", path, None, **_given(**query))
        for warning in answer["warnings"]:
            on_warning(warning)
        return answer

    def _attempt(self, request: httpx.Request) -> Any:
        try:
            response = self._http.send(request)
        except httpx.RequestError as cause:
            raise NetroundError(0, "unreachable", f"No answer from {self.url}. Is netround running there?") from cause
        status = response.status_code
        try:
            body: Any = None if status == 204 else response.json()
            if response.is_success:
                return body
            faults = [Fault(f["message"], f.get("field"), f.get("symbol")) for f in body.get("errors", [])]
            refusal = NetroundError(status, body["code"], body["detail"], faults)
        except (ValueError, KeyError, TypeError, AttributeError):
            refusal = NetroundError(status, "unexpected_answer", f"{self.url} answered {status}, not as netround does.")
        refusal.retry_after = _seconds_in(response.headers.get("retry-after", ""))
        raise refusal


def _manager_path(rebalance_id: str, manager_id: str) -> str:
    return rebalance_path(rebalance_id, f"/managers/{quote(manager_id, safe='')}")


def _lodged_path(day: date | str) -> str:
    return f"/v1/lists/{quote(str(iso_date(day)), safe='')}"


def _given(**fields: object) -> Json:
    return {name: value for name, value in fields.items() if value is not None}


def _symbols(symbols: Sequence[str]) -> list[str]:
    """A bare string is one symbol. Its letters could be tickers too."""
    return [symbols] if isinstance(symbols, str) else list(symbols)


def _is_passing(error: BaseException) -> bool:
    """A bad key is no better for a wait."""
    if not isinstance(error, NetroundError) or error.code == "too_many_sign_ins":
        return False
    return error.status in (0, 429) or error.status >= 500


def _pause(state: RetryCallState) -> float:
    error = state.outcome.exception() if state.outcome else None
    asked = (error.retry_after or 0) if isinstance(error, NetroundError) else 0
    backoff = wait_exponential(multiplier=0.1, max=4) + wait_random(0, 0.1)
    return min(asked, LONGEST_RETRY_AFTER) + backoff(state)


def _seconds_in(retry_after: str) -> float | None:
    """The service gives seconds. A proxy may give a date."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        return max(0, (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds())
    except (ValueError, TypeError):
        return None

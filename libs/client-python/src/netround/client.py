import logging
import os
import re
from pathlib import Path
from typing import Any, Self
from urllib.parse import quote
from uuid import uuid4

import httpx
import pandas as pd
from tenacity import Retrying, before_sleep_log, retry_if_exception, stop_after_attempt, wait_exponential, wait_random

from .errors import Fault, NetroundError
from .model import Json, Rebalance, TradeList

log = logging.getLogger("netround")

POLL_SECONDS = 25
"""Short enough for proxies, which often cut a connection that is idle for a minute."""


def rebalance_path(rebalance_id: str, rest: str = "") -> str:
    return f"/v1/rebalances/{quote(rebalance_id, safe='')}{rest}"


class Client:
    """A connection to the service. `url` and `api_key` default to NETROUND_URL and NETROUND_API_KEY.

    A request that gets no answer, a 429 or a 5xx is repeated up to `retries` times, over about half a minute by
    default. `timeout` is how many seconds to wait for an answer, beyond a long poll's own wait. `state_dir` is where a
    manager keeps its lists of sealed rebalances: by default NETROUND_STATE_DIR, or ~/.local/state/netround.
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

    def submit(self, rebalance_id: str, round: int, trades: "pd.Series[float] | TradeList") -> None:
        """Sends or replaces the manager's list for one round of an open rebalance. Warnings go to the log."""
        given = TradeList.of(trades)
        lines = [{"symbol": symbol, "amount": amount} for symbol, amount in given.lines()]
        body = {"unit": given.unit, "trades": lines, "final": given.final, "confirmSize": given.confirm_size}
        understood = self.request("PUT", rebalance_path(rebalance_id, f"/rounds/{round}/submission"), body)
        for warning in understood["warnings"]:
            log.warning(warning)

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
            wait=wait_exponential(multiplier=0.1, max=4) + wait_random(0, 0.1),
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
        raise refusal


def _is_passing(error: BaseException) -> bool:
    return isinstance(error, NetroundError) and (error.status in (0, 429) or error.status >= 500)

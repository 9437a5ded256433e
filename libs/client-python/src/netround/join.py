"""The manager's loop."""

import time
from collections.abc import Callable
from dataclasses import replace

import pandas as pd

from .answers import Answers
from .client import Client, rebalance_path
from .errors import ignoring
from .model import OnError, Rebalance, Result, Strategy, Warn, log_warning
from .open_rounds import OpenRounds
from .sealed.manager import SealedManager


def join_rebalance(
    client: Client,
    rebalance_id: str,
    strategy: Strategy,
    *,
    on_warning: Warn = log_warning,
    on_error: OnError = "raise",
    max_move: float | None = None,
    review_seconds: float = 300,
) -> Result:
    """Takes a manager through a rebalance, and returns its result. Trade only if its status is `completed`.

    It goes on from wherever the rebalance stands, so it can be called again after a restart, and a round that closes
    while the strategy thinks is simply missed. In a sealed rebalance the lists never leave this process unmasked, and
    are kept under the client's `state_dir`. A manager that is withdrawn or left out stops answering, and its result
    says so in `out`.

    Args:
        on_warning: Is given each warning about the lists and the result. By default they go to the `netround` logger.
        on_error: What to do when the strategy raises, or its list is refused. `keep` stands by the last list and asks
            again in the next round. `withdraw` trades nothing. Both go on to the result. `raise` ends the call with
            the error: the round goes on waiting, so that a restart can answer it, and the last list still trades.
        max_move: The most that the rounds may move the list from its opening: the sum of all changes, as a fraction of
            NAV. An answer that goes further is pulled back, with a warning. A list's own `max_move` comes first.
        review_seconds: How long to wait for an admin to accept or cancel a rebalance that needs review. May be `inf`.
    """
    if not review_seconds >= 0:
        raise ValueError(f"review_seconds must be 0 or more, not {review_seconds}.")
    detail = client.request("GET", rebalance_path(rebalance_id))
    nav = detail["managers"][0]["nav"] if detail["managers"] else None
    answers = Answers(lambda turn: strategy(replace(turn, nav=nav)), on_warning, on_error, max_move)
    rebalance = Rebalance.from_json(detail)
    manager = SealedManager(client, rebalance) if rebalance.sealed else OpenRounds(client, detail)
    with ignoring("no_such_round", "sitting_out"):
        manager.take_turns(answers)
    result = _after_review(manager.result, review_seconds, on_warning)
    for warning in result.warnings:
        on_warning(warning)
    if on_error == "withdraw" and answers.failures and result.trades.any():
        on_warning("Your list could not be withdrawn, and is still in the net. Ask the desk to cancel the rebalance.")
    return replace(result, failures=tuple(answers.failures))


def _after_review(read: Callable[[], Result], seconds: float, warn: Warn) -> Result:
    result = read()
    if result.status != "needs_review" or seconds == 0:
        return result
    warn("The rebalance needs review. Waiting for an admin to accept or cancel it: review_seconds says how long.")
    end, pause = time.monotonic() + seconds, 0.05
    while result.status == "needs_review" and time.monotonic() < end:
        time.sleep(pause)
        result, pause = read(), min(2 * pause, 2)
    if result.status == "needs_review":
        warn("The rebalance still needs review. Your list trades if an admin accepts it. Join again to wait longer.")
    return result


def own_allocations(client: Client, rebalance_id: str) -> pd.DataFrame:
    """A manager's signed `quantity` and its `price` by symbol, from the fills so far.

    In a sealed rebalance they are worked out here, from the list that the manager kept.
    """
    rebalance = client.rebalance(rebalance_id)
    if rebalance.sealed:
        rows = SealedManager(client, rebalance).allocations()
    else:
        rows = client.request("GET", rebalance_path(rebalance_id, "/allocations"))["allocations"]
    table = pd.DataFrame(rows, columns=["symbol", "quantity", "price"])
    return table.astype({"quantity": "int64", "price": "float64"}).set_index("symbol")


def next_rebalance(client: Client, every_seconds: float = 1) -> Rebalance:
    """Waits until the manager is invited to an open rebalance, and returns the newest."""
    while True:
        for item in client.request("GET", "/v1/rebalances", status="open", limit=20)["items"]:
            detail = client.request("GET", f"/v1/rebalances/{item['id']}")
            if detail["managers"]:
                return Rebalance.from_json(detail)
        time.sleep(every_seconds)

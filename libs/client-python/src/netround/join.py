"""The manager's loop."""

import time

import pandas as pd

from .client import Client, rebalance_path
from .errors import NetroundError, ignoring
from .model import Json, Rebalance, Result, Strategy, TradeList, Turn, Warn, log_warning
from .sealed.manager import SealedManager


def join_rebalance(client: Client, rebalance_id: str, strategy: Strategy, *, on_warning: Warn = log_warning) -> Result:
    """Takes a manager through a rebalance, and returns its result. Trade only if its status is `completed`.

    It goes on from wherever the rebalance stands, so it can be called again after a restart, and a round that closes
    while the strategy thinks is simply missed. In a sealed rebalance the lists never leave this process unmasked, and
    are kept under the client's `state_dir`.

    A manager that is withdrawn or left out stops answering, and its result says so in `out`. Each warning about its
    lists and its result goes to `on_warning`, by default the `netround` logger.
    """
    detail = client.request("GET", rebalance_path(rebalance_id))
    rebalance = Rebalance.from_json(detail)
    if rebalance.sealed:
        manager = SealedManager(client, rebalance)
        with ignoring("no_such_round"):
            manager.answer_rounds(strategy, on_warning)
        result = manager.result()
    else:
        with ignoring("no_such_round", "sitting_out"):
            for me in detail["managers"]:
                _answer_rounds(client, rebalance, me, strategy, on_warning)
        result = Result.from_json(client.poll("GET", rebalance_path(rebalance_id, "/result")))
    for warning in result.warnings:
        on_warning(warning)
    return result


def _answer_rounds(client: Client, rebalance: Rebalance, me: Json, strategy: Strategy, warn: Warn) -> None:
    if me["final"] or me["out"]:
        return
    number = 0 if me["lastRound"] is None else me["lastRound"] + 1
    while rebalance.status == "open":
        number = max(number, rebalance.round)
        signal = client.poll("GET", rebalance_path(rebalance.id, f"/rounds/{number}/signal"))
        answer = TradeList.of(strategy(Turn.from_json(signal, rebalance.untradable)))
        # An opening list takes back a withdrawal, which the manager may have made while the strategy was thinking.
        if number == 0 and client.request("GET", rebalance_path(rebalance.id))["managers"][0]["out"]:
            return
        try:
            client.submit(rebalance.id, number, answer, on_warning=warn)
            if answer.final:
                return
        except NetroundError as error:
            if error.code != "round_closed":
                raise
            if answer.amend or answer.final:
                warn(error.message)
            rebalance = client.rebalance(rebalance.id)
        number += 1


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

"""The manager's loop."""

import time

from .client import Client, rebalance_path
from .errors import NetroundError, ignoring
from .model import Json, Rebalance, Result, Strategy, TradeList, Turn


def join_rebalance(client: Client, rebalance_id: str, strategy: Strategy) -> Result:
    """Takes a manager through a rebalance, and returns its result. Trade only if its status is `completed`.

    It goes on from wherever the rebalance stands, so it can be called again after a restart, and a round that closes
    while the strategy thinks is simply missed.
    """
    detail = client.request("GET", rebalance_path(rebalance_id))
    rebalance = Rebalance.from_json(detail)
    with ignoring("no_such_round"):
        for me in detail["managers"]:
            _answer_rounds(client, rebalance, me, strategy)
    return Result.from_json(client.poll("GET", rebalance_path(rebalance_id, "/result")))


def _answer_rounds(client: Client, rebalance: Rebalance, me: Json, strategy: Strategy) -> None:
    if me["final"]:
        return
    number = 0 if me["lastRound"] is None else me["lastRound"] + 1
    while rebalance.status == "open":
        number = max(number, rebalance.round)
        signal = client.poll("GET", rebalance_path(rebalance.id, f"/rounds/{number}/signal"))
        answer = TradeList.of(strategy(Turn.from_json(signal, rebalance.untradable)))
        try:
            client.submit(rebalance.id, number, answer)
            if answer.final:
                return
        except NetroundError as error:
            if error.code != "round_closed":
                raise
            rebalance = client.rebalance(rebalance.id)
        number += 1


def next_rebalance(client: Client, every_seconds: float = 1) -> Rebalance:
    """Waits until the firm has an open rebalance, and returns the newest."""
    while not (items := client.request("GET", "/v1/rebalances", status="open", limit=1)["items"]):
        time.sleep(every_seconds)
    return client.rebalance(items[0]["id"])

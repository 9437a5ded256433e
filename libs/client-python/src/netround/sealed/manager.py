import logging
from base64 import b64decode, b64encode
from typing import NoReturn

from ..answers import Answers
from ..client import Client, rebalance_path
from ..errors import NetroundError
from ..model import Json, Rebalance, Result, Strategy, TradeList, Turn, Warn, by_symbol, log_warning
from .lists import SealedLists
from .party import MIN_PARTIES, BySeat, Party, UnsafeSumError, fresh_secrets
from .state import StateFile

log = logging.getLogger("netround")

NOTHING = TradeList(by_symbol([], [], "weight"), final=True, amend=True)
"""A list cannot be taken out of a sum. A last correction that trades nothing comes to the same."""


class SealedManager:
    """A manager in a sealed rebalance. Whatever a message depends on is saved before it is sent."""

    def __init__(self, client: Client, rebalance: Rebalance) -> None:
        self._client, self._rebalance, self._path = client, rebalance, rebalance_path(rebalance.id, "/sealed")
        terms = client.request("GET", f"{self._path}/terms")
        self._seat = terms["seat"]
        self._file = StateFile(rebalance.id, self._seat, client.state_dir)
        self._state = self._file.read()
        self._lists = SealedLists(terms, self._state["lists"], str(self._file.path))

    def answer_rounds(self, strategy: Strategy, warn: Warn = log_warning) -> NoReturn:
        """`take_turns`, for a strategy whose errors are raised."""
        self.take_turns(Answers(strategy, warn, "raise"))

    def take_turns(self, answers: Answers) -> NoReturn:
        """Takes part in every sum that it can. Ends with `no_such_round` when there are no more."""
        self._lists.blur_with(self._file.blur_key())
        start = 0
        while True:
            turn = self._client.poll("GET", f"{self._path}/turn", None, **{"from": start})
            start = turn["round"] + 1
            if "attempt" not in self._state or self._state["attempt"]["round"] != turn["round"]:
                self._end_attempt()
                if turn["joined"] or not self._prepare(turn, answers):
                    continue
            was_word = self._state["attempt"]["final"] or self._lists.change(turn["round"]) == "amend"
            if not self._sees_through(turn) and was_word and turn["round"] > 0:
                answers.warn(
                    f"Round {turn['round']} may have closed without your final or corrected list, so an earlier one "
                    "may still trade. Check your result, and tell the desk before the release if it is wrong."
                )

    def result(self) -> Result:
        body = self._client.poll("GET", f"{self._path}/result")
        if self._end_attempt():
            self._file.write(self._state)
        return self._lists.result(body)

    def allocations(self) -> list[Json]:
        fills = self._client.request("GET", f"{self._path}/fills")
        self._end_attempt()
        return self._lists.allocations(self._client.poll("GET", f"{self._path}/result"), fills)

    def _end_attempt(self) -> bool:
        """Forgets the secrets of a sum that is over, and says whether there was one.

        Shares are made only once the service has taken this attempt's keys. Without them, a list counted in that round
        is another process's, and not this one.
        """
        attempt = self._state.pop("attempt", None)
        if attempt and "shares" not in attempt:
            self._state["lists"].pop(str(attempt["round"]), None)
        return attempt is not None

    def _prepare(self, turn: Json, answers: Answers) -> bool:
        """Says whether there is anything to put into the sum."""
        final = False

        def enter(given: TradeList) -> None:
            nonlocal final
            self._lists.enter(turn, given, answers.warn)
            final = bool(given.final)

        if turn["settledRound"] is None:
            asked = Turn.from_json(turn | {"adjustments": self._lists.adjustments(turn)}, self._rebalance.untradable)
            outcome = answers.answer(asked, enter)
            # An empty opening would count among the three that a sum needs, and hide nobody.
            if outcome != "sent" and asked.round == 0:
                return False
            if outcome != "sent":
                enter(self._lists.last(turn) if outcome == "keep" else NOTHING)
        self._state["attempt"] = {"round": turn["round"], "final": final, "secrets": fresh_secrets()}
        return True

    def _sees_through(self, turn: Json) -> bool:
        """A sum that went on without this manager, or is not safe to go on with, is left."""
        try:
            self._take_part(turn)
            return True
        except UnsafeSumError as error:
            log.warning("Left sum %s. %s", turn["round"], error)
        except NetroundError as error:
            if error.code != "round_closed":
                raise
        return False

    def _take_part(self, turn: Json) -> None:
        """The four steps. After a restart it sends the same messages again, and the service answers as before."""
        name, attempt, words = f"{self._rebalance.id}/{turn['round']}", self._state["attempt"], self._lists.input(turn)

        def send(step: str, payload: bytes) -> BySeat:
            if step != "masked":
                self._file.write(self._state)
            message = {"sum": name, "seat": self._seat, "step": step, "payload": b64encode(payload).decode()}
            message["final"] = step == "masked" and attempt["final"]
            if step == "keys" and (change := self._lists.change(turn["round"])):
                message["change"] = change
            relay = self._client.poll("PUT", f"{self._path}/sums/{turn['round']}", message)
            parts = relay["parts"] or [""] * len(relay["seats"])
            return dict(zip(relay["seats"], map(b64decode, parts), strict=True))

        # The last sum needs everyone: taken from the settled net, a sum without one manager would show that one's list.
        party = Party(name, self._seat, attempt, MIN_PARTIES if turn["settledRound"] is None else turn["expected"])
        keys = send("keys", party.advertise_keys())
        parcels = send("shares", party.share_keys(keys))
        survivors = send("masked", party.mask_input(keys, parcels, words))
        try:
            send("unmasking", party.reveal_shares(keys, parcels, list(survivors)))
        except NetroundError as error:
            # The list is in the sum by now, and enough others may have unmasked it first.
            if error.code != "round_closed":
                raise

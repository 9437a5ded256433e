"""A manager's rounds in an open rebalance."""

from functools import partial

from .answers import Answers
from .client import Client, rebalance_path
from .errors import NetroundError
from .model import Json, Participant, Rebalance, Result, TradeList, Turn, Warn, column

LODGED = (
    "The list that you lodged is your opening, so your strategy was not asked for one. "
    "If that list must not trade, correct it or withdraw."
)


class OpenRounds:
    def __init__(self, client: Client, detail: Json) -> None:
        self._client, self._rebalance = client, Rebalance.from_json(detail)
        self._me = Participant.from_json(detail["managers"][0]) if detail["managers"] else None
        self._is_done = False
        self._is_lodged = any(me.get("lodged") and not me["out"] for me in detail["managers"])

    def take_turns(self, answers: Answers) -> None:
        """Answers every round that it can. It may end with `no_such_round` or `sitting_out`."""
        if self._is_lodged:
            answers.warn(LODGED)
        if self._rebalance.status != "open" or self._me is None or self._me.final or self._me.out:
            return
        # The service answers for a flexible list, and would take any other for a correction of it.
        if self._me.last_round is not None and self._sent_in(self._me.last_round).get("flexible"):
            return
        number = 0 if self._me.last_round is None else self._me.last_round + 1
        while self._rebalance.status == "open" and not self._is_done:
            number = max(number, self._rebalance.round)
            signal = self._client.poll("GET", rebalance_path(self._rebalance.id, f"/rounds/{number}/signal"))
            turn = Turn.from_json(signal, self._rebalance.untradable)
            outcome = answers.answer(turn, partial(self._send, number, answers.warn))
            if outcome == "keep":
                self._keep(number, answers.warn)
            elif outcome == "withdraw":
                self._withdraw(answers.warn)
            number += 1

    def result(self) -> Result:
        return Result.from_json(self._client.poll("GET", rebalance_path(self._rebalance.id, "/result")))

    def _send(self, number: int, warn: Warn, given: TradeList) -> None:
        # An opening list takes back a withdrawal, which the manager may have made while the strategy was thinking.
        self._is_done = number == 0 and self._standing().out is not None
        if self._is_done:
            return
        try:
            self._client.submit(self._rebalance.id, number, given, on_warning=warn)
            self._is_done = bool(given.final or given.flexible)
        except NetroundError as error:
            if error.code != "round_closed":
                raise
            if given.amend or given.final:
                warn(error.message)
            self._rebalance = self._client.rebalance(self._rebalance.id)

    def _keep(self, number: int, warn: Warn) -> None:
        """Sends the last list again, which spares the others the wait for the deadline.

        One that the manager has sent to this round by another road is left alone.
        """
        me = self._standing()
        if me.final or me.out:
            self._is_done = True
        elif me.last_round is None:
            self._withdraw(warn)
        elif me.last_round < number:
            last = self._sent_in(me.last_round)
            if last.get("flexible"):
                self._is_done = True
            else:
                self._send(number, warn, TradeList(column(last["trades"], "amount"), confirm_size=True))

    def _sent_in(self, number: int) -> Json:
        sent: Json = self._client.request("GET", rebalance_path(self._rebalance.id, f"/rounds/{number}/submission"))
        return sent

    def _withdraw(self, warn: Warn) -> None:
        self._is_done = True
        try:
            self._client.withdraw(self._rebalance.id)
        except NetroundError as error:
            if error.status != 409:
                raise
            warn(f"Your list could not be withdrawn. {error.message}")

    def _standing(self) -> Participant:
        return Participant.from_json(self._client.request("GET", rebalance_path(self._rebalance.id))["managers"][0])

"""Gets a manager's lists from its strategy, and says what it chose to have done when there is none."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal, get_args

from .errors import NetroundError
from .model import Failure, OnError, Strategy, TradeList, Turn, Warn
from .sealed.market import ABSURD_GROSS

STILL_TRADES = "A list that you sent before still trades. Join again to go on, or choose beforehand with on_error."
NO_LIST = "It has sent no list."
CHOSEN = {"keep": "Your last list is kept, as you chose.", "withdraw": "Your list is being withdrawn, as you chose."}


class Answers:
    def __init__(self, strategy: Strategy, warn: Warn, on_error: OnError, max_move: float | None = None) -> None:
        if max_move is not None and not 0 <= max_move <= ABSURD_GROSS:
            raise ValueError(f"max_move must be a fraction of NAV, such as 0.05 for 5%, not {max_move}.")
        if on_error not in get_args(OnError):
            raise ValueError(f'on_error must be "raise", "keep" or "withdraw", not {on_error!r}.')
        self._strategy, self.warn, self._on_error = strategy, warn, on_error
        self._max_move = max_move
        self.failures: list[Failure] = []

    def answer(self, turn: Turn, send: Callable[[TradeList], None]) -> Literal["sent", "keep", "withdraw"]:
        """Hands the strategy's list to `send`. If either fails, it gives what the caller must do instead."""
        if self._on_error == "withdraw" and self.failures:
            return "withdraw"
        try:
            given = TradeList.of(self._strategy(turn))
            given.to_json()
        except Exception as error:
            return self._fail(turn.round, error)
        try:
            send(replace(given, max_move=self._max_move) if given.max_move is None else given)
        except NetroundError as error:
            if error.status not in (400, 422):
                raise
            return self._fail(turn.round, error)
        return "sent"

    def _fail(self, number: int, error: Exception) -> Literal["keep", "withdraw"]:
        if self._on_error == "raise":
            if number > 0:
                self.warn(f"Your strategy failed in round {number}. {STILL_TRADES}")
            raise error
        self.failures.append(Failure(number, error))
        then = NO_LIST if number == 0 else CHOSEN[self._on_error]
        self.warn(f"Your strategy failed in round {number} ({type(error).__name__}: {error}). {then}")
        return self._on_error

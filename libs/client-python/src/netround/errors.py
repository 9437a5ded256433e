from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong with an input."""

    message: str
    field: str | None = None
    symbol: str | None = None

    def __str__(self) -> str:
        row = f" ({self.symbol})" if self.symbol and self.symbol not in self.message else ""
        return f"{self.field}{row}: {self.message}" if self.field else self.message


class NetroundError(Exception):
    """A request or a list was refused, or the service could not be reached.

    `code` is stable, such as `unknown_symbol`. `status` is the HTTP status, or 0 if there was no answer.
    `retry_after` is how many seconds the service asked to be left alone, if it did.
    """

    def __init__(self, status: int, code: str, message: str, faults: Sequence[Fault] = ()) -> None:
        super().__init__(status, code, message, faults)
        self.status, self.code, self.message, self.faults = status, code, message, tuple(faults)
        self.retry_after: float | None = None

    def __str__(self) -> str:
        return self.message


def refuse(status: int, code: str, faults: Sequence[Fault], shown: int = 3) -> None:
    """Raises as the service would, if there is any fault."""
    if faults:
        more = f"; and {len(faults) - shown} more" if len(faults) > shown else ""
        raise NetroundError(status, code, "; ".join(map(str, faults[:shown])) + more + ".", faults)


@contextmanager
def ignoring(code: str, *others: str) -> Iterator[None]:
    try:
        yield
    except NetroundError as error:
        if error.code not in (code, *others):
            raise

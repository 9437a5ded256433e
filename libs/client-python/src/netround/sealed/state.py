import json
import os
import tempfile
from pathlib import Path
from typing import Literal, NotRequired, TypedDict
from urllib.parse import quote

from ..errors import NetroundError
from .party import Memory


class KeptList(TypedDict):
    symbols: list[str]
    weights: list[float]
    bound: float
    change: NotRequired[Literal["amend", "unexplained"]]


class Attempt(Memory):
    round: int
    final: bool


class State(TypedDict):
    """The TypeScript client reads and writes the same."""

    lists: dict[str, KeptList]
    """Each list that was put into a sum, by round. The service says which of them were counted."""
    attempt: NotRequired[Attempt]
    """The sum under way, and its secrets."""


def _default_folder() -> Path:
    home = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state"
    return Path(os.environ.get("NETROUND_STATE_DIR") or Path(home, "netround"))


class StateFile:
    """What a manager keeps of one sealed rebalance. Nobody else has its lists, so they are on disk before use."""

    def __init__(self, rebalance_id: str, seat: int, folder: Path | None) -> None:
        self.path = (folder or _default_folder()) / f"{quote(rebalance_id, safe='')}-{seat}.json"
        self._seen: bytes | None = None

    def read(self) -> State:
        self._seen = self._bytes()
        if self._seen is None:
            return {"lists": {}}
        try:
            state: State = json.loads(self._seen)
            if all(len(kept["symbols"]) == len(kept["weights"]) for kept in state["lists"].values()):
                return state
        except (ValueError, KeyError, TypeError, AttributeError):
            pass
        raise NetroundError(0, "state_lost", f"{self.path} is damaged. Restore it from a copy.")

    def write(self, state: State) -> None:
        """A crash leaves the old state or the new, and never half of one. Only its owner can read the file.

        What another process wrote is never replaced.
        """
        if self._bytes() not in (None, self._seen):
            message = f"Another process has written {self.path}. Run one for each manager."
            raise NetroundError(0, "state_in_use", message)
        text = json.dumps(state).encode()
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=self.path.parent, suffix=".tmp", delete=False) as draft:
            draft.write(text)
            draft.flush()
            os.fsync(draft.fileno())
        os.replace(draft.name, self.path)
        self._seen = text

    def _bytes(self) -> bytes | None:
        try:
            return self.path.read_bytes()
        except FileNotFoundError:
            return None

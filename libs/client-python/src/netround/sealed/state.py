import contextlib
import json
import os
import tempfile
import uuid
from pathlib import Path
from typing import Literal, NotRequired, TypedDict
from urllib.parse import quote

from ..errors import NetroundError
from .party import Memory

KEY_BYTES = 32


class Blur(TypedDict):
    lines: list[float]
    bound: float


class KeptList(TypedDict):
    symbols: list[str]
    weights: list[float]
    bound: float
    change: NotRequired[Literal["amend", "unexplained"]]
    maxMove: NotRequired[float]
    blur: NotRequired[Blur]
    """What was added to it in the sum. A list that an older client kept has none."""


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
        self._seen = _contents(self.path)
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
        if _contents(self.path) not in (None, self._seen):
            message = f"Another process has written {self.path}. Run one for each manager."
            raise NetroundError(0, "state_in_use", message)
        text = json.dumps(state).encode()
        _replace(self.path, text)
        self._seen = text

    def blur_key(self) -> bytes:
        """The folder's secret for blurring lists, made on first use.

        A list keeps its blur, so a lost key spoils no sum.
        """
        path = self.path.with_name("blur.key")
        if not path.exists():
            _create(path, os.urandom(KEY_BYTES))
        if len(_contents(path) or b"") != KEY_BYTES:
            _replace(path, os.urandom(KEY_BYTES))
        return path.read_bytes()


def _replace(path: Path, data: bytes) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, suffix=".tmp", delete=False) as draft:
        draft.write(data)
        draft.flush()
        os.fsync(draft.fileno())
    os.replace(draft.name, path)


def _create(path: Path, data: bytes) -> None:
    """Of several that start at once, the first wins. On a file system without links it does nothing."""
    draft = path.with_name(f"{uuid.uuid4()}.tmp")
    _replace(draft, data)
    with contextlib.suppress(OSError):
        os.link(draft, path)
    draft.unlink()


def _contents(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None

"""Another name for `netround.sealed.lists`, which programs import."""

from .lists import ONE, WORD_LIMIT
from .lists import SealedLists as Book

__all__ = ["ONE", "WORD_LIMIT", "Book"]

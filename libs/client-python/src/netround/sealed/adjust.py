"""What a later list is to the one before it. The twin of libs/submissions/src/adjust.ts."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from ..errors import Fault, refuse
from ..model import Json, TradeList
from .market import Floats
from .standing import VANISHING, Standing

MOVE_OF_LINE, MOVE_OF_NAV = 0.01, 1e-6
"""A line has moved once it is this share of itself, and this share of NAV, from where it was. Less is rounding."""
KEPT = 0.1
"""A list that keeps less than this share of the one before has been given up."""
SHRUNK = 0.9
"""A list below this share of the one before was not made by an objective that is too large."""

ListChange: TypeAlias = Literal["answer", "abandoned", "unexplained", "amend"]
"""An `answer` is an optimiser's, and an earlier list may trade in its place. So may one for a list that was
`abandoned`, though that deserves a look. An `amend` is a correction, and an `unexplained` list may be either."""

WARNINGS = {
    "unexplained": (
        "This list changes by more than the signal explains, so it may be a correction. If an earlier round settles, "
        "nothing is released until you or the desk say which list stands. Send a correction with amend."
    ),
    "abandoned": (
        "This list gives up nearly all of your last one. It was taken as an answer to the signal, so an earlier list "
        "of yours can still trade. If it is a correction, send it with amend."
    ),
}
TOO_LARGE = (
    "If it came from an optimiser, its objective is probably too large beside the signal. Premiums are daily "
    "fractions, so divide an annual objective by 252, and one in percent by 100."
)
TOO_SMALL = (
    "This list follows the signal as if your own objective counted for almost nothing. It is probably too small beside "
    "the signal: state it as a day's return, as a fraction of your NAV."
)


@dataclass(frozen=True)
class Adjusted:
    standing: Standing
    change: ListChange
    warnings: list[str]


def adjust(before: Standing, prices: Json, weights: Floats, given: TradeList, is_in_doubt: bool) -> Adjusted:
    """A manager's standing once it answers a round's prices with `weights`, unless they look like a slip of unit.

    `is_in_doubt`: an earlier list was unexplained, so the bound no longer says what an optimiser could do.
    """
    slip = None if given.confirm_size else _slip_in(before, prices, weights, given)
    if slip and not given.amend:
        message = f"{slip}, which the signal does not explain. Check the unit, or send it again with confirm_size"
        cause = f". {TOO_LARGE[:-1]}" if _is_optimisers(given) else ""
        refuse(422, "likely_unit_slip", [Fault(message + cause, "unit")])
    change = _change_of(before, prices, weights, given, is_in_doubt)
    if change == "amend":
        reopened = replace(before, weights=weights, opening=weights, bound=0.0)
        return Adjusted(reopened, change, [f"Check the unit: {slip}."] if slip else [])
    answered = before.answer_with(prices, weights)
    standing, warnings = answered.within(given.max_move), [WARNINGS[change]] if change in WARNINGS else []
    if _is_optimisers(given) and (doubt := _doubt_of_scale(before, prices, weights, change)):
        warnings.append(doubt)
    if standing is not answered:
        most = f"max_move of {100 * (given.max_move or 0):.4g}% of NAV"
        warnings.append(f"This list is further from your opening than your {most}, so it was pulled back to that.")
    return Adjusted(standing, change, warnings)


def _is_optimisers(given: TradeList) -> bool:
    """Optimisers work in weights, and do not say that a list is their word."""
    return given.unit == "weight" and not given.amend and not given.final


def _doubt_of_scale(before: Standing, prices: Json, weights: Floats, change: ListChange) -> str | None:
    """An optimiser whose objective is too large drops its own costs, barely hears the signal, and trades far more."""
    has_shrunk = np.abs(weights).sum() < SHRUNK * np.abs(before.weights).sum()
    if change == "unexplained" and not has_shrunk and not before.is_explained(prices, weights):
        return TOO_LARGE
    return TOO_SMALL if before.is_limp(prices, weights) else None


def _change_of(before: Standing, prices: Json, weights: Floats, given: TradeList, is_in_doubt: bool) -> ListChange:
    if given.amend:
        return "amend"
    size = np.abs(before.weights)
    if not (np.abs(weights - before.weights) > np.maximum(MOVE_OF_NAV, MOVE_OF_LINE * size)).any():
        return "answer"
    kept = np.minimum(size, np.maximum(0, np.sign(before.weights) * weights)).sum()
    is_given_up = kept < KEPT * size.sum()
    # Optimisers work in weights. Whoever gives up a list in shares or dollars is more likely a person.
    if is_in_doubt or (is_given_up and given.unit != "weight") or not before.is_explained(prices, weights):
        return "amend" if given.final else "unexplained"
    return "abandoned" if is_given_up and not given.final else "answer"


def _slip_in(before: Standing, prices: Json, weights: Floats, given: TradeList) -> str | None:
    gross, opened = np.abs(weights).sum(), np.abs(before.opening).sum()
    is_weights_mislabelled = given.unit != "weight" and 0 < gross < VANISHING * opened
    if not is_weights_mislabelled and not before.is_likely_slip(prices, weights):
        return None
    return f"this list trades {100 * gross:.3g}% of your NAV where your opening traded {100 * opened:.3g}%"

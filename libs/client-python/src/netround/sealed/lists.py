from dataclasses import replace

import numpy as np

from ..errors import NetroundError
from ..model import ExpectedCost, Json, Result, TradeList, Warn, by_symbol, column, log_warning
from .adjust import adjust
from .blur import blur_of, is_in_round_numbers
from .market import Floats, Market
from .party import Words
from .standing import Standing
from .state import KeptList

ONE = 2.0**52
"""A weight of one, in words."""
WORD_LIMIT = 2.0**56
"""The most that one manager's word may be. 127 of them fit in 64 bits, so a total never wraps."""
ROUND_NUMBERS = (
    "Your weights are whole basis points. They are blurred in the net, but whoever sees the shares bought and sol"
    "d can often work such lines out. To hide them, move each line at random by up to half of your step."
)
UNDECIDED = (
    "A later list of yours changed by more than the signal explains, and this earlier one would trade. Nothing is "
    "released until you or the desk say which list stands."
)


class SealedLists:
    """A manager's own lists in a sealed rebalance. It does for them all that the service does in an open one."""

    def __init__(self, terms: Json, lists: dict[str, KeptList], kept_in: str) -> None:
        self._market, self._lists, self._kept_in = Market(terms), lists, kept_in
        self._blur_key: bytes | None = None

    def blur_with(self, key: bytes) -> None:
        """Blurs every list that is entered from now on."""
        self._blur_key = key

    def adjustments(self, turn: Json) -> list[Json]:
        """The signal, for the manager's own symbols only."""
        last = self._standing(turn["counted"], turn["round"] - 1)
        if last is None:
            return []
        premium, stiffness = last.own(turn["prices"]["premium"]), last.stiffness(turn["prices"]["rho"])
        rows = zip(last.symbols, premium, stiffness, last.weights, strict=True)
        return [dict(zip(("symbol", "premium", "stiffness", "anchor"), row, strict=True)) for row in rows]

    def last(self, turn: Json) -> TradeList:
        """The list that stands, as an answer that changes nothing."""
        return TradeList(column(self.adjustments(turn), "anchor"), confirm_size=True)

    def enter(self, turn: Json, given: TradeList, warn: Warn = log_warning) -> None:
        """Checks a list and enters it for a round. A refusal is the one that the service would give."""
        last = self._standing(turn["counted"], turn["round"] - 1)
        understood = self._market.understand(given, last.symbols if last else None, warn)
        kept: KeptList = {"symbols": list(understood), "weights": list(understood.values()), "bound": 0.0}
        before = self._lists.get(str(max((k for k in turn["counted"] if k < turn["round"]), default=None)))
        if given.max_move is None and before:
            given = replace(given, max_move=before.get("maxMove"))
        if given.max_move is not None:
            kept["maxMove"] = float(given.max_move)
        if last:
            adjusted = adjust(last, turn["prices"], np.array(kept["weights"]), given, self._is_in_doubt(turn))
            kept["weights"], kept["bound"] = adjusted.standing.weights.tolist(), adjusted.standing.bound
            if adjusted.change == "amend" or adjusted.change == "unexplained":
                kept["change"] = adjusted.change
            for warning in adjusted.warnings:
                warn(warning)
        elif given.unit == "weight" and is_in_round_numbers(kept["weights"]):
            warn(ROUND_NUMBERS)
        if self._blur_key:
            kept["blur"] = blur_of(self._blur_key, self._market.nav, kept)
        self._lists[str(turn["round"])] = kept

    def change(self, number: int) -> str | None:
        """What the service is told of a round's list: that it is a correction, or is unexplained."""
        kept = self._lists.get(str(number))
        return kept.get("change") if kept else None

    def input(self, turn: Json) -> Words:
        """What the manager puts into a sum: the change in its blurred list or, in the last sum, its true lots."""
        number, counted = turn["round"], turn["counted"]
        if turn["settledRound"] is not None:
            lots = np.array(self._lots(counted, turn["settledRound"]), dtype=float)
            return _to_words(np.concatenate([lots, -lots]).clip(min=0))
        after = self._standing([*counted, number], number, blurred=True)
        return self._words(after) - self._words(self._standing(counted, number - 1, blurred=True))

    def result(self, body: Json) -> Result:
        settled = None if body["settledRound"] is None else self._standing(body["counted"], body["settledRound"])
        if settled is None:
            return Result(body["id"], body["status"], by_symbol([], [], "weight"), undecided=body["undecided"])

        wanted = {symbol for symbol, weight in zip(settled.symbols, settled.weights, strict=True) if weight}
        left_out = {asset["symbol"]: asset["reason"] for asset in body["leftOut"] if asset["symbol"] in wanted}
        blocked = np.array([symbol in left_out for symbol in settled.symbols], dtype=bool)
        kept = replace(
            settled, weights=np.where(blocked, 0, settled.weights), opening=np.where(blocked, 0, settled.opening)
        )
        warnings = [f"{s} was {why} at the release, so your line in it does not trade." for s, why in left_out.items()]
        return Result(
            body["id"],
            body["status"],
            by_symbol(kept.symbols, kept.weights, "weight"),
            body["settledRound"],
            ExpectedCost(kept.cost_alone(), float(kept.weights @ kept.own(body["unitCosts"]))),
            traded_round=body["settledRound"],
            undecided=body["undecided"],
            left_out=left_out,
            warnings=(UNDECIDED, *warnings) if body["undecided"] else tuple(warnings),
        )

    def allocations(self, result: Json, fills: Json) -> list[Json]:
        """Whole shares, towards zero, so that managers never take more than there is."""
        if result["settledRound"] is None:
            return []
        rows = []
        for lots, asset in zip(self._lots(result["counted"], result["settledRound"]), fills["assets"], strict=True):
            shares = lots * self._market.assets[asset["symbol"]]["lotSize"]
            if quantity := int(float(f"{shares * asset['buyFraction' if lots > 0 else 'sellFraction']:.15g}")):
                price = asset.get("buyPrice" if lots > 0 else "sellPrice", asset["price"])
                rows.append({"symbol": asset["symbol"], "quantity": quantity, "price": price})
        return rows

    def _is_in_doubt(self, turn: Json) -> bool:
        """Whether a list that was counted went unexplained, with no correction since."""
        changes = [change for k in sorted(turn["counted"]) if k < turn["round"] and (change := self.change(k))]
        return changes[-1:] == ["unexplained"]

    def _words(self, standing: Standing | None) -> Words:
        """λ x over all the assets, then λ · the bound and λ · the cost alone."""
        values = np.zeros(len(self._market.assets) + 2)
        if standing:
            values[self._market.indices(standing.symbols)] = standing.weights
            values[-2:] = standing.bound, standing.cost_alone()
        return _to_words(self._market.share * values * ONE)

    def _lots(self, counted: list[int], number: int) -> list[int]:
        settled = self._standing(counted, number)
        weights = dict(zip(settled.symbols, settled.weights, strict=True)) if settled else {}
        return [self._market.lots(symbol, weights.get(symbol, 0)) for symbol in self._market.assets]

    def _standing(self, counted: list[int], number: int, *, blurred: bool = False) -> Standing | None:
        """The list that stood after a round: the last one that was counted by then."""
        last = max((k for k in counted if k <= number), default=None)
        if last is None:
            return None
        # A correction stands in for the opening from then on.
        opened_in = max((k for k in counted if k <= last and self.change(k) == "amend"), default=0)
        kept, opening = self._lists.get(str(last)), self._lists.get(str(opened_in))
        if not kept or not opening:
            message = f"Your list of round {last} stands in the net, but is not in {self._kept_in}. Nobody else has it."
            raise NetroundError(0, "state_lost", message)
        if blurred:
            kept, opening = _blurred(kept), _blurred(opening)
        weights, opened = np.array(kept["weights"], dtype=float), np.array(opening["weights"], dtype=float)
        return Standing(self._market, kept["symbols"], weights, opened, kept["bound"])


def _blurred(kept: KeptList) -> KeptList:
    if "blur" not in kept:
        return kept
    weights = [x + moved for x, moved in zip(kept["weights"], kept["blur"]["lines"], strict=True)]
    return {"symbols": kept["symbols"], "weights": weights, "bound": kept["bound"] + kept["blur"]["bound"]}


def _to_words(values: Floats) -> Words:
    if not (np.abs(values) <= WORD_LIMIT).all():
        raise OverflowError("A value is too large for a sealed sum.")
    return values.astype(np.int64)

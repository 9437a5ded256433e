"""Writes libs/sealing/test-vectors.json, which both clients must reproduce. Run it only when the protocol changes."""

import json
from base64 import b64encode

import numpy as np
import pandas as pd
from support import ASSETS, VECTORS

from netround import NetroundError, TradeList
from netround.sealed.lists import SealedLists
from netround.sealed.party import Party, fresh_secrets

PARCEL_BYTES = 158


def parcels_for(seat, keys, shares):
    start = list(keys).index(seat) * PARCEL_BYTES
    return {peer: message[start : start + PARCEL_BYTES] for peer, message in shares.items()}


def play(vector):
    """Every message of a sum, by step and seat. Seat 7 drops out after its keys, and seat 2 after its shares."""
    parties = {int(seat): Party(vector["name"], int(seat), memory) for seat, memory in vector["memories"].items()}
    keys = {seat: party.advertise_keys() for seat, party in parties.items()}
    shares = {seat: party.share_keys(keys) for seat, party in parties.items() if seat != 7}
    inputs = {int(seat): np.array([int(word) for word in words]) for seat, words in vector["inputs"].items()}
    masked = {s: parties[s].mask_input(keys, parcels_for(s, keys, shares), words) for s, words in inputs.items()}
    unmasking = {s: parties[s].reveal_shares(keys, parcels_for(s, keys, shares), list(masked)) for s in masked}
    steps = {"keys": keys, "shares": shares, "masked": masked, "unmasking": unmasking}
    return {step: {str(seat): b64encode(m).decode() for seat, m in sent.items()} for step, sent in steps.items()}


def trade_list(given):
    trades = pd.Series({line["symbol"]: line["amount"] for line in given["trades"]})
    flags = (given.get(flag, False) for flag in ("final", "confirmSize", "amend"))
    return TradeList(trades, given["unit"], *flags, max_move=given.get("maxMove"))


def judge(vector, case):
    """The bound that an answer to round 1 is booked with, or the code that it is refused with."""
    lists = {}
    book = SealedLists(vector["terms"] | case["terms"], lists, "memory")
    try:
        book.enter({"round": 0, "counted": []}, trade_list(case["opening"]))
        book.enter({"round": 1, "counted": [0], "prices": vector["prices"]}, trade_list(case["answer"]))
    except NetroundError as refusal:
        return refusal.code
    return lists["1"]["bound"]


def keep(vector):
    """What a manager's book makes of each turn, and of the fills."""
    book, inputs = SealedLists(vector["terms"], {}, "memory"), []
    for turn in vector["turns"]:
        if given := turn["list"]:
            book.enter(turn, trade_list(given))
        inputs.append({"adjustments": book.adjustments(turn) if given else [], "input": book.input(turn).tolist()})
    return {"turns": inputs, "allocations": book.allocations(vector["result"], vector["fills"])}


def turn(number, counted, unit=None, settled=None, **amounts):
    prices = {"rho": 10 * number, "premium": [2e-4, -3e-4, 0, 0]} if number and unit else None
    given = unit and {"unit": unit, "trades": [{"symbol": s, "amount": amount} for s, amount in amounts.items()]}
    return {"round": number, "counted": counted, "prices": prices, "settledRound": settled, "list": given}


def answers(terms):
    """A case on each side of each rule about a list's size and its bound."""

    def given(amounts, unit="weight", **more):
        return {"unit": unit, "trades": [{"symbol": f"S{j}", "amount": x} for j, x in enumerate(amounts)], **more}

    usual, thin = [0.01, -0.02], [0.001] * 12
    cases = [
        ("the same list", usual, given(usual), {}),
        ("a gain that an optimiser could have", usual, given([0.01, -0.021]), {}),
        ("trading less, at a loss", usual, given([0.0099, -0.02]), {}),
        ("trading less, and claiming a gain", usual, given([0.01, -0.001]), {}),
        ("a small claim, booked at the cost of its move", usual, given([0.01, -0.019]), {}),
        ("a claim beyond the whole cost", usual, given([0.05, -0.02]), {}),
        ("that claim under a high cost weight", usual, given([0.05, -0.02]), {"costWeight": 5}),
        ("a sale explained by borrowing", usual, given([0.001, -0.02]), {"borrowWeight": 100}),
        ("a turn from an opening of dust", [1e-8, -0.02], given([-0.004, -0.02]), {}),
        ("percent for weights", usual, given([1, -2]), {}),
        ("percent for weights, confirmed", usual, given([1, -2], confirmSize=True), {}),
        ("one wild line", thin, given([0.05, *thin[1:]]), {}),
        ("wild, but under a hundredth of NAV", [1e-4, 0], given([0.009, 0]), {}),
        ("wild, but explained", [1e-4, 0], given([0.02, 0]), {"costWeight": 5}),
        ("weights sent as dollars", usual, given(usual, "notional"), {}),
        ("weights sent as shares, confirmed", usual, given(usual, "shares", confirmSize=True), {}),
        ("nothing, in shares", usual, given([0, 0], "shares"), {}),
        ("next to nothing, in weights", usual, given([1e-9, 0]), {}),
        ("over twenty times NAV", thin, given([2] * 12), {}),
        ("over twenty times NAV, confirmed", thin, given([2] * 12, confirmSize=True), {}),
    ]
    vector = {
        "terms": terms | {"assets": [terms["assets"][0] | {"symbol": f"S{j}"} for j in range(12)]},
        "prices": {"rho": 10, "premium": [2e-4, 1e-5] + [0] * 10},
        "cases": [{"name": n, "terms": own, "opening": given(x), "answer": answer} for n, x, answer, own in cases],
    }
    for case in vector["cases"]:
        case["expected"] = judge(vector, case)
    return vector


def follow(vector, case):
    """What each of a manager's lists is taken for, with every one counted, and then its result."""
    own, steps = SealedLists(vector["terms"], {}, "memory"), []
    for number, given in enumerate(case["lists"]):
        a_turn = {"round": number, "counted": list(range(number)), "prices": vector["prices"], "settledRound": None}
        warnings = []
        own.enter(a_turn, trade_list(given), warnings.append)
        starts = [warning[:15] for warning in warnings]
        steps.append({"change": own.change(number), "warnings": starts, "input": own.input(a_turn).tolist()})
    result = own.result(vector["result"] | {"counted": list(range(len(steps))), "settledRound": len(steps) - 1})
    costs = [result.expected_cost.alone, result.expected_cost.together]
    told = {"weights": result.trades.tolist(), "costs": costs, "warnings": list(result.warnings)}
    return {"steps": steps, "result": told}


def changes(terms):
    """A case on each side of each rule about what a later list is to the one before it."""

    def given(a, b, unit="weight", **more):
        return {"unit": unit, "trades": [{"symbol": "AAA", "amount": a}, {"symbol": "NA", "amount": b}], **more}

    usual, small, odd = given(0.01, -0.02), given(1e-4, 0), given(0.05, -0.02)
    cases = {
        "an answer": [usual, given(0.01, -0.021)],
        "a final answer": [usual, given(0.01, -0.021, final=True)],
        "a move within rounding": [usual, given(0.01, -0.01985)],
        "a move just past rounding": [usual, given(0.01, -0.0195)],
        "an unexplained list": [usual, odd],
        "an unexplained list that is final": [usual, odd | {"final": True}],
        "a correction, and an answer from it": [usual, odd | {"amend": True}, given(0.0505, -0.021)],
        "a correction like a slip of unit": [usual, given(1, -2, amend=True)],
        "a list given up for its premium": [small, given(0, 0)],
        "a list given up, as final": [small, given(0, 0, final=True)],
        "a list given up in shares": [small, given(0, 0, "shares")],
        "a list that keeps over a tenth": [small, given(2e-5, 0)],
        "an answer past the opening's most move": [
            usual | {"maxMove": 4e-4},
            given(0.01, -0.021),
            given(0.01, -0.0211),
        ],
        "a correction past the most move": [usual | {"maxMove": 0}, odd | {"amend": True}],
        "an answer that only follows the signal": [given(0.01, 0), given(0.01 - 2e-4 / 0.06, -1e-5 / 0.18)],
        "dust in a name that cannot trade": [
            {"unit": "weight", "trades": [{"symbol": "BAN", "amount": 1.8e-10}, {"symbol": "HALT", "amount": 1e-6}]},
            {"unit": "weight", "trades": [{"symbol": "AAA", "amount": -1e-9}]},
        ],
        "holdings sent as trades": [given(0.6, 0.4), given(0.6, 0.4, amend=True, confirmSize=True)],
        "a move while in doubt": [usual, odd, odd, given(0.05, -0.021)],
        "a move once a correction has ended the doubt": [usual, odd, usual | {"amend": True}, given(0.01, -0.021)],
    }
    left_out = [{"symbol": "NA", "reason": "halted"}, {"symbol": "BAN", "reason": "restricted"}]
    vector = {
        "terms": terms,
        "prices": {"rho": 10, "premium": [2e-4, 1e-5, 0, 0]},
        "result": {
            "id": "",
            "status": "completed",
            "unitCosts": [3e-4, -1e-4, 0, 0],
            "undecided": True,
            "leftOut": left_out,
        },
        "cases": [{"name": name, "lists": lists} for name, lists in cases.items()],
    }
    for case in vector["cases"]:
        case["expected"] = follow(vector, case)
    return vector


def blurred(book):
    """The book's inputs under a key. Its opening is an older client's, and has no blur."""
    own, inputs = SealedLists(book["terms"], {}, "memory"), []
    for a_turn in book["turns"]:
        if given := a_turn["list"]:
            own.enter(a_turn, trade_list(given))
        own.blur_with(bytes(range(32)))
        inputs.append(own.input(a_turn).tolist())
    return inputs


if __name__ == "__main__":
    a_sum = {
        "name": "0198c0de-0000-7000-8000-000000000000/1",
        "memories": {str(seat): {"secrets": fresh_secrets()} for seat in (0, 1, 2, 4, 7, 10)},
        "inputs": {"0": ["1", "-5", str(2**62)], "1": ["2", "0", str(2**62)], "4": ["3", "0", "7"], "10": ["4"] * 3},
        "total": ["10", "-1", str(11 - 2**63)],
    }
    assets = [{"dailyBorrowRate": 1e-5, "impact": 1, "lotSize": 1} | asset for asset in ASSETS]
    fills = [{"symbol": a["symbol"], "price": a["price"], "buyFraction": 0.29, "sellFraction": 2 / 3} for a in assets]
    a_book = {
        "terms": {"seat": 0, "nav": 3e6, "firmNav": 1e7, "costWeight": 0.15, "borrowWeight": 1, "assets": assets},
        "turns": [
            turn(0, [], "shares", NA=-1300, AAA=200, HALT=10),
            turn(1, [0], "weight", AAA=0.003, NA=-0.008),
            turn(2, [0], "notional", AAA=5000, NA=-25000),
            turn(3, [0, 2], "weight", AAA=-0.03),
            turn(4, [0, 2, 3], "weight", AAA=0.002),
            turn(5, [0, 2, 3, 4], settled=2),
        ],
        "result": {"counted": [0, 2, 3, 4], "settledRound": 2},
        "fills": {"assets": fills},
    }
    a_sum["messages"], a_book["expected"] = play(a_sum), keep(a_book)
    judged = {"answers": answers(a_book["terms"]), "changes": changes(a_book["terms"])}
    VECTORS.write_text(json.dumps({"sum": a_sum, "book": a_book, **judged, "blurred": blurred(a_book)}))

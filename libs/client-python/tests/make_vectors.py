"""Writes libs/sealing/test-vectors.json, which both clients must reproduce. Run it only when the protocol changes."""

import json
from base64 import b64encode

import numpy as np
import pandas as pd
from support import ASSETS, VECTORS

from netround import TradeList
from netround.sealed.book import Book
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


def keep(vector):
    """What a manager's book makes of each turn, and of the fills."""
    book, inputs = Book(vector["terms"], {}, "memory"), []
    for turn in vector["turns"]:
        if given := turn["list"]:
            trades = pd.Series({line["symbol"]: line["amount"] for line in given["trades"]})
            book.enter(turn, TradeList(trades, given["unit"]))
        inputs.append({"adjustments": book.adjustments(turn) if given else [], "input": book.input(turn).tolist()})
    return {"turns": inputs, "allocations": book.allocations(vector["result"], vector["fills"])}


def turn(number, counted, unit=None, settled=None, **amounts):
    prices = {"rho": 10 * number, "premium": [2e-4, -3e-4, 0, 0]} if number and unit else None
    given = unit and {"unit": unit, "trades": [{"symbol": s, "amount": amount} for s, amount in amounts.items()]}
    return {"round": number, "counted": counted, "prices": prices, "settledRound": settled, "list": given}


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
    VECTORS.write_text(json.dumps({"sum": a_sum, "book": a_book}))

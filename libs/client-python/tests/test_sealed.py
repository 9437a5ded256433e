import json
from base64 import b64decode

import numpy as np
import pandas as pd
import pytest
from make_vectors import blurred, follow, judge, keep, parcels_for, play
from support import VECTORS, WISHES, Firm, Watched, wishing

from netround import Client, NetroundError, TradeList, join_rebalance, own_allocations
from netround.sealed.book import Book
from netround.sealed.lists import SealedLists
from netround.sealed.party import Party, UnsafeSumError
from netround.sealed.state import StateFile

SUM, BOOK, ANSWERS, CHANGES = (json.loads(VECTORS.read_bytes())[name] for name in ("sum", "book", "answers", "changes"))


class CrashError(Exception):
    pass


def test_makes_the_messages_of_the_shared_vectors():
    assert play(SUM) == SUM["messages"]


def test_keeps_the_book_of_the_shared_vectors():
    kept = keep(BOOK)
    assert kept["allocations"] == BOOK["expected"]["allocations"]
    for got, expected in zip(kept["turns"], BOOK["expected"]["turns"], strict=True):
        assert got["input"] == pytest.approx(expected["input"], abs=1)
        assert got["adjustments"] == [
            row | {"stiffness": pytest.approx(row["stiffness"])} for row in expected["adjustments"]
        ]


def test_blurs_as_the_shared_vectors_do():
    assert blurred(BOOK) == [pytest.approx(words, abs=2) for words in json.loads(VECTORS.read_bytes())["blurred"]]


def test_blurs_the_net_of_round_lists_the_same_way_each_time_and_leaves_the_orders_exact(url, state_dir):
    firm, nets = Firm(url, (6_123_457e3, 3_456_789e3, 1_234_567e3)), []
    wishes = [pd.Series({"AAA": weight}) for weight in (0.0012, -0.0007, 0.0031)]
    StateFile("any", 0, state_dir).blur_key()
    for rounds in (0, 1):
        rebalance_id = firm.open(sealed=True, rounds=rounds)
        results = [future.result() for future in firm.start(rebalance_id, [lambda t, x=x: x for x in wishes])]
        nets.append(firm.net(rebalance_id))
    dollars = [nav * wish["AAA"] for nav, wish in zip(firm.navs, wishes, strict=True)]
    assert 1e-14 < abs(nets[0]["AAA"] - sum(dollars) / sum(firm.navs)) < 1e-6
    assert nets[0].to_dict() == nets[1].to_dict() | {"NA": 0}
    assert [result.trades["AAA"] for result in results] == [0.0012, -0.0007, 0.0031]
    assert firm.admin.release(rebalance_id)["orders"][0]["quantity"] == sum(round(each / 50) for each in dollars)
    assert (state_dir / "blur.key").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(("last", "is_warned"), [(0.0301, True), (0.030137, False)])
def test_warns_that_an_opening_in_whole_basis_points_can_be_worked_out_from_the_shares(last, is_warned, caplog):
    opening = TradeList(pd.Series({"S0": 0.0012, "S1": -0.005, "S2": 0, "S3": last}))
    SealedLists(ANSWERS["terms"], {}, "memory").enter(BOOK["turns"][0], opening)
    assert ("whole basis points" in caplog.text) == is_warned


@pytest.mark.parametrize("case", ANSWERS["cases"], ids=lambda case: case["name"])
def test_judges_an_answer_as_the_shared_vectors_do(case):
    expected = case["expected"]
    assert judge(ANSWERS, case) == (expected if isinstance(expected, str) else pytest.approx(expected, 1e-12, 0))


@pytest.mark.parametrize("case", CHANGES["cases"], ids=lambda case: case["name"])
def test_tells_a_correction_from_an_answer_as_the_shared_vectors_do(case):
    got, expected = follow(CHANGES, case), case["expected"]
    assert got["steps"] == [step | {"input": pytest.approx(step["input"], abs=1)} for step in expected["steps"]]
    assert got["result"] == expected["result"] | {"costs": pytest.approx(expected["result"]["costs"])}


def test_reads_lists_that_were_kept_with_no_change_under_its_other_name():
    kept = {str(k): {"symbols": ["AAA"], "weights": [weight], "bound": 0} for k, weight in enumerate([0.1, 0.09])}
    body = CHANGES["result"] | {"counted": [0, 1], "settledRound": 1}
    assert Book(BOOK["terms"], kept, "memory").result(body).trades.to_dict() == {"AAA": 0.09}


def test_a_party_refuses_fewer_than_three_and_never_reveals_both_shares():
    keys, shares = ({int(s): b64decode(m) for s, m in SUM["messages"][step].items()} for step in ("keys", "shares"))
    parcels, memory = parcels_for(0, keys, shares), dict(SUM["memories"]["0"])
    party = Party(SUM["name"], 0, memory)
    with pytest.raises(UnsafeSumError, match="Only 2"):
        party.share_keys({seat: keys[seat] for seat in (0, 1)})
    with pytest.raises(UnsafeSumError, match="Only 2"):
        party.mask_input(keys, {seat: parcels[seat] for seat in (0, 1)}, np.zeros(3, np.int64))
    with pytest.raises(UnsafeSumError, match="needs 6"):
        Party(SUM["name"], 0, memory, least=6).mask_input(keys, parcels, np.zeros(3, np.int64))
    with pytest.raises(UnsafeSumError, match="changed its story"):
        party.reveal_shares(keys, parcels, [0, 1, 2, 4])


def test_detects_an_overflow():
    kept = {"0": {"symbols": ["AAA"], "weights": [0.1], "bound": 1e3}}
    with pytest.raises(OverflowError):
        SealedLists(BOOK["terms"], kept, "memory").input(BOOK["turns"][0])


def test_goes_on_with_the_same_sum_after_a_crash_at_each_step(firm, state_dir):
    rebalance_id = firm.open(sealed=True, rounds=1)
    firm.start(rebalance_id, [None, wishing(WISHES[1]), wishing(WISHES[2])])
    asked = []

    def strategy(turn):
        asked.append(turn.round)
        return wishing(WISHES[0])(turn)

    for step in ("keys", "shares", "masked"):

        def crash(request, step=step):
            if request.url.path.endswith("/sums/1") and json.loads(request.content)["step"] == step:
                raise CrashError

        with pytest.raises(CrashError):
            join_rebalance(Client(firm.url, firm.keys[0], transport=Watched(crash)), rebalance_id, strategy)
    assert join_rebalance(firm.managers[0], rebalance_id, strategy).trades["AAA"] < WISHES[0]["AAA"]
    assert asked == [0, 1]

    file = state_dir / f"{rebalance_id}-0.json"
    assert file.stat().st_mode & 0o777 == 0o600
    assert list(json.loads(file.read_text())) == ["lists"]
    for damage in (lambda: file.write_text("{"), file.unlink):
        damage()
        with pytest.raises(NetroundError, match=file.name) as lost:
            join_rebalance(firm.managers[0], rebalance_id, strategy)
        assert lost.value.code == "state_lost"


@pytest.mark.parametrize(("folder", "code"), [("state", "state_in_use"), ("elsewhere", "state_lost")])
def test_a_slow_second_process_neither_spoils_the_kept_lists_nor_trusts_its_own(firm, tmp_path, folder, code):
    rebalance_id = firm.open(sealed=True, rounds=0)

    def slow(turn):
        for future in firm.start(rebalance_id, [wishing(wish) for wish in WISHES]):
            future.result()
        return pd.Series({"AAA": 0.07})

    with pytest.raises(NetroundError) as refusal:
        join_rebalance(Client(firm.url, firm.keys[0], state_dir=tmp_path / folder), rebalance_id, slow)
    assert refusal.value.code == code
    assert join_rebalance(firm.managers[0], rebalance_id, pytest.fail).trades.to_dict() == WISHES[0]


def test_a_manager_finds_its_allocation_from_the_fills(firm, sealed):
    rebalance_id = firm.open(sealed=sealed, rounds=0)
    lists = [TradeList(pd.Series({"NA": shares}), "shares") for shares in (1150, 400, -600)]
    for future in firm.start(rebalance_id, [lambda turn, own=own: own for own in lists]):
        future.result()
    [order] = firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/release")["orders"]
    assert order["quantity"] == 1200 + 400 - 600
    fill = {"executionId": "e1", "orderId": order["id"], "quantity": 200, "price": 20.5}
    firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/fills", {"fills": [fill]})

    got = [own_allocations(client, rebalance_id).to_dict("index") for client in firm.managers]
    assert got == [{"NA": {"quantity": quantity, "price": 20.5}} for quantity in (600, 200, -600)]

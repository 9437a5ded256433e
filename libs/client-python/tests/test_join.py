import httpx
import pandas as pd
import pytest
from support import WISHES, Watched, wishing

from netround import Client, NetroundError, TradeList, join_rebalance, next_rebalance

OTHERS = [None, wishing(WISHES[1]), wishing(WISHES[2])]


def test_the_net_is_the_nav_weighted_sum_of_what_each_manager_is_told(firm, sealed):
    rebalance_id = firm.open(sealed=sealed)
    assert next_rebalance(firm.managers[0]).id == rebalance_id
    results = [future.result() for future in firm.start(rebalance_id, [wishing(wish) for wish in WISHES])]

    assert [(result.status, result.settled_round) for result in results] == [("completed", 2)] * 3
    assert 0 < results[0].trades["AAA"] < WISHES[0]["AAA"]
    shares = [nav / sum(firm.navs) for nav in firm.navs]
    told = pd.DataFrame([share * result.trades for share, result in zip(shares, results, strict=True)]).sum()
    assert firm.net(rebalance_id)[told.index].to_numpy() == pytest.approx(
        told.to_numpy(), abs=1e-6 if sealed else 1e-14
    )
    cost = firm.result(rebalance_id)["cost"]
    for own, whole in [("alone", "alone"), ("together", "final")]:
        parts = [share * getattr(result.expected_cost, own) for share, result in zip(shares, results, strict=True)]
        assert sum(parts) == pytest.approx(cost[whole], rel=1e-3 if sealed else 1e-9)


def test_goes_on_after_a_crash_from_the_list_that_it_had_sent(firm, sealed):
    rebalance_id = firm.open(sealed=sealed)
    firm.start(rebalance_id, OTHERS)
    with pytest.raises(ZeroDivisionError):
        join_rebalance(firm.managers[0], rebalance_id, lambda turn: pd.Series(WISHES[0]) * (1 / (1 - turn.round)))

    turns = []
    restarted = Client(firm.url, firm.keys[0])
    result = join_rebalance(restarted, rebalance_id, lambda turn: turns.append(turn) or wishing(WISHES[0])(turn))
    assert [turn.round for turn in turns] == [1, 2]
    assert turns[0].anchor.to_dict() == WISHES[0]
    assert join_rebalance(restarted, rebalance_id, pytest.fail).trades.equals(result.trades)


def test_loses_nothing_when_every_other_answer_is_lost(firm, sealed):
    requests = []

    def lose_some(request):
        requests.append(request)
        if len(requests) % 2:
            raise httpx.ReadError("lost")

    strategies = [wishing(wish) for wish in WISHES]
    steady = firm.start(firm.open(sealed=sealed), strategies)[0].result()
    firm.managers[0] = Client(firm.url, firm.keys[0], transport=Watched(lose_some))
    assert firm.start(firm.open(sealed=sealed), strategies)[0].result().trades.equals(steady.trades)


def test_a_final_list_in_shares_is_asked_for_once_and_a_halted_line_is_dropped(firm, sealed, caplog):
    rebalance_id = firm.open(sealed=sealed)
    firm.start(rebalance_id, OTHERS)
    answers = [TradeList(pd.Series({"AAA": 1200, "HALT": 10}), unit="shares", final=True)]
    result = join_rebalance(firm.managers[0], rebalance_id, lambda turn: answers.pop())
    assert result.trades.to_dict() == {"AAA": 0.01, "HALT": 0}
    assert "HALT is halted" in caplog.text


def test_refuses_a_bad_list_by_name_and_takes_a_good_one_after(firm, sealed):
    rebalance_id = firm.open(sealed=sealed)
    firm.start(rebalance_id, OTHERS)
    opening = pd.Series({"AAA": 0.01})
    for number, bad, code, named in [
        (0, pd.Series({"AAA": float("nan")}), "invalid_request", "AAA"),
        (0, pd.Series({"AAA": "0.1"}), "invalid_request", "AAA"),
        (0, pd.Series([0.1, 0.2]), "invalid_request", "index the Series by symbol"),
        (0, pd.Series([0.1, 0.2], ["AAA", "AAA"]), "invalid_request", "AAA is repeated"),
        (0, pd.Series({"ZZZ": 0.1}), "unknown_symbol", "ZZZ"),
        (0, pd.Series({"BAN": 0.1}), "restricted_symbol", "BAN"),
        (0, pd.Series({"AAA": 5}), "absurd_amount", "AAA"),
        (1, pd.Series({"NA": 0.01}), "symbol_not_in_opening", "NA"),
        (1, opening * 100, "likely_unit_slip", "Check the unit"),
    ]:
        with pytest.raises(NetroundError, match=named) as refusal:
            join_rebalance(firm.managers[0], rebalance_id, lambda t, n=number, b=bad: b if t.round == n else opening)
        assert refusal.value.code == code
    assert join_rebalance(firm.managers[0], rebalance_id, lambda turn: opening).status == "completed"


def test_a_cancelled_rebalance_leaves_nothing_to_trade(firm, sealed):
    rebalance_id = firm.open(sealed=sealed)

    def slow(turn):
        firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/cancel")
        return pd.Series(WISHES[0])

    result = join_rebalance(firm.managers[0], rebalance_id, slow)
    assert (result.status, len(result.trades)) == ("cancelled", 0)


def test_says_what_is_wrong_with_the_connection(url):
    with pytest.raises(ValueError, match="http://host:port"):
        Client("localhost:8080", "key")
    with pytest.raises(ValueError, match="NETROUND_API_KEY"):
        Client(url, "")
    with pytest.raises(NetroundError) as refusal:
        Client(url, "nr_unknown").request("GET", "/v1/me")
    assert (refusal.value.status, refusal.value.code) == (401, "unauthenticated")
    proxy = httpx.MockTransport(lambda request: httpx.Response(502, text="<html>"))
    with pytest.raises(NetroundError, match="answered 502"):
        Client(url, "key", retries=1, transport=proxy).request("GET", "/v1/me")

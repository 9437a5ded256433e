from datetime import date

import pandas as pd
import pytest
from support import ASSETS, WISHES, wishing

from netround import Flexible, NetroundError, TradeList, join_rebalance

OTHERS = [None, wishing(WISHES[1]), wishing(WISHES[2])]
POSITIONS = [{"symbol": "AAA", "position": 1200}, {"symbol": "NA", "position": 600}]


def test_a_manager_reads_its_terms(firm, sealed):
    terms = firm.managers[0].terms(firm.open(sealed=sealed))
    assert (terms.nav, terms.cost_weight) == (6e6, firm.admin.request("GET", "/v1/firm")["costWeight"])
    assert terms.assets.loc["NA", ["price", "lot_size", "daily_volatility"]].tolist() == [20, 100, 0.03]
    assert terms.assets["tradable"].tolist() == [True, True, False, False]


def test_the_rounds_move_a_list_no_further_than_its_max_move_and_dust_is_zero(firm, sealed, caplog):
    rebalance_id = firm.open(sealed=sealed)
    firm.start(rebalance_id, OTHERS)

    def dusty(turn):
        return pd.Series({**wishing(WISHES[0])(turn), "BAN": 1.8e-10})

    result = join_rebalance(firm.managers[0], rebalance_id, dusty, max_move=0.001)
    assert ((result.trades - pd.Series(WISHES[0])).abs().sum(), result.trades["BAN"]) == (pytest.approx(0.001), 0)
    assert "0.1% of NAV, so it was pulled back" in caplog.text
    with pytest.raises(ValueError, match="fraction of NAV"):
        join_rebalance(firm.managers[0], rebalance_id, dusty, max_move=-1)


def test_an_objective_that_is_too_small_is_told_so(firm, sealed, caplog):
    rebalance_id = firm.open(sealed=sealed, rounds=1)
    firm.start(rebalance_id, OTHERS)
    join_rebalance(
        firm.managers[0],
        rebalance_id,
        lambda turn: turn.anchor - turn.premium / turn.stiffness if turn.round else pd.Series(WISHES[0]),
    )
    assert "probably too small" in caplog.text


def test_a_flexible_list_is_asked_for_once_and_trimmed_where_it_may_be(firm):
    rebalance_id = firm.open()
    firm.start(rebalance_id, OTHERS)
    wanted = pd.Series({"AAA": 0.1, "NA": 0.1})
    answers = [TradeList(wanted, flexible=Flexible(least=pd.Series({"NA": 0.4}), urgency=1e-4))]
    result = join_rebalance(firm.managers[0], rebalance_id, lambda turn: answers.pop())
    assert result.trades["AAA"] == 0.1
    assert 0.04 <= round(result.trades["NA"], 12) < 0.09
    assert result.held_back["NA"] == pytest.approx(0.1 - result.trades["NA"])
    assert firm.managers[0].last_list()["least"].to_dict() == {"AAA": 1, "NA": 0.4}
    for least, named in [(pd.Series({"ZZZ": 0.5}), "ZZZ is not in the list"), (float("nan"), "finite")]:
        with pytest.raises(NetroundError, match=named):
            TradeList(wanted, flexible=Flexible(least)).to_json()


def test_a_lodged_list_opens_for_its_manager(firm, caplog):
    own, day = firm.managers[0], date(2026, 3, 2)
    firm.admin.request("PUT", f"/v1/market-data/{day}", {"assets": ASSETS})
    own.lodge(day, pd.Series({"AAA": 0.02}))
    own.unlodge(day)
    lodged = own.lodge(day, TradeList(pd.Series({"AAA": 0.01}), flexible=Flexible(1)))
    assert (lodged.state, lodged.lines.loc["AAA", "shares"]) == ("waiting", 1200)
    rebalance_id = firm.open(tradeDate=str(day))
    firm.start(rebalance_id, OTHERS)
    assert join_rebalance(own, rebalance_id, pytest.fail).trades.to_dict() == {"AAA": 0.01}
    assert own.lodged(day).rebalance_id == rebalance_id
    assert "your strategy was not asked" in caplog.text


def test_target_weights_trade_the_difference_from_the_positions(firm):
    own = firm.managers[0]
    manager_id = own.request("GET", "/v1/me")["manager"]["id"]
    firm.admin.request("PUT", f"/v1/positions/2026-03-02/managers/{manager_id}", {"positions": POSITIONS})
    rebalance_id = firm.open(rounds=0)
    firm.start(rebalance_id, OTHERS)
    targets = TradeList(pd.Series({"AAA": 0.03}), "target_weight", unlisted="sell")
    assert join_rebalance(own, rebalance_id, lambda turn: targets).trades.to_dict() == pytest.approx(
        {"AAA": 0.02, "NA": -0.002}
    )


@pytest.mark.parametrize(
    ("given", "message"),
    [({"flexible": Flexible(0.5)}, "cannot be flexible"), ({"unit": "target_weight"}, "Send trades")],
)
def test_a_sealed_rebalance_refuses_what_the_service_would_have_to_read(firm, given, message):
    with pytest.raises(NetroundError, match=message):
        join_rebalance(firm.managers[0], firm.open(sealed=True), lambda turn: TradeList(pd.Series(WISHES[0]), **given))

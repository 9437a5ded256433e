import pandas as pd
import pytest

from netround import NetroundError, TradeList, join_rebalance

STEADY = [None, lambda turn: pd.Series({"NA": 0.01}), lambda turn: pd.Series({"NA": 0.0})]


def orders_in(release):
    return {order["symbol"]: order["quantity"] for order in release["orders"]}


def corrected(firm, sealed, **flags):
    """The first manager opens with 24,000 shares of AAA, and sends 240 in round 1."""
    rebalance_id, warnings = firm.open(sealed=sealed, rounds=1, settle="best"), []
    firm.start(rebalance_id, STEADY)
    lists = [pd.Series({"AAA": 0.2}), TradeList(pd.Series({"AAA": 0.002}), **flags)]
    result = join_rebalance(firm.managers[0], rebalance_id, lambda turn: lists[turn.round], on_warning=warnings.append)
    return rebalance_id, result, warnings


@pytest.mark.parametrize("flag", ["amend", "final"])
def test_a_correction_trades_and_no_earlier_list(firm, sealed, flag):
    rebalance_id, result, warnings = corrected(firm, sealed, **{flag: True})
    assert (result.trades.to_dict(), result.traded_round, result.undecided, warnings) == ({"AAA": 0.002}, 1, False, [])
    assert orders_in(firm.admin.release(rebalance_id))["AAA"] == 240


def test_an_unexplained_list_is_warned_of_and_blocks_the_release_until_it_is_decided(firm, sealed):
    rebalance_id, result, [of_list, of_result] = corrected(firm, sealed)
    assert "may be a correction" in of_list
    assert (result.undecided, result.traded_round, result.warnings) == (True, 0, (of_result,))
    with pytest.raises(NetroundError, match="pm-1") as refusal:
        firm.admin.release(rebalance_id)
    assert refusal.value.code == "release_blocked"

    assert not firm.managers[0].decide(rebalance_id, "settled" if sealed else "latest").undecided
    assert orders_in(firm.admin.release(rebalance_id))["AAA"] == (24_000 if sealed else 240)


def test_a_line_that_the_release_left_out_is_zero_in_the_result(firm, sealed, caplog):
    rebalance_id = firm.open(sealed=sealed, rounds=0)
    firm.start(rebalance_id, STEADY)
    join_rebalance(firm.managers[0], rebalance_id, lambda turn: pd.Series({"AAA": 0.01, "NA": 0.02}))
    preview = firm.admin.release_preview(rebalance_id, halted="AAA")
    assert list(orders_in(firm.admin.release(rebalance_id, halted=["AAA"], preview_id=preview["previewId"]))) == ["NA"]

    result = join_rebalance(firm.managers[0], rebalance_id, pytest.fail)
    assert (result.trades.to_dict(), result.left_out) == ({"AAA": 0, "NA": 0.02}, {"AAA": "halted"})
    assert "AAA was halted at the release" in caplog.text


@pytest.mark.parametrize("when", [0, 1])
@pytest.mark.parametrize("out", ["withdrawn", "left_out"])
def test_a_manager_that_is_taken_out_while_it_thinks_ends_with_its_result(firm, out, when):
    rebalance_id, own = firm.open(rounds=1), firm.managers[0]
    [me] = own.request("GET", f"/v1/rebalances/{rebalance_id}")["managers"]
    firm.start(rebalance_id, STEADY)

    def strategy(turn):
        if turn.round == when:
            own.withdraw(rebalance_id) if out == "withdrawn" else firm.admin.leave_out(rebalance_id, me["id"])
        return pd.Series({"AAA": 0.01})

    result = join_rebalance(own, rebalance_id, strategy)
    assert (result.status, result.out, result.traded_round, len(result.trades)) == ("completed", out, None, 0)


def test_warns_of_a_correction_that_came_too_late(firm):
    rebalance_id, warnings = firm.open(rounds=1), []
    for other in firm.managers[1:]:
        other.submit(rebalance_id, 0, TradeList(pd.Series({"NA": 0.01}), final=True))

    def late(turn):
        if turn.round == 1:
            firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/rounds/1/close")
        return TradeList(pd.Series({"AAA": 0.002 if turn.round else 0.2}), amend=turn.round == 1)

    join_rebalance(firm.managers[0], rebalance_id, late, on_warning=warnings.append)
    assert "Your earlier list still stands" in warnings[0]


def test_the_desk_extends_admits_previews_and_cancels(firm):
    rebalance_id, desk = firm.open(rounds=0), firm.admin
    due = firm.managers[0].poll("GET", f"/v1/rebalances/{rebalance_id}/rounds/0/signal")["deadline"]
    desk.extend_round(rebalance_id, 0, 600)
    extended = desk.request("GET", f"/v1/rebalances/{rebalance_id}")["deadline"]
    assert (pd.Timestamp(extended) - pd.Timestamp(due)).total_seconds() == 600
    late = desk.request("POST", "/v1/managers", {"name": "late", "nav": 1e6})["id"]
    assert desk.admit(rebalance_id, late, nav=2e6).name == "late"
    assert desk.leave_out(rebalance_id, late).out == "left_out"
    for manager in firm.managers:
        manager.submit(rebalance_id, 0, TradeList(pd.Series({"AAA": 100}), "shares"))
    firm.result(rebalance_id)

    preview = desk.release_preview(rebalance_id)
    assert orders_in(preview) == {"AAA": 300}
    firm.managers[0].withdraw(rebalance_id)
    with pytest.raises(NetroundError, match="changed since that preview"):
        desk.release(rebalance_id, preview_id=preview["previewId"])
    assert firm.managers[0].decide(rebalance_id).out is None
    desk.cancel(rebalance_id, "Wrong prices")
    assert desk.rebalance(rebalance_id).status == "cancelled"


def test_only_an_admin_lifts_a_hold(firm):
    firm.admin.lift_hold()
    with pytest.raises(NetroundError) as refusal:
        firm.managers[0].lift_hold()
    assert refusal.value.code == "forbidden"

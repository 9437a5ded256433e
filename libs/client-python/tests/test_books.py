from datetime import date

import pandas as pd

from netround import TradeList, join_rebalance


def half_filled(firm):
    """The first manager buys 1,000 AAA, of which 400 fill with $2 of commission, and the day is booked."""
    rebalance_id = firm.open(rounds=0)
    firm.start(rebalance_id, [None, *[lambda turn: pd.Series({"AAA": 0.0})] * 2])
    join_rebalance(firm.managers[0], rebalance_id, lambda turn: TradeList(pd.Series({"AAA": 1000}), unit="shares"))
    [order] = firm.admin.release(rebalance_id)["orders"]
    fill = {"executionId": "a", "orderId": order["id"], "quantity": 400, "price": 50.5, "commission": 2}
    firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/fills", {"fills": [fill]})
    firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/book", {})
    return rebalance_id


def test_positions_and_a_remainder_follow_a_split_and_the_remainder_can_be_sent(firm):
    rebalance_id, manager, warnings = half_filled(firm), firm.managers[0], []
    split = {"date": "2026-03-03", "symbol": "AAA", "split": {"to": 2, "from": 1}}
    firm.admin.request("POST", "/v1/corporate-actions", split)

    held = manager.positions(pd.Timestamp("2026-03-03 09:00"), on_warning=warnings.append)
    assert (held.shares.to_dict(), held.uploaded_for, len(held.breaks)) == ({"AAA": 800}, None, 0)
    assert "No starting positions" in warnings[0]

    left = manager.remainder(rebalance_id)
    assert left.lines.loc["AAA"].to_dict() == {
        "ordered": 1000,
        "filled": 400,
        "left_out": 0,
        "held_back": 0,
        "left_over": 600,
    }
    assert (left.is_booked, left.day) == (True, date(2026, 3, 3))
    tomorrow = firm.open(rounds=0, tradeDate="2026-03-03")
    firm.start(tomorrow, [None, *[lambda turn: pd.Series({"AAA": 0.0})] * 2])
    join_rebalance(manager, tomorrow, lambda turn: left.trades)
    assert [order["quantity"] for order in firm.admin.release_preview(tomorrow)["orders"]] == [1200]


def test_a_statement_has_the_trades_and_keeps_the_cost_alone_for_its_manager(firm):
    half_filled(firm)
    own = firm.managers[0].statement(date(2026, 3, 1), "2026-03-31")
    assert own.lines[["symbol", "quantity", "net_amount"]].to_numpy().tolist() == [["AAA", 400, 20202]]
    assert own.lines["settlement_date"].tolist() == [pd.Timestamp("2026-03-03")]
    assert (own.totals["realised"], own.totals["alone"] > 0) == (200, True)

    manager_id = firm.managers[0].request("GET", "/v1/me")["manager"]["id"]
    assert pd.isna(firm.admin.statement("2026-03-01", "2026-03-31", manager_id=manager_id).totals["alone"])
    assert firm.managers[0].statement("2026-04-01", "2026-04-30").lines["net_amount"].sum() == 0

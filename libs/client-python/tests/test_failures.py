from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from threading import Barrier

import httpx
import pandas as pd
import pytest
from support import Firm

from netround import Client, NetroundError, TradeList, join_rebalance

STEADY = [None, *[lambda turn: pd.Series({"NA": 0.02})] * 3]
OPENING = pd.Series({"AAA": 0.01})


@pytest.fixture
def firm(url):
    return Firm(url, (4e6, 3e6, 2e6, 1e6))


def bought(firm, rebalance_id):
    return {order["symbol"]: order["quantity"] for order in firm.admin.release(rebalance_id)["orders"]}.get("AAA")


def test_keeps_its_last_list_through_an_error_a_refusal_and_no_list(firm, sealed, caplog):
    rebalance_id = firm.open(sealed=sealed, rounds=3)
    firm.start(rebalance_id, STEADY)

    def strategy(turn):
        if turn.round == 1:
            turn.anchor["AAA"] = 0.5
            raise ArithmeticError("The solver gave up")
        return {0: OPENING, 2: pd.Series({"ZZZ": 0.01})}.get(turn.round)

    result = join_rebalance(firm.managers[0], rebalance_id, strategy, on_error="keep")
    assert (result.status, result.trades.to_dict(), bought(firm, rebalance_id)) == ("completed", {"AAA": 0.01}, 800)
    failures = [(failure.round, type(failure.error)) for failure in result.failures]
    assert failures == [(1, ArithmeticError), (2, NetroundError), (3, TypeError)]
    assert "round 1 (ArithmeticError: The solver gave up). Your last list is kept" in caplog.text


def test_keeps_its_last_list_under_a_signal_that_has_no_anchor(firm):
    rebalance_id = firm.open(signal="flow")
    firm.start(rebalance_id, STEADY)
    result = join_rebalance(firm.managers[0], rebalance_id, lambda turn: [OPENING][turn.round], on_error="keep")
    assert (result.trades.to_dict(), result.traded_round) == ({"AAA": 0.01}, 1)


def test_withdraws_so_that_not_even_its_opening_trades(firm, sealed):
    rebalance_id = firm.open(sealed=sealed, settle="best")
    firm.start(rebalance_id, STEADY)
    result = join_rebalance(firm.managers[0], rebalance_id, lambda turn: [OPENING][turn.round], on_error="withdraw")
    assert (result.status, result.trades.abs().sum(), len(result.failures)) == ("completed", 0, 1)
    assert bought(firm, rebalance_id) is None


def test_says_so_when_a_sealed_rebalance_settles_on_the_list_that_it_withdrew(firm, caplog):
    rebalance_id = firm.open(sealed=True, rounds=1, settle="opening")
    firm.start(rebalance_id, STEADY)
    join_rebalance(firm.managers[0], rebalance_id, lambda turn: [OPENING][turn.round], on_error="withdraw")
    assert "could not be withdrawn" in caplog.text
    with pytest.raises(NetroundError, match="Nothing was released"):
        firm.admin.release(rebalance_id)


@pytest.mark.parametrize(("sealed", "on_error"), [(False, "keep"), (False, "withdraw"), (True, "keep")])
def test_sits_out_when_it_has_no_opening(firm, sealed, on_error):
    # An open opening must not wait for it. A sealed one does, until the desk closes it.
    rebalance_id = firm.open(sealed=sealed, rounds=0, roundTimeoutSeconds=3600)
    all_keys = Barrier(3, lambda: firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/rounds/0/close"))

    def close_once_all_sent_keys(request):
        if b'"keys"' in request.content:
            httpx.put(request.url.copy_set_param("wait", 0), content=request.content, headers=request.headers)
            all_keys.wait()
        return httpx.HTTPTransport().handle_request(request)

    transport = httpx.MockTransport(close_once_all_sent_keys)
    firm.managers[1:] = [Client(firm.url, key, transport=transport) for key in firm.keys[1:]]
    firm.start(rebalance_id, STEADY)
    result = join_rebalance(firm.managers[0], rebalance_id, lambda turn: 1 / 0, on_error=on_error)
    assert (result.status, len(result.trades), result.failures[0].round) == ("completed", 0, 0)


def test_keeping_leaves_alone_a_correction_that_came_by_another_road(firm):
    rebalance_id, own = firm.open(rounds=1), firm.managers[0]
    for other in firm.managers[1:]:
        other.submit(rebalance_id, 0, pd.Series({"NA": 0.02}))

    def strategy(turn):
        if turn.round == 0:
            return OPENING
        own.submit(rebalance_id, 1, TradeList(OPENING / 2, amend=True))
        raise ArithmeticError

    def close_later(request):
        if request.url.path.endswith("/rounds/2/signal"):
            firm.admin.request("POST", f"/v1/rebalances/{rebalance_id}/rounds/1/close")
        return httpx.HTTPTransport().handle_request(request)

    client = Client(firm.url, firm.keys[0], transport=httpx.MockTransport(close_later))
    assert join_rebalance(client, rebalance_id, strategy, on_error="keep").trades.to_dict() == {"AAA": 0.005}


def test_says_that_a_list_still_trades_when_it_raises(firm, caplog):
    rebalance_id = firm.open(rounds=1)
    firm.start(rebalance_id, STEADY)
    with pytest.raises(IndexError):
        join_rebalance(firm.managers[0], rebalance_id, lambda turn: [OPENING][turn.round])
    assert "A list that you sent before still trades" in caplog.text
    firm.admin.cancel(rebalance_id)
    with pytest.raises(ValueError, match='"keep" or "withdraw", not \'ignore\''):
        join_rebalance(firm.managers[0], rebalance_id, pytest.fail, on_error="ignore")


@pytest.mark.parametrize(("verb", "status"), [("accept", "completed"), ("cancel", "cancelled")])
def test_waits_out_a_review(url, sealed, verb, status):
    firm, warnings = Firm(url, limits={"turnover": 0.001}), []
    rebalance_id = firm.open(sealed=sealed, rounds=0, maxRounds=0)

    def join(client, **options):
        return join_rebalance(client, rebalance_id, lambda turn: OPENING, **options).status

    hasty = ThreadPoolExecutor(3).map(lambda c: join(c, review_seconds=0.01, on_warning=warnings.append), firm.managers)
    assert list(hasty) == ["needs_review"] * 3
    assert "still needs review" in warnings[-1]
    path, body = f"/v1/rebalances/{rebalance_id}/{verb}", {"reason": "Looked at"}
    assert join(firm.managers[0], on_warning=lambda _: firm.admin.request("POST", path, body)) == status


@pytest.mark.parametrize(("header", "seconds"), [("7", 7), ("9000", 60), (timedelta(seconds=30), 30), ("soon", 0)])
def test_waits_as_long_as_retry_after_asks(monkeypatch, header, seconds):
    header = header if isinstance(header, str) else format_datetime(datetime.now(UTC) + header, usegmt=True)
    limited = httpx.Response(429, json={"code": "rate_limited", "detail": "Wait."}, headers={"retry-after": header})
    answers, pauses = [httpx.Response(200, json={"role": "manager"}), limited], []
    monkeypatch.setattr("time.sleep", pauses.append)
    client = Client("http://127.0.0.1", "key", transport=httpx.MockTransport(lambda request: answers.pop()))
    assert client.request("GET", "/v1/me") == {"role": "manager"}
    assert pauses == [pytest.approx(seconds, abs=1)]

import numpy as np
import pandas as pd
import pytest
from libraries import Sleeve

from netround import TradeList, dry_run

HOLDINGS = pd.Series({"AAA": 0.5, "BBB": 0.3, "CCC": 0.2})
ALPHA = pd.Series({"AAA": 5e-4, "BBB": -3e-4, "CCC": -2e-4})
CURVATURE, COST = 0.01, 1e-4
SLEEVE = Sleeve.made_up(list("ABCDEF"), seed=1)


def manager(scale=1, sign=1, pull=1, keeps_costs=False):
    """Minimises scale · (½ CURVATURE x² − alpha x + COST |x|) and the signal, with whichever slips are named."""

    def strategy(turn):
        premium, stiffness, anchor = (turn.premium, turn.stiffness, turn.anchor) if turn.round else (0, 0, 0)
        gain = scale * ALPHA - sign * premium + pull * stiffness * anchor
        net = np.sign(gain) * (gain.abs() - scale * COST * (turn.round == 0 or keeps_costs)).clip(lower=0)
        return net / (scale * CURVATURE + pull * stiffness)

    return strategy


def test_passes_a_sound_strategy_and_finds_what_its_trades_are_worth():
    report = dry_run(manager(), holdings=HOLDINGS)
    # It opens with 0.04, −0.02 and −0.01. Half is kept when the stiffness h gives Σ alpha x / (0.01 + h) = ½ Σ x².
    stiffness = 2.8e-5 / (0.0021 / 2) - CURVATURE
    assert (report.findings, report.worth) == ({}, pytest.approx(stiffness * 0.0021 / 0.07 / 2, rel=0.05))
    assert str(report).endswith("basis points.\nNothing looks wrong.")


@pytest.mark.parametrize(
    ("code", "slip"),
    [
        ("too_large", {"scale": 252}),
        ("too_large", {"scale": 1e4}),
        ("too_small", {"scale": 0.01}),
        ("wrong_sign", {"sign": -1}),
        ("ignores_signal", {"sign": 0}),
        ("ignores_signal", {"sign": 0, "pull": 0}),
        ("wrong_terms", {"pull": 0}),
        ("wrong_terms", {"pull": 2}),
        ("own_costs_kept", {"keeps_costs": True}),
    ],
)
def test_finds_a_slip(code, slip):
    assert list(dry_run(manager(**slip)).findings) == [code]


@pytest.mark.parametrize(("holdings", "is_found"), [(None, True), (HOLDINGS, True), (pd.Series(), False)])
def test_finds_target_weights_sent_as_trades_but_lets_a_manager_invest_its_cash(holdings, is_found):
    report = dry_run(lambda turn: manager()(turn) + HOLDINGS, holdings=holdings)
    assert ("target_weights" in report.findings) == is_found


@pytest.mark.parametrize("library", ["plain", "cvxportfolio_multi", "pypfopt", "skfolio"])
def test_passes_each_adapter(library):
    assert dry_run(getattr(SLEEVE, library)(), holdings=SLEEVE.held).findings == {}


def test_finds_an_annual_library_that_was_called_daily():
    assert list(dry_run(SLEEVE.pypfopt(period="day")).findings) == ["too_large"]


def test_reads_shares_and_says_what_it_needs_or_cannot_test():
    def in_shares(turn):
        return TradeList(manager()(turn) * 1e6 / 50, "shares")

    with pytest.raises(ValueError, match="AAA in shares, the dry run needs your nav and its price"):
        dry_run(in_shares, nav=1e6)
    assert dry_run(in_shares, nav=1e6, prices=0 * ALPHA + 50).worth == pytest.approx(dry_run(manager()).worth)
    targets = dry_run(lambda turn: TradeList(manager()(turn) + HOLDINGS, "target_weight"), holdings=HOLDINGS)
    assert targets.findings == {}
    assert "is final" in str(dry_run(lambda turn: TradeList(ALPHA, final=True)))
    assert list(dry_run(lambda turn: 0 * ALPHA).findings) == ["no_trades"]
    assert "limits force" in str(dry_run(lambda turn: manager()(turn).clip(lower=0.04)[["AAA"]]))

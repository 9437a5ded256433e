"""What a dry run can find, in the words of the TypeScript client too."""

FINDINGS = {
    "target_weights": (
        "The opening looks like the weights that you want to hold. A list is trades, so this would buy your portfolio"
        " again. Subtract your holdings. If you are starting from cash, give the dry run empty holdings."
    ),
    "no_trades": ("The opening trades nothing, so there is nothing to test. Try a day on which the strategy trades."),
    "wrong_sign": (
        "The strategy buys more when buying costs more. Add premium · x to what you minimise, or subtract it from "
        "what you maximise."
    ),
    "ignores_signal": (
        "The strategy gives the same answer at any premium. Add premium · x to your objective, in the unit that the "
        "stiffness has. If the list cannot change, send it as final."
    ),
    "wrong_terms": (
        "The strategy gave two answers to two signals that mean the same. Add ½ · stiffness · (x − anchor)², with the"
        " ½, in the unit that the premium has. Both apply to the trade, and not to the holding."
    ),
    "too_large": (
        "Its trades are worth over 50 basis points a day to it, so it will hardly answer a real signal. Is the "
        "objective annual, in percent or in basis points? Signals are fractions of NAV a day: divide an annual "
        "objective by 252."
    ),
    "too_small": (
        "Its trades are worth under 0.2 basis points a day to it, so any real signal will overrule it. Is the "
        "objective divided by 100 or by 252 once too often? Signals are fractions of NAV a day."
    ),
    "own_costs_kept": (
        "With no premium the strategy repeats its opening. It should trade more, since the opening has your own "
        "trading costs and later rounds do not. Check both. If your limits alone fix the list, all is well."
    ),
}

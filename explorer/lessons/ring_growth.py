"""How Odd's longest play on the ring grows with n: the second view of that lesson."""

import functools

import streamlit as st

import qpt
from explorer.web.charts import log_chart
from qpt.witnesses import Ring, Rules

RULES = {"calude": "Calude’s rules", "paper": "This paper’s rules"}

_LARGEST = 24
_POLYNOMIAL, _EXPONENTIAL = "n³", "2ⁿ"
_LIFTS, _WITNESSES = "Lifts of value iteration", "Witnesses with no odd entry"


def show_growth() -> None:
    st.markdown(
        "Under Calude’s rules, Odd spends two moves on every witness that has no odd entry, and "
        "their number is quasi-polynomial in n. On this scale 2ⁿ is a straight line. His play "
        "keeps up with it at first and then bends away, yet it leaves n³ behind. It jumps when n "
        "nears a power of two, where another entry comes into use."
    )
    bar, rows = st.empty(), []
    for n in range(1, _LARGEST + 1):
        # Each call also lets Streamlit stop here, when the user has gone back to the play.
        bar.progress(n / _LARGEST, f"Computing ring {n}…")
        rows.append(_figures(n))
    bar.empty()
    chart, table = st.columns([3, 2], gap="large")
    with chart:
        series = [name for name in rows[0] if name not in ("n", _WITNESSES)]
        points = ((name, row["n"], row[name]) for name in series for row in rows)
        log_chart(points, "n", "moves or lifts", height=470)
    short = dict(
        zip(
            [_WITNESSES, *series[:3]],
            ["No odd entry", "Calude", "This paper", "Lifts"],
            strict=True,
        )
    )
    table.dataframe(
        [{"n": row["n"]} | {b: row[a] for a, b in short.items()} for row in rows], height=470
    )


@functools.cache
def _figures(n: int) -> dict[str, int]:
    def longest(rules: Rules) -> int:
        ring = Ring(n, rules)
        return ring.moves_left(ring.start)

    return {
        "n": n,
        _WITNESSES: qpt.WitnessSpace(range(2, 2 * n + 1, 2), n).size() - 1,
        f"Longest play: {RULES['calude']}": longest("calude"),
        f"Longest play: {RULES['paper'].lower()}": longest("paper"),
        _LIFTS: qpt.solve(qpt.generate("ring", n), "qpt-plain").lifts,
        _POLYNOMIAL: n**3,
        _EXPONENTIAL: 2**n,
    }

"""Line charts on a log scale."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import streamlit as st

# Okabe and Ito's colours. Each series also has its own point shape.
_COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#8c8c8c"]
_NARROW_PIXELS = 440
_GREY = "#808495"
_POWERS = "format(datum.value, datum.value < 1e7 ? ',~f' : '~e')"


def log_chart(
    points: Iterable[tuple[str, float, float]],
    x_title: str,
    y_title: str,
    *,
    is_x_log: bool = False,
    height: int = 400,
    series: Sequence[str] = (),
    timeouts: Iterable[tuple[str, float, float]] = (),
) -> None:
    """Draw a line chart with a logarithmic y axis.

    `points` are (series, x, y). The names of the series must be our text, never a user's, and the
    order of `series` fixes their colours. `timeouts` are points at the time limit, drawn hollow.
    """
    import altair as alt  # It is slow to import, and most visitors see no chart.

    values: list[dict[str, Any]] = [
        {"series": name, "x": float(x), "y": float(y), "late": is_late}
        for group, is_late in ((points, False), (timeouts, True))
        for name, x, y in group
        if y > 0
    ]
    if not values:
        return
    series = list(series or dict.fromkeys(str(value["series"]) for value in values))
    ticks = _powers_of_ten([value["y"] for value in values])
    columns = alt.ExprRef(f"containerSize()[0] < {_NARROW_PIXELS} ? 2 : 3")
    legend = alt.Legend(
        title=None, orient="top", labelLimit=400, columns=columns, labelFontSize=14, symbolOpacity=1
    )
    x_scale = alt.Scale(type="log" if is_x_log else "linear", zero=False, nice=False, padding=12)
    base = alt.Chart(alt.InlineData(values=values)).encode(
        alt.X(
            "x:Q",
            title=x_title,
            scale=x_scale,
            axis=alt.Axis(format=",d", tickMinStep=1, tickCount=8),
        ),
        alt.Y(
            "y:Q",
            title=y_title,
            scale=alt.Scale(type="log"),
            axis=alt.Axis(labelExpr=_POWERS, values=ticks),
        ),
    )
    colours = alt.Scale(domain=series, range=_COLOURS)
    colour = alt.Color("series:N", scale=colours, legend=legend)
    shape = alt.Shape("series:N", scale=alt.Scale(domain=series), legend=legend)
    tooltips = [alt.Tooltip("series:N"), alt.Tooltip("x:Q", title=x_title)]
    finished, late = base.transform_filter("!datum.late"), base.transform_filter("datum.late")
    layers = [
        finished.mark_line().encode(colour),
        finished.mark_point(filled=True, size=70, opacity=1).encode(
            colour, shape, tooltip=[*tooltips, alt.Tooltip("y:Q", title=y_title)]
        ),
    ]
    if limits := {value["y"] for value in values if value["late"]}:
        limit = alt.Chart(alt.InlineData(values=[{"y": y} for y in limits])).encode(
            alt.Y("y:Q", title=y_title)
        )
        layers += [
            limit.mark_rule(strokeDash=[5, 4], color=_GREY),
            limit.mark_text(text="time limit", x=4, dy=10, align="left", size=13, color=_GREY),
            late.mark_point(filled=False, size=220, opacity=1).encode(
                alt.Stroke("series:N", scale=colours, legend=None),
                shape,
                tooltip=[*tooltips, alt.Tooltip("y:Q", title="timed out at")],
            ),
        ]
    chart = alt.layer(*layers).configure_axis(labelFontSize=13, titleFontSize=14)
    st.altair_chart(chart, height=height, width="stretch", alt=f"{y_title} against {x_title}")


def _powers_of_ten(numbers: list[float]) -> list[float]:
    """Return about ten powers of ten, or fewer, that span some positive numbers."""
    lowest, highest = math.log10(min(numbers)), math.log10(max(numbers))
    stride = 1 + int(highest - lowest) // 9
    return [10.0**power for power in range(math.floor(lowest), math.ceil(highest) + 1, stride)]

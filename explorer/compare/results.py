"""A comparison's results: the verdict, the charts, the table, and opening one of its games."""

import dataclasses
import statistics
from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from explorer.compare import side_by_side
from explorer.compare.comparison import ABOUT_AUTO, Comparison
from explorer.view.blocks import Json
from explorer.web.charts import log_chart
from explorer.web.elements import go_to, reporting
from explorer.web.session import Session
from qpt.analysis import COLUMNS, Case, Entrant, Result
from qpt.formats import csv_line
from qpt.games import as_indexed, counted, listed
from qpt.names import STEPPED_SOLVERS
from qpt.runs import RunOptions, options_for


def show_results(comparison: Comparison, session: Session) -> None:
    """Show the verdict, the charts and the table of a comparison, which may be unfinished."""
    results = list(comparison.results)  # Another tab may be adding to them.
    _show_verdict(comparison, results)
    if not results:
        return
    if unfinished := _unfinished(comparison):
        st.text(unfinished)
    if any(entrant.solver == "auto" for entrant in comparison.entrants):
        st.caption(f"{ABOUT_AUTO} Its work counts only the lifts of qpt, so it is often 0.")

    table: DeltaGenerator
    if len({result.vertices for result in results if result.status in ("solved", "timeout")}) > 1:
        charts, table = st.tabs(["Charts", "Table"])
        for column, field, title in zip(
            charts.columns(2),
            ("seconds", "work"),
            ("seconds", "work, in each solver’s unit"),
            strict=True,
        ):
            with column:
                _chart(comparison, field, title)
    else:
        table = st.container()
    rows = [_row(result, comparison.timeout) for result in results]
    columns = {
        "solver": st.column_config.TextColumn(width=150),
        "status": st.column_config.TextColumn(width=140),
        "seconds": st.column_config.NumberColumn(format="%.5f"),
        "other_writes": st.column_config.NumberColumn(
            "other writes", help="Witnesses that qpt wrote by jumps, leaps and giving up"
        ),
        "even_wins": st.column_config.NumberColumn("won by Even", help="Vertices that Even wins"),
    }
    picked = table.dataframe(
        rows,
        on_select="rerun",
        selection_mode="multi-row",
        key=f"rows of {comparison.key}",
        height=min(350 if unfinished else 390, 36 * len(rows) + 38),
        row_height=32,
        column_config=columns,
        placeholder="",
    )

    with st.container(horizontal=True, vertical_alignment="bottom"):
        text = "".join(map(csv_line, [COLUMNS, *map(Result.as_csv_row, results)]))
        st.download_button("Download as CSV", text, "comparison.csv", "text/csv", on_click="ignore")
        _offer_to_open(comparison, picked.selection.rows, session)


def _show_verdict(comparison: Comparison, results: list[Result]) -> None:
    """Say whether the solvers agree, and whether the comparison was stopped."""
    width = len(comparison.entrants)
    games = [results[first : first + width] for first in range(0, len(results), width)]
    solved = [result for result in results if result.status == "solved"]
    stopped = ""
    if len(results) < comparison.size:
        cause = "Another tab is still running this," if comparison.is_running else "Stopped"
        stopped = f" {cause} after {len(results)} of {comparison.size} runs."
    disagreeing = [
        runs for runs in games if len({run.even_wins for run in runs if run.status == "solved"}) > 1
    ]
    if disagreeing or any(result.status == "wrong" for result in results):
        st.error(f"The solvers disagree on a game. Please report it.{stopped}")
    elif solved:
        st.success(
            f"All {len(solved)} finished runs agree, and their strategies are verified.{stopped}"
        )
    else:
        st.warning(f"No run has finished.{stopped}")


def _offer_to_open(comparison: Comparison, ticked_rows: list[int], session: Session) -> None:
    """Show the buttons that open a game in Explore, or the last two ticked rows side by side."""
    width = len(comparison.entrants)
    names = [result.game for result in comparison.results[::width]]
    game_number = st.selectbox(
        "A game",
        range(len(names)),
        ticked_rows[-1] // width if ticked_rows else 0,
        format_func=names.__getitem__,
        label_visibility="collapsed",
        width=240,
    )
    case = comparison.games.cases[game_number]
    if st.button("Open in Explore"):
        _open(case, session, "explore")
    entrants = [comparison.entrants[row % width] for row in ticked_rows[-2:]]
    unstepped = [entrant.label for entrant in entrants if entrant.solver not in STEPPED_SOLVERS]
    if unstepped:
        label = f"{unstepped[0]} cannot be stepped"
    else:
        label = " and ".join(entrant.label for entrant in entrants) or "tick rows of the table"
    if st.button(f"Side by side: {label}", disabled=bool(unstepped)):
        pair = side_by_side.place_with(map(_run_options, entrants))
        _open(case, session, side_by_side.PAGE.address, pair)


def _run_options(entrant: Entrant) -> RunOptions:
    """Return the options of the run that steps through what an entrant did."""
    options = dict(entrant.options)
    preprocess = options.pop("preprocess", True)
    if entrant.solver == "qpt" and not preprocess:
        return RunOptions("batch-unprocessed")
    return options_for(entrant.solver, **options)


def _open(case: Case, session: Session, page: str, place: Sequence[Json] = ()) -> None:
    """Make a case's game the current one, and go to a place on a page."""
    with reporting(session):
        game = as_indexed(case.load())
        with session.locked() as visit:
            visit.open(game)
            visit.send_to(page, list(place))
    go_to(page)


def _unfinished(comparison: Comparison) -> str:
    """Say which runs did not finish, and so why a line of a chart ends early."""
    sentences = []
    causes = {"timeout": f"Timed out at {comparison.timeout:g} s", "too large": "Too large"}
    for status, cause in causes.items():
        games: dict[str, list[str]] = {}
        for result in comparison.results:
            if result.status == status:
                games.setdefault(result.solver, []).append(result.game)
        solvers: dict[str, list[str]] = {}
        for solver, names in games.items():
            where = names[0] if len(names) == 1 else counted(len(names), "game")
            solvers.setdefault(where, []).append(solver)
        if solvers:
            parts = (f"{listed(names)} on {where}" for where, names in solvers.items())
            sentences.append(f"{cause}: {'; '.join(parts)}.")
    if skipped := sum(result.status == "skipped" for result in comparison.results):
        sentences.append(f"Skipped after that: {counted(skipped, 'larger run')}.")
    return " ".join(sentences)


def _row(result: Result, timeout: float) -> dict[str, object]:
    row = dataclasses.asdict(result)
    del row["peak_megabytes"]
    if result.status == "timeout":
        row["status"] = f"✕ timed out at {timeout:g} s"
    return row


def _chart(comparison: Comparison, field: str, title: str) -> None:
    """Chart one field of the results by size. Games of one size share a point, their median."""
    groups: dict[tuple[str, int], list[float]] = {}
    timeouts = []
    for result in comparison.results:
        if result.status == "solved":
            groups.setdefault((result.solver, result.vertices), []).append(getattr(result, field))
        # How much work a run had done when it was stopped is not known.
        elif result.status == "timeout" and field == "seconds":
            timeouts.append((result.solver, result.vertices, comparison.timeout))
    sizes = [
        result.vertices for result in comparison.results if result.status in ("solved", "timeout")
    ]
    points = (
        (solver, size, statistics.median(values)) for (solver, size), values in groups.items()
    )
    log_chart(
        points,
        "vertices",
        title,
        is_x_log=max(sizes) > 50 * min(sizes),
        height=370,
        series=[entrant.label for entrant in comparison.entrants],
        timeouts=timeouts,
    )

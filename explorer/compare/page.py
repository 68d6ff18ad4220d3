"""Compare: several solvers, or several lift orders, on the same games."""

import dataclasses
import functools
import html
import statistics
import time
from collections.abc import Callable, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.uploaded_file_manager import UploadedFile

import qpt
from explorer.compare import choices, side_by_side
from explorer.compare.choices import SOURCES
from explorer.view.blocks import Json
from explorer.web import budget, sharing
from explorer.web.charts import log_chart
from explorer.web.elements import go_to, header, literal, reporting, show_menu_bar
from explorer.web.game_menu import game_menu
from explorer.web.menus import game_title
from explorer.web.page import Page
from explorer.web.request import whole_number
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt import Game
from qpt.analysis import COLUMNS, Case, Entrant, Result, compare
from qpt.formats import csv_line
from qpt.games import as_game, as_indexed, counted, listed
from qpt.names import FAMILIES, ORDERS, SOLVERS, STEPPED_SOLVERS
from qpt.runs import RunOptions, options_for

_MOST_GAMES = 50
_AUTO = "auto lets a tuned Zielonka, tangle learning and qpt take turns."
_CLIPPED = "overflow: hidden; text-overflow: ellipsis"
_REPORT_SECONDS = 0.2
_SENDING_SECONDS = 0.03


@dataclasses.dataclass
class Comparison:
    title: str
    cases: list[Case]
    entrants: list[Entrant]
    timeout: float
    results: list[Result] = dataclasses.field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.cases) * len(self.entrants)


def show(session: Session) -> None:
    with header():
        st.html('<h3 class="lesson">Compare solvers</h3>', width="content")
        show_menu_bar(session, PAGE.address)
    settings, outcome = st.columns([1, 3], gap="medium")
    with settings:
        # The settings vary in number. In a container, they do not make Run appear twice.
        with st.container():
            plan = _settings(session)
        with st.container(horizontal=True):
            is_started = st.button("Run", type="primary")
            # Any click ends the script, and with it the run.
            stop = st.empty()
    with outcome:
        if is_started:
            st.session_state.comparison = plan()
        if "comparison" not in st.session_state:
            st.info(
                "Choose games and solvers, and press Run. qpt-plain is the algorithm of the "
                "lessons, and qpt its fast form; spm is small progress measures, and succinct "
                "their quasi-polynomial form. "
                f"{_AUTO} The ladder is built to defeat Zielonka’s algorithm, "
                "the trap to defeat strategy improvement, and the ring qpt-plain. "
                "Afterwards, two rows can be stepped side by side."
            )
            return
        comparison = st.session_state.comparison
        # Results outlive the settings and the current game, so they carry their own title.
        st.html(f'<h3 class="lesson" style="{_CLIPPED}">{html.escape(comparison.title)}</h3>')
        # A run takes the place of the last results, which must not stand under its title.
        body = st.empty() if is_started else outcome
        if is_started:
            stop.button("Stop")
            with body:
                _run(comparison, session)
            stop.empty()
        with body.container():
            _show_results(comparison, session)


def _settings(session: Session) -> Callable[[], Comparison]:
    with session.locked() as visit:
        # The visit forgets its places with its game, but these choices are about no one game.
        saved = choices.recall(visit.pending.get(PAGE.address, st.session_state.get("chosen", [])))
        game, title = visit.game, game_title(visit)["text"]
    source = st.selectbox("Compare on", SOURCES, SOURCES.index(saved["source"]), key="source")
    current = [Case(game.title or "the current game", lambda: as_game(game))]
    cases: Callable[[], list[Case]] = current.copy
    if source == SOURCES[0]:
        family = st.selectbox("Family", FAMILIES, FAMILIES.index(saved["compared"]), key="compared")
        title = f"The {family} family"
        key = f"sizes of {family}"
        cases = functools.partial(_family, family, st.text_input("Sizes n", saved[key], key=key))
    elif source == SOURCES[2]:
        files = st.file_uploader("Games", accept_multiple_files=True)
        is_min = st.checkbox("They are min-parity")
        dead_ends = "lose" if st.checkbox("A player who cannot move loses") else "refuse"
        read = functools.partial(_read, min_parity=is_min, dead_ends=dead_ends)
        cases = lambda: [Case(f.name, functools.partial(read, f)) for f in files]  # noqa: E731
        title = files[0].name if len(files) == 1 else "Uploaded files"
    else:
        game_menu(session)
        st.text(title)

    if source == SOURCES[3]:
        entrants = [
            Entrant(
                f"{order}, {'reduced' if reduced else 'full'}",
                "qpt-plain",
                (("order", order), ("reduced", reduced)),
            )
            for order in ORDERS
            for reduced in (False, True)
        ]
    else:
        names = st.pills(
            "Solvers",
            list(SOLVERS),
            selection_mode="multi",
            default=saved["solvers"],
            key="solvers",
            wrap=True,
        )
        preprocess = st.checkbox(
            "Preprocessing for qpt and auto",
            saved["preprocess"],
            key="preprocess",
            help="The others have none.",
        )
        entrants = [Entrant.named(name, preprocess=preprocess) for name in SOLVERS if name in names]
    timeout = st.number_input(
        "Seconds for each run",
        0.1,
        float(budget.SECONDS),
        saved["seconds"],
        step=0.5,
        format="%g",
        key="seconds",
    )
    place = st.session_state.chosen = choices.place(saved)
    with session.locked() as visit:
        visit.pending[PAGE.address] = place

    def plan() -> Comparison:
        chosen = cases()
        if not (entrants and 0 < len(chosen) <= _MOST_GAMES):
            raise qpt.InputError(f"choose at least one solver, and from 1 to {_MOST_GAMES} games")
        return Comparison(title, chosen, entrants, timeout)

    return plan


def _family(family: str, typed: str) -> list[Case]:
    sizes = sorted({whole_number(word, "a size") for word in typed.replace(",", " ").split()})
    return [Case(f"{family} {n}", functools.partial(_generate, family, n), family) for n in sizes]


def _generate(family: str, n: int) -> Game:
    return as_game(budget.generate(family, n, 0))


def _read(file: UploadedFile, min_parity: bool, dead_ends: str) -> Game:
    file.seek(0)
    game = budget.read(file, file.name, min_parity=min_parity, dead_ends=dead_ends)
    return as_game(game.replace(title=game.title or file.name))


def _run(comparison: Comparison, session: Session) -> None:
    bar, due = st.progress(0.0, "Starting…"), 0.0

    def report(case: Case, entrant: Entrant, progress: qpt.Progress) -> None:
        """Streamlit stops the script, if it must, inside this call."""
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + _REPORT_SECONDS
            done = len(comparison.results)
            text = f"{entrant.label} on {literal(case.name)}: {progress.seconds:.1f} s"
            bar.progress(done / comparison.size, f"Run {done + 1} of {comparison.size}, {text}")
            # Sending takes the GIL, which must not count against the solver that starts next.
            time.sleep(0 if progress.seconds else _SENDING_SECONDS)

    def unreadable(case: Case, error: qpt.InputError) -> None:
        comparison.cases.remove(case)
        session.notices.append(f"{case.name} is left out. {error}")

    with budget.long_job(lambda: bar.progress(0.0, "Waiting for another visitor’s comparison…")):
        results = compare(
            list(comparison.cases),
            comparison.entrants,
            comparison.timeout,
            progress=report,
            unreadable=unreadable,
        )
        for result in results:
            comparison.results.append(result)
    bar.empty()


def _show_results(comparison: Comparison, session: Session) -> None:
    results, width = comparison.results, len(comparison.entrants)
    games = [results[first : first + width] for first in range(0, len(results), width)]
    solved = [result for result in results if result.status == "solved"]
    stopped = f" Stopped after {len(results)} of {comparison.size} runs." * (
        len(results) < comparison.size
    )
    disagreeing = [
        own for own in games if len({r.even_wins for r in own if r.status == "solved"}) > 1
    ]
    if disagreeing or any(result.status == "wrong" for result in results):
        st.error(f"The solvers disagree on a game. Please report it.{stopped}")
    elif solved:
        st.success(
            f"All {len(solved)} finished runs agree, and their strategies are verified.{stopped}"
        )
    else:
        st.warning(f"No run has finished.{stopped}")
    if not results:
        return
    if unfinished := _unfinished(comparison):
        st.text(unfinished)
    if any(entrant.solver == "auto" for entrant in comparison.entrants):
        st.caption(f"{_AUTO} Its work counts only the lifts of qpt, so it is often 0.")

    table: DeltaGenerator
    if len({r.vertices for r in results if r.status in ("solved", "timeout")}) > 1:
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
        "even_wins": st.column_config.NumberColumn("won by Even", help="Vertices that Even wins"),
    }
    picked = table.dataframe(
        rows,
        on_select="rerun",
        selection_mode="multi-row",
        key=f"rows of {id(comparison)}",
        height=min(350 if unfinished else 390, 36 * len(rows) + 38),
        row_height=32,
        column_config=columns,
        placeholder="",
    )

    with st.container(horizontal=True, vertical_alignment="bottom"):
        text = "".join(map(csv_line, [COLUMNS, *map(dataclasses.astuple, results)]))
        st.download_button("Download as CSV", text, "comparison.csv", "text/csv", on_click="ignore")
        chosen = picked.selection.rows
        place = st.selectbox(
            "A game",
            range(len(games)),
            chosen[-1] // width if chosen else 0,
            format_func=lambda i: games[i][0].game,
            label_visibility="collapsed",
            width=240,
        )
        if st.button("Open in Explore"):
            _open(comparison.cases[place], session, "explore")
        entrants = [comparison.entrants[row % width] for row in chosen[-2:]]
        ticked = " and ".join(own.label for own in entrants) or "tick rows of the table"
        has_auto = any(own.solver not in STEPPED_SOLVERS for own in entrants)
        ticked = "auto cannot be stepped" if has_auto else ticked
        if st.button(f"Side by side: {ticked}", disabled=has_auto):
            pair = side_by_side.choosing(map(_run_options, entrants))
            _open(comparison.cases[place], session, side_by_side.PAGE.address, pair)


def _run_options(entrant: Entrant) -> RunOptions:
    options = dict(entrant.options)
    is_unprocessed = not options.pop("preprocess", True) and entrant.solver == "qpt"
    return (
        RunOptions("batch-unprocessed")
        if is_unprocessed
        else options_for(entrant.solver, **options)
    )


def _open(case: Case, session: Session, page: str, place: Sequence[Json] = ()) -> None:
    with reporting(session):
        game = as_indexed(case.load())
        with session.locked() as visit:
            visit.open(game)
            visit.send_to(page, list(place))
    go_to(page)


def _unfinished(comparison: Comparison) -> str:
    """Says why a line of a chart ends early."""
    sentences = []
    causes = {"timeout": f"Timed out at {comparison.timeout:g} s", "too large": "Too large"}
    for status, cause in causes.items():
        games: dict[str, list[str]] = {}
        for result in comparison.results:
            if result.status == status:
                games.setdefault(result.solver, []).append(result.game)
        solvers: dict[str, list[str]] = {}
        for solver, own in games.items():
            where = own[0] if len(own) == 1 else counted(len(own), "game")
            solvers.setdefault(where, []).append(solver)
        if solvers:
            parts = (f"{listed(own)} on {where}" for where, own in solvers.items())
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
    """Games of one size share a point, at their median."""
    groups: dict[tuple[str, int], list[float]] = {}
    timeouts = []
    for result in comparison.results:
        if result.status == "solved":
            groups.setdefault((result.solver, result.vertices), []).append(getattr(result, field))
        # How much work a run had done when it was stopped is not known.
        elif result.status == "timeout" and field == "seconds":
            timeouts.append((result.solver, result.vertices, comparison.timeout))
    sizes = [r.vertices for r in comparison.results if r.status in ("solved", "timeout")]
    points = ((solver, size, statistics.median(own)) for (solver, size), own in groups.items())
    log_chart(
        points,
        "vertices",
        title,
        is_x_log=max(sizes) > 50 * min(sizes),
        height=370,
        series=[entrant.label for entrant in comparison.entrants],
        timeouts=timeouts,
    )


def menu_bar(visit: Visit, request: Json) -> Json:
    return {"items": [{"text": ""}, sharing.menu()]}


PAGE = Page("compare", "Compare", show, [menu_bar, *sharing.calls("compare")])

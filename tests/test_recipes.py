"""The recipes under "Adding things" in docs/architecture.md, each followed in a copy of the code.

If a test here needs another step, the recipe needs it too.
"""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support.commands import json_lines
from tests.support.sources import ROOT

GAME = "0 1 0 0,1;\n1 2 0 1;\n2 3 1 2,0;\n"

SOLVER = """
from qpt.runtime.jit import compiled
from qpt.solvers import zielonka
from qpt.solvers.log import GIVEN, note

UNIT = "vertices"


def solve(game, watch, options, log=None):
    outcome = zielonka.solve(game, watch, options)
    if log is not None:
        _note_winners(log, outcome.winners, outcome.moves)
    return outcome


@compiled
def _note_winners(log, winners, moves):
    for vertex in range(len(winners)):
        note(log, GIVEN, winners[vertex], vertex, moves[vertex])
"""

RUN = """
import dataclasses

import numpy as np

from qpt.runs.interface.events import Event
from qpt.runs.interface.run import Step, VertexState
from qpt.runs.rivals.recorded import RecordedRun
from qpt.solvers import oracle


@dataclasses.dataclass(frozen=True)
class Consulted(Event):
    pass


class OracleRun(RecordedRun):
    unit = oracle.UNIT
    solve = oracle.solve

    def split_log(self):
        for row in range(len(self.rows)):
            self.decide(row + 1, self.rows["vertex"][[row]], self.rows["player"][[row]])
        return np.ones(len(self.rows), bool)

    def step_without_decisions(self, number, vertices):
        moves = self.rows["number"].tolist()
        states = [VertexState(move=moves[v] if v < number else None) for v in vertices]
        return Step(number, (Consulted(),), states)
"""

WORDS = """
from explorer.view import blocks
from explorer.view.words.dispatch import event_blocks
from qpt.runs import Consulted


@event_blocks.register
def _consulted(event: Consulted, game):
    return [blocks.text("The oracle is consulted.")]
"""

FORMAT = """
from qpt.errors import InputError
from qpt.formats.listing import ListedVertex, listed_game


def read(text):
    lines = text.whole_script("an arena", 10**6).decode().splitlines()
    vertices = []
    for number, line in enumerate(lines[1:], 2):
        if line.count("/") < 3:
            raise InputError("expected id/colour/owner/successors", line=number)
        vertex, colour, owner, *successors = line.split("/")
        vertices.append(ListedVertex(vertex, dict(colour=colour, owner=owner), successors, number))
    return listed_game(vertices, [], text)


def write(game):
    yield "ARENA\\n"
    for vertex in game.vertices():
        fields = [vertex.id, vertex.colour, int(vertex.owner), *vertex.successors]
        yield "/".join(map(str, fields)) + "\\n"
"""

EXPORT = """
def outline(subject):
    return f"{len(subject.game)} vertices, at step {subject.step}"
"""

LESSON = """
from explorer.lessons.lesson import Lesson, Part, article_view
from explorer.lessons.quiz import Question, Quiz
from explorer.view import blocks
from explorer.view.markup import paragraph


class Laps(Part):
    title = "Laps"
    laps = 0

    def on_lap(self, action):
        self.laps += 1

    def view(self):
        article = [blocks.row([blocks.button("Go round", "lap")])]
        return article_view(article, [paragraph("The [witness] has seen {} laps.", self.laps)])


class Check(Quiz):
    summary = "A cycle's highest [colour] decides."
    questions = (Question("Who wins the cycle 1, 2?", ("Even", "Odd"), 0, "2 is even."),)


LESSON = Lesson("laps", "Going round", (Laps, Check))
"""

PAGE = """
from explorer.view import blocks
from explorer.view.view import View
from explorer.web.elements import header, show_menu_bar, show_screen
from explorer.web.game_menu import game_menu
from explorer.web.page import Page
from explorer.web.request import within
from explorer.web.screen import Screen, screen_calls


class Degrees(Screen):
    address = "degrees"
    follows_current_game = True
    vertex = 0

    def on_vertex(self, action):
        self.vertex = within(action.get("vertex"), 0, len(self.game) - 1)

    def view(self):
        degree = len(self.game.vertex(self.vertex).successors)
        sentence = f"Vertex {self.game.label(self.vertex)} has out-degree {degree}."
        return View(self.visit.exploration.scene(), panel=[blocks.text(sentence)])


def show(session):
    with header():
        game_menu(session, PAGE.address)
        show_menu_bar(session, PAGE.address)
    show_screen(session, PAGE.address)


PAGE = Page(Degrees.address, "Degrees", show, screen_calls(Degrees))
"""

# Clicks a vertex on that page, opens another game, undoes that, and prints each answer.
PAGE_VISITOR = """
import json
import qpt
from explorer.shell.pages import PAGES
from explorer.web.bookmark import Bookmark
from explorer.web.routes import calls_by_path
from explorer.web.visit import Visit
from qpt.games import as_indexed

def call(name, **request):
    print(json.dumps(calls_by_path(PAGES)[f"degrees/{name}"](visit, request)))

visit = Visit(Bookmark(as_indexed(qpt.read("game.pg"))))
call("act", action={"do": "vertex", "vertex": 1})
call("menu_bar")
call("share", base="/")
visit.open(as_indexed(qpt.parse("7 0 0 7;")))
call("act", action={"do": "show"})
visit.undo()
call("act", action={"do": "show"})
"""

# Prints the answer to each action, on the page at each address.
VISITOR = """
import json, sys
import qpt
from explorer.shell.pages import PAGES
from explorer.web.bookmark import Bookmark
from explorer.web.visit import Visit
from qpt.games import as_indexed

visit = Visit(Bookmark(as_indexed(qpt.read("game.pg"))))
pages = {page.address: page for page in PAGES}
for address, action in json.loads(sys.argv[1]):
    (act,) = (call for call in pages[address].calls if call.__name__ == "act")
    print(json.dumps(act(visit, {"action": action})))
"""


class Checkout:
    """A Checkout is a copy of the packages to edit and run."""

    def __init__(self, folder):
        self.folder = folder
        ignore = shutil.ignore_patterns("__pycache__")
        for package in ("qpt", "explorer", "sample_games"):
            shutil.copytree(ROOT / package, folder / package, ignore=ignore)
        self.write("game.pg", GAME)

    def read(self, path):
        return (self.folder / path).read_text("utf-8")

    def write(self, path, text):
        (self.folder / path).write_text(text, "utf-8")

    def insert(self, path, line, *, after):
        before, found, rest = self.read(path).partition(after)
        assert found, f"{path} has no {after!r}"
        self.write(path, before + found + line + "\n" + rest)

    def python(self, *arguments, status=0):
        # An edit to qpt/names.py would compile all kernels again, so they run as plain Python.
        environment = os.environ | {"PYTHONPATH": str(self.folder), "NUMBA_DISABLE_JIT": "1"}
        result = subprocess.run(
            [sys.executable, *arguments],
            cwd=self.folder,
            env=environment,
            capture_output=True,
            encoding="utf-8",
        )
        assert "Traceback" not in result.stderr, result.stderr
        assert result.returncode == status, result.stderr
        return result.stderr if status else result.stdout

    def qpt(self, command, status=0):
        """Run a command. Return its output, or its errors if it is to fail with `status`."""
        return self.python("-m", "explorer", *command.split(), status=status)


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def add_the_solver(checkout):
    checkout.write("qpt/solvers/oracle.py", SOLVER)
    checkout.insert("qpt/names.py", '"oracle": "oracle",', after="\nSOLVERS = {\n")


def test_a_new_solver_solves_and_is_refused_where_steps_are_needed(checkout):
    add_the_solver(checkout)

    assert checkout.qpt("solve game.pg --solver oracle --verify") == checkout.qpt("solve game.pg")
    assert ",oracle,solved," in checkout.qpt("bench game.pg --solver oracle --csv")
    for command in ("trace game.pg", "export game.pg -o game.svg"):
        assert "'oracle' is not one of" in checkout.qpt(f"{command} --solver oracle", status=2)
    show = """
import qpt
try:
    qpt.show(qpt.read("game.pg"), solver="oracle")
except qpt.InputError as error:
    print(error)
"""
    assert "'oracle' is not a solver that can be stepped" in checkout.python("-c", show)


def test_a_new_run_is_traced_drawn_and_put_in_words(checkout):
    add_the_solver(checkout)
    checkout.write("qpt/runs/rivals/oracle.py", RUN)
    checkout.write("explorer/view/words/oracle.py", WORDS)
    checkout.insert("qpt/names.py", '"oracle": "oracle",', after="\nSTEPPED_SOLVERS = {\n")
    checkout.insert(
        "qpt/runs/kinds.py",
        "from qpt.runs.rivals.oracle import OracleRun",
        after="\nimport dataclasses\n",
    )
    checkout.insert(
        "qpt/runs/kinds.py",
        '"oracle": RunKind("The oracle", "oracle", without_options(OracleRun)),',
        after="\nRUNS = {\n",
    )
    checkout.insert(
        "qpt/runs/__init__.pyi", "from .rivals.oracle import Consulted as Consulted", after="\n"
    )
    checkout.insert("explorer/view/words/__init__.py", "oracle,", after="# noqa: F401\n")

    lines = json_lines(checkout.qpt("trace game.pg --solver oracle --json"))
    assert lines[0] == {"step": 0, "event": "consulted"}
    assert [line["winner"] for line in lines if "winner" in line] == ["even", "even", "odd"]
    checkout.qpt("export game.pg --solver oracle --step last -o game.svg")
    assert "<svg" in checkout.read("game.svg")
    checkout.qpt("export game.pg --solver oracle -o game.html")
    assert "The oracle is consulted." in checkout.read("game.html")


def test_a_new_format_is_written_read_and_offered(checkout):
    checkout.write("qpt/formats/arena.py", FORMAT)
    entry = 'Format("Arena", (".arena",), "arena", begins(rb"ARENA\\b")),'
    checkout.insert("qpt/formats/table.py", entry, after="\nFORMATS = (\n")

    assert ".arena" in checkout.qpt("export --help")
    checkout.qpt("export game.pg -o game.arena")
    assert checkout.read("game.arena") == "ARENA\n0/1/0/0/1\n1/2/0/1\n2/3/1/2/0\n"
    assert json.loads(checkout.qpt("explain game.arena 2 --json"))["winner"] == "odd"
    checkout.write("bad.arena", "ARENA\n0/1\n")
    assert "bad.arena:2: expected id/colour" in checkout.qpt("solve bad.arena", status=2)


def test_a_new_export_is_written_and_offered_in_its_group(checkout):
    checkout.write("explorer/render/outline.py", EXPORT)
    entry = 'Export(PICTURE, "Outline", (".md",), "outline.outline"),'
    checkout.insert("explorer/render/exports.py", entry, after='"html.standalone_page"),\n')

    checkout.qpt("export game.pg --step 2 -o game.md")
    assert checkout.read("game.md") == "3 vertices, at step 2"
    (pictures,) = (row for row in checkout.qpt("export --help").splitlines() if "a picture" in row)
    assert ".md" in pictures
    menu = checkout.python(
        "-c", "from explorer.web import menus; print(ascii(menus.export_menu()))"
    )
    assert menu.count("The picture at this step") == menu.count("'Outline'") == 1


def test_a_new_lesson_follows_the_last_and_can_be_taken(checkout):
    checkout.write("explorer/lessons/laps.py", LESSON)
    course = "explorer/lessons/course.py"
    checkout.insert(course, "laps,", after="from explorer.lessons import (\n")
    checkout.insert(course, "laps.LESSON,", after="rivals.LESSON,\n")

    actions = [
        ("rivals", {"do": "part", "part": 4}),
        ("rivals", {"do": "next"}),
        ("laps", {"do": "lap"}),
        ("laps", {"do": "onward"}),
        ("laps", {"do": "answer", "answer": 0}),
        ("laps", {"do": "onward"}),
    ]
    answers = checkout.python("-c", VISITOR, json.dumps(actions)).splitlines()
    _, arrival, lap, question, feedback, departure = answers
    assert json.loads(arrival) == {"page": "laps"}
    assert "Lesson 9: Going round" in lap and '" has seen ", "1"' in lap
    assert "Who wins the cycle 1, 2?" in question
    assert "Right." in feedback
    assert json.loads(departure) == {"page": "explore"}


def add_the_page(checkout):
    (checkout.folder / "explorer/degrees").mkdir()
    checkout.write("explorer/degrees/__init__.py", "")
    checkout.write("explorer/degrees/page.py", PAGE)
    pages = "explorer/shell/pages.py"
    checkout.insert(pages, "from explorer.degrees import page as degrees", after="as draw\n")
    checkout.insert(pages, "degrees.PAGE,", after="draw.PAGE,")
    checkout.insert("explorer/web/visit.py", '"degrees",', after="PAGES_OF_THE_GAME = (")


def test_a_new_page_has_a_menu_bar_a_link_and_a_place_that_undo_brings_back(checkout):
    add_the_page(checkout)

    click, menu_bar, share, other_game, undone = checkout.python("-c", PAGE_VISITOR).splitlines()
    assert "Vertex 1 has out-degree 1." in click
    assert "3 vertices" in menu_bar
    assert "/degrees?link=" in share
    assert "Vertex 7 has out-degree 1." in other_game
    assert "Vertex 1 has out-degree 1." in undone

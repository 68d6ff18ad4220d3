"""Games as tables. Python's csv module writes them, as a spreadsheet would."""

import csv
import io
import itertools
import random

import pytest

import qpt
from qpt.games.game import as_indexed
from tests.support.games import seeded_game

GAME = qpt.Game([(0, 2, 0, [1, 2]), (1, 1, 1, [0]), (2, 3, 1, [3, 0]), (3, 0, 0, [2])])
BODY = '0,2,0,"1,2"\n1,1,1,0\n2,3,1,"3,0"\n3,0,0,2\n'
HEADER = "id,priority,owner,successors\n"


def written(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def cells_of(game, between=","):
    return [[v.id, v.colour, int(v.owner), between.join(map(str, v.successors))] for v in game]


@pytest.mark.parametrize("separator", ",;\t")
def test_the_header_decides_the_columns_in_any_order_and_case(separator):
    rows = [["ID", "Priority", "owner", "SUCCESSORS"], *cells_of(GAME)]
    for order in itertools.permutations(range(4)):
        shuffled = [[row[place] for place in order] for row in rows]
        assert qpt.parse(written(shuffled, delimiter=separator)) == GAME


@pytest.mark.parametrize("has_header", [False, True])
@pytest.mark.parametrize("separator", ",;\t")
def test_random_games_in_random_dialects(separator, has_header):
    for seed in range(100):
        rng = random.Random(seed)
        game = qpt.Game([*(vertex[:4] for vertex in seeded_game(seed, 12)), (999, 0, 0, [999])])
        rows = cells_of(game, rng.choice([",", ", ", " ", ";"]))
        if rng.random() < 0.3:
            rows = [[*row[:3], *vertex.successors] for row, vertex in zip(rows, game, strict=True)]
        rng.shuffle(rows)
        text = written(
            [["Vertex", "Colour", "Player", "Edges"], *rows] if has_header else rows,
            delimiter=separator,
            quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
            lineterminator=rng.choice(["\n", "\r\n", "\r"]),
        )
        data = text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))
        assert qpt.read(io.BytesIO(data)) == game, text


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\n" + written([HEADER.strip().split(","), *cells_of(GAME)], delimiter=";"),
        f"Exercise 3,,,\n,,,\n{HEADER}{BODY},,,\n,,,\n",
        "Exercise 3\n" + written(cells_of(GAME), delimiter="\t"),
        "".join(f",{line},,\n" for line in (HEADER + BODY).splitlines()),
        "".join(f",{line}\n" for line in BODY.splitlines()),
        f",priority,owner,successors\n{BODY}",
        f"#,priority,owner,successors\n{BODY}",
        '# id,owner,priority,successors\n0,0,2,"1,2"\n1,1,1,0\n2,1,3,"3,0"\n3,0,0,2\n',
        f'Node ID,Priority (max),"Owner (0 = Even, 1 = Odd)",Successors\n{BODY}',
        "id,prio,player,succ 1,succ 2\n0,2,0,1,2\n1,1,1,0,\n2,3,1,3,0\n3,0,0,,2\n",
        HEADER + '0.0,2.0,Even,"[1, 2]"\n1,1,Odd,[0]\n2,3,1,="3,0"\n3,0,0,2.0\n',
        '0\t2\t0\t"1,2"\n1\t1\t1\t0\n2\t3\t1\t"3,0"\n3\t0\t0\t2',
        "0\t2.0\t0\t1,2\n1\t1.0\t1\t0\n2\t3.0\t1\t3,0\n3\t0.0\t0\t2\n",
        "id owner priority successors\n0 0 2 1,2;\n1 1 1 0;\n2 1 3 3, 0;\n3 0 0 2;\n",
        "| id | priority | owner | successors |\n|---|:--|--:|---|\n"
        + "".join("| {} | {} | {} | {} |\n".format(*row) for row in cells_of(GAME)),
        f"```csv\n{HEADER}{BODY}```\n",
    ],
)
def test_what_spreadsheets_and_people_do_to_a_table(text):
    assert qpt.parse(text) == GAME


@pytest.mark.parametrize(
    "text",
    [
        'Name,Priority,Owner,Next\nwait here,1,0,"go, wait here"\ngo,2,1,wait here\n',
        'id,name,priority,owner,to\n0,wait here,1,0,"go,0"\n1,go,2,1,wait here\n',
        "wait here\t1\t0\tgo,wait here\ngo\t2\t1\twait here\n",
        "0\t1\t0\t1,0\twait here\n1\t2\t1\t0\tgo\n",
    ],
)
def test_names(text):
    assert qpt.parse(text) == qpt.Game([(0, 1, 0, [1, 0], "wait here"), (1, 2, 1, [0], "go")])


@pytest.mark.parametrize(
    "text",
    [
        f"Parity,min\nStart,2\n{HEADER}{BODY}",
        f"convention: min\nstart = 2\n{BODY}",
        "id,priority,owner,successors,Parity,Start\n"
        '0,2,0,"1,2",min\n1,1,1,0\n2,3,1,"3,0",,x\n3,0,0,2\n',
    ],
)
def test_a_table_may_state_its_convention_and_start(text):
    assert qpt.parse(text) == qpt.Game(GAME, start=2, min_parity=True)


def test_a_first_row_that_may_be_the_start_is_noted():
    assert as_indexed(qpt.parse("7,2,1,4\n4,1,0,7\n")).first_listed == 7


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"id,priority,owner,successors,Remarks\n{BODY}", "ignored: 'Remarks'"),
        (f"id,priority (min),owner,successors\n{BODY}", "the remark in the header"),
        (f"A min-parity game for week 3\n{HEADER}{BODY}", "mentions min-parity"),
    ],
)
def test_what_is_not_used_is_reported(text, warning):
    with pytest.warns(qpt.QptWarning, match=warning):
        assert qpt.parse(text) == GAME


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"Knoten,Spieler,Farbe,Nachfolger\n{BODY}", ":1: this row is neither a vertex nor a"),
        ("id,priority,successors\n0,1,0\n", ':1: the header has no column "owner"'),
        (f"{HEADER}0,2,0,1.2\n", ":2: the successors '1.2' look like a decimal or a date"),
        (f"{HEADER}0,2,0,01-Feb\n", ":2: .* a decimal or a date"),
        (f"{HEADER}0,2,0,0\n1,2,0,5\n", ":3: the edge 1 → 5 names 5, which is never defined"),
        (f"{HEADER}0,2,0,0\n#REF!,2,0,0,9\n", ":3: .* never defined"),
        (f"{HEADER}0,2,0,0\n0,2,0,0\n", ":3: vertex '0' is defined twice"),
        (f"{HEADER}0,2,0,0\n,2,0,0\n", ":3: this row has no id"),
        ("id,successors,priority,owner\n0,0,0,1,1\n", ":2: this row has too many cells"),
        ('0,2,0,"0,1",1\n1,1,1,0\n', ":1: cannot tell whether the fifth cell"),
        ("0\t\t0\t1\n1\t1\t1\t0\n", ':1: vertex 0 has no "colour"'),
        ("0\t2\t0\t1\n1\t1\t\t0\n", ':2: vertex 1 has no "owner"'),
        (f"{HEADER}0,2,0,1\n1,1,1,\n", ":3: vertex 1 has no successor.*--dead-ends lose"),
    ],
)
def test_bad_tables_are_refused_with_line_and_cause(text, message):
    with pytest.raises(qpt.InputError, match=message):
        qpt.parse(text)


@pytest.mark.parametrize(
    "text",
    [
        '0\t1\t0\t0,1\t"1,0";\n1\t2\t1\t0\t"0";\n',
        'parity\t1;\n0\t1\t0\t0,1\t"1,0";1\t2\t1\t0\t"0";\n',
        '0\t\t1\t0\t0,1\t"1,0"\n1\t\t2\t1\t0\t"0"\n',
        'parity 1;\n# id,owner,priority,successors\n0 1 0 0,1,0,1 "1,0";\n1 2 1 0 "0";\n',
        'start 0;\n0\n1 0\n0,1,0,1 "1,0";\n1 2 1 0 "0";\n',
    ],
)
def test_pgsolver_files_that_look_like_tables_are_not_read_as_such(text):
    assert [v[:5] for v in qpt.parse(text)] == [(0, 1, 0, (0, 1), "1,0"), (1, 2, 1, (0,), "0")]

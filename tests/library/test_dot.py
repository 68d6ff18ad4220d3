import io
import json
import random
import shutil
import subprocess

import pytest

import qpt
from qpt.errors import collected_warnings
from qpt.formats.dot import game as dot_game
from qpt.formats.dot.grammar import read_drawing
from qpt.formats.dot.strings import dot_string
from qpt.formats.game_files import read_stream
from qpt.games.game import as_indexed

ALL_EVEN = "node [player=0, priority=0]"


def rows(body, **options):
    game = qpt.parse(f"digraph {{ {body} }}", **options)
    return [(v.id, v.colour, v.owner, list(v.successors), v.name) for v in game]


def drawn(script):
    """Return each node's priority, and the edges."""
    drawing = read_drawing(script, lambda nodes, edges: None)
    names = [node.name for node in drawing.nodes]
    priorities = [(node.name, node.get("priority")) for node in drawing.nodes]
    return priorities, [(names[source], names[target]) for source, target in drawing.edges]


def test_games_by_attributes():
    assert rows(
        """p [name="wait", player=1, priority=5]; q [owner=Even, colour="2", color=red]
        r [label="two\\nlines", shape=box, player=0, priority=0]
        p -> r [label=go]; p -> q; q -> p; r -> r"""
    ) == [(0, 5, 1, [2, 1], "wait"), (1, 2, 0, [0], "q"), (2, 0, 0, [2], "two lines")]


@pytest.mark.parametrize("prefix", ["N", ""])
def test_games_by_shapes_keep_their_numbers(prefix):
    body = """@7 [ shape="box", label="a /\\ b: c: 12", color="red" ];
        @7 -> @7 [ color="black" ]; @7 -> @2 [ color="red" ];
        @2 [ shape="diamond", label="3", color="green" ]; @2 -> @7;"""
    expected = [(2, 3, 0, [7], None), (7, 12, 1, [7, 2], "a /\\ b: c")]
    assert rows(body.replace("@", prefix)) == expected


def test_an_owner_by_shape_with_a_stated_colour():
    assert rows('a [shape=square, priority=4, label="1"]; a -> a') == [(0, 4, 1, [0], "1")]


@pytest.mark.parametrize("names", [("7", "07"), ("1", "1.0"), ("N1", "1"), ("-1", "5")])
def test_nodes_that_only_look_numbered_stay_apart(names):
    a, b = names
    assert rows(f"{ALL_EVEN} {a} -> {b} -> {a}") == [(0, 0, 0, [1], a), (1, 0, 0, [0], b)]


@pytest.mark.parametrize(
    ("attribute", "name"),
    [
        ('name="a" + /* and */ "b"', "ab"),
        ('name="a\\\nb\\\r\nc"', "abc"),
        (r'name="say \"no\" \\"', 'say "no" \\'),
        ('name="// # /* ] &lt; &x; &"', "// # /* ] < &x; &"),
        ("name=état_漢", "état_漢"),
        ("name=-.5", "-.5"),
        ('name="node"', "node"),
        ("label=<<b>x</b>y<br/>&amp; z>", "xy & z"),
        (r'label="at \N"', "at v"),
        (r'name="", label="\N"', "v"),
        ("\xa0name\xa0=\xa0x\xa0", "x"),
    ],
)
def test_strings(attribute, name):
    assert rows(f"{ALL_EVEN} v [{attribute}] v -> v")[0][4] == name


def test_any_text_survives_quoting():
    rng = random.Random(1)
    pieces = [*'\\"&;#nN<>+ \n\r\0\x85é😀', "&amp;", "&#10;", "x" * 999]
    for _ in range(200):
        name = "".join(rng.choices(pieces, k=rng.randint(1, 8)))
        assert rows(f"{ALL_EVEN} 0 [name={dot_string(name)}] 0 -> 0")[0][4] == name


def test_keywords_comments_ports_and_lists():
    game = qpt.parse(
        """# 1 "from the preprocessor"
        /* a /* game */ STRICT /**/ DiGraph "a game" { // so far
            NODE [player=1] [priority=2; shape=record]
            a:left:nw -> b:"out" -> a:s [weight=2][]
            a, b [priority=3,] a -> b
        }"""
    )
    assert game == qpt.Game([(0, 3, 1, [1], "a"), (1, 3, 1, [0], "b")])


def test_defaults_hold_in_their_subgraph_and_for_new_nodes_only():
    priorities, _ = drawn(
        """digraph { a; node [priority=1] b
        subgraph s { c; node [priority=2] a; d; { e } } f
        subgraph t { } node [priority=3] subgraph s { g } subgraph t { h subgraph s { i } } }"""
    )
    assert priorities == list(zip("abcdefghi", ["", *"11221233"], strict=True))


def test_subgraphs_as_ends_of_edges():
    _, edges = drawn("digraph { subgraph s { a { b } } c -> subgraph s { d } -> { e e } -> {} }")
    assert ["".join(edge) for edge in edges] == ["ca", "cb", "cd", "ae", "be", "de"]


def random_statements(rng, depth=0):
    def end():
        if depth < 3 and rng.random() < 0.3:
            head = rng.choice(["", "subgraph", "subgraph s", "Subgraph t"])
            return f"{head} {{ {random_statements(rng, depth + 1)} }}"
        return rng.choice([*"abcdefghijkl", '"a"', '"b" + "c"', "<d>", "é", "1.5", "a:n", "m, n"])

    def statement():
        attribute = f"[priority={rng.randrange(9)}]"
        chain = " -> ".join(end() for _ in range(rng.randint(1, 3)))
        return rng.choice([f"node {attribute}", f"edge {attribute}", chain, f"{chain} {attribute}"])

    return ";\n".join(statement() for _ in range(rng.randrange(5)))


@pytest.mark.skipif(not shutil.which("gvpr"), reason="needs Graphviz")
def test_the_grammar_agrees_with_graphviz():
    rng = random.Random(2)
    scripts = [f"digraph {{ {random_statements(rng)} }}" for _ in range(200)]
    program = """BEG_G { printf("\\n[") } END_G { printf("[]]") }
        N { printf("[\\"node\\", \\"%s\\", \\"%s\\"],", name, aget($, "priority")) }
        E { printf("[\\"edge\\", \\"%s\\", \\"%s\\"],", tail.name, head.name) }"""
    printed = subprocess.check_output(
        ["gvpr", "-q", program], input="\n".join(scripts), encoding="utf-8"
    )
    for script, line in zip(scripts, printed.strip().split("\n"), strict=True):
        items = json.loads(line)[:-1]
        priorities, edges = drawn(script)
        assert priorities == [(a, b) for kind, a, b in items if kind == "node"], script
        assert sorted(edges) == sorted((a, b) for kind, a, b in items if kind == "edge"), script


def test_the_graphs_own_attributes():
    game = qpt.parse(
        f"""digraph {{ {ALL_EVEN} parity=min; graph [start=b, label="Two", note="A note"]
        subgraph cluster {{ label="Inner"; a [pos="1.5,2!"] }} a -> b -> a }}"""
    )
    assert (game.min_parity, game.start, game.title, game.note) == (True, 1, "Two", "A note")
    assert [vertex.position for vertex in game] == [(1.5, -2), None]


@pytest.mark.parametrize(("stated", "is_assumed"), [("", True), ("parity=max", False)])
def test_an_unstated_convention_is_marked_as_assumed(stated, is_assumed):
    game = qpt.parse(f"digraph {{ {stated} {ALL_EVEN} 0 -> 0 }}")
    assert (game.min_parity, as_indexed(game).is_parity_assumed) == (False, is_assumed)


@pytest.mark.parametrize(
    ("stated", "start", "warnings"),
    [("start=1", None, 1), ("start=random", None, 0), ("start=1 parity=max", 1, 0)],
)
def test_neatos_seed_is_not_taken_for_the_start(stated, start, warnings):
    with collected_warnings() as messages:
        game = qpt.parse(f"digraph {{ {stated} {ALL_EVEN} N0 -> N1 -> N0 }}")
    assert (game.start, len(messages)) == (start, warnings)


def test_dead_ends():
    body = f"{ALL_EVEN} a ->\nb"
    with pytest.raises(qpt.InputError, match=r'text:2: vertex "b" has no successor.*--dead-ends'):
        rows(body)
    assert rows(body, dead_ends="lose") == [(0, 0, 0, [1], "a"), (1, 1, 0, [1], "b")]


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("\ngraph { a -- b }", "the graph is undirected"),
        ("digraph {\na -- b }", "an edge is undirected"),
        ("\ndigraph { }", "not a parity game: it has no nodes"),
        ("digraph {\nmain -> parse }", 'not a parity game: node "main" has no "player"'),
        ("digraph { a\n[shape=circle, label=1] }", "neither a diamond"),
        ("digraph {\n0 [shape=box] }", 'no label such as "3"'),
        ('digraph {\n0 [shape=box, label="1\\n2"] }', 'no label such as "3"'),
        ("digraph {\n0 [shape=box, label=<1<sub>2</sub>>] }", 'no label such as "3"'),
        ("digraph {\n0 [player=0, label=1] }", 'has no "colour"'),
        ("digraph {\n0 [player=0, color=1] }", '"color" is the pen'),
        ("digraph { a [player=0, priority=1]\nb [shape=box, label=1] }", '"b" has no "owner"'),
        ("digraph { a [priority=1,\nplayer=2] }", 'has the player "2"'),
        ("digraph { a [player=1,\npriority=-1] }", 'has the priority "-1"'),
        ("digraph { a [owner=0,\nplayer=1] }", 'different values for "owner" and "player"'),
        (f"digraph {{ a [player=1,\npriority={'9' * 5000}] }}", "below 2^62"),
        ("digraph { @\na [pos=left] }", "not two numbers"),
        ("digraph { @\nedge [dir=back] a -> a }", 'with dir="back" it is unclear'),
        ("digraph { @\na -> a [style=invis] }", 'with style="invis" it is unclear'),
        ("digraph { @ a -> a\nparity=odd }", '"parity" must be "max" or "min"'),
        ("digraph { @ a -> a {\nparity=min } }", "belongs to the whole graph"),
        ("digraph { @ a -> a\nstart=b }", 'the start vertex "b" is never defined'),
        ('digraph { @ 0 -> 0\nspecification="{\\"decisions\\"" }', "is damaged"),
        ('digraph { format="qpt-game"\nversion=2 }', "newer release"),
        ("digraph { }\ndigraph { }", "a second graph"),
        ("digraph { }\n}", "expected the end of the file"),
        ("digraph {\na -> b\n\n", "the file is cut off"),
        ('digraph {\r"a\n}', "a quotation mark is never closed"),
        ("digraph {\n/* a\n}", "a comment is never closed"),
        ("digraph {\n<a<b>\n}", 'a "<" is never closed'),
        ("digraph {\n1a }", '"1a" is neither a number nor a name'),
        ("digraph {\na [bold] }", 'expected "=", found "]"'),
        ("digraph {\nnode -> a }", 'after the keyword "node"'),
        ("digraph {\n" + "{" * 5000, "past the limit of 100 levels"),
    ],
    ids=lambda text: text[:40],
)
def test_refusals_name_the_line_and_the_cause(script, cause):
    with pytest.raises(qpt.InputError) as refusal:
        qpt.parse(script.replace("@", ALL_EVEN))
    assert cause in refusal.value.cause
    assert refusal.value.line == 2


def test_a_picture_of_an_earlier_release_is_refused():
    with pytest.raises(qpt.InputError, match="earlier release"):
        qpt.parse(
            """digraph game { node [fontname="Helvetica"];
            v0 [label="4 (1)", xlabel="", fontcolor="#000000", shape=box, style="filled",
                fillcolor="#ffffff", color="#000000", penwidth=1, pos="0,0"];
            v0 -> v0 [color="#000000", penwidth=1]; }"""
        )


def test_the_deepest_nesting_and_a_long_chain():
    chain = " -> ".join(map(str, [*range(3000), 0]))
    assert len(rows(f"{ALL_EVEN} {'{' * 100} {chain} {'}' * 100}")) == 3000


def test_edges_between_subgraphs_are_counted_before_they_are_made():
    def script(size):
        nodes = " ".join(map(str, range(size)))
        return f"digraph {{ {ALL_EVEN} subgraph s {{ {nodes} }} -> subgraph s {{ }} }}"

    def budget(vertices, edges, source):
        if edges > 1000:
            raise qpt.LimitError(f"{edges} edges")

    with pytest.raises(qpt.LimitError, match="3,000,000 edges"):
        qpt.parse(script(10_000))
    with pytest.raises(qpt.LimitError, match="1000000 edges"):
        read_stream(io.BytesIO(script(1000).encode()), "text", size_check=budget)


def test_a_default_counts_at_every_node(monkeypatch):
    monkeypatch.setattr(dot_game, "MAX_DOT_TEXT", 250)
    with pytest.raises(qpt.LimitError, match="attributes are past the limit"):
        rows(f"{ALL_EVEN} node [name={'x' * 100}] a -> b -> c -> a")

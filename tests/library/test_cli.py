import csv
import os
import signal
import subprocess
import sys

import pytest

import qpt
from qpt.cli import run
from tests.support.commands import QPT, json_lines, qpt_command

TEXT = '10 1 0 10,11 "a"; 11 2 0 11; 12 3 1 12,10;'
SOLUTION = "paritysol 12;\n10 0 11;\n11 0 11;\n12 1 12;\n"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals or devices")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.pg").write_text(TEXT)
    (tmp_path / "bad.pg").write_text("0 1 0 0;\n1 1 0 7;")
    qpt.write(qpt.generate("ladder", 400), tmp_path / "slow.pg")


@pytest.fixture
def call(capsys):
    def call(line):
        return run(line.split()), *capsys.readouterr()

    return call


def test_solve_reads_standard_input():
    done = qpt_command("solve", "-", stdin=TEXT)
    assert (done.returncode, done.stdout) == (0, SOLUTION)


@pytest.mark.parametrize("jobs", [1, 2])
def test_one_bad_or_slow_file_does_not_stop_the_rest(call, jobs):
    options = f"--solver qpt-plain --timeout 0.2 --json --verify --jobs {jobs}"
    status, out, err = call(f"solve bad.pg slow.pg g.pg {options}")
    bad, slow, good = json_lines(out)
    assert (status, bad["status"], slow["status"]) == (2, "error", "timeout")
    assert "bad.pg:2: vertex 1 has an edge to 7" in err
    assert good.pop("seconds") > 0
    assert good["lifts"] == len(json_lines(call("trace g.pg --json")[1]))
    assert (
        good.items()
        >= {
            "file": "g.pg",
            "status": "solved",
            "solver": "qpt-plain",
            "vertices": 3,
            "edges": 5,
            "verified": True,
        }.items()
    )
    assert (good["even"], good["odd"]) == ([10, 11], [12])
    assert good["strategy"] == {"10": 11, "11": 11, "12": 12}


def test_a_timeout_is_status_1_and_leaves_the_output_file(call, tmp_path):
    (tmp_path / "out").write_text("old")
    assert call("solve slow.pg --solver qpt-plain --timeout 0.05 -o out")[0] == 1
    assert (tmp_path / "out").read_text() == "old"


def test_folders_summaries_and_csv(call, tmp_path):
    for folder in ("games/a", "games/b"):
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / "g").write_text(TEXT)
    assert call("solve games -o solutions/")[0] == 0
    assert [path.read_text() for path in tmp_path.glob("solutions/*/g.sol")] == [SOLUTION] * 2
    rows = list(csv.DictReader(call("solve games --csv")[1].splitlines()))
    assert [(row["even"], row["odd"]) for row in rows] == [("2", "1")] * 2
    assert "2 solved" in call("solve games --summary")[1]


@posix_only
def test_a_folder_follows_links_and_leaves_out_results(call, tmp_path):
    for folder in ("games", "other"):
        (tmp_path / folder).mkdir()
    (tmp_path / "other/g.pg").write_text(TEXT)
    for name, target in {"linked": "../other", "loop": ".", "broken.pg": "nowhere"}.items():
        (tmp_path / "games" / name).symlink_to(target)
    call("solve g.pg -o games/g.sol.gz")
    for _ in range(2):
        assert call("solve games --json -o games/all.jsonl")[0] == 2
        lines = json_lines((tmp_path / "games/all.jsonl").read_text())
        assert [(line["file"], line["status"]) for line in lines] == [
            ("games/broken.pg", "error"),
            ("games/linked/g.pg", "solved"),
        ]


@posix_only
def test_output_to_a_descriptor_is_appended(tmp_path):
    (tmp_path / "log").write_text("header\n")
    with (tmp_path / "log").open("a") as log:
        subprocess.run([*QPT, "solve", "g.pg", "-o", "/dev/stdout"], stdout=log, check=True)
    assert (tmp_path / "log").read_text() == f"header\n{SOLUTION}"


def test_trace_json(call):
    first = json_lines(call("trace g.pg --json --order concurrent --reduced")[1])[0]
    assert first.items() >= {"step": 1, "vertex": 11, "old": "_,_", "new": "_,2", "via": 11}.items()


def test_min_parity_shows_its_mapping(call):
    assert "4 − c" in call("trace g.pg --min-parity")[1]


def test_verify(call, tmp_path):
    (tmp_path / "right").write_text(SOLUTION)
    (tmp_path / "wrong").write_text(SOLUTION.replace("10 0 11", "10 0 10"))
    assert call("verify g.pg right")[0] == 0
    status, out, _ = call("verify g.pg wrong")
    assert status == 1
    assert "10 → 10" in out


def test_generate(call):
    assert qpt.parse(call("generate steady 30 --seed 4")[1]) == qpt.generate("steady", 30, seed=4)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve missing.pg", "missing.pg: cannot be read"),
        ("solve g.pg --solver x", "not one of"),
        ("solve g.pg --reduced", "for --solver qpt-plain"),
        ("solve g.pg --timeout nan", "positive number"),
        ("solve g.pg -o g.pg", "would replace it"),
        ("solve g.pg -o no/such/file", "cannot be written"),
        ("explain g.pg 10 --certificate g.pg", "would replace it"),
        ("bench bad.pg g.pg --solver qpt", "bad.pg:2:"),
        ("trace .", "cannot be read"),
        ("verify g.pg g.pg", "g.pg:1: expected"),
        ("generate ring 0", "at least 1"),
        ("generate ring 99999999999999", "20 million vertices"),
    ],
)
def test_bad_input_is_status_2(call, line, message):
    status, _, err = call(line)
    assert status == 2
    assert message in err


def test_help_imports_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *QPT[1:], "--help"], capture_output=True
    )
    assert b"solve" in done.stdout
    assert not any(name in done.stderr for name in (b"numpy", b"numba", b"streamlit", b"rich"))


def test_output_is_utf8_in_any_locale():
    ascii_locale = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert "⊏" in qpt_command("trace", "g.pg", env=ascii_locale).stdout


@pytest.mark.slow
@posix_only
def test_a_closed_pipe_is_quiet():
    qpt_command("trace", "g.pg")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*QPT, "trace", "slow.pg"], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (0, b"")


@posix_only
@pytest.mark.parametrize(
    ("jobs", "last", "stop"),
    [("1", "slow.pg", "SIGINT"), ("2", "slow.pg", "SIGTERM"), ("2", "-", "SIGINT")],
)
def test_an_interruption_keeps_finished_results(tmp_path, jobs, last, stop):
    arguments = ["g.pg", "bad.pg", last, "--solver", "qpt-plain", "--json", "-o", "out"]
    with subprocess.Popen(
        [*QPT, "solve", *arguments, "-j", jobs],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert any(b"bad.pg" in line for line in process.stderr)
        process.send_signal(getattr(signal, stop))
        assert process.wait(60) == 130
        assert b"Traceback" not in process.stderr.read()
    assert json_lines((tmp_path / "out").read_text())[0]["even"] == [10, 11]
    assert not list(tmp_path.glob(".*"))


@posix_only
def test_a_full_disk_damages_no_file(tmp_path):
    import resource

    qpt_command("solve", "slow.pg")
    (tmp_path / "out").write_text("old")
    done = qpt_command(
        *("solve", "slow.pg", "-o", "out"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    assert (done.returncode, (tmp_path / "out").read_text()) == (2, "old")
    assert "out: cannot be written" in done.stderr

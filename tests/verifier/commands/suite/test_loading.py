"""Suites are checked in full, and their grids expanded, before anything runs."""

import pytest

from tests.support.command_line import scratch_fixture  # noqa: F401
from verifier.commands.suite.loading import load_suite
from verifier.errors import InputError
from verifier.run import Run

TASK = '[[task]]\nname = "a"\n'
GOOD = TASK + 'code = "uncoded"\nell = 3\nt = 1\n'
SUMS = TASK + 'kind = "hunt collision"\nt = 2\n'


@pytest.fixture
def load(scratch):
    def load(text):
        (scratch / "ci").mkdir(exist_ok=True)
        (scratch / "ci" / "suite.toml").write_text(text, encoding="utf-8")
        return load_suite("ci/suite.toml", Run()).tasks

    return load


def test_lists_expand_to_a_grid(load):
    tasks = load(GOOD + "k = [4, 5]\nq = [2, 3]\nexpect = 'refuted'\ntimeout = 9")
    assert [task.name for task in tasks] == [f"a [k={k}, q={q}]" for k in (4, 5) for q in (2, 3)]
    codes = [task.call.arguments[0] for task in tasks]
    assert [(code.k, code.q) for code in codes] == [(4, 2), (4, 3), (5, 2), (5, 3)]
    assert {(task.expect, task.timeout) for task in tasks} == {("refuted", 9)}


@pytest.mark.parametrize(
    ("weights", "expected"),
    [("[1, 2]", [[1, 2]]), ("[[1, 2], [3]]", [[1, 2], [3]]), ("['1,2', '7']", [[1, 2], [7]])],
)
def test_a_list_of_weights_is_one_value(weights, expected, load):
    assert [task.call.arguments[0] for task in load(f"{SUMS}weights = {weights}")] == expected


def test_defaults_reach_the_tasks_that_take_them(load):
    defaults = '[defaults]\npore = "r9.4"\nt = 1\nk = 4\nseed = 7\n'
    first, second = load(
        f'{defaults}{TASK}code = "uncoded"\nell = 3\nn = 9\n'
        '[[task]]\nname = "b"\nkind = "hunt frontier"\ncode = "grs"\nmax-ell = 5\n'
    )
    code = first.call.arguments[0]
    assert (code.ell, code.t, code.n, first.call.keywords) == (3, 1, 9, {"seed": 7})
    assert (second.call.keywords["max_ell"], second.call.keywords["max_t"]) == (5, None)


def test_files_and_plug_ins_are_beside_the_suite(load, scratch):
    (scratch / "ci").mkdir()
    (scratch / "w.txt").write_text("9\n")
    (scratch / "ci" / "w.txt").write_text("1\n5\n")
    (scratch / "ci" / "mine.py").write_text("from verifier.examples.repetition import build")
    assert load(f"{SUMS}weights = 'w.txt'")[0].call.arguments == ([1, 5],)
    assert load(GOOD.replace("uncoded", "mine:build") + "k = 2")[0].call.arguments[0].n == 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing", "an empty suite certifies nothing"),
        ("task = []", "an empty suite certifies nothing"),
        ("[[tasks]]", "did you mean 'task'?"),
        ("[task]\nname = 'a'", "with two brackets"),
        ("defaults = 3", "written [defaults]"),
        ("[[task]\n", "not valid TOML"),
        ("[[task]]\nname = “a”", "curly quotes"),
        ("[[task]]\nk = 3", "task 1: name is missing"),
        (f"[defaults]\nchanel = 'edit'\n{GOOD}k = 3", "did you mean 'channel'?"),
        (
            GOOD + "expects = 'refuted'",
            "task 'a': unknown key 'expects' in a certify task; did you",
        ),
        (GOOD + "file = 'x'", "it goes with kind = 'codebook'"),
        (GOOD + "kind = 'hunt-pair'", "did you mean 'hunt pair'?"),
        (GOOD + "expect = 'undecided'", "one of certified, refuted"),
        (GOOD + "expect = ['certified', 'refuted']", "one value, for the whole grid"),
        (GOOD + "k = []", "nothing to check"),
        (GOOD + "k = '3'", "k='3': it must be a whole number"),
        (GOOD + "k = true", "k=True: it must be a whole number"),
        (GOOD + "k = [[3]]", "k=[3]: it must be a whole number"),
        (GOOD + "k = 3\ncount = 'no'", "true or false"),
        (GOOD + "k = 3\nleft = 110", "text, in quotes"),
        (GOOD + "k = 3\ntimeout = -1", "above 0"),
        (GOOD + "k = [3, 3]", "two tasks are named"),
        (GOOD + "k = 3\nq = [2, 4]\nleft = '011'", "task 'a [q=4]': the left adapter has '0'"),
        (GOOD + f"k = {[*range(1, 200)]}\nseed = {[*range(99)]}", "the limit is 10,000"),
        (SUMS + "weights = [1, 2.5]", "weights="),
        (TASK + "kind = 'hunt frontier'\nmax-ell = 4\nmax_ell = 5", "given twice"),
        (TASK + "kind = 'codebook'\nell = 3\nfile = 'x.fa'", "x.fa: there is no such file"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_bad_suite_is_refused(text, message, load):
    with pytest.raises(InputError) as caught:
        load(text)
    assert message in str(caught.value)

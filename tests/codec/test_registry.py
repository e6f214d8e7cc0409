import subprocess
import sys
from fractions import Fraction

import pytest

import codec
from tests.support.mutants import UNLUCKY_WEIGHTS
from tests.support.strands import REDUNDANCY_TARGETS

GOOD = {"ell": 9, "t": 2, "k": 20}


@pytest.mark.parametrize(("name", "channel", "ell", "t", "most"), REDUNDANCY_TARGETS)
def test_redundancy_targets(name, channel, ell, t, most):
    assert 0 < codec.build(name, channel=channel, ell=ell, t=t, k=150).n - 150 <= most


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"q": 37}, "q=37.*from 2 to 36.*nearest is q=36"),
        ({"ell": 17}, "ell=17.*nearest is ell=16"),
        ({"ell": None}, "ell is missing"),
        ({"t": 0}, "t=0.*nearest is t=1"),
        ({"t": 1.5}, "whole number"),
        ({"t": 4}, r"t <= \(ell\+2\)/3.*t=3 or ell=10"),
        ({"k": 1_000_001}, "k=1000001"),
        ({"k": None}, "length is missing"),
        ({"n": 80}, "not both"),
        ({"k": None, "n": 5}, "n=5 is too short.*nearest is n="),
        ({"channel": "edits"}, "did you mean 'edit'"),
        ({"pore": "r9.4"}, "ell=9 conflicts with pore r9.4"),
        ({"pore": "r10.4", "q": 2}, "q=2 conflicts"),
        ({"left": "ACGT"}, "left adapter 'ACGT' has 4 symbols"),
        ({"right": "ACGTNACGTA"}, "'N' at position 5"),
        ({"tail": "vt"}, "corrects one error"),
        ({"tail": "compressed", "k": 1000, "t": 3}, "use tail='repetition'"),
        ({"modulus": 7}, "goes with your own weights"),
        ({"weights": [1, 2, 5]}, "3 weights are too few: this k needs 23"),
        ({"weights": list(range(23))}, r"not a B_2 set: 0 \+ 2 = 1 \+ 1"),
    ],
)
def test_bad_parameters_name_the_value_and_the_rule(change, message):
    with pytest.raises(codec.ParameterError, match=message):
        codec.build("sidon", **{**GOOD, **change})


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("sidom", {}, "did you mean 'sidon'"),
        ("doubled", {}, "a code for channel=edit"),
        ("grs", {"weights": [1]}, "grs takes no weights"),
        ("pattern-free", {"tail": "vt"}, "takes no tail"),
        ("sidon-printed", {"t": 1, "tail": "vt"}, "only tail='repetition'"),
        ("pattern-free", {"q": 2, "t": 8}, "too few strings"),
    ],
)
def test_a_code_says_why_it_does_not_apply(name, change, message):
    with pytest.raises(codec.ParameterError, match=message):
        codec.build(name, **{**GOOD, **change})


@pytest.mark.parametrize(
    ("name", "channel", "holds"),
    [
        ("grs", "deletion", lambda ell, t: ell - t >= max(t + 1, 2 * t - 2)),
        ("sidon", "edit", lambda ell, t: ell - 2 * t >= max(2 * t + 1, 4 * t - 2)),
        ("power-sum", "deletion", lambda ell, t: t <= Fraction(ell, 2) and ell >= 3),
        ("power-sum", "edit", lambda ell, t: t <= min(Fraction(ell - 1, 2), Fraction(ell + 1, 3))),
    ],
)
def test_regimes(name, channel, holds):
    for ell in range(2, 11):
        for t in range(1, 5):
            parameters = {"channel": channel, "ell": ell, "t": t, "k": 3}
            assert (not codec.build(name, strict=False, **parameters).unmet) == holds(ell, t)


@pytest.mark.parametrize("name", ["grs", "sidon", "classical", "power-sum", "pattern-free"])
@pytest.mark.parametrize("n", [40, 150, 151])
def test_n_gives_the_largest_k_that_fits(name, n):
    code = codec.build(name, pore="r9.4", t=2, n=n)
    assert code.n <= n
    longer = (codec.build(name, pore="r9.4", t=2, k=k).n for k in range(code.k + 1, code.k + 30))
    assert min(longer) > n


def test_adapters_are_tidied_and_cut_to_the_symbols_next_to_the_word():
    code = codec.build("uncoded", ell=4, t=1, k=3, left="tt acgu", right="ggcaTT")
    assert (code.left, code.right) == ("ACGT", "GGCA")


def test_the_pair_against_theorem_15_has_its_published_tail():
    parameters = {"q": 2, "ell": 7, "t": 3, "k": 15, "weights": UNLUCKY_WEIGHTS, "modulus": 6858}
    printed, repaired = (codec.build(name, **parameters) for name in ("sidon-printed", "sidon"))
    messages = "000000000001010", "000000001010000"
    tail = "0000000011111111000011111111111100000000111100001111000011111111"
    with pytest.warns(codec.UnsafeCodeWarning):
        assert [printed.encode(message) for message in messages] == [m + tail for m in messages]
    assert repaired.encode(messages[0])[15:] != repaired.encode(messages[1])[15:]


def in_a_new_process(script):
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    return done.returncode, done.stdout, done.stderr


def test_a_bad_value_is_refused_before_any_library_loads():
    script = (
        "import sys, codec\n"
        "try: codec.build('sidon', ell=99, t=2, k=9)\n"
        "except codec.ParameterError: print(sorted({'numpy', 'flint'} & set(sys.modules)))"
    )
    assert in_a_new_process(script) == (0, "[]\n", "")


def test_the_codec_stands_alone():
    script = (
        "import sys, codec; code = codec.build('sidon', pore='r9.4', t=2, k=9)\n"
        "assert 'numba' not in sys.modules\n"
        "code.encode('A' * 9); assert not {'z3', 'verifier'} & set(sys.modules)"
    )
    assert in_a_new_process(script) == (0, "", "")

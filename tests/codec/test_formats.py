"""The words are those of docs/codes.md, as the reference encoder reads that page."""

import json
import random
from contextlib import suppress

import pytest

import codec
from codec.registry import NAMES
from tests.codec import make_golden
from tests.support.reference import encoder, screen, screened
from tests.support.reference.messages import messages, periodic
from tests.support.reference.setting import read, setting

pytestmark = pytest.mark.filterwarnings("ignore::codec.UnsafeCodeWarning")

CASES = json.loads(make_golden.GOLDEN.read_text())
DRAWS = 25


def label(case):
    return "-".join(str(value) for key, value in case["parameters"].items() if key != "weights")


def build(code, separator=None, **parameters):
    """The product takes no separator: it proves its own."""
    return codec.build(code, **parameters)


@pytest.mark.parametrize("case", CASES, ids=label)
def test_golden_words_are_written_and_read(case):
    code = build(**case["parameters"])
    for message, word in case["words"].items():
        assert code.encode(message) == word
        assert code.decode(codec.isi(code.left + word + code.right, code.ell)) == message


@pytest.mark.slow
def test_the_reference_gives_the_golden_file():
    assert [case["parameters"] for case in CASES] == make_golden.CASES
    quick = [case for case in CASES if case["parameters"] not in make_golden.LONG_WITH_RIVALS]
    assert json.loads(make_golden.golden_text(case["parameters"] for case in quick)) == quick


def failures(case):
    """For each salt that a golden word passed over, the tests of the screen that it fails."""
    s = setting(**{key: value for key, value in case["parameters"].items() if key != "code"})
    layout = screened.shortest_layout(s)
    for message, word in case["words"].items():
        for candidate in screened.candidates(s, layout, read(message, s.q)):
            if candidate == read(word, s.q):
                break
            yield [test for test in screen.SCREEN if not test(s, layout.cyclic, candidate)]


@pytest.mark.parametrize("test", screen.SCREEN, ids=lambda test: test.__name__)
def test_each_part_of_the_screen_alone_decides_a_golden_word(test):
    small = (
        case
        for case in CASES
        if case["parameters"]["code"] == "screened" and case["parameters"]["k"] <= 20
    )
    assert any([test] in failures(case) for case in small)


def test_every_code_has_golden_words():
    assert {case["parameters"]["code"] for case in CASES} == set(NAMES)


def draw(rng, name):
    """Small parameters, in or out of the code's regime."""
    q, ell, t = rng.choice([2, 2, 3, 4, 4, 5]), rng.randint(2, 11), rng.randint(1, 3)
    k = rng.choice([rng.randint(1, 5), rng.randint(6, 70)])
    drawn = {"channel": rng.choice(["deletion", "edit"]), "q": q, "ell": ell, "t": t, "k": k}
    if rng.random() < 0.5:
        drawn |= {side: periodic(rng, q, ell + 2, 12) for side in ("left", "right")}
    if rng.random() < 0.3:
        drawn["tail"] = rng.choice(["repetition", "vt", "compressed" if t == 1 and k < 6 else "vt"])
    if name in ("sidon", "sidon-printed", "doubled") and k < 12 and rng.random() < 0.5:
        drawn |= {"weights": rng.sample(range(1, 2**40), 20), "modulus": 2**40}
    return drawn


def accepted(rng, name):
    for _ in range(100):
        parameters = draw(rng, name)
        with suppress(codec.ParameterError):
            return parameters, codec.build(name, strict=False, **parameters)
    pytest.fail(f"{name} refused 100 sets of parameters in a row")


def assert_same_words(rng, name, parameters, code):
    separator = code.tail.separator.length if code.tail.name == "clean" else None
    encode = encoder(name, separator=separator, **parameters)
    for message in messages(rng, code.q, code.k):
        assert code.encode(message) == encode(message), (parameters, message)


@pytest.mark.parametrize("name", NAMES)
def test_drawn_parameters_give_the_reference_words(name):
    rng = random.Random(name)
    for _ in range(DRAWS):
        assert_same_words(rng, name, *accepted(rng, name))


@pytest.mark.parametrize("name", ["grs", "sidon", "power-sum", "pattern-free"])
def test_long_messages_give_the_reference_words(name):
    parameters = {"q": 4, "ell": 6, "t": 2, "k": 2000}
    assert_same_words(random.Random(name), name, parameters, codec.build(name, **parameters))

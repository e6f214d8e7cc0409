"""Codecs as people write them: with a strand decoder, with bytes, or with their own length."""

import random
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import comb

import pytest

import verifier
from codec import ParameterError
from tests.support.checks import LIGHT, certify
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier import InputError, model
from verifier.checks import earlier_calls
from verifier.examples import repetition
from verifier.plugin import load_plugin
from verifier.subjects import subject

ROTATING = "verifier.examples.rotating:build"
FLAGS = f"--code {ROTATING} --pore r10.4 -t 2"


@pytest.fixture(scope="module")
def rotating():
    return load_plugin(ROTATING, pore="r10.4", t=2, n=150)


def strand(code, message):
    return code.left + code.encode(message) + code.right


def is_smooth(code, message):
    """Two deletions shorten only a run of ℓ − 1 or more, or ℓ + 1 symbols of period 2."""
    text = strand(code, message)
    return all(
        b - a < 6 + 2 * period for period in (1, 2) for a, b in model.stretches(text, period)
    )


@dataclass
class Codec:
    """A repetition code in memory, which notes what its decoder is given."""

    channel: str = "deletion"
    q: int = 2
    ell: int = 3
    t: int = 2
    k: int = 3
    n: int = 9
    left: str = "011"
    right: str = "100"
    given: list = field(default_factory=list)

    def encode(self, message):
        return repetition.Repetition(3, 3, 3).encode(message)

    def decode_strand(self, word):
        self.given.append(word)
        return repetition.Repetition(3, 3, 3).decode(model.lmers(self.left + word + self.right, 3))


def test_a_strand_decoder_is_called_once_for_each_completion(monkeypatch):
    code = Codec()
    reads = model.reads(model.lmers(strand(code, "001"), 3), "deletion", 2, "01")
    monkeypatch.setattr(subject, "forget", lambda *_: None)  # these two add calls of their own
    monkeypatch.setattr(earlier_calls, "unsteady", lambda *_: None)
    reduced = verifier.certify(code, messages=["001"]).checks[1]
    assert sorted(code.given) == sorted({model.psi(read)[3:-3] for read in reads})
    code.given.clear()
    literal = verifier.certify(code, messages=["001"], literal=True).checks[1]
    assert len(code.given) == literal.cases == reduced.cases == 1 + 11 + comb(11, 2)
    assert (len(reduced.reductions), literal.reductions) == (1, ())


@pytest.mark.parametrize(("errors", "verdict"), [(2, "certified"), (3, "refuted")])
def test_every_message_of_a_strand_decoder_is_as_with_every_read(errors, verdict):
    reports = [verifier.certify(Codec(), errors=errors, literal=each) for each in (False, True)]
    assert {(r.verdict, r.checks[1].cases) for r in reports} == {
        (verdict, reports[1].checks[1].cases)
    }


def test_on_the_edit_channel_completions_certify_nothing():
    class Proof(Codec):
        """It is right after every pump and every aimed error, as it has but one message to give."""

        def decode_strand(self, _):
            return "001"

    small, large = (certify(Proof("edit", t=t), messages=["001"]) for t in (1, 6))
    assert (small.verdict, small.checks[1].reductions, large.verdict) == (
        "certified",
        (),
        "undecided",
    )
    assert verifier.certify(Codec("edit", t=6), messages=["001"]).verdict == "refuted"


def test_decode_comes_first_and_the_report_says_so():
    class Both(Codec):
        def decode(self, _):
            return "000"

    report = verifier.certify(Both())
    assert (report.verdict, "only decode is checked" in report.checks[0].notes[0]) == (
        "refuted",
        True,
    )


def test_a_byte_is_four_symbols_with_its_high_bits_first(rotating):
    message = "A" * 112 + "ACGT"  # the number 27, or 1000 in base 3, after the adapter's C
    assert (rotating.k, rotating.encode(message)[:6]) == (116, "GTAGTA")
    assert rotating.decode(model.lmers(strand(rotating, message), 9)) == message
    assert all(a != b for a, b in pairwise(rotating.encode("T" * 116)))


@pytest.mark.parametrize(
    ("back", "verdict"),
    [
        (bytes, "certified"),
        (bytearray, "certified"),
        (lambda b: b + b"\0", "refuted"),
        (lambda _: "00011011", "refuted"),
    ],
)
def test_bytes_must_come_back_as_those_bytes(back, verdict):
    class Bytes(Codec):
        message_bytes = 1

        def encode(self, message):
            return "0" * 9 if message == b"\x1b" else None

        def decode_strand(self, _):
            return back(b"\x1b")

    for message in "00011011", b"\x1b":
        assert verifier.certify(Bytes(), messages=[message]).verdict == verdict
    with pytest.raises(InputError, match="q=3: messages are bytes only"):
        verifier.certify(Bytes(q=3))


@pytest.mark.parametrize("seed", range(10))
def test_the_search_by_word_refutes_the_rotating_code(rotating, seed):
    decoder = certify(rotating, seed=seed, effort=replace(LIGHT, sample=0.01)).checks[1]
    assert decoder.verdict == "refuted" and not is_smooth(rotating, decoder.witness["message"])


def test_a_search_without_a_failure_says_how_far_it_got():
    report = certify(load_plugin("verifier.examples.repetition:build", ell=3, t=1, k=20))
    assert (report.verdict, report.checks[1].verdict) == ("undecided", "passed")
    assert "among 500 words." in report.checks[1].summary


def test_it_is_certified_on_smooth_words_alone(rotating, porecert):
    rng = random.Random(0)
    messages = ["".join(rng.choices("ACGT", k=116)) for _ in range(300)]
    smooth = [message for message in messages if is_smooth(rotating, message)]
    result = porecert(f"certify {FLAGS} -n 150 --messages - --out out", "\n".join(smooth))
    assert (result.code, porecert("replay out --allow verifier.examples.rotating").code) == (0, 0)
    assert "for this pool alone" in " ".join(result.out.split())
    assert porecert(f"certify {FLAGS} -n 150 --messages - --out out", "\n".join(messages)).code == 1
    assert porecert("replay out --allow verifier.examples.rotating").code == 0


@pytest.mark.parametrize(
    ("length", "k", "n"), [("", 116, 150), ("-k 80", 80, 101), ("-n 101", 80, 101)]
)
def test_the_length_may_come_from_the_codec_and_replays(length, k, n, porecert):
    stated = porecert(f"certify {FLAGS} {length} --json --out out").json["checks"][1]["parameters"]
    assert (stated["k"], stated["n"], stated["message_bytes"]) == (k, n, k // 4)
    assert porecert("replay out --allow verifier.examples.rotating").code == 0


def test_the_filters_take_it(porecert):
    words = porecert(f"encode {FLAGS} -k 8 --adapters", "GATTACAT").out
    assert porecert(f"decode {FLAGS} -k 8 --unconfirmed", words).out == "GATTACAT\n"


@pytest.mark.parametrize(
    ("signature", "length", "message"),
    [
        ("k", {"n": 9}, "the factory needs k: give -k in place of -n"),
        ("k, **rest", {"n": 9}, "the factory needs k: give -k in place of -n"),
        ("n", {"k": 9}, "the factory needs n: give -n in place of -k"),
        ("*, k", {}, "the factory needs k: give -k$"),
        ("message_bytes", {"k": 9}, "a byte is 4 symbols; the nearest is k=8"),
    ],
)
def test_a_factory_that_needs_another_length_says_what_to_pass(signature, length, message, scratch):
    (scratch / "mine.py").write_text(f"def build({signature}): pass")
    with pytest.raises((InputError, ParameterError), match=message):
        load_plugin("mine:build", ell=3, t=1, **length)

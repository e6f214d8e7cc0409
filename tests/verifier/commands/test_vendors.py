"""The warning of `encode` about words that a vendor would likely refuse."""

import random
import re

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier.codebook import vendors

GOOD = "GATCCTAGGCATTGACCGTAAGCTTCAGTGCAATCGGACT"
UNIT = "GATCCTAGGCATTGACCGTA"
WEAK = "ATTAATATTTAAATATTATAAATTTATATT"


def encode(porecert, *words, flags=""):
    """The words of `uncoded` are its messages."""
    text = "".join(f"{word}\n" for word in words)
    result = porecert(f"encode --code uncoded --pore r9.4 -t 1 -k {len(words[0])} {flags}", text)
    assert result.code == 0 and (flags or result.out == text)
    return result.err


@pytest.mark.parametrize(
    ("bad", "good", "fault"),
    [
        (WEAK + "GCCGCGGCGA", WEAK + "GCCGCGGCGC", "22.5% GC"),
        (WEAK + "GCCGCGGCGA", WEAK + "GCCGCGGCG", "22.5% GC"),
        ((WEAK + "GCCGCGGCGA").translate({65: 67, 67: 65, 71: 84, 84: 71}), GOOD, "77.5% GC"),
        ("C" + "A" * 10, "C" + "A" * 9 + "C", "a run of 10"),
        (GOOD + "G" * 10, "G" * 9, "a run of 10"),
        ("CA" * 15, "CA" * 14 + "CT", "a tandem repeat of 30"),
        ("T" + UNIT[:15] * 2, "T" + UNIT[:14] * 2 + "GC", "a tandem repeat of 30"),
        (UNIT * 2, UNIT + UNIT[:-1] + "C", "a tandem repeat of 30"),
    ],
)
def test_each_threshold(bad, good, fault, porecert):
    assert fault in encode(porecert, bad)
    assert encode(porecert, good) == ""


def test_one_warning_counts_the_words_and_names_the_first(porecert):
    told = encode(porecert, GOOD, GOOD[:30] + "G" * 10, GOOD, "A" * 40, flags="--adapters --fasta")
    assert told.count("\n") == 1
    for part in ("warning", "2 of 4 words", "line 2, has a run", "--code screened with --max-run"):
        assert part in told


def test_screened_is_pointed_to_its_own_flags():
    told = vendors.how_to_limit(screened=True)
    assert "--max-run, --gc and --avoid" in told and "screened" not in told


def test_digits_are_not_for_a_vendor(porecert):
    assert porecert("encode --code uncoded -q 2 --ell 3 -t 1 -k 40", "0" * 40).err == ""


def test_many_words_are_judged_as_by_regular_expressions(monkeypatch):
    monkeypatch.setattr(vendors, "_SYMBOLS_AT_ONCE", 50 * 13)
    rng, words = random.Random(3), [GOOD + GOOD[:20:2]] * 20
    for _ in range(500):
        noise = "".join(rng.choices("ACGT", weights=rng.choices((1, 4), k=4), k=100))
        start, unit = rng.randrange(25), noise[-rng.randint(1, 25) :]
        words.append((noise[:start] + (unit * 50)[: rng.randint(5, 45)] + noise[start:])[:50])
    repeats = "|".join(f"(?P<u{unit}>.{{{unit}}})(?P=u{unit})" for unit in range(15, 26))
    bad = [
        at
        for at, word in enumerate(words)
        if not 12.5 <= len(re.findall("[GC]", word)) <= 37.5
        or re.search(rf"(.)\1{{9}}|{repeats}", word)
        or any(
            word[i : i + 30 - u] == word[i + u : i + 30] for u in range(1, 15) for i in range(21)
        )
    ]
    told = vendors.warning(words, "line {}".format, "")
    assert 100 < len(bad) < 400 and f"{len(bad)} of 520 words" in told
    assert f"line {bad[0]}," in told

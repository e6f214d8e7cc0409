import random
from collections import Counter
from functools import cache, partial
from importlib import resources
from itertools import combinations, count, product

import dnaio
import pytest

from codec import ParameterError
from codec.parameters import setting
from verifier import model
from verifier.codebook import all_pairs as pairs
from verifier.codebook import book
from verifier.codebook import check as codebook
from verifier.codebook.check import check_codebook
from verifier.codebook.verdict import Answer
from verifier.errors import InputError
from verifier.results import Verdict
from verifier.run import Run

R9 = setting(pore="r9.4")


def check(words, where=R9, t=None, run=None, **options):
    named = list(words.items() if isinstance(words, dict) else ((w, w) for w in words))
    return check_codebook(named, where, t=t, run=run or Run(), **options).checks[0]


def lmers(word, where):
    return model.lmers(where.left + word + where.right, where.ell)


def spent(witness, where):
    sides = [lmers(word, where) for word in witness["words"]]
    return max(model.errors_between(side, witness["read"], where.channel) for side in sides)


@pytest.fixture(scope="module")
def barcodes():
    with dnaio.open(resources.files("verifier.examples") / "ont_pcr_barcodes.fasta") as records:
        return {record.id: record.sequence for record in records}


@cache
def errors_needed(a, b, where):
    sent = lmers(a, where), lmers(b, where)
    return next(errors for errors in count() if model.confusable(*sent, where.channel, errors))


@pytest.mark.parametrize(
    ("pore", "channel", "corrects", "closest"),
    [
        ("r9.4", "deletion", 21, ["BC10", "BC51"]),
        ("r9.4", "edit", 10, ["BC12", "BC58"]),
        ("r10.4", "deletion", 24, ["BC12", "BC58"]),
        ("r10.4", "edit", 12, ["BC12", "BC58"]),
    ],
)
def test_the_pcr_barcodes(barcodes, pore, channel, corrects, closest):
    where = setting(pore=pore, channel=channel)
    found = check(barcodes, where)
    assert (found.verdict, found.cases) == (Verdict.CERTIFIED, 96 * 95 // 2)
    assert found.parameters["t"] == found.details["corrects"] == corrects
    assert found.details["closest"] == closest
    assert check(barcodes, where, corrects).details["confusable_pairs"] == 0
    beyond = check(barcodes, where, corrects + 1)
    assert (beyond.witness["names"], spent(beyond.witness, where)) == (closest, corrects + 1)


# OEIS A000016. VT_0(1) has a single word, which certifies nothing.
@pytest.mark.parametrize(
    ("n", "size"), list(enumerate([2, 2, 4, 6, 10, 16, 30, 52, 94, 172, 316], 2))
)
def test_vt_codes_correct_one_deletion(n, size):
    words = [
        "".join(map(str, bits))
        for bits in product((0, 1), repeat=n)
        if sum(i * bit for i, bit in enumerate(bits, 1)) % (n + 1) == 0
    ]
    found = check(words, setting(q=2, ell=2), t=1)
    assert (found.verdict, found.parameters["words"]) == (Verdict.CERTIFIED, size)


@pytest.mark.parametrize(
    ("channel", "left", "right", "k", "t", "confusable"),
    [
        ("deletion", "011", "100", 8, 1, 344),
        ("deletion", "011", "100", 8, 2, 2316),
        ("edit", "01101", "10011", 12, 1, 216),
    ],
)
def test_known_counts_among_all_words(channel, left, right, k, t, confusable):
    where = setting(channel=channel, q=2, ell=len(left), left=left, right=right)
    words = map("".join, product("01", repeat=k))
    assert check(words, where, t).details["confusable_pairs"] == confusable


@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize(("q", "ell"), [(2, 2), (2, 4), (36, 11), (36, 16)])
@pytest.mark.parametrize("band", [1, 50, 10**6])
def test_mixed_lengths_agree_with_the_model(channel, q, ell, band, monkeypatch):
    monkeypatch.setattr(pairs, "_BAND_LMERS", band)
    rng, where = random.Random(ell), setting(channel=channel, q=q, ell=ell)
    words = sorted(
        {"".join(rng.choices("01z" if q > 2 else "01", k=rng.randrange(9))) for _ in range(14)}
    )
    needed = {(a, b): errors_needed(a, b, where) for a, b in combinations(words, 2)}
    found = check(words, where, t=30, run=Run(jobs=2))
    assert {bar["errors"]: bar["pairs"] for bar in found.details["histogram"]} == Counter(
        needed.values()
    )
    assert needed[tuple(found.witness["names"])] == min(needed.values())
    assert spent(found.witness, where) == min(needed.values())


@pytest.mark.parametrize("t", [None, 0, 3])
@pytest.mark.parametrize("run", [Run(), Run(deadline=0)], ids=["in time", "out of time"])
def test_a_repeated_word_is_a_refutation_that_names_both(t, run):
    found = check({"a": "ACGT", "b": "GGGG", "c": "acgu"}, t=t, run=run)
    assert (found.verdict, found.witness["names"]) == (Verdict.REFUTED, ["a", "c"])
    assert spent(found.witness, R9) == 0


@pytest.mark.parametrize("t", [None, 1])
def test_a_time_out_is_undecided_and_claims_no_distance(barcodes, t):
    found = check(barcodes, t=t, run=Run(deadline=0))
    assert (found.verdict, found.details) == (Verdict.UNDECIDED, {})


@pytest.mark.parametrize("words", [[], ["ACGT"]])
def test_fewer_than_two_words_certify_nothing(words):
    with pytest.raises(InputError, match="certifies nothing"):
        check(words)


@pytest.mark.parametrize("limit", ["MAX_WORDS", "MAX_LENGTH", "MAX_SYMBOLS", "MAX_DISTINCT"])
def test_limits(limit, monkeypatch):
    monkeypatch.setattr(codebook, limit, 2)
    where = setting(q=36, ell=16) if limit == "MAX_DISTINCT" else R9
    with pytest.raises(InputError, match="the limit is 2"):
        check(["aaa", "ccc", "ggg"], where)


def test_a_million_words_of_300_are_within_the_limits():
    words = [("", "A" * 300)] * 10**6
    assert "--quick is implied" in codebook._implied(words, setting(ell=16), 3, False)[0]


@pytest.fixture(scope="module")
def many():
    """More than are compared without the index. Only the last two are within 2 deletions."""
    rng = random.Random(0)
    words = ["".join(rng.choices("ACGT", k=40)) for _ in range(400)]
    return [
        *words,
        "CG" + "A" * 8 + "C" * 6 + words[0][:24],
        "CG" + "A" * 6 + "C" * 8 + words[0][:24],
    ]


@pytest.mark.parametrize("why", ["asked", "MAX_COMPARED", "MAX_COMPARED_SYMBOLS"])
def test_quick_gives_the_verdict_and_a_witness_alone(many, why, monkeypatch):
    if why != "asked":
        monkeypatch.setattr(codebook, why, 300)
        with pytest.raises(InputError, match="give -t"):
            check(many)
    sound, broken = (check(many, t=t, quick=why == "asked") for t in (1, 2))
    assert (sound.verdict, sound.cases) == (Verdict.CERTIFIED, 402 * 401 // 2)
    assert (broken.witness["words"], spent(broken.witness, R9)) == (many[-2:], 2)
    for found in sound, broken:
        assert not {"corrects", "closest", "histogram"} & found.details.keys()
        assert any("--quick is implied" in note for note in found.notes) == (why != "asked")


def test_quick_counts_if_asked(many):
    assert check(many, t=2, quick=True, count=True).details["confusable_pairs"] == 1


@pytest.mark.parametrize(("t", "verdict"), [(1, Verdict.CERTIFIED), (2, Verdict.REFUTED)])
def test_the_verdict_survives_a_time_out_of_the_histogram(many, t, verdict, monkeypatch):
    assert check(many, t=t).details["corrects"] == 1
    late = partial(pairs.all_pairs, run=Run(deadline=0))
    monkeypatch.setattr(book, "all_pairs", lambda words, where, _, **__: late(words, where))
    found = check(many, t=t)
    assert (found.verdict, "histogram" in found.details) == (verdict, False)
    assert "no histogram" in found.notes[0]


def test_an_index_that_misses_a_pair_does_not_get_past_the_histogram(many, monkeypatch):
    monkeypatch.setattr(book, "settle", lambda *_, **__: Answer(None, True, 1))
    with pytest.raises(AssertionError, match="the index says certified"):
        check(many, t=2)


def test_a_pair_of_the_index_is_judged_again(many, monkeypatch):
    monkeypatch.setattr(book, "settle", lambda *_, **__: Answer((0, 1), False, 1))
    with pytest.raises(AssertionError, match="disagree"):
        check(many, t=2, quick=True)


def test_a_pool_that_defeats_the_index_goes_by_all_pairs_and_says_so(many, capsys):
    where, words = setting(pore="r9.4", channel="edit"), many[1:-1]
    corrects = check(words, where).details["corrects"]
    sound = check(words, where, corrects, Run(progress=True), quick=True)
    assert (sound.verdict, sound.details["settled_by"]["all_pairs"]) == (Verdict.CERTIFIED, 400)
    assert "falls back to all pairs" in sound.notes[0] and sound.notes[0] in capsys.readouterr().err
    assert spent(check(words, where, corrects + 1, quick=True).witness, where) == corrects + 1


def test_a_foreign_symbol_is_named():
    with pytest.raises(ParameterError, match="word b has 'N' at position 3"):
        check({"a": "ACGT", "b": "ACNT"})


@pytest.mark.parametrize("channel", ["deletion", "edit"])
def test_lmers_that_python_hashes_alike_are_told_apart(channel):
    digits = "0123456789abcdefghijklmnopqrstuvwxy"
    values = 12_345_678_901_234_567, 12_345_678_901_234_567 + 2**61 - 1
    words = ["".join(digits[value // 35**at % 35] for at in range(11, -1, -1)) for value in values]
    where = setting(q=35, ell=12, channel=channel)
    first, second = (lmers(word, where) for word in words)
    due = next(t for t in count() if model.confusable(first, second, channel, t))
    assert check(words, where).details["corrects"] == due - 1

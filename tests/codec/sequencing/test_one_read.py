"""`decode_read`: finding the words of one read, whose adapters may be cut short or damaged."""

import random
from functools import cache
from types import SimpleNamespace

import pytest

import codec
from benchmarks.reads import bases, either_way, ligated, noisy
from codec import Status
from codec.registry import NAMES
from tests.support.screened import reverse_complement as turned
from tests.support.sequencing import LEFT, RIGHT, pool, screened, slips, wrong_at

DEFAULT_LEFT, KIT_RIGHT = "CCTGTACTTCGTTCAGTTACGTATTGC", "AGCAATACGTAACTGAAC"
KIT_LEFT = DEFAULT_LEFT + "T"
PORES = [("r10.4", 9), ("r9.4", 6)]


@cache
def sent(pore, t, kit):
    """A code, a message and its word."""
    code = codec.build("screened", pore=pore, channel="edit", t=t, n=150, kit=kit)
    message = bases(code.k, random.Random(t))
    return code, message, code.encode(message)


def answers(code, reads, **keywords):
    return [
        read.message
        for read in codec.decode_reads(code, reads, unconfirmed=True, jobs=1, **keywords)
    ]


def outcomes(code, read):
    return [
        (s.status, s.direction, s.message)
        for s in codec.decode_read(code, read, unconfirmed=True).strands
    ]


@pytest.mark.parametrize("trimmed", [False, True])
@pytest.mark.parametrize("kit", [None, "ligation"])
@pytest.mark.parametrize(("pore", "t"), PORES)
def test_one_wrong_lost_or_extra_base(pore, t, kit, trimmed):
    """Every error next to the word's borders, and one at each of some other places."""
    code, message, word = sent(pore, t, kit)
    left, right = KIT_LEFT if kit else DEFAULT_LEFT, KIT_RIGHT
    left, right = (left[-t:], right[:t]) if trimmed else (left, right)
    strand, rng = left + word + right, random.Random(0)
    borders = [border + step for border in (len(left), len(left + word)) for step in (-1, 0)]
    reads = [read for at in borders for read in slips(strand, at)]
    places = [*range(len(left) + 3), *range(len(left + word) - 3, len(strand) + 1), 60, 90]
    reads += [rng.choice(slips(strand, at)) for at in places]
    assert set(answers(code, [either_way(read, rng) for read in reads])) == {message}


@pytest.mark.parametrize(("pore", "t"), PORES)
def test_an_error_in_the_word_and_one_in_an_adapter_amid_other_sequence(pore, t):
    code, message, word = sent(pore, t, "ligation")
    rng, reads = random.Random(1), []
    for _ in range(50):
        parts = [KIT_LEFT, rng.choice(slips(word, rng.randrange(150))), KIT_RIGHT]
        side, near = rng.choice((0, 2)), rng.randrange(t)
        parts[side] = rng.choice(slips(parts[side], near if side else 27 - near))
        reads.append(either_way(bases(40, rng) + "".join(parts) + bases(40, rng), rng))
    found = answers(code, reads)
    assert found.count(message) >= 44
    assert set(found) <= {message, None}


def test_a_word_is_not_corrected_at_a_border_that_the_adapters_speak_against():
    """Such guesses at two errors are what let a chimera pass for a message."""
    [(message, strand)] = pool(1).items()
    word = strand[len(LEFT) : -len(RIGHT)]
    extra = next(base for base in "ACGT" if base not in (word[-1], RIGHT[0]))
    reads = [LEFT + each + extra + RIGHT for each in (word, wrong_at(word, 50))]
    assert answers(screened(), reads) == [message, None]


@pytest.mark.filterwarnings("ignore::codec.UnsafeCodeWarning")
@pytest.mark.parametrize("adapters", ["default", "kit", "primers"])
@pytest.mark.parametrize("name", NAMES)
def test_error_free_reads_with_real_ends_give_no_wrong_message(name, adapters):
    """The kit's adapters are the same whichever way the insert lies."""
    given = {"default": {}, "kit": {"kit": "ligation"}, "primers": {"left": LEFT, "right": RIGHT}}
    t = 3 if name in ("pattern-free", "screened") else 1
    code = codec.build(name, pore="r10.4", channel="edit", t=t, k=24, **given[adapters])
    left, right = (LEFT, RIGHT) if adapters == "primers" else ("", "")
    rng = random.Random(2)
    messages = [bases(24, rng) for _ in range(60)]
    inserts = [either_way(left + code.encode(message) + right, rng) for message in messages]
    found = answers(code, [ligated(i, rng, trimmed=rng.random() < 0.5) for i in inserts])
    if name == "screened" or adapters == "primers":
        assert found == messages
    else:
        assert all(each in (own, None) for each, own in zip(found, messages, strict=True))


def test_a_word_that_decodes_both_ways_between_ligation_adapters_is_refused():
    code = codec.build("uncoded", pore="r9.4", t=1, k=10, kit="ligation")
    [strand] = codec.decode_read(
        code, KIT_LEFT + "TGACCATGGA" + KIT_RIGHT[:8], unconfirmed=True
    ).strands
    assert (strand.status, strand.message) == (Status.AMBIGUOUS, None)
    assert "both directions" in strand.reason


@pytest.mark.parametrize("way", [str, turned])
def test_a_words_own_t_is_not_the_kits_between_adapters_that_no_sequencer_leaves(way):
    """An extra T in a run is one edit, and is corrected. Any other extra base is refused."""
    left, right = DEFAULT_LEFT, KIT_RIGHT
    code = codec.build("sidon", pore="r9.4", channel="edit", t=1, k=8)
    assert answers(code, [way(left + "T" + code.encode("TTTTTTGA") + right)]) == ["TTTTTTGA"]
    code = codec.build("pattern-free", pore="r9.4", channel="edit", t=1, k=20)
    word = code.encode("GATTACAGATTACAGATTAC")
    assert answers(code, [way(left + "T" + word + right)]) == [None]


def test_primers_are_found_inside_a_barcode_and_the_kit():
    [(message, strand)], rng = pool(1).items(), random.Random(3)
    barcode = "AAGGTTAA" + "CACAAAGACACCGACAACTTTCTT" + "CAGCACCT"
    for way, direction in ((strand, "forward"), (turned(strand), "reverse")):
        read = ligated(barcode + way + turned(barcode), rng)
        assert outcomes(screened(), read) == [(Status.DECODED, direction, message)]


def test_an_n_counts_as_one_wrong_base():
    [(message, strand)] = pool(1).items()
    reads = [f"{strand[:at]}N{strand[at + 1 :]}" for at in range(len(strand))]
    assert set(answers(screened(), reads + [read.lower() for read in reads[::9]])) == {message}
    assert outcomes(screened(), strand[:40] + "N" * 30 + strand[70:])[0][0] == "too-many-errors"


def test_other_codes_allow_an_n_only_away_from_the_word():
    code = codec.build("uncoded", pore="r9.4", t=1, k=10, left=LEFT, right=RIGHT)
    reads = [f"NN{LEFT}TGACCATGGA{RIGHT}N", f"{LEFT}TGACCNTGGA{RIGHT}"]
    assert answers(code, reads) == ["TGACCATGGA", None]


def test_other_codes_get_no_mended_adapters():
    code = codec.build("uncoded", pore="r9.4", t=1, k=10, left=LEFT, right=RIGHT)
    read = wrong_at(LEFT, len(LEFT) - 2) + "TGACCATGGA" + RIGHT
    assert outcomes(code, read) == [(Status.NO_ADAPTERS, None, None)]


def test_each_of_several_strands_in_a_read_is_found():
    (one, first), (two, second), (_, third) = pool(3).items()
    read = first + "GATTACA" + turned(second) + wrong_at(third, 30, 60, 90, 120)
    assert outcomes(screened(), read) == [
        (Status.DECODED, "forward", one),
        (Status.DECODED, "reverse", two),
        (Status.TOO_MANY_ERRORS, None, None),
    ]
    assert codec.decode_read(screened(), read).messages == [one, two]


def test_a_read_has_one_message_only_if_a_strand_leads():
    (one, first), (_, second) = pool(2).items()
    reads = [first + second, first + wrong_at(second, 15), first + turned(first)]
    assert answers(screened(), reads) == [None, one, one]


@pytest.mark.parametrize(
    ("read", "status", "reason"),
    [
        ("", "empty", "it is empty"),
        ("ACGT-ACGT", "foreign-symbol", "'-' at position 5"),
        ("ACG", "no-adapters", "does not hold the left adapter"),
        ("G" * 110, "no-adapters", "like a word without adapters"),
        (LEFT + "GA" * 55 + RIGHT, "too-many-errors", "9"),
    ],
)
def test_a_refusal_has_its_cause(read, status, reason):
    [strand] = codec.decode_read(screened(), read).strands
    assert (strand.status, strand.message, reason in strand.reason) == (status, None, True)


def test_the_fast_path_answers_as_the_decoder_does():
    """With exact primers, `Code.decode` of the read's ℓ-mers is the certified answer."""
    code, rng, expected, reads = screened(), random.Random(4), [], []
    for strand in list(pool(20).values()) * 10:
        reads.append(LEFT + noisy(strand[len(LEFT) : -len(RIGHT)], 0.012, rng) + RIGHT)
        try:
            expected.append(code.decode(codec.isi(reads[-1][11:-11], 9)))
        except codec.DecodeError:
            expected.append(None)
    assert 40 < expected.count(None) < 120
    outcomes = zip(answers(code, reads), expected, [*pool(20)] * 10, strict=True)
    for found, certified, message in outcomes:
        assert found == certified or (certified, found) == (None, message)


def test_a_corrected_word_must_be_within_t_by_the_specification(monkeypatch):
    """The kernel that proposes it is made to propose another strand's word."""
    (_, first), (other, second) = pool(2).items()
    proposed = SimpleNamespace(words=[second[len(LEFT) : -len(RIGHT)]])
    monkeypatch.setattr("codec.sequencing.codewords.Codewords.corrected", lambda *_: proposed)
    read = wrong_at(first, 60)
    assert answers(screened(), [read], check=False) == [other]
    assert other not in answers(screened(), [read])


def test_a_read_may_be_a_record_or_a_list_of_lmers():
    [(message, strand)] = pool(1).items()
    reads = [SimpleNamespace(sequence=strand), codec.isi(strand[11:-11], 9)]
    assert answers(screened(), reads) == [message, message]


@pytest.mark.parametrize(
    ("call", "problem"),
    [
        (lambda code: codec.decode_read(code, b"ACGT"), "must be a string"),
        (lambda code: codec.decode_reads(code, "ACGT"), "a list or a stream of reads"),
        (lambda code: codec.decode_clusters(code, "ACGT"), "a list or a stream of reads"),
        (lambda code: codec.decode_reads(code, [], jobs=0), "jobs=0"),
        (lambda code: codec.decode_read(code, "ACGT", kit="ligation"), "not this code's"),
    ],
)
def test_bad_arguments_are_refused_at_the_call(call, problem):
    with pytest.raises(codec.ParameterError, match=problem):
        call(screened())

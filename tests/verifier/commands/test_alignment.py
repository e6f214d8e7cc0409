"""`decode` on strands of `screened`, whose adapters may hold errors themselves."""

import random
from functools import cache
from types import SimpleNamespace

import pytest
from verifier.commands.strands import Reader

import codec
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.verifier.commands.test_direction import KIT_LEFT, LEFT, RIGHT, turned
from verifier.files import Record

PORES = [("r10.4", 9), ("r9.4", 6)]
WORD = "GACCATGGATCCGTCAGGTC"


@cache
def sent(pore, t, kit):
    """A reader, a message and its word."""
    code = codec.build("screened", pore=pore, channel="edit", t=t, n=150, kit=kit)
    message = "".join(random.Random(t).choices("ACGT", k=code.k))
    reader = Reader(code, KIT_LEFT if kit else LEFT, RIGHT, kit=bool(kit))
    return reader, message, code.encode(message)


def answer(reader, strand):
    """The message, or the reason why there is none."""
    try:
        return reader.message(Record("reads", "", (1,), strand))
    except codec.DecodeError as error:
        return str(error)


def slips(strand, at):
    """The strand with each wrong, lost or extra base at a place."""
    before, after = strand[:at], strand[at:]
    changed = {before + base + rest for base in ("", *"ACGT") for rest in (after, after[1:])}
    return sorted(changed - {strand})


def stand_in(messages, left=KIT_LEFT, right=RIGHT):
    """A reader whose code knows only these words, and the list of the words that it is asked."""
    asked = []

    def decode(read, check):
        asked.append(codec.complete(read)[6:-6])
        if asked[-1] not in messages:
            raise codec.DecodeError("no codeword")
        return messages[asked[-1]]

    sizes = {"q": 4, "ell": 6, "n": 20, "t": 2, "left": left[-6:], "right": right[:6]}
    return Reader(SimpleNamespace(screened=True, decode=decode, **sizes), left, right), asked


@pytest.mark.parametrize("trimmed", [False, True])
@pytest.mark.parametrize("kit", [None, "ligation"])
@pytest.mark.parametrize(("pore", "t"), PORES)
def test_one_wrong_lost_or_extra_base(pore, t, kit, trimmed):
    """Every error next to the word's borders, and one at each of some other places."""
    reader, message, word = sent(pore, t, kit)
    left, right = (reader.left[-t:], RIGHT[:t]) if trimmed else (reader.left, RIGHT)
    strand, rng = left + word + right, random.Random(0)
    borders = [border + step for border in (len(left), len(left + word)) for step in (-1, 0)]
    reads = [read for at in borders for read in slips(strand, at)]
    places = [*range(len(left) + 3), *range(len(left + word) - 3, len(strand) + 1), 60, 90]
    reads += [rng.choice(slips(strand, at)) for at in places]
    for read in reads:
        assert answer(reader, rng.choice((read, turned(read)))) == message, read


@pytest.mark.parametrize(("pore", "t"), PORES)
def test_an_error_in_the_word_and_one_in_an_adapter_amid_other_sequence(pore, t):
    reader, message, word = sent(pore, t, "ligation")
    rng, found = random.Random(1), []
    for _ in range(50):
        parts = [KIT_LEFT, rng.choice(slips(word, rng.randrange(150))), RIGHT]
        side, near = rng.choice((0, 2)), rng.randrange(t)
        parts[side] = rng.choice(slips(parts[side], near if side else 27 - near))
        read = "".join([*rng.choices("ACGT", k=40), *parts, *rng.choices("ACGT", k=40)])
        found.append(answer(reader, rng.choice((read, turned(read)))))
    assert found.count(message) >= 48
    assert all(text == message or text.startswith("reads, line 1: ") for text in found)


@pytest.mark.parametrize("direction", [str, turned])
def test_a_clean_read_takes_one_decode_and_a_lost_one_few(direction):
    reader, asked = stand_in({WORD: "found"})
    assert (answer(reader, direction(KIT_LEFT + WORD + RIGHT)), asked) == ("found", [WORD])
    reader, asked = stand_in({}, "A" * 12, "T" * 12)
    assert "no codeword" in answer(reader, direction("A" * 30 + WORD[3:] + "T" * 30))
    assert len(asked) <= 6


def test_the_other_direction_is_tried_if_it_matches_nearly_as_well():
    """The left adapter is trimmed, and what follows the right one mirrors the whole left one."""
    reader, asked = stand_in({WORD: "found"})
    assert answer(reader, KIT_LEFT[-12:] + WORD + turned(KIT_LEFT)) == "found"
    assert asked[0] == turned(WORD)


def test_a_direction_that_hardly_matches_is_not_tried():
    left, right = "TTCAGGCATCGAGGATCA", "CCGATAAGTCTGACTTGA"
    reader, asked = stand_in({}, left, right)
    answer(reader, f"{left}{WORD}{right}" + turned(f"GGATCA{'C' * 20}CCGATA"))
    assert WORD in asked and "C" * 20 not in asked


def test_two_directions_that_tie_must_agree():
    reader, _ = stand_in({WORD: "one", turned(WORD): "other"})
    assert "in both directions" in answer(reader, f"ATTGCT{WORD}AGCAAT")
    assert answer(reader, KIT_LEFT + WORD + RIGHT) == "one"


def test_length_breaks_no_tie_of_directions():
    """Forward, the word has n symbols. Turned, the same flanks hold one of n − 1."""
    left, right = "GGATCA", "CCGATA"
    reader, _ = stand_in({WORD: "one", WORD[1:]: "other"}, left, right)
    strand = left + WORD + right + turned(left + WORD[1:] + right)
    assert "in both directions" in answer(reader, strand)


def test_two_cuts_that_are_as_likely_must_agree():
    other = WORD[::-1]
    reader, _ = stand_in({WORD: "one", other: "other"})
    strand = KIT_LEFT + WORD + RIGHT + KIT_LEFT + other + RIGHT
    assert "in several places" in answer(reader, strand)


@pytest.mark.parametrize(
    ("strand", "cause"), [(WORD, "without adapters"), ("ACG", "does not hold")]
)
def test_a_strand_without_adapters_is_not_decoded(strand, cause):
    reader, asked = stand_in({WORD: "found"})
    assert (cause in answer(reader, strand), asked) == (True, [])


def test_other_codes_get_no_mended_adapters(porecert):
    strand = KIT_LEFT[:-2] + "AT" + WORD + RIGHT
    result = porecert("decode --code uncoded --pore r9.4 -t 1 -k 20 --kit ligation", strand)
    assert (result.code, result.out) == (1, "\n")

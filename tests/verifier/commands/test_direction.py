"""`decode` on strands that may be reverse complements, and `--kit`."""

import random
import textwrap

import pytest

import codec
from codec.registry import NAMES
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401

LEFT, RIGHT = "CCTGTACTTCGTTCAGTTACGTATTGC", "AGCAATACGTAACTGAAC"
KIT_LEFT = "CCTGTACTTCGTTCAGTTACGTATTGCT"
# Its words are its messages. One that starts with T fits the default adapters in both directions.
PLAIN = "--code uncoded --pore r9.4 -t 1 -k 10"
WORD = "TGACCATGGA"


def turned(strand):
    return "".join({"A": "T", "C": "G", "G": "C", "T": "A"}[base] for base in reversed(strand))


def lines(*entries):
    return "".join(f"{entry}\n" for entry in entries)


@pytest.mark.parametrize("kit", ["", "--kit ligation"])
@pytest.mark.parametrize("name", NAMES)
def test_error_free_strands_in_both_directions(name, kit, porecert):
    rng = random.Random(1)
    messages = ["".join(rng.choices("ACGT", k=24)) for _ in range(60)]
    t = 3 if name in ("pattern-free", "screened") else 1
    flags = f"--code {name} --pore r10.4 --channel edit -t {t} -k 24 {kit}"
    words = porecert(f"encode {flags}", lines(*messages)).out.split()
    left = KIT_LEFT if kit else LEFT
    for before, after in ((left, RIGHT), (left[-9:], RIGHT[:9])):
        strands = [before + word + after for word in words]
        strands[::2] = map(turned, strands[::2])
        result = porecert(f"decode --unconfirmed {flags}", lines(*strands))
        if name != "screened" and (kit or before != left):  # the flanks may fit both ways
            for found, sent in zip(result.out.splitlines(), messages, strict=True):
                assert found in (sent, "")
        else:
            assert (result.code, result.out) == (0, lines(*messages))


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (LEFT, RIGHT),
        (LEFT, RIGHT[:7] + "G"),
        (f"GATC{LEFT}", f"{RIGHT}GAAGTCC"),
    ],
)
def test_the_direction_that_matches_further_wins(left, right, porecert):
    strand = left + WORD + right
    result = porecert(f"decode --unconfirmed {PLAIN}", lines(strand, turned(strand)))
    assert (result.code, result.out, result.err) == (0, lines(WORD, WORD), "")


def test_a_reversed_strand_may_have_lost_lmers_or_be_in_blocks(porecert):
    flags = "--code power-sum --pore r9.4 -t 1 -k 8"
    word = porecert(f"encode {flags}", "TTTTTTTT").out.strip()
    short = turned(LEFT + word[1:] + RIGHT)
    assert porecert(f"decode --unconfirmed {flags}", short).out == "TTTTTTTT\n"
    blocks = " ".join(textwrap.wrap(turned(LEFT + WORD + RIGHT), 6))
    assert porecert(f"decode --unconfirmed {PLAIN}", lines(blocks)).out == lines(WORD)
    blocks = " ".join(textwrap.wrap(turned(f"{LEFT}TGAC{RIGHT}"), 6))
    assert (
        porecert("decode --unconfirmed --code uncoded --pore r9.4 -t 1 -k 4", blocks).out
        == "TGAC\n"
    )


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (LEFT[-12:], RIGHT[:12]),
        (LEFT[-6:], RIGHT[:6]),
        (LEFT[-6:], f"{RIGHT}GAACC"),
        (LEFT, RIGHT[:7]),
    ],
)
def test_flanks_that_fit_both_ways_give_no_message(left, right, porecert):
    """Turned, each of these is also a read without errors, of a word that starts with T."""
    result = porecert(
        f"decode --unconfirmed {PLAIN}", lines(LEFT + WORD + RIGHT, left + WORD + right)
    )
    assert (result.code, result.out) == (1, lines(WORD, ""))
    assert "line 2" in result.err and "keep longer flanks" in result.err


@pytest.mark.parametrize(("left", "right"), [("GAATTC", "GAATTC"), ("AAAAAA", "TTTTTT")])
def test_adapters_that_mirror_each_other_always_tie(left, right, porecert):
    line = f"decode --unconfirmed {PLAIN} --left {left} --right {right}"
    result = porecert(line, left + WORD + right)
    assert (result.code, result.out, "in both directions" in result.err) == (1, "\n", True)


def test_adapters_of_your_own_tell_the_direction(porecert):
    strand = f"TTGGATCA{WORD}CCGATAGG"
    result = porecert(
        f"decode --unconfirmed {PLAIN} --left GGATCA --right CCGATA", lines(strand, turned(strand))
    )
    assert (result.out, result.err) == (lines(WORD, WORD), "")


def test_a_long_chain_of_strands_is_not_too_many_places(porecert):
    rng = random.Random(2)
    words = ["".join(rng.choices("ACGT", k=10)) for _ in range(250)]
    chain = "".join(f"GGATCA{word}CCGATA" for word in words)
    command = f"decode --unconfirmed {PLAIN} --left GGATCA --right CCGATA --tsv"
    rows = porecert(command, f"GGATCA{WORD}CCGATA{turned(chain)}").out.splitlines()[1:]
    assert rows == [f"1\tdecoded\tforward\t{WORD}"] + [
        f"1\tdecoded\treverse\t{word}" for word in reversed(words)
    ]


def test_periodic_adapters_fit_in_too_many_places(porecert):
    command = "decode --unconfirmed --code uncoded --ell 3 -t 3 -k 100 --left AAA --right AAA"
    assert "too many places" in porecert(command, "C" + "A" * 400).err


def test_with_a_kit_a_tie_is_decoded_both_ways(porecert):
    own_complement = "GACCATGGTC"
    strands = [f"ATTGCT{word}AGCAAT" for word in (WORD, own_complement)]
    result = porecert(f"decode --unconfirmed {PLAIN} --kit ligation", lines(*strands))
    assert (result.code, result.out, result.err.count("\n")) == (1, lines("", own_complement), 1)
    assert "line 1: it decodes in both directions, to different messages" in result.err


def test_a_plug_in_is_read_in_the_one_direction_that_it_decodes(porecert, scratch):
    source = """
        import codec

        class Marked:
            k, n = 4, 6

            def __init__(self, ell):
                pass

            def encode(self, message):
                return "CC" + message

            def decode_strand(self, word):
                assert word.startswith("CC")
                return word[2:]
    """
    (scratch / "marked.py").write_text(textwrap.dedent(source))
    flags = "--code marked:Marked --pore r9.4 -t 1 --kit ligation"
    strand = "ATTGCT" + "CCGATA" + "AGCAAT"
    result = porecert(f"decode --unconfirmed {flags}", lines(strand, turned(strand)))
    assert (result.code, result.out, result.err) == (0, lines("GATA", "GATA"), "")


def test_a_kit_gives_its_adapters_to_every_filter(porecert):
    flags = f"{PLAIN} --kit ligation"
    strand = porecert(f"encode {flags} --adapters", WORD).out
    assert strand == lines(KIT_LEFT + WORD + RIGHT)
    assert "adapters already" in porecert(f"corrupt {flags}", strand).refusal
    read = porecert(f"corrupt {flags} --errors 0", WORD).out
    assert read.split() == codec.isi(f"ATTGCT{WORD}AGCAAT", 6)
    assert porecert(f"decode --unconfirmed {flags}", read + strand).out == lines("", "")


def test_lmers_are_turned_only_if_that_puts_the_adapters_at_their_ends(porecert):
    read = " ".join(codec.isi(turned(f"TATTGC{WORD}AGCAAT"), 6))
    assert porecert(f"decode --unconfirmed {PLAIN}", read).out == lines(WORD)
    result = porecert(f"decode --unconfirmed {PLAIN}", read.replace("ATTGCT", "ATTGCA"))
    assert "starts with ATTGCA" in result.err


def test_screened_turns_lmers_that_have_the_kits_adapters_either_way(porecert):
    code = "--code screened --pore r9.4 -t 1 -k 10 --kit ligation"
    strand = "ATTGCT" + porecert(f"encode {code}", WORD).out.strip() + "AGCAAT"
    reads = [" ".join(codec.isi(way, 6)) for way in (strand, turned(strand))]
    assert porecert(f"decode --unconfirmed {code}", lines(*reads)).out == lines(WORD, WORD)


def test_other_alphabets_have_one_direction(porecert):
    flags = "--code uncoded -q 2 --ell 3 -t 1 -k 4 --left 001 --right 100"
    result = porecert(f"decode --unconfirmed {flags}", "0011101100")
    assert (result.out, result.err) == ("1101\n", "")


@pytest.mark.parametrize(
    ("strand", "cause"),
    [
        ("G" * 30, "does not hold the left adapter TATTGC in either direction"),
        (turned(f"TATTGC{WORD}GGGGGG"), "but not the right adapter AGCAAT"),
        (turned(f"TATTGC{WORD}GGGAGCAAT"), "not n=10 symbols apart"),
    ],
)
def test_a_misfit_is_explained_in_either_direction(strand, cause, porecert):
    result = porecert(f"decode --unconfirmed {PLAIN}", strand)
    assert (result.code, cause in result.err) == (1, True)

"""A weak code takes bases only if asked to. A read without errors never gives a wrong message."""

import random
from functools import cache
from types import SimpleNamespace

import pytest

import codec
from benchmarks.reads import bases, either_way
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.screened import reverse_complement as turned
from tests.support.sequencing import LEFT, RIGHT, bam, fastq, wrong_at
from verifier.plugin import load_plugin

# Illumina's TruSeq adapters, whose 13 bases next to the insert are each other's complement.
TRUSEQ = "ACACTCTTTCCCTACACGACGCTCTTCCGATCT", "AGATCGGAAGAGCACACGTCTGAACTCCAGTCAC"
ADAPTERS = {
    "default": ("CCTGTACTTCGTTCAGTTACGTATTGC", "AGCAATACGTAACTGAAC"),
    "kit": ("CCTGTACTTCGTTCAGTTACGTATTGCT", "AGCAATACGTAACTGAAC"),
    "TruSeq": TRUSEQ,
    "TruSeq cut to 12": (TRUSEQ[0][-12:], TRUSEQ[1][:12]),
    "mirrored but for one base": ("GTCAGGCATCCTAG", "CTAGGATGCCTAAC"),
    "unlike": (LEFT, RIGHT),
}
WEAK = {
    "uncoded": {"t": 1},
    "pattern-free": {"t": 2},
    "power-sum": {"t": 1, "channel": "edit"},
    "screened": {"t": 2, "checks": 0},
}


@cache
def weak(name, adapters="unlike"):
    left, right = ADAPTERS[adapters]
    return codec.build(name, pore="r9.4", k=24, left=left, right=right, **WEAK[name])


def sent(code, count, rng):
    messages = [bases(code.k, rng) for _ in range(count)]
    return [(message, code.encode(message)) for message in messages]


@pytest.mark.parametrize("name", WEAK)
@pytest.mark.parametrize(
    "call",
    [
        codec.decode_read,
        lambda code, read, **given: list(codec.decode_reads(code, [read], **given)),
        lambda code, read, **given: codec.decode_clusters(code, [read] * 3, **given),
    ],
    ids=["read", "reads", "clusters"],
)
def test_bases_are_refused_unless_they_may_be_unconfirmed(call, name):
    code = weak(name)
    [(message, word)] = sent(code, 1, random.Random(0))
    with pytest.raises(codec.ParameterError, match=r"cannot tell a wrong base.*--unconfirmed"):
        call(code, LEFT + wrong_at(word, 20) + RIGHT)
    assert message in repr(call(code, LEFT + word + RIGHT, unconfirmed=True))
    assert message in repr(call(code, codec.isi(code.left + word + code.right, code.ell)))


@pytest.mark.parametrize("mode", ["", "--tsv", "--cluster", "--no-check"])
@pytest.mark.parametrize("form", [fastq, bam, "\n".join, lambda reads: f">a\n{reads[0]}\n"])
def test_the_command_refuses_them_in_every_form(form, mode, porecert):
    flags = f"--code pattern-free --pore r9.4 -t 2 -k 24 --left {LEFT} --right {RIGHT}"
    [(_, word)] = sent(weak("pattern-free"), 1, random.Random(0))
    refusal = porecert(f"decode {flags} {mode}", form([LEFT + wrong_at(word, 20) + RIGHT])).refusal
    assert "cannot tell a wrong base" in refusal and "--unconfirmed" in refusal


def error_free(word, adapters, rng):
    """In either direction. Each adapter is cut anywhere, or is whole with anything beyond it."""
    left, right = adapters
    before = rng.choice([left[rng.randint(0, len(left)) :], bases(rng.randrange(30), rng) + left])
    after = rng.choice([right[: rng.randint(0, len(right))], right + bases(rng.randrange(30), rng)])
    return either_way(before + word + after, rng)


@pytest.mark.parametrize("adapters", ADAPTERS)
@pytest.mark.parametrize("name", WEAK)
def test_a_read_without_errors_never_gives_a_wrong_message(name, adapters):
    code, rng = weak(name, adapters), random.Random(1)
    left, right = ADAPTERS[adapters]
    pool = sent(code, 60, rng)
    reads = [(m, error_free(word, (left, right), rng)) for m, word in pool for _ in range(4)]
    for m, word in pool:
        for before, after in ((12, 12), (5, 7), (6, 6)):
            reads.append((m, either_way(left[-before:] + word + right[:after], rng)))
        reads.append((m, either_way(left[-12:] + word + right + "G", rng)))
    found = list(codec.decode_reads(code, [read for _, read in reads], unconfirmed=True, jobs=1))
    wrong = [r for (m, r), each in zip(reads, found, strict=True) if set(each.messages) - {m}]
    assert wrong == []
    if adapters == "unlike":
        assert sum(bool(each.messages) for each in found) > 0.75 * len(reads)
    run = codec.decode_clusters(code, [read for _, read in reads] * 2, unconfirmed=True, jobs=1)
    assert run.messages.keys() <= {message for message, _ in pool}


def test_a_ligated_word_of_the_default_adapters_may_lie_either_way():
    """The kit's T is also one edit that this code corrects, between the default adapters."""
    code, word = codec.build("uncoded", ell=2, t=2, channel="edit", k=10), "CTCCAGAAGA"
    left, right = ADAPTERS["kit"]
    assert codec.decode_read(code, f"{left}{word}{right}CCC", unconfirmed=True).messages == []


def test_short_adapters_in_other_sequence_give_no_message_in_place_of_the_words():
    code = codec.build("uncoded", ell=3, t=1, k=8, left="TTG", right="TGC")
    read = "TTG" + "TTG" + "CGGAGGGT" + "TGC" + "TGTCGCGCAGCGA" + "TTG" + "GCGGCCAG" + "T"
    assert codec.decode_read(code, read, unconfirmed=True).messages == []


def test_an_adapter_does_not_serve_a_second_word_on_its_other_side():
    """This left adapter is its own reverse complement, and CC is that of the right one's start."""
    left, right = "GC" * 5, "G" * 12
    code = codec.build("uncoded", ell=2, t=1, k=6, left=left, right=right)
    read = codec.decode_read(code, f"TCCATACGA{left}CTCGTA{right}", unconfirmed=True)
    assert read.messages == ["CTCGTA"]


@pytest.mark.parametrize("name", WEAK)
def test_nor_does_a_reversed_list_of_lmers(name):
    code = weak(name, "TruSeq")
    for message, word in sent(code, 100, random.Random(2)):
        read = codec.isi(turned(code.left + word + code.right), code.ell)
        assert codec.decode_read(code, read).message in (message, None)


@pytest.mark.parametrize("t", [1, 2])
@pytest.mark.parametrize("adapters", ["default", "unlike"])
def test_nor_does_a_spaced_read_at_ell_1(adapters, t):
    left, right = ADAPTERS[adapters]
    code = load_plugin(
        "verifier.examples.repetition:build", ell=1, t=t, k=4, left=left, right=right
    )
    rng = random.Random(3)
    for message, word in sent(code, 200, rng):
        for read in (word, turned(word), error_free(word, (left, right), rng)):
            assert codec.decode_read(code, " ".join(read)).message in (message, None)
        assert codec.decode_read(code, " ".join(code.left + word + code.right)).message == message


@pytest.mark.parametrize("read", ["TTCGATTACAA", "CCCGATTACAA"], ids=["no adapters", "too long"])
def test_a_plug_in_is_given_only_lists_that_the_channel_could_give(read):
    """This decoder takes the symbols after the first on trust."""
    where = {"channel": "deletion", "q": 4, "ell": 1, "t": 1, "left": "C", "right": "A"}
    code = SimpleNamespace(k=7, n=7, encode=str, decode=lambda r: "".join(r[1:8]), **where)
    assert codec.decode_read(code, list("CGATTACAA")).message == "GATTACA"
    assert codec.decode_read(code, list(read)).message is None

"""encode, corrupt and decode."""

import textwrap

import pytest
from rapidfuzz.distance import Indel, Levenshtein

import codec
from codec.parameters import LIGATION_ADAPTERS
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.forms import LAYOUTS, NAMES, SAVINGS

CODE = "--code power-sum --pore r9.4 -t 2 -k 12"
MESSAGES = ["ACTTTTTTTTGA", "AAAAAAAAAAAA", "CACACACACAGT", "GATTACAGGCTT"]
TEXT = "\n".join(MESSAGES) + "\n"
LEFT, RIGHT = LIGATION_ADAPTERS


@pytest.fixture(scope="module")
def words():
    code = codec.build("power-sum", pore="r9.4", t=2, k=12)
    return [code.encode(message) for message in MESSAGES]


def lmers(word):
    return codec.isi(LEFT[-6:] + word + RIGHT[:6], 6)


@pytest.mark.parametrize("layout", ["list", "fasta-wrapped", "fastq", "csv-title"])
def test_encode_reads_every_form(layout, words, porecert):
    result = porecert(f"encode {CODE}", SAVINGS["utf-16"](LAYOUTS[layout](MESSAGES)))
    assert (result.code, result.out.splitlines()) == (0, words)


def test_encode_writes_fasta_and_adapters(words, porecert):
    named = porecert(f"encode {CODE} --fasta", LAYOUTS["csv"](MESSAGES)).out
    assert named == "".join(f">{name}\n{word}\n" for name, word in zip(NAMES, words, strict=True))
    whole = porecert(f"encode {CODE} --fasta --adapters", f"\n{MESSAGES[0]}").out
    assert whole == f">2\n{LEFT}{words[0]}{RIGHT}\n"


@pytest.mark.parametrize(
    ("bad", "message"), [("ACGT", "has 4 symbols"), ("ACGTNCGTACGT", "'N' at position 5")]
)
def test_one_bad_message_leaves_no_output(bad, message, porecert):
    refusal = porecert(f"encode {CODE}", TEXT + bad).refusal
    assert "line 5" in refusal and message in refusal


def test_the_printed_code_warns_in_one_line(porecert):
    result = porecert("encode --code sidon-printed -q 2 --ell 7 -t 3 -k 4", "0000\n0110\n")
    assert (result.code, len(result.out.split())) == (0, 2)
    assert result.err.count("porecert: warning: sidon-printed") == 1
    assert ".py" not in result.err


@pytest.mark.parametrize(("channel", "metric"), [("deletion", Indel), ("edit", Levenshtein)])
def test_the_pipe_gives_the_messages_back(channel, metric, porecert):
    flags = f"{CODE} --channel {channel}"
    sent = porecert(f"encode {flags}", TEXT).out
    reads = porecert(f"corrupt {flags} --seed 5", sent).out
    for word, read in zip(sent.split(), reads.splitlines(), strict=True):
        assert metric.distance(lmers(word), read.split()) == 2
    result = porecert(f"decode {flags}", reads)
    assert (result.code, result.out) == (0, TEXT)


def test_corrupt_is_seeded_and_needs_no_code(words, porecert):
    plain, fasta = "\n".join(words), LAYOUTS["fasta-wrapped"](words)
    first = porecert("corrupt --pore r9.4 --errors 2 --seed 1", plain).out
    assert porecert(f"corrupt {CODE} --seed 1", fasta).out == first
    assert porecert(f"corrupt {CODE} --seed 2", plain).out != first
    assert porecert(f"corrupt {CODE} --errors 0", words[0]).out.split() == lmers(words[0])


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda read: read[:5] + read[9:], "ℓ-mers"),
        (lambda read: read[:-1], "right adapter"),
        (lambda read: [*read[:3], "ACGNAC", *read[4:]], "'N' at position 22"),
        (lambda read: [*read[:3], "ACG", *read[4:]], "ℓ-mer 4, 'ACG', has 3 symbols"),
        (lambda read: codec.isi(codec.complete(read), 5)[:-3], "it must have ell=6"),
        (lambda read: ["ACGT"], "does not hold the left adapter"),
        (lambda read: [codec.complete(read)[6:-6]], "like a word without adapters"),
    ],
)
def test_a_bad_read_keeps_its_line_and_stops_no_other(damage, cause, words, porecert):
    reads = [lmers(words[0]), damage(lmers(words[1])), lmers(words[2])]
    result = porecert(f"decode {CODE}", "\n".join(map(" ".join, reads)))
    assert (result.code, result.out) == (1, f"{MESSAGES[0]}\n\n{MESSAGES[2]}\n")
    assert "standard input, line 2: " in result.err and cause in result.err


@pytest.mark.parametrize("separator", [" ", "  ", "\t", ",", ", "])
def test_reads_as_people_save_them(separator, words, porecert):
    text = "read\n" + "\n".join(separator.join(lmers(word)).lower() for word in words)
    assert porecert(f"decode {CODE}", SAVINGS["utf-16"](text.replace("t", "u"))).out == TEXT


@pytest.mark.parametrize("layout", ["list", "fasta-wrapped", "fastq", "csv-title", "tsv"])
@pytest.mark.parametrize(
    ("left", "right"), [(LEFT[-6:], RIGHT[:6]), (LEFT, RIGHT), (f"GG{LEFT[-9:]}", f"{RIGHT}TT")]
)
def test_plain_strands(layout, left, right, words, porecert):
    shortened = [words[0].replace("TTT", "T", 1), words[1][1:], *words[2:]]
    result = porecert(
        f"decode {CODE} --unconfirmed", LAYOUTS[layout]([left + w + right for w in shortened])
    )
    assert (result.code, result.out) == (0, TEXT)


def test_a_strand_in_blocks_of_ell_is_no_read(words, porecert):
    blocks = " ".join(textwrap.wrap(LEFT + words[1] + RIGHT, 6))
    assert porecert(f"decode {CODE} --unconfirmed", blocks).out == f"{MESSAGES[1]}\n"


def test_periodic_adapters_are_not_guessed_at(porecert):
    code, strand = (
        "decode --unconfirmed --code uncoded --ell 3 -t 1 -k 4",
        "AAAAA" + "CGTC" + "CCCCC",
    )
    assert porecert(f"{code} --left AAAAA --right CCCCC", strand).out == "CGTC\n"
    result = porecert(f"{code} --left AAA --right CCC", strand)
    assert (result.code, result.out) == (1, "\n")
    assert "in several places" in result.err


def test_filters_take_a_plug_in(porecert, scratch):
    (scratch / "mine.py").write_text(porecert("example plugin").out, encoding="utf-8")
    flags = "--code mine:build -q 2 --ell 3 -t 1 -k 3"
    assert porecert(f"encode {flags}", "011").out == "001111\n"
    read = porecert(f"corrupt {flags}", "001111").out
    result = porecert(f"decode {flags}", read + "100 000 000 001 010 100")
    assert (result.code, result.out) == (1, "011\n\n")


def test_corrupt_warns_of_words_that_hold_their_adapters(porecert):
    flags = "--code power-sum --pore r9.4 -t 1 -k 4"
    for option, warned in (("--adapters", True), ("", False)):
        words = porecert(f"encode {flags} {option}", "ACGT").out
        assert ("adapters already" in porecert(f"corrupt {flags}", words).err) == warned


def test_a_kernels_wrong_answer_is_rejected_unless_the_check_is_off(
    porecert, tmp_path, monkeypatch
):
    flags = "--code power-sum --pore r9.4 -t 1 -k 4"
    (tmp_path / "messages").write_text("ACGT\n")
    (tmp_path / "strands").write_text(
        porecert(f"encode {tmp_path}/messages {flags} --adapters").out
    )
    monkeypatch.setattr("codec.kernels.calls.Kernels.encode", lambda *_: bytes(99))
    monkeypatch.setattr("codec.kernels.calls.Kernels.decode", lambda *_: bytes(4))
    for line, status in (
        (f"encode {tmp_path}/messages", 4),
        (f"decode {tmp_path}/strands --unconfirmed", 1),
    ):
        result = porecert(f"{line} {flags}")
        assert (result.code, result.out.strip()) == (status, "")
        assert "line 1" in result.err and "rejected" in result.err and "Traceback" not in result.err
        assert porecert(f"{line} {flags} --no-check").out.startswith("AAAA")


def test_a_message_without_a_word_is_named(porecert, monkeypatch):
    def encode(code, message, check):
        if message == MESSAGES[2]:
            raise codec.ParameterError("no salt gives a word")
        return message

    monkeypatch.setattr(codec.Code, "encode", encode)
    assert "line 3: no salt gives a word" in porecert(f"encode {CODE}", TEXT).refusal


def test_a_repeated_avoid_keeps_every_motif(porecert):
    line = "encode --code screened --pore r9.4 -t 1 -k 12"
    both = porecert(f"{line} --avoid ACA --avoid GAG", "ACACACGAGAGA\n")
    assert (both.code, both.err) == (0, "")
    assert not any(motif in both.out for motif in ("ACA", "TGT", "GAG", "CTC"))
    assert both.out == porecert(f"{line} --avoid ACA,GAG", "ACACACGAGAGA\n").out

"""`codebook` on what someone is about to order: warnings, limits, and the tie to the file."""

import gzip
import hashlib
import json
import random

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.schema import validate

CHECK = "codebook order.txt --pore r10.4 -t 2"
_RNG = random.Random(1)
GOOD = ["".join(_RNG.choice(["AC", "TG", "GA", "CT"]) for _ in range(30)) for _ in range(6)]


@pytest.fixture
def order(scratch):
    def save(*words):
        (scratch / "order.txt").write_text("".join(f"{word}\n" for word in words))

    save(*GOOD)
    return save


def test_a_good_order_has_no_warning(order, porecert):
    result = porecert(f"{CHECK} --max-run 2 --gc 50-50 --avoid GGG --json")
    assert (result.code, result.said) == (0, "")
    assert [(c["claim"], c["cases"]) for c in result.json["checks"]] == [
        ("code", 15),
        ("limits", 6),
    ]
    validate(result.json)


def test_a_vendors_refusal_and_an_odd_length_are_warned_of(order, porecert):
    order(*GOOD[:4], GOOD[4][:41], GOOD[5][:20] + "G" * 20 + "AT" + GOOD[5][42:])
    result = porecert(f"{CHECK} --json")
    assert (result.code, result.said.count("warning")) == (0, 2)
    for told in (result.said, " ".join(result.json["checks"][0]["notes"])):
        assert "refuse 1 of 6 words. The first, for word 6, has a run of 2" in told
        assert "5 of 6 words have 60 bases, but word 5 has 41." in told


def test_words_of_many_lengths_have_no_odd_one(order, porecert):
    order(*(word[:size] for word, size in zip(GOOD, range(30, 42, 2), strict=True)))
    assert porecert(CHECK).said == ""


@pytest.mark.parametrize(("lanes", "warned"), [("1,1,1,1", True), ("1,2,1,2", False)])
def test_a_barcode_that_starts_another_of_its_group_is_warned_of(lanes, warned, order, porecert):
    words = ["ATTACTCG", "ATTACTCGGA", "CCATGGTACA", "TTGACAGC"]
    order("Lane,Name,Index", *map(",".join, zip(lanes.split(","), "abcd", words, strict=True)))
    result = porecert(f"{CHECK} --group Lane")
    assert (result.code, "The word a starts the word b" in result.said) == (0, warned)


@pytest.mark.parametrize(
    ("word", "broken", "kept", "fault"),
    [
        ("ACAAAAGTCG", "--max-run 3", "--max-run 4", "a run of more than 3"),
        ("ACGCGTGCCA", "--gc 40-69", "--gc 40-70", "70% GC"),
        ("ATGAGACCTG", "--avoid GGTCTC", "--avoid GGTCTA", "the motif GGTCTC"),
    ],
)
def test_each_limit_is_a_check_that_replays(word, broken, kept, fault, order, porecert):
    order("GATCCTAGGA", word)
    assert porecert(f"{CHECK} {kept}").code == 0
    result = porecert(f"{CHECK} {broken} --out r")
    assert (result.code, f"word 2 has {fault}" in result.out.splitlines()[0]) == (1, True)
    assert porecert("replay r --json").json["confirmed"] == [1, 2]


def test_the_limits_are_on_the_words_alone_and_on_second_words_too(order, porecert):
    order("i7,i5", "CCATGGTACA,GATCCTAGGA", "TTGACAGCTA,GATTTCAGGC")
    assert porecert(f"{CHECK} --column i7 --max-run 2").code == 0
    assert porecert(f"{CHECK} --column i7 --column i5 --pairs --max-run 2").code == 1
    assert "needs q=4" in porecert("codebook order.txt -q 2 --ell 3 --gc 40-60").refusal


def test_a_code_files_limits_are_on_what_lies_between_its_primers(order, porecert):
    left, right = "GGGGCGCCGGCA", "TCCGGCGCGCCG"
    code = f"--code screened --ell 3 -t 1 -k 8 --gc 40-60 --max-run 3 --left {left} --right {right}"
    assert porecert(f"certify {code} --quick --out c").code == 0
    order(*porecert(f"encode {code} --adapters", "ACGTACGT\nTTTTGGGG\n").out.split())
    assert porecert("codebook order.txt --code c/code.toml --out r").code == 0
    assert porecert("replay r --strict").code == 0
    assert porecert("codebook order.txt --ell 3 -t 1 --max-run 3").code == 1


def test_a_row_without_a_second_index_conflicts_by_its_first(order, porecert):
    line = f"{CHECK} --column i7 --column i5 --pairs --out r"
    rows = "id,i7,i5", "a,ATTACTCG,TATAGCCT", "b,ATTACTCG,ATAGAGGC"
    order(*rows, "c,CGCTCATT,")
    assert (porecert(line).code, porecert("replay r --strict").code) == (0, 0)
    order(*rows, "c,ATTACTCG,")
    result = porecert(f"{line} --json")
    assert (result.code, result.json["checks"][0]["witness"]["no_second_word"]) == (1, ["c"])
    assert porecert("replay r --strict").code == 0


def sha256(data):
    return hashlib.sha256(data).hexdigest()


@pytest.mark.parametrize("save", [bytes, gzip.compress, lambda data: data.replace(b"\n", b"\r\n")])
def test_a_report_has_the_hash_of_its_file_and_of_its_words(save, porecert, scratch):
    (scratch / "order.txt").write_bytes(data := save(b">b\nttgacagc\n>a\nGATCCTAG\n"))
    found = porecert(f"{CHECK} --json --out r").json
    assert found["inputs"] == [{"name": "order.txt", "sha256": sha256(data), "holds": "words"}]
    assert found["checks"][0]["words_sha256"] == sha256(b"GATCCTAG\nTTGACAGC\n")
    assert sha256(data) in (scratch / "r" / "report.html").read_text()


def test_every_kind_of_input_is_named(porecert, scratch):
    (scratch / "mine.py").write_text("from verifier.examples.repetition import build\n")
    (scratch / "pool.txt").write_text("010\n111\n")
    (scratch / "w.txt").write_text("1\n3\n")
    porecert("certify --code mine:build -q 2 --ell 3 -t 1 -k 3 --out c")
    (scratch / "s.toml").write_text(
        '[[task]]\nname = "a"\ncode = "c/code.toml"\nmessages = "pool.txt"\n'
        '[[task]]\nname = "b"\nkind = "hunt collision"\nweights = "w.txt"\nt = 2\n'
    )
    validate(found := porecert("certify s.toml --allow mine --json").json)
    stated = [{i["name"]: i["sha256"] for i in at["inputs"]} for at in (found, *found["tasks"])]
    due = [["s.toml"], ["c/code.toml", "mine.py", "pool.txt"], ["w.txt"]]
    assert stated == [{n: sha256((scratch / n).read_bytes()) for n in names} for names in due]


@pytest.mark.parametrize("flags", ["", "--quick", "--both-strands --max-run 2"])
def test_replay_repeats_a_codebook_only_from_its_very_file(flags, order, porecert, scratch):
    porecert(f"{CHECK} {flags} --out r")
    assert porecert("replay r --strict").code == 0
    (scratch / "order.txt").rename(scratch / "signed.txt")
    assert (porecert("replay r").code, porecert("replay r --strict").code) == (0, 3)
    assert porecert("replay r --strict --input signed.txt").code == 0
    order(*GOOD, GOOD[0])
    result = porecert("replay r")
    assert (result.code, "order.txt is not the file that was checked" in result.out) == (3, True)
    assert porecert("replay r --input signed.txt").code == 0
    assert porecert("replay r --input signed.txt --input order.txt").code == 3
    assert "must be a file" in porecert("replay r --input r").refusal


def edit(path, change):
    change(document := json.loads(path.read_text()))
    path.write_text(json.dumps(document))


def test_a_certificate_does_not_pass_for_another_files(order, porecert, scratch):
    porecert(f"{CHECK} --out r")
    order(*GOOD[:5], GOOD[0])
    other = sha256((scratch / "order.txt").read_bytes())
    edit(scratch / "r" / "report.json", lambda d: d["inputs"][0].update(sha256=other))
    result = porecert("replay r")
    assert (result.code, "it is refuted" in result.out) == (1, True)


@pytest.mark.parametrize("key", ["corrects", "words_sha256"])
def test_what_a_report_says_of_the_words_is_derived_again(key, order, porecert, scratch):
    porecert(f"{CHECK} --out r")
    false = {"corrects": 99, "words_sha256": "0" * 64}[key]
    edit(scratch / "r" / "report.json", lambda d: d["checks"][0].update({key: false}))
    assert f"its file gives another `{key}`" in porecert("replay r").out


def test_replay_repeats_a_pool_from_its_file(order, porecert, scratch):
    """`uncoded` has no proof, so only the messages themselves can confirm it."""
    line = "certify --code uncoded --pore r9.4 -t 1 --messages order.txt --out r"
    order("GATCCTAGCATG", "CATGCATGACTG")
    assert porecert(line).code == 0
    assert porecert("replay r --strict").code == 0
    (scratch / "order.txt").unlink()
    assert "order.txt, which is not at hand" in porecert("replay r --strict").out
    order("GATCCTAGCATG", "CATGCATGACTC")
    other = sha256((scratch / "order.txt").read_bytes())
    edit(scratch / "r" / "report.json", lambda d: d["inputs"][0].update(sha256=other))
    assert "holds other messages" in porecert("replay r").out


RESAVINGS = {
    "CRLF": lambda data: data.replace(b"\n", b"\r\n"),
    "one CRLF": lambda data: data.replace(b"\n", b"\r\n", 1),
    "no last line end": lambda data: data.rstrip(),
    "UTF-16": lambda data: data.decode().encode("utf-16"),
}


@pytest.mark.parametrize("resave", RESAVINGS.values(), ids=RESAVINGS)
@pytest.mark.parametrize(
    "line",
    ["codebook kit.fasta --ell 3", "certify --code classical --ell 3 -t 1 --messages kit.fasta"],
)
def test_a_file_that_was_only_saved_again_is_the_same_to_replay(line, resave, porecert, scratch):
    (kit := scratch / "kit.fasta").write_bytes(data := b">a\nGATCC\n>b\nCCATG\n")
    assert porecert(f"{line} --out r").code == 0
    kit.write_bytes(resave(data))
    assert porecert("replay r --strict").code == 0
    kit.rename(scratch / "sent.fasta")
    assert porecert("replay r --strict --input sent.fasta").code == 0
    kit.write_bytes(resave(data.replace(b"CCATG", b"CCATT")))
    assert porecert("replay r").code == 3


@pytest.mark.parametrize(
    ("before", "after"),
    [("GATCC\nCCATG\n", "\nGATCC\nCCATG\n"), (">a\nGATCC\n>b\nCCATG\n", ">b\nGATCC\n>a\nCCATG\n")],
    ids=["other lines", "other names"],
)
def test_the_same_words_in_other_places_leave_replay_undecided(before, after, porecert, scratch):
    (scratch / "kit").write_text(before)
    porecert("codebook kit --ell 3 --out r")
    (scratch / "kit").write_text(after)
    assert porecert("replay r").code == 3

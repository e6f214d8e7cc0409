"""`store` and `recover`, as commands."""

import gzip
import json
import os
import random
import re
from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import pytest

import codec
import verifier
from benchmarks.reads import oligos_in, sequenced
from codec.spec.limits import Limits
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.orders import CHEAP, cheap, data_of
from tests.support.schema import validate
from tests.support.sequencing import FLAGS, LEFT, RIGHT, fastq
from verifier.run import Run
from verifier.storage import erasure
from verifier.storage.recovery import together

RECOVER = "recover reads.fastq --code order/code.toml --out back.bin"
REPORT = {"report.json", "report.html", "junit.xml"}
PLAIN = """
import codec

class Plain:
    k = n = 30
    def encode(self, message):
        return {encode}
    def decode(self, read):
        return {decode}

def build():
    return Plain()
"""


@pytest.fixture(name="ordered")
def ordered_fixture(porecert, scratch):
    def order(data=data_of(400), flags=CHEAP, out="order"):  # noqa: B008
        (scratch / "file.bin").write_bytes(data)
        result = porecert(f"store file.bin {flags} --out {out}")
        assert result.code == 0, result
        (scratch / "reads.fastq").write_text(fastq(oligos := oligos_in(out)))
        return oligos

    return order


@pytest.mark.parametrize(
    "data", [b"", b"\0", bytes(500), gzip.compress(data_of(300), mtime=0)], ids=len
)
def test_a_file_comes_back_from_reads_with_errors(data, ordered, porecert, scratch):
    oligos, rng = ordered(data, FLAGS), random.Random(0)
    assert {(each[:20], len(each), each[-20:]) for each in oligos} == {(LEFT, 150, RIGHT)}
    drawn = rng.choices(oligos, k=10 * len(oligos))
    (scratch / "reads.fastq").write_text(fastq(sequenced(drawn, 0.03, rng)))
    assert porecert(RECOVER).code == 0
    assert (scratch / "back.bin").read_bytes() == data


def test_the_report_is_of_these_very_words(porecert, scratch):
    flags = f"{FLAGS} --max-run 3 --gc 45-55 --avoid GGTC"
    report = porecert(f"store - {flags} --out order --spare 0.5 --json", data_of(190)).json
    validate(report)
    checks = [(check["claim"], check["verdict"], check["cases"]) for check in report["checks"]]
    count = len(oligos := oligos_in("order"))
    assert checks == [
        ("code", "certified", count * (count - 1) // 2),
        ("limits", "certified", count),
        ("round-trip", "certified", count),
    ]
    assert not re.search(r"(.)\1{3}|GGTC|GACC", " ".join(each[17:-17] for each in oligos))
    assert porecert("replay order").code == 0
    for forged in (report["checks"][::2], report["checks"][:2]):
        (scratch / "forged.json").write_text(json.dumps(report | {"checks": forged}))
        assert "without all the checks of an order" in porecert("replay forged.json").out


@pytest.mark.parametrize(
    ("encode", "decode", "flags", "claim"),
    [
        ("message", "codec.complete(read)[3:-3]", "-t 32", "code"),
        ("message", "codec.complete(read)[3:-3][::-1]", "-t 1", "round-trip"),
    ],
)
def test_nothing_orderable_is_written_for_a_bad_codec(
    encode, decode, flags, claim, porecert, scratch
):
    (scratch / "mine.py").write_text(PLAIN.format(encode=encode, decode=decode))
    result = porecert(f"store - --code mine:build --ell 3 {flags} --out order --json", b"some data")
    assert (result.code, set(os.listdir("order"))) == (1, REPORT)
    assert [check["claim"] for check in result.json["checks"] if check["witness"]] == [claim]
    replayed = porecert("replay order --allow mine")
    assert (replayed.code, replayed.out.count(": valid: ")) == (0, 1)


def test_an_encoder_that_forgets_a_limit_gets_no_order(porecert, monkeypatch):
    monkeypatch.setattr(Limits, "kept", lambda *_: True)
    result = porecert(f"store - {FLAGS} --avoid CTAG --out order", data_of(190))
    assert (result.code, set(os.listdir("order"))) == (1, REPORT)
    assert re.match(r"(?s)REFUTED  no oligos.* oligo_\d+ has the motif CTAG", result.out)
    assert ": valid: the word has the motif CTAG" in porecert("replay order").out


def test_out_of_time_nothing_is_orderable(porecert):
    result = porecert(f"store - {CHEAP} --out order --timeout 1e-9", b"data")
    assert (result.code, set(os.listdir("order"))) == (3, REPORT)


def test_what_to_know_before_paying_is_noted(porecert):
    weak = porecert("store - --code power-sum --pore r10.4 -t 1 -k 50 --out a", b"data").out
    assert "does not tell a wrong base" in weak and "No primers were given" in weak
    strong = porecert(f"store - {FLAGS} --avoid CAGCGT --out b", b"data").out
    assert "The left primer has the motif CAGCGT" in strong and "does not tell" not in strong


@pytest.mark.parametrize(
    ("flags", "text"),
    [
        ("--code uncoded -q 2 --ell 9 -t 1 -k 99 --out order", "q must be 4"),
        ("--code uncoded --ell 9 -t 1 -k 21 --out order", "need k=22"),
        ("--code sidon --pore r9.4 -t 3 -k 50 --out order", "breaks the condition"),
        (f"{CHEAP} --spare 20 --out order", "as 0.2 is for 20%"),
        (CHEAP, "out is missing"),
    ],
)
def test_store_refuses(flags, text, porecert):
    assert text in porecert(f"store - {flags}", b"data").refusal
    assert os.listdir() == []


def test_no_command_writes_over_an_order(ordered, porecert, scratch):
    oligos = ordered()
    assert ordered() == oligos
    before = {path: path.read_bytes() for path in (scratch / "order").iterdir()}
    for line in (
        f"store reads.fastq {CHEAP}",
        f"store file.bin {CHEAP} --spare 0",
        "certify --code order/code.toml",
        "simulate --code order/code.toml --error-rate 0",
    ):
        assert "would be lost" in porecert(f"{line} --out order").refusal
    with pytest.raises(verifier.InputError, match="an order's file"):
        verifier.save_code(cheap(), "order/code.toml")
    assert "one of the inputs" in porecert(f"{RECOVER} --out reads.fastq").said
    for name in ("order/code.toml", "order/oligos.fasta"):
        assert "would be lost" in porecert(f"{RECOVER} --out {name}").said
        assert (
            "would be lost" in porecert(f"simulate {CHEAP} --error-rate 0 --fastq {name}").refusal
        )
    assert porecert(f"store file.bin {CHEAP} --out order --timeout 1e-9").code == 3
    assert {path: path.read_bytes() for path in (scratch / "order").iterdir()} == before


def test_an_order_may_join_its_codes_file_and_be_topped_up(ordered, scratch):
    verifier.save_code(cheap(), "order/code.toml")
    first = ordered(flags="--code order/code.toml")
    more = ordered(flags="--code order/code.toml --spare 1", out="more")
    assert (len(first), more[:60]) == (60, first)
    assert verifier.recover(more[45:], "more/code.toml").data == data_of(400)


def test_with_too_few_reads_nothing_is_written(ordered, porecert, scratch):
    (scratch / "reads.fastq").write_text(fastq(ordered()[:40] * 3))
    (scratch / "back.bin").write_text("earlier")
    result = porecert(f"{RECOVER} --force")
    assert (result.code, result.out, (scratch / "back.bin").read_text()) == (1, "", "earlier")
    assert "40 of the order's 60 strands were found, and the file needs 50" in result.err


def test_another_orders_reads_give_nothing_and_do_no_harm(ordered, porecert, scratch):
    own, other = ordered(), ordered(data_of(400, seed=1), out="other")
    result = porecert(RECOVER)
    assert (result.code, os.path.exists("back.bin")) == (1, False)
    assert "60 messages did not belong" in result.err and "another order" in result.err
    (scratch / "reads.fastq").write_text(fastq(other * 3 + own[7:]))
    assert porecert(RECOVER).code == 0
    assert (scratch / "back.bin").read_bytes() == data_of(400)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("size = 400", "size = 399"),
        ('sha256 = "', 'sha256 = "0'),
        ("deletion", "edit"),
        (LEFT, RIGHT),
    ],
)
def test_an_edited_code_file_gives_nothing(old, new, ordered, porecert, scratch):
    ordered()
    path = scratch / "order/code.toml"
    path.write_text(path.read_text().replace(old, new))
    assert "edited or damaged" in porecert(RECOVER).refusal
    assert not os.path.exists("back.bin")


@pytest.mark.parametrize(
    ("order", "text"),
    [
        (None, "it has no .order."),
        ({"format": 2}, "format=2"),
        ({"format": 1, "sha256": "x"}, "sha256='x'"),
        ({"format": 1, "sha256": "0" * 64, "size": 10**12, "strands": 9}, "strands=9"),
    ],
)
def test_a_code_file_without_a_usable_order_is_refused(order, text, scratch):
    verifier.save_code(cheap(), "code.toml")
    file = replace(codec.code_file.CodeFile.read("code.toml"), order=order)
    (scratch / "code.toml").write_text(file.text())
    with pytest.raises(ValueError, match=text):
        verifier.recover([], "code.toml")


def test_a_damaged_file_of_reads_is_named_and_the_rest_is_used(ordered, porecert, scratch):
    oligos = ordered()
    (scratch / "run").mkdir()
    (scratch / "run/1.fastq").write_text(fastq(oligos[:30])[:-20])
    (scratch / "run/2.fastq.gz").write_bytes(gzip.compress(fastq(oligos[30:]).encode()))
    result = porecert("recover run --code order/code.toml --out new/back.bin")
    assert (result.code, (scratch / "new/back.bin").read_bytes()) == (0, data_of(400))
    assert "1.fastq" in result.err and "59 of the order's 60" in result.out


@pytest.mark.parametrize("name", ["order", "-", os.devnull])
def test_recover_writes_only_a_plain_file(name, ordered, porecert):
    ordered()
    line = f"recover reads.fastq --code order/code.toml --out {name}"
    assert "must name a plain file" in porecert(line).refusal


def test_a_plug_in_stores_a_file(ordered, porecert, scratch):
    (scratch / "mine.py").write_text(porecert("example bytes-plugin").out)
    ordered(flags=f"--code mine:build --pore r10.4 -t 1 -n 60 --left {LEFT} --right {RIGHT}")
    assert "keep its module beside" in (scratch / "order/report.json").read_text()
    assert porecert(f"{RECOVER} --allow mine").code == 0
    assert (scratch / "back.bin").read_bytes() == data_of(400)


def test_reads_that_give_no_message_are_told_from_no_reads(ordered, porecert, scratch):
    ordered()
    (scratch / "reads.fastq").write_text(fastq(["ACGT" * 20] * 3))
    result = porecert(RECOVER)
    assert result.code == 1 and "None of the 3 reads gave a message" in result.err
    (scratch / "reads.fastq").write_bytes(data_of(400))
    assert "binary data" in porecert(RECOVER).refusal


def test_python_takes_numpys_numbers_and_any_bytes(scratch):
    report = verifier.store(bytearray(800), cheap(), "order", spare=np.float64(0.07))
    assert report.details["order"]["strands"] == 107
    with pytest.raises(verifier.InputError, match="must be the path"):
        verifier.recover([], cheap())


def test_a_codec_that_a_code_file_cannot_build_again_gets_no_order(porecert, scratch):
    source = PLAIN.format(encode="message[len(MADE) :] + message[: len(MADE)]", decode="read")
    (scratch / "mine.py").write_text(
        f"{source}\nMADE = []\nPlain.__init__ = lambda _: MADE.append(0)"
    )
    refusal = porecert("store - --code mine:build --ell 3 -t 1 --out order", b"data").refusal
    assert "other words when it is built again" in refusal


def test_one_wrong_repair_symbol_stops_the_order(porecert, monkeypatch):
    real = erasure.symbols_of
    monkeypatch.setattr(erasure, "symbols_of", lambda *given: [*real(*given)[:-1], b"mistaken"])
    result = porecert(f"store - {CHEAP} --out order", data_of(400))
    assert (result.code, os.listdir("order")) == (4, [])


@pytest.mark.parametrize(("strands", "risk"), [(9, 0.01), (1500, 0.01), (30_000, 0.2)])
def test_a_large_order_gets_as_many_guesses_a_strand_as_a_sample(strands, risk, monkeypatch):
    asked = []
    monkeypatch.setattr(codec, "decode_clusters", lambda *_, **given: asked.append(given) or Mock())
    together(cheap(), [], strands, None, Run())
    assert asked[0]["risk"] == pytest.approx(risk)

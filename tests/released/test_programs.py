"""Programs written against each release, which use only what its manual showed."""

import runpy
from pathlib import Path

import pytest

import codec
import verifier
from tests.released.cases import since
from tests.released.store import read_json
from verifier import model
from verifier.plugin import load_plugin

CHANNEL = {"channel": "deletion", "q": 2, "ell": 5, "left": "01101", "right": "10010"}
OWN = {"tail": "repetition", "weights": [1, 2, 3, 4, 5, 6, 7, 8], "modulus": 11}


def test_every_keyword_of_build():
    code = codec.build("sidon", strict=True, **CHANNEL, t=1, k=4, **OWN)
    # The digest has 2 · 2 · 11 values, so 6 bits, and each is sent twice.
    assert (code.q, code.ell, code.t, code.k, code.n) == (2, 5, 1, 4, 16)
    by_n = codec.build("pattern-free", pore="r10.4", channel="edit", t=3, n=150)
    assert (by_n.k, by_n.ell, by_n.left, by_n.right) == (149, 9, "ACGTATTGC", "AGCAATACG")


def test_a_read_is_made_and_decoded():
    code = codec.build("sidon", pore="r9.4", t=2, k=8)
    read = codec.isi(code.left + code.encode("ACCCCCCT") + code.right, code.ell)
    assert read == model.lmers(codec.complete(read), 6)
    del read[2]
    assert code.decode(read) == "ACCCCCCT"


def test_what_is_raised_and_warned():
    with pytest.raises(codec.ParameterError):
        codec.build("sidon", ell=5, t=4, k=5)
    assert codec.build("sidon", strict=False, ell=5, t=3, k=2).t == 3
    code = codec.build("sidon-printed", **CHANNEL, t=1, k=2)
    with pytest.warns(codec.UnsafeCodeWarning):
        code.encode("01")
    with pytest.raises(codec.DecodeError):
        code.decode(["01101"])
    with pytest.raises(verifier.InputError):
        verifier.certify(code, timeout=0)


def test_a_report_is_read(tmp_path):
    code = codec.build("uncoded", **CHANNEL, t=1, k=12)
    options = {"errors": 1, "method": "exhaustive", "literal": True, "count": True, "seed": 3}
    resources = {"timeout": 500, "jobs": 1, "checkpoint": tmp_path / "run", "progress": False}
    report = verifier.certify(code, **options, **resources, scheduler=None)
    check = report.checks[0]
    assert (report.command, report.verdict) == ("certify", verifier.Verdict.REFUTED)
    assert (check.claim, check.method, check.cases) == ("code", "exhaustive", 4096 * 4095 // 2)
    sent = [model.lmers(f"01101{word}10010", 5) for word in check.witness["words"]]
    assert model.confusable(*sent, "deletion", 1)
    assert check.details["confusable_pairs"] > 0


def test_a_plug_in_is_certified_from_pytest(inputs, monkeypatch):
    monkeypatch.chdir(inputs.parent)
    sizes = {"q": 2, "ell": 3, "t": 1, "k": 3}
    sound = load_plugin("their_codec:Sound", folder=Path("inputs"), **sizes)
    assert verifier.assert_certified(sound, timeout=500).checks[0].cases == 28
    with pytest.raises(AssertionError, match="refuted"):
        verifier.assert_certified(load_plugin("their_codec:WrongMessage", **sizes))


def test_an_object_of_ones_own_is_certified(inputs):
    own = runpy.run_path("their_codec.py")["Sound"](ell=3, t=1, k=3)
    vars(own).update(channel="deletion", q=2, t=1, left="011", right="100")
    assert verifier.certify(own).verdict == "certified"


@since("0.2.0")
def test_the_keywords_of_screened(release):
    limits = {"checks": 2, "max_run": 3, "gc": "25-75", "avoid": "GAATTC,GGTCTC"}
    sizes = {"pore": "r9.4", "channel": "edit", "t": 3, "k": 12}
    code = codec.build("screened", kit="ligation", **sizes, **limits)
    word = release.commands["encoded"].output.read_text().split()[0]
    assert code.left == "ATTGCT"
    assert code.encode("T" * 12) == code.encode("T" * 12, check=False) == word
    read = codec.isi(code.left + word + code.right, code.ell)
    del read[9:12]
    assert code.decode(read) == code.decode(read, check=False) == "T" * 12


@since("0.2.0")
def test_a_pool_is_certified_from_python(release, inputs):
    messages = (inputs / "k24.txt").read_text().split()
    kept = read_json(release.commands["pool-of-a-plug-in"].output)["checks"][0]
    code = codec.build("power-sum", pore="r9.4", t=1, k=24)
    options = {"messages": messages, "checkpoint": "run.json", "trust_checkpoint": True}
    check = verifier.assert_certified(code, **options).checks[0]
    assert (check.parameters["messages"], check.details["pool_sha256"]) == (4, kept["pool_sha256"])


@since("0.2.0")
def test_an_object_of_bytes_is_certified(inputs):
    own = runpy.run_path("their_bytes.py")["Bytes"](t=1, message_bytes=2)
    vars(own).update(channel="deletion", q=4, ell=3, t=1, left="ACG", right="TGC")
    check = verifier.assert_certified(own, messages=[b"ab", b"\0\xff"]).checks[0]
    assert (check.parameters["k"], check.cases) == (8, 1)


@since("0.2.0")
def test_a_wrapper_of_a_built_in_code_is_a_black_box(release, inputs):
    kept = read_json(release.commands["wrapper"].output)["checks"][0]
    code = codec.build("power-sum", pore="r9.4", t=1, k=3)
    check = verifier.assert_certified(runpy.run_path("wrapper.py")["Wrapper"](code)).checks[0]
    assert (kept["black_box"], kept["parameters"]["code"]) == (True, "power-sum")
    assert (check.details["black_box"], check.cases) == (True, kept["cases"])

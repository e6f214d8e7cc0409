"""Real witnesses replay, and every kind of forgery is rejected."""

import sys
from copy import deepcopy
from pathlib import Path

import pytest

import codec
from verifier import model
from verifier.errors import InputError
from verifier.replay import replay
from verifier.run import Run

SETTING = {"channel": "deletion", "q": 2, "ell": 3, "left": "011", "right": "110"}
PLUG_IN = "replayed_plug_in"
UNCODED = {"code": "uncoded", **SETTING, "t": 1, "errors": 1, "k": 5, "n": 5}
WORDS = ["10000", "00001"]  # each is one symbol longer than 0000, in the run beside an adapter
READ = model.lmers("011" + "0000" + "110", 3)
PAIR = {"words": WORDS, "messages": WORDS, "read": READ}
SUMS = {"weights": [1, 2, 3, 9], "t": 2}
PLUGIN = """
class Code:
    k = n = 5
    def __init__(self, **parameters): ...
    def encode(self, message):
        return {"11111": None, "11110": "00000"}.get(message, message)
    def decode(self, read):
        return "".join(lmer[-1] for lmer in read[1:-3]).ljust(5, "0")
"""


def report(claim, parameters, witness):
    check = {"claim": claim, "verdict": "refuted", "parameters": parameters, "witness": witness}
    return deepcopy({"schema": 1, "verdict": "refuted", "checks": [check]})


def again(document):
    return replay(document, folder=Path(), solver=None, run=Run(allow=(PLUG_IN,)))


def real(claim, parameters, witness):
    return again(report(claim, parameters, witness)).valid


@pytest.fixture
def plugin(tmp_path, monkeypatch):
    (tmp_path / f"{PLUG_IN}.py").write_text(PLUGIN)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, PLUG_IN, raising=False)
    return {**UNCODED, "code": f"{PLUG_IN}:Code"}


def test_a_real_pair():
    result = again(report("code", UNCODED, PAIR))
    assert result.as_dict() == {
        "valid": True,
        "undecided": False,
        "lines": list(result.lines),
        "confirmed": [1],
        "not_confirmed": [],
    }
    assert result.lines[0].startswith("Check 1 (code): valid")


@pytest.mark.parametrize(
    "forged",
    [
        {"words": WORDS[:1] * 2, "messages": WORDS[:1] * 2},
        {"messages": ["10000", "00011"]},
        {"messages": ["1000", "0001"]},
        {"words": ["10000", "01010"], "messages": ["10000", "01010"]},
        {"words": WORDS[:1]},
        {"messages": None, "names": ["a", "b"]},
        {"read": READ[:3] + READ[4:]},
        {"read": READ[1:]},
        {"read": [*READ[:-1], "101"]},
        {"read": []},
        {"read": " ".join(READ)},
        {"errors": 0},
    ],
)
def test_forged_pairs(forged):
    assert not real("code", UNCODED, PAIR | forged)


def test_the_parameters_bind_the_witness():
    assert not real("code", UNCODED | {"errors": 0}, PAIR)
    assert not real("code", UNCODED | {"n": 6}, PAIR)
    assert not real("code", UNCODED | {"left": "111"}, PAIR)
    assert not real("code", UNCODED | {"code": "classical", "n": None}, PAIR)
    assert not real("code", UNCODED, {"words": WORDS, "names": ["a", "b"], "read": READ})


def test_an_inserted_lmer_must_be_over_the_alphabet():
    edit = UNCODED | {"channel": "edit", "errors": 2}
    assert real("code", edit, PAIR | {"read": [*READ[:2], "101", *READ[2:]]})
    assert not real("code", edit, PAIR | {"read": [*READ[:2], "1x1", *READ[2:]]})


def test_a_codebook_may_hold_one_word_twice_under_two_names():
    codebook = {**SETTING, "t": 0, "errors": 0}
    twice = {"words": ["0000", "0000"], "names": ["a", "b"], "read": READ}
    assert real("code", codebook, twice)
    assert not real("code", codebook, twice | {"names": ["a", "a"]})


def test_a_decoder_failure_is_asked_of_the_real_decoder():
    decoded = codec.build("uncoded", **SETTING, t=1, k=5).decode(READ)
    other = min(set(WORDS) - {decoded})
    witness = {"message": other, "read": READ, "decoded": decoded}
    assert real("decoder", UNCODED, witness)
    assert not real("decoder", UNCODED, witness | {"decoded": None})
    assert not real("decoder", UNCODED, witness | {"word": decoded})
    beyond = {"message": "10000", "read": READ[:3] + READ[4:], "decoded": None}
    assert real("decoder", UNCODED | {"errors": 2}, beyond)
    assert not real("decoder", UNCODED, beyond)
    assert not real("decoder", UNCODED, {"message": "10000", "error": "it raised"})
    clean = {"message": "10000", "read": model.lmers("01110000110", 3)}
    assert not real("decoder", UNCODED, clean | {"decoded": "10000"})
    assert not real("decoder", UNCODED, clean | {"decoded": "00001"})


def test_a_plugin_is_loaded_and_asked(plugin):
    assert real("decoder", plugin, {"message": "10000", "read": READ, "decoded": "00000"})
    assert not real("decoder", plugin, {"message": "10000", "read": READ, "decoded": None})
    for claim in ("code", "decoder"):
        assert real(claim, plugin, {"message": "11111", "error": "no word"})
    read = model.lmers("01100000110", 3)
    assert real(
        "code", plugin, {"messages": ["00000", "11110"], "words": ["00000"] * 2, "read": read}
    )


@pytest.mark.parametrize(
    ("more", "sides", "expected"),
    [
        ({}, [[1, 3], [2, 2]], True),
        ({}, [[1, 2], [3]], True),
        ({"exact": True}, [[1, 2], [3]], False),
        ({"terms_modulus": 3}, [[1, 2], [3]], False),
        ({"modulus": 7}, [[2], [9]], True),
        ({}, [[2], [9]], False),
        ({}, [[1, 3], [3, 1]], False),
        ({"weights": [4, 4]}, [[4], [4]], True),
        ({}, [[1, 3], [4]], False),
        ({}, [[1, 1, 1], [3]], False),
        ({}, [[], []], False),
        ({}, [[1.0, 2], [3]], False),
    ],
)
def test_equal_sums(more, sides, expected):
    assert real("distinct-sums", SUMS | more, {"sides": sides}) == expected


def test_a_statement():
    parameters = {"q": 2, "ell": 9, "t": 4}
    assert real("lemma-10", parameters, {"string": "001000"})
    assert not real("lemma-10", parameters, {"string": "0000011111"})
    assert not real("lemma-10", parameters | {"t": 3}, {"string": "001000"})


def test_a_pump_witness_without_its_fields():
    assert not real("pump-lemma", {**SETTING, "t": 1, "errors": 1}, {"string": "0000"})


def test_verdicts_and_witnesses_must_agree():
    assert not real("code", UNCODED, None)
    assert not again(report("code", UNCODED, PAIR) | {"verdict": "certified"}).valid
    document = report("code", UNCODED, None)
    document["checks"][0]["verdict"] = "certified"
    assert not again(document).valid
    document["checks"][0]["verdict"] = "undecided"
    assert "no witness" in again(document | {"verdict": "undecided"}).lines[0]
    assert again(document | {"verdict": "undecided"}).valid


def test_a_wrong_message_must_be_one_that_decode_gives(monkeypatch):
    witness = {"message": "10000", "read": model.lmers("01110000110", 3), "decoded": "11111"}
    monkeypatch.setattr("codec.kernels.calls.Kernels.decode", lambda *_: bytes([1]) * 5)
    assert real("decoder", UNCODED, witness)
    assert not real("no-wrong-message", UNCODED, witness)
    assert not real("no-wrong-message", UNCODED, witness | {"decoded": None})


def test_one_forgery_among_real_witnesses_is_named():
    document = report("code", UNCODED, PAIR)
    document["checks"].append({**document["checks"][0], "witness": {}, "task": "kit\x1b"})
    result = again(document)
    assert not result.valid
    assert result.lines[1].startswith("Check 2 (code, task kit\\x1b): invalid")


@pytest.mark.parametrize(
    "document",
    [
        [],
        {},
        {"schema": 2, "verdict": "refuted", "checks": [{}]},
        {"schema": 1, "verdict": "refuted", "checks": []},
        {"schema": 1, "verdict": "fine", "checks": [{}]},
        {"schema": 1, "verdict": "refuted", "checks": [{"claim": "code"}]},
        report("lemma-99", UNCODED, PAIR),
        report("code", UNCODED | {"left": None}, PAIR),
        report("code", UNCODED | {"q": "two"}, PAIR),
        report("code", UNCODED | {"code": "nothing"}, PAIR),
        report("distinct-sums", {"t": 2}, {"sides": [[1], [1]]}),
    ],
)
def test_a_malformed_report_is_bad_input(document):
    with pytest.raises(InputError):
        again(document)

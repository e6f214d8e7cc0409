"""Black boxes that pass an enumeration in one process, and fail in use."""

import json
import os
import sys
import types

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier import certify
from verifier.checks.earlier_calls import without_memory
from verifier.examples.repetition import Repetition
from verifier.plugin import load_plugin
from verifier.run import Run
from verifier.subjects import new_process
from verifier.subjects.messages import Messages

SMALL = {"q": 2, "ell": 3, "t": 1, "k": 3}
CERTIFY = "certify --code mine:build -q 2 --ell 3 -t 1 -k 3 --left 011 --right 100 --json --out out"
BASE = f"""
import os, time, codec
from verifier.examples.repetition import Repetition
ELSEWHERE = os.getpid() != {{pid}}
class Sound(Repetition):
    def __init__(self): super().__init__({SMALL["k"]}, 2, 3)
def holds(word, read):
    sent = iter(codec.isi("011" + word + "100", 3))
    return all(lmer in sent for lmer in read)
"""
TABLE_OF_ENCODED = """
class build(Sound):
    table = {}
    def encode(self, message):
        self.table[word := super().encode(message)] = message
        return word
    def decode(self, read):
        return next(message for word, message in self.table.items() if holds(word, read))
"""
LAST_WHOLE_READ = """
class build(Sound):
    last = "000"
    def decode(self, read):
        if len(read) == 10:
            self.last = super().decode(read)
        return self.last
"""
TABLE_OF_WHOLE_READS = """
class build(Sound):
    table = {}
    def decode(self, read):
        if len(read) == 10:
            self.table[codec.complete(read)[3:-3]] = super().decode(read)
        return next(message for word, message in self.table.items() if holds(word, read))
"""
OTHER_WORDS = """
class build(Sound):
    def encode(self, message): return super().encode(message[::-1] if ELSEWHERE else message)
    def decode(self, read): return super().decode(read)[:: -1 if ELSEWHERE else 1]
"""
ELSEWHERE = """
class build(Sound):
    calls = 0
    def decode(self, read):
        self.calls += 1
        if ELSEWHERE:
            {}
        return super().decode(read)
"""


@pytest.fixture
def plug(scratch):
    def write(source):
        (scratch / "mine.py").write_text(BASE.format(pid=os.getpid()) + source)

    return write


@pytest.mark.parametrize("source", [TABLE_OF_ENCODED, LAST_WHOLE_READ, TABLE_OF_WHOLE_READS])
def test_a_decoder_that_leans_on_earlier_calls_is_refuted(source, plug, porecert):
    plug(source)
    result = porecert(CERTIFY)
    code, decoder = result.json["checks"]
    assert (result.code, code["verdict"], decoder["verdict"]) == (1, "certified", "refuted")
    assert (decoder["witness"]["errors"], len(decoder["witness"]["read"])) == (1, 9)
    assert porecert("replay out --allow mine").code == 0


def test_the_witness_does_not_replay_on_a_sound_decoder(plug, porecert, scratch):
    plug(TABLE_OF_ENCODED + "sound = Sound")
    report = porecert(CERTIFY).json
    report["checks"][1]["parameters"]["code"] = "mine:sound"
    (scratch / "forged.json").write_text(json.dumps(report))
    result = porecert("replay forged.json --allow mine")
    assert result.code == 1
    assert "returns the right message" in " ".join(result.out.split())


def test_a_replay_whose_new_process_dies_is_undecided(plug, porecert):
    plug(TABLE_OF_ENCODED)
    assert porecert(CERTIFY).code == 1
    plug(TABLE_OF_ENCODED + "if ELSEWHERE: os._exit(0)")
    sys.modules.pop("mine")
    result = porecert("replay out --allow mine")
    assert result.code == 3
    assert "the process died" in " ".join(result.out.split())


def test_a_built_in_code_has_no_witness_from_a_new_process(porecert, scratch):
    report = porecert("certify --code uncoded -q 2 --ell 3 -t 1 -k 8 --json").json
    report["checks"][1]["witness"]["new_process"] = True
    (scratch / "forged.json").write_text(json.dumps(report))
    result = porecert("replay forged.json --allow mine")
    assert result.code == 1
    assert "only a plug-in" in " ".join(result.out.split())


def test_an_encoder_that_fails_only_after_the_enumeration_is_undecided(plug):
    plug(ELSEWHERE.format("pass"))
    plugin = load_plugin("mine:build", **SMALL)
    passed = certify(plugin).checks[1]
    plugin.sender.encode = lambda message: None
    check = without_memory(plugin, Messages(2, 3), passed, 0, Run())
    assert (passed.verdict, check.verdict) == ("certified", "undecided")
    assert "encode gave None" in check.summary


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        (OTHER_WORDS, "the same word"),
        (ELSEWHERE.format("os._exit(0)"), "the process died"),
        (ELSEWHERE.format("assert self.calls == 1"), "after other reads"),
    ],
)
def test_another_difference_in_the_new_process_is_undecided(source, reason, plug, porecert):
    plug(source)
    result = porecert(CERTIFY)
    assert result.code == 3
    assert reason in result.json["checks"][1]["summary"]


def test_a_sound_plug_in_is_certified_whatever_it_prints(plug, porecert):
    plug(ELSEWHERE.format("print('.'); os.write(1, b'.'); assert not os.read(0, 1)"))
    result = porecert(CERTIFY)
    (trusted,) = result.json["checks"][1]["trusted"]
    assert result.code == 0
    assert "not on earlier calls; 32 reads decoded in a new process" in trusted


def test_a_new_process_that_hangs_is_ended(plug):
    plug(ELSEWHERE.format("time.sleep(600)"))
    trial = new_process.Trial("000", "000000", ["011", "100"])
    with pytest.raises(new_process.NoAnswer, match="the time ran out"):
        new_process.ask(load_plugin("mine:build", **SMALL), [trial], 0.1)


def test_the_report_says_where_no_new_process_can_have_the_codec(scratch, monkeypatch):
    module = types.ModuleType("notebook")
    module.build = lambda: Repetition(3, 2, 3)
    monkeypatch.setitem(sys.modules, "notebook", module)
    plugin = load_plugin("notebook:build", **SMALL)
    members = ("channel", "q", "ell", "t", "k", "n", "left", "right", "encode", "decode")
    in_memory = types.SimpleNamespace(**{key: getattr(plugin, key) for key in members})
    for code, reason in [(plugin, "no module 'notebook'"), (in_memory, "an object in memory")]:
        report = certify(code)
        assert report.verdict == "certified"
        assert "not on earlier calls" in report.checks[1].trusted[0]
        assert reason in report.checks[1].notes[0]


LAST_GOOD_ANSWER = """
class build(Sound):
    last = "111"
    def decode(self, read):
        if read != codec.isi("011" + self.encode("000") + "100", 3)[:8] + ["100"]:
            self.last = super().decode(read)
        return self.last
"""


@pytest.mark.parametrize("pool", ["", " --messages -"])
def test_a_decoder_that_repeats_its_last_answer_on_one_read_is_refuted(pool, plug, porecert):
    plug(LAST_GOOD_ANSWER)
    result = porecert(CERTIFY + pool, "000\n010\n")
    witness = result.json["checks"][1]["witness"]
    assert (result.code, witness["message"], "new_process" in witness) == (1, "000", False)
    assert porecert("replay out --allow mine").code == 0


class Lucky:
    """A decoder whose first few guesses at a shortened word are right."""

    channel, q, ell, t, k, n, left, right = "deletion", 2, 3, 1, 1, 6, "011", "100"
    guesses = 0

    def encode(self, message):
        return message * 6

    def decode_strand(self, word):
        self.guesses += len(word) < 6
        return word[2] if len(word) == 6 or self.guesses < 40 else "?"


@pytest.mark.parametrize("options", [{}, {"literal": True}, {"messages": ["0"]}])
def test_a_decoder_that_guesses_is_undecided(options):
    report = certify(Lucky(), **options)
    assert report.verdict == "undecided"
    assert "its answers vary" in report.checks[1].summary


def test_an_encoder_that_gives_a_message_two_words_is_undecided():
    class Salted(Lucky):
        def encode(self, message):
            self.guesses += 1
            return message * 5 + "01"[self.guesses % 2]

        def decode_strand(self, word):
            return word[2]

    first = certify(Salted()).checks[0]
    assert (first.verdict, first.summary) == (
        "undecided",
        "The encoder gives 0 more than one word.",
    )

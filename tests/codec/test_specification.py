"""The specification, and the checks of the kernels' answers against it."""

import random
from dataclasses import replace

import pytest

import codec
from codec.kernels import layout
from codec.parameters import setting
from codec.parts.rules import paper_rule
from codec.registry import NAMES
from codec.screening import CompiledSearch
from codec.spec.alphabet import to_digits
from codec.spec.channel import Channel, Sent
from tests.support.reference.messages import periodic
from verifier import model

pytestmark = pytest.mark.filterwarnings("ignore::codec.UnsafeCodeWarning")
every_code = pytest.mark.parametrize("name", NAMES)


def build(name):
    return codec.build(name, pore="r10.4", channel="edit", t=1, k=40)


def clean_read(code, message):
    return model.lmers(code.left + code.encode(message) + code.right, code.ell)


@pytest.mark.parametrize(("channel", "ell", "t"), [("deletion", 7, 3), ("edit", 10, 2)])
def test_a_rule_lists_the_papers_patterns(channel, ell, t):
    rng, rule, seen = random.Random(0), paper_rule(Channel(channel), ell, t), 0
    for string in (periodic(rng, 2, 60, 12) for _ in range(200)):
        assert rule.patterns(to_digits(string, 2)) == model.check_patterns(string, ell, t, channel)
        seen += len(rule.patterns(to_digits(string, 2)))
    assert seen > 400


@pytest.mark.parametrize("channel", ["deletion", "edit"])
def test_the_distance_is_the_models(channel):
    rng, where, outcomes = random.Random(0), setting(channel=channel, q=2, ell=3), set()
    for _ in range(600):
        word, t = "".join(rng.choices("01", k=8)), rng.randint(1, 3)
        sent = model.lmers(where.left + word + where.right, 3)
        read = sent.copy()
        for _ in range(rng.randint(0, 4)):
            at, new = rng.randint(1, len(read) - 2), "".join(rng.choices("01", k=3))
            read[at : at + rng.choice([0, 1, 1, 1])] = [new] * (rng.random() < 0.3)
        within = model.errors_between(sent, read, channel, t) is not None
        assert Sent(where, word).can_give(read, t) == within
        outcomes.add(within)
    assert outcomes == {True, False}


@every_code
def test_a_wrong_word_is_rejected(name, monkeypatch):
    code = build(name)
    real, word = type(code.kernels).encode, code.encode("C" * 40)

    def slip(kernels, message):
        strand = bytearray(real(kernels, message))
        strand[-code.ell - 1] ^= 1
        return bytes(strand)

    monkeypatch.setattr(type(code.kernels), "encode", slip)
    with pytest.raises(codec.DefinitionError, match="kernel"):
        code.encode("C" * 40)
    assert code.encode("C" * 40, check=False)[:-1] == word[:-1]


@every_code
@pytest.mark.parametrize("answer", [bytes(40), bytes([1]) * 39, bytes([1]) * 41, bytes([9]) * 40])
def test_a_wrong_message_is_rejected(name, answer, monkeypatch):
    code = build(name)
    read = clean_read(code, "C" * 40)
    monkeypatch.setattr(type(code.kernels), "decode", lambda *_: answer)
    with pytest.raises(codec.DefinitionError, match="rejected") as caught:
        code.decode(read)
    assert isinstance(caught.value, codec.DecodeError)
    assert len(code.decode(read, check=False)) == len(answer)


def test_a_read_in_lower_case_is_checked_as_it_is_decoded():
    code, message = build("power-sum"), "ACGT" * 10
    read = [lmer.lower().replace("t", "u") for lmer in clean_read(code, message)]
    assert code.decode(tuple(read)) == message


@pytest.mark.parametrize("field", layout.SPEC.names)
def test_each_field_of_the_record_is_held_to_the_definition(field, monkeypatch):
    real = layout.specify

    def slip(fields):
        spec = real(fields)
        spec[field] += 1
        return spec

    monkeypatch.setattr(layout, "specify", slip)
    with pytest.raises(codec.DefinitionError, match=f"record has {field}="):
        build("sidon").encode("A" * 40, check=False)


def test_a_table_with_another_check_is_refused(monkeypatch):
    code = build("screened")
    real = layout.tabulate
    monkeypatch.setattr(layout, "tabulate", lambda parts: real(parts)[::-1])
    with pytest.raises(codec.DefinitionError, match="table has other values"):
        code.encode("A" * 40)


def test_counts_that_passed_through_float32_are_refused(monkeypatch):
    code, real = build("pattern-free"), layout.tabulate
    monkeypatch.setattr(
        layout, "tabulate", lambda parts: real(parts).astype("float32").astype("int32")
    )
    with pytest.raises(codec.DefinitionError, match="table has other values"):
        replace(code).encode("A" * 40)


def test_a_word_with_a_neighbour_is_rejected_though_the_kernel_misses_it(monkeypatch):
    code, rng = codec.build("screened", pore="r9.4", channel="edit", t=4, n=150), random.Random(0)
    messages = ["".join(rng.choices("ACGT", k=code.k)) for _ in range(200)]
    words = [code.encode(message) for message in messages]
    monkeypatch.setattr(CompiledSearch, "near", lambda *_: iter(()))
    blind = replace(code)
    changed = [m for m, w in zip(messages, words, strict=True) if blind.encode(m, check=False) != w]
    assert changed
    for message in changed:
        with pytest.raises(codec.DefinitionError, match="fault in porecert"):
            blind.encode(message)

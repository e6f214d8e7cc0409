"""Seeded property tests. The independent model says what is within the budget."""

import random

import pytest

import codec
from codec.registry import NAMES
from codec.spec.alphabet import symbols
from tests.support.checks import hard_message
from tests.support.strands import REDUNDANCY_TARGETS, attempt, label, send
from verifier import model
from verifier.witnesses.adversary import corrupt


def case(name, channel, q, ell, t, k, **more):
    return {"name": name, "channel": channel, "q": q, "ell": ell, "t": t, "k": k, **more}


PERIODIC = [{"left": "A" * 16, "right": "A" * 16}, {"left": "AC" * 8, "right": "CAC" * 6}]
CODES = [
    *(case(name, channel, 4, ell, t, 150) for name, channel, ell, t, _ in REDUNDANCY_TARGETS),
    *(
        case(name, channel, 4, ell, t, 40, **adapters)
        for name, channel, ell, t, _ in REDUNDANCY_TARGETS
        for adapters in PERIODIC
    ),
    *(
        case(name, *setting)
        for name in ("grs", "sidon", "classical", "power-sum", "pattern-free")
        for setting in [
            ("deletion", 2, 7, 3, 60),
            ("deletion", 2, 8, 3, 1000),
            ("deletion", 2, 5, 1, 30),
            ("deletion", 3, 4, 1, 30),
            ("deletion", 4, 9, 3, 1),
            ("deletion", 4, 6, 2, 1000),
            ("deletion", 36, 16, 6, 80),
            ("edit", 2, 10, 2, 60),
            ("edit", 2, 5, 1, 30),
            ("edit", 4, 9, 1, 1000),
            ("edit", 5, 16, 3, 80),
        ]
    ),
    *(case(name, "deletion", 4, 9, 3, 50, **PERIODIC[0]) for name in ("grs", "sidon")),
    *(case(name, "edit", 4, 10, 2, 50, **PERIODIC[1]) for name in ("grs", "sidon", "doubled")),
    case("doubled", "edit", 2, 5, 1, 100),
    case("sidon", "deletion", 2, 6, 2, 20, tail="compressed"),
    case("grs", "edit", 2, 5, 1, 20, tail="compressed"),
    case("sidon", "edit", 2, 10, 2, 5, weights=[0, 1, 6, 10, 23, 26, 34, 41, 53, 55], modulus=111),
    case("power-sum", "deletion", 2, 6, 3, 60),
    case("power-sum", "deletion", 2, 9, 4, 60),
    case("power-sum", "deletion", 4, 16, 8, 100),
    case("power-sum", "edit", 2, 9, 3, 60),
    case("power-sum", "edit", 2, 5, 2, 60),
    case("power-sum", "edit", 4, 16, 5, 100),
    case("pattern-free", "deletion", 2, 9, 4, 60),
    case("pattern-free", "deletion", 4, 9, 8, 20),
    case("pattern-free", "edit", 2, 9, 3, 60),
    case("pattern-free", "edit", 4, 16, 7, 60),
]


def hit(code, sent, errors, rng):
    marks = (code.k, code.k + code.ell)
    return corrupt(sent, channel=code.channel, q=code.q, errors=errors, rng=rng, marks=marks)


@pytest.mark.parametrize("parameters", CODES, ids=label)
def test_reads_within_the_budget_decode_and_others_never_mislead(parameters):
    code, rng = codec.build(**parameters), random.Random(label(parameters))
    for _ in range(12 if code.k > 200 else 60):
        message = hard_message(code, rng)
        sent = send(code, message)
        assert len(sent) == code.n + code.ell + 1
        assert not code.systematic or codec.complete(sent)[code.ell :].startswith(message)
        for _ in range(6):
            assert code.decode(hit(code, sent, code.t, rng)) == message
        read = hit(code, sent, code.t + rng.randint(1, 2), rng)
        decoded = attempt(code, read)
        if decoded is not None:
            errors = model.errors_between(send(code, decoded), read, code.channel)
            assert errors is not None
            assert errors <= code.t


@pytest.mark.parametrize("parameters", CODES[:10], ids=label)
def test_every_burst_at_the_adapters_and_the_end_of_the_message(parameters):
    code, rng = codec.build(**parameters), random.Random(1)
    letters = symbols(code.q)
    for message in (letters[0] * code.k, letters[-1] * code.k, hard_message(code, rng)):
        sent = send(code, message)
        for start in (*range(1, code.ell + 2), *range(code.k - 2, len(sent) - code.t)):
            assert code.decode(sent[:start] + sent[start + code.t :]) == message


@pytest.mark.parametrize(
    ("name", "k"),
    [("grs", 100_000), ("sidon", 100_000), ("power-sum", 1_000_000), ("pattern-free", 10_000)],
)
def test_the_longest_messages(name, k):
    code, rng = codec.build(name, pore="r10.4", t=3, k=k), random.Random(2)
    message = ("AAAAAAAAAACACACACACACG" * k)[:k]
    assert code.decode(hit(code, send(code, message), 3, rng)) == message


@pytest.mark.parametrize("name", ["sidon", "doubled", "grs"])
def test_linear_edit_decoders_agree_with_the_printed_one(name):
    parameters = {"channel": "edit", "q": 2, "ell": 10, "t": 2, "k": 24}
    code, printed = codec.build(name, **parameters), codec.build("sidon-printed", **parameters)
    rng = random.Random(3)
    for seed in range(40):
        message = hard_message(code, rng)
        # The same errors hit the same head in both.
        head = hit(code, send(code, message)[:25], 2, random.Random(seed))
        decoded = [attempt(one, head + send(one, message)[25:]) for one in (code, printed)]
        assert decoded == [message, message]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda read: [], "0 ℓ-mers"),
        (lambda read: "".join(read), "one string"),
        (lambda read: [*read[:3], "ACGT", *read[4:]], "ℓ-mer 4, 'ACGT', has 4 symbols"),
        (lambda read: [*read[:3], "ACGTNA", *read[4:]], "ℓ-mer 4 has 'N' at position 5"),
        (lambda read: read[1:], "not with the left adapter TATTGC"),
        (lambda read: read[:-1], "not with the right adapter AGCAAT"),
        (lambda read: read[:2] + read[5:], "within t=2 deletions it has"),
        (lambda read: read[:2] + read[1:], "within t=2 deletions it has"),
        (lambda read: [*read[:3], "GGGGGG", *read[4:]], "no codeword"),
    ],
)
def test_a_bad_read_raises_with_the_cause(damage, cause):
    code = codec.build("sidon", pore="r9.4", t=2, k=8)
    with pytest.raises(codec.DecodeError, match=cause):
        code.decode(damage(send(code, "ACGTACGT")))


@pytest.mark.parametrize(
    ("message", "cause"), [("ACG", "3 symbols.*k=4"), ("ACXT", "'X' at position 3"), (7, "string")]
)
def test_a_bad_message_raises_with_the_cause(message, cause):
    with pytest.raises(codec.ParameterError, match=cause):
        codec.build("grs", pore="r9.4", t=1, k=4).encode(message)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "sidon-printed"])
def test_garbage_never_gives_a_distant_message(name):
    """Tight windows and short words make it likely that garbage is near some codeword."""
    rng, decoded = random.Random(4), 0
    code = codec.build(name, strict=False, channel="edit", q=3, ell=3, t=1, k=2)
    for _ in range(300):
        read = send(code, "".join(rng.choices("012", k=2)))
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(1, len(read) - 1)
            read[at : at + rng.randint(0, 1)] = ["".join(rng.choices("012", k=3))]
        if (message := attempt(code, read)) is not None:
            assert model.errors_between(send(code, message), read, "edit") <= 1
            decoded += 1
    assert decoded


@pytest.mark.parametrize("name", ["power-sum", "pattern-free", "sidon", "grs", "classical"])
def test_insertions_that_lengthen_a_periodic_adapter(name):
    code = codec.build(name, channel="edit", ell=10, t=2, k=12, left="A" * 10, right="C" * 10)
    sent = send(code, "GATTACAGATTA")
    for before, after in [(2, 0), (1, 1), (0, 1), (0, 2)]:
        assert code.decode(sent[:1] * before + sent + sent[-1:] * after) == "GATTACAGATTA"

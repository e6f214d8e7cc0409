"""`certify` on some messages alone. The oracle is every read of the independent model."""

import random
from hashlib import sha256
from itertools import combinations
from math import comb

import pytest

import codec
from codec.screening import Screening
from codec.spec.alphabet import from_digits, symbols
from tests.support.certificates import Stored
from tests.support.checks import certify
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.mutants import FailsOnOneRead, Wrapper
from tests.support.strands import attempt, label, send
from tests.support.verdicts import short
from verifier import InputError, model
from verifier.checks.enumeration import calls, words
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.checks.periodic import periodic_string
from verifier.engines.sweep import Outcome
from verifier.subjects.messages import message_at

REAL = {"pore": "r9.4", "t": 2, "n": 150}
FLAGS = "--code power-sum --pore r9.4 -t 2"


def drawn(code, size, seed=0):
    rng = random.Random(seed)
    return list({periodic_string(rng, code.q, code.k, code.ell, code.t): 0 for _ in range(size)})


def verdicts(report):
    return [check.verdict for check in report.checks]


def truth(code, messages, errors):
    """The two verdicts, and the fewest errors and first message at which the decoder fails."""
    sent = [send(code, message) for message in messages]
    apart = not any(model.confusable(*pair, code.channel, errors) for pair in combinations(sent, 2))
    for spent in range(errors + 1):
        for message, lmers in zip(messages, sent, strict=True):
            reads = model.reads(lmers, code.channel, spent, symbols(code.q))
            if any(attempt(code, list(read)) != message for read in reads):
                return apart, (spent, message)
    return apart, None


def case(name, channel, ell, t, k):
    return {"name": name, "channel": channel, "q": 2, "ell": ell, "t": t, "k": k}


@pytest.mark.parametrize(
    "parameters",
    [
        case("power-sum", "deletion", 5, 2, 9),
        case("sidon", "deletion", 3, 2, 8),
        case("classical", "deletion", 2, 2, 4),
        case("uncoded", "deletion", 4, 1, 9),
        case("pattern-free", "edit", 4, 1, 6),
        case("uncoded", "edit", 4, 1, 7),
        case("uncoded", "edit", 2, 1, 5),
    ],
    ids=label,
)
@pytest.mark.slow
def test_the_verdicts_and_the_witness_are_the_models(parameters):
    code = codec.build(**parameters, strict=False)
    for seed, size in enumerate([1, 2, 3, 8]):
        messages = drawn(code, size, seed)
        apart, failure = truth(code, messages, code.t)
        for subject, literal in (code, False), (code, True), (Wrapper(code), False):
            first, decoder, *_ = certify(subject, messages=messages, literal=literal).checks
            assert first.verdict == ("certified" if apart else "refuted")
            assert decoder.verdict == ("refuted" if failure else "certified")
            if failure:
                assert (decoder.witness["errors"], decoder.witness["message"]) == failure


def test_a_pool_at_real_length_has_the_exact_count_and_says_what_it_is_for(tmp_path):
    code, rng = codec.build("power-sum", **REAL), random.Random(0)
    messages = ["".join(rng.choices("ACGT", k=code.k)) for _ in range(300)] + drawn(code, 2)
    report = certify(code, messages=[*messages, messages[0].lower()], jobs=2)
    assert verdicts(report) == ["certified"] * 3
    each = 1 + 155 + comb(155, 2)
    assert [check.cases for check in report.checks] == [comb(302, 2), 302 * each, 302 * each]
    assert {(check.method, check.parameters["messages"]) for check in report.checks} == {
        ("exhaustive", 302)
    }
    first, lines = report.checks[0], "\n".join(messages) + "\n"
    assert first.details["pool_sha256"] == sha256(lines.encode()).hexdigest()
    assert "1 of its entries" in first.notes[0] and "for this pool alone" in short(report)
    assert Stored.light(report, tmp_path).outcome() == "valid"


def test_only_the_messages_of_the_pool_count():
    code = FailsOnOneRead(codec.build("grs", q=2, ell=5, t=1, k=6))
    assert certify(code, messages=["000000", "010101"]).verdict == "certified"
    assert certify(code, messages=["000000", code.message]).verdict == "refuted"


def test_a_pair_among_many_is_found_with_its_fewest_errors(tmp_path):
    code, rng = codec.build("uncoded", strict=False, pore="r9.4", t=2, k=40), random.Random(0)
    messages = ["".join(rng.choices("ACGT", k=40)) for _ in range(300)]
    messages += [("A" * (9 + more) + "C" * (9 - more)).center(40, "G") for more in (0, 2, 3)]
    report = certify(code, messages=messages, count=True)
    first = report.checks[0]
    assert (first.witness["messages"], first.witness["errors"]) == (messages[-2:], 1)
    assert first.details["confusable_pairs"] == 2
    assert Stored.light(report, tmp_path).outcome() == "valid"


def test_too_many_patterns_for_one_message_are_named_first_and_never_certified(capsys, tmp_path):
    code = codec.build("power-sum", pore="r10.4", channel="edit", t=2, n=150)
    report = certify(code, messages=drawn(code, 2), literal=True, progress=True)
    assert verdicts(report) == ["certified", "undecided", "undecided"]
    assert capsys.readouterr().err.startswith("One message has 3.5 × 10^15 patterns")
    assert Stored.light(report, tmp_path).outcome() == "valid"
    assert certify(code, messages=["ACGT" * 9 + "A" * (code.k - 36)]).verdict == "certified"


def test_a_pool_that_would_take_over_a_month_is_refused():
    code = codec.build("power-sum", pore="r9.4", channel="edit", t=1, n=150)
    messages = [message_at(index, 4, code.k) for index in range(30_000)]
    with pytest.raises(InputError, match="would take about"):
        certify(Wrapper(code), messages=messages, timeout=None)


def test_a_fault_of_decode_that_its_kernel_does_not_have_refutes(monkeypatch):
    code = codec.build("power-sum", **REAL)
    monkeypatch.setattr(codec.reads, "to_digits", lambda read, _: b"\0" * 6 * len(read))
    assert verdicts(certify(code, messages=drawn(code, 2)))[:2] == ["certified", "refuted"]


def test_a_word_with_too_many_completions_is_undecided(monkeypatch):
    class Strands:
        channel, q, ell, t, k, n, left, right = "deletion", 2, 3, 2, 1, 9, "011", "100"

        def encode(self, message):
            return message * 9

        def decode_strand(self, word):
            return word[3]

    assert certify(Strands(), messages=["0", "1"]).verdict == "certified"
    monkeypatch.setattr(calls, "MOST_COMPLETIONS", 2)
    assert certify(Strands(), messages=["0", "1"]).verdict == "undecided"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"messages": []}, "empty pool"),
        ({"messages": "0101"}, "a list of messages"),
        ({"messages": ["0101", "010"]}, "message 2 has 3 symbols: it must have k=4"),
        ({"messages": ["0121"]}, "message 1 has '2' at position 3"),
        ({"messages": [5]}, "message 1 is 5"),
        ({"messages": ["0101"], "method": "solver"}, "belong to enumeration"),
    ],
)
def test_bad_messages(options, message):
    with pytest.raises((InputError, codec.ParameterError), match=message):
        certify(codec.build("classical", q=2, ell=3, t=1, k=4), **options)


@pytest.fixture
def pool(scratch):
    messages = drawn(codec.build("power-sum", pore="r9.4", t=2, k=20), 6)
    (scratch / "pool.csv").write_text("id,message\n" + "".join(f"m,{m}\n" for m in messages))
    return messages


def test_the_file_gives_k_and_a_wrong_length_is_named_with_its_line(pool, porecert):
    [first, *_] = porecert(f"certify {FLAGS} --messages pool.csv --json").json["checks"]
    assert (first["verdict"], first["parameters"]["k"]) == ("certified", 20)
    assert "line 2" in porecert(f"certify {FLAGS} -k 21 --messages pool.csv").refusal
    uneven = "\n".join([pool[0][1:], *pool[1:]])
    assert "line 1: the message has 19" in porecert(f"certify {FLAGS} --messages -", uneven).refusal


def test_a_k_that_the_code_refuses_is_traced_to_the_file(porecert):
    line = "certify --code verifier.examples.rotating:build --pore r10.4 --messages -"
    refusal = porecert(f"{line} -t 2", "GATTACA").refusal
    assert "k=7" in refusal and "the length of the messages" in refusal
    assert "the length of the messages" not in porecert(f"{line} -t 2 -k 7", "GATTACA").refusal
    assert "the length of the messages" not in porecert(line, "GATTACAG").refusal


@pytest.mark.parametrize(
    ("remark", "fault"),
    [("# the first", "'#' at position 13"), ("(first one)", "'(first one)' is no symbol")],
)
def test_a_first_message_with_a_remark_is_not_skipped_as_a_title(remark, fault, porecert):
    text = f"GATTACAGATTA {remark}\nCATTAGCATTAG\nCCTTAGCATTAG\nCGTTAGCATTAG\n"
    refusal = porecert(f"certify {FLAGS} --messages -", text).refusal
    assert f"line 1: {fault}" in refusal


def test_a_checkpoint_is_bound_to_the_pool_and_keeps_both_claims(pool, porecert, monkeypatch):
    line = f"certify {FLAGS} --checkpoint run.json --json --messages"
    before = porecert(f"{line} pool.csv").json
    assert "pool_sha256" in porecert(f"{line} -", "\n".join(reversed(pool))).refusal
    monkeypatch.setattr(words, "_pool_compared", None)
    monkeypatch.setattr(CompiledSweep, "scan", lambda *_: Outcome())
    after = porecert(f"{line} pool.csv").json
    assert [(check["verdict"], check["cases"]) for check in after["checks"]] == [
        ("certified", check["cases"]) for check in before["checks"]
    ]


def test_a_plug_ins_checkpoint_is_bound_to_the_pool_too(porecert, scratch):
    (scratch / "twice.py").write_text(porecert("example plugin").out)
    line = "certify --code twice:build --ell 3 -t 1 --checkpoint run.json --messages -"
    assert porecert(line, "ACGT\nTTGA\n").code == 0
    assert "pool_sha256" in porecert(line, "ACGT\nTTGC\n").refusal


def test_a_suite_takes_messages_and_quick(pool, porecert, scratch):
    (scratch / "suite.toml").write_text(
        '[defaults]\npore = "r9.4"\nt = 1\n'
        '[[task]]\nname = "a"\ncode = "power-sum"\nmessages = "pool.csv"\n'
        '[[task]]\nname = "b"\nkind = "codebook"\nfile = "pool.csv"\nquick = true\n'
    )
    result = porecert("certify suite.toml --json --out out --checkpoint run")
    first, *_, last = result.json["checks"]
    assert (result.code, first["parameters"]["messages"], "corrects" in last) == (0, 6, False)
    assert (len(list(scratch.glob("run.*"))), porecert("replay out").code) == (1, 0)
    assert "give that with -t" in porecert("codebook pool.csv --pore r9.4 --quick").refusal


def everywhere(checks, **changes):
    for check in checks:
        check["parameters"].update(changes)


@pytest.mark.parametrize(
    "edit",
    [
        lambda checks: everywhere(checks, messages=3),
        lambda checks: everywhere(checks, errors=2),
        lambda checks: everywhere(checks[1:], messages=1),
        lambda checks: [check["parameters"].pop("messages") for check in checks],
        lambda checks: checks[0].pop("pool_sha256"),
        lambda checks: checks[0].update(pool_sha256=None),
        lambda checks: everywhere(checks, code="no-such-code"),
        lambda checks: everywhere(checks, t=0),
        lambda checks: everywhere(checks, k=5),
        lambda checks: checks[2].update(method="solver"),
        lambda checks: checks.pop(1),
        lambda checks: checks.pop(2),
    ],
)
def test_replay_rejects_an_edited_pool(edit, tmp_path):
    code = codec.build("classical", q=2, ell=3, t=1, k=4)
    stored = Stored.light(certify(code, messages=["0101", "1111"]), tmp_path)
    assert stored.outcome() == "valid"
    edit(stored.checks)
    assert stored.outcome() == "invalid"


SCREENED = {"pore": "r9.4", "channel": "edit", "t": 4, "n": 60}


@pytest.fixture(scope="module")
def too_long_to_enumerate():
    code = codec.build("screened", **SCREENED)
    return certify(code, messages=drawn(code, 5))


def test_a_pool_past_enumeration_gets_the_evidence_of_its_code(too_long_to_enumerate):
    report = too_long_to_enumerate
    assert [
        (c.claim, c.method, c.verdict, c.parameters.get("messages")) for c in report.checks
    ] == [
        ("code", "exhaustive", "certified", 5),
        ("decoder", "exhaustive", "certified", None),
        ("decoder", "sampled", "passed", 5),
        ("decoder", "covered", "passed", None),
        ("no-wrong-message", "solver", "certified", 5),
    ]
    assert report.checks[0].cases == comb(5, 2)
    assert "too many reads to enumerate" in report.checks[0].notes[0]
    assert "That it never refuses is not proved" in short(report)


def test_it_replays_but_for_the_pools_own_reads(too_long_to_enumerate, tmp_path):
    stored = Stored.light(too_long_to_enumerate, tmp_path)
    result = stored.replay()
    assert (result.valid, result.confirmed, result.not_confirmed) == (True, (1, 2, 4, 5), (3,))
    for at in range(1, 5):
        check = stored.checks.pop(at)
        assert stored.outcome() == "invalid"
        stored.checks.insert(at, check)


def test_a_failure_outside_the_pool_does_not_refute_it(monkeypatch):
    code = codec.build("screened", **SCREENED)
    messages, real = drawn(code, 2), Screening.decode

    def decode(kernels, *read):
        found = real(kernels, *read)
        return found if found and from_digits(found, 4) in messages else None

    monkeypatch.setattr(Screening, "decode", decode)
    report = certify(code, messages=messages)
    assert (report.verdict, verdicts(report)[:3]) == (
        "undecided",
        ["certified", "passed", "undecided"],
    )

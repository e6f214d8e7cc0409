"""Constructions as a user meets them: known answers, bad machines, and the limits."""

import itertools
import math
import threading
from types import SimpleNamespace

import pytest

import verifier
from tests.support import machines
from tests.support.machines import NoLongRuns, Positions
from verifier import Construction, InputError, model
from verifier.checks import constructions, tables
from verifier.examples.run_checksum import RunChecksum
from verifier.hunts.pair import hunt_pair
from verifier.proof.graphs.collisions import Sums
from verifier.run import Run

R9 = {"pore": "r9.4", "t": 1, "n": 150}
BITS = {"q": 2, "ell": 1, "left": "0", "right": "0", "t": 1, "n": 150}
EDITS = {"channel": "edit"}
SLOW = pytest.mark.slow


# The least n with a pair comes from a separate, plain search, and each pair was confirmed on the
# plain channel. The last four rows are the theorems of Varshamov and Tenengolts and of Levenshtein.
@pytest.mark.parametrize(
    ("machine", "where", "least"),
    [
        pytest.param(RunChecksum(6, 9), R9, 49, marks=SLOW),
        pytest.param(RunChecksum(6, 20), R9, 104, marks=SLOW),
        (RunChecksum(6, 29), R9, 149),
        (RunChecksum(6, 30), R9, None),
        pytest.param(RunChecksum(6, 33), R9 | {"t": 2}, 7, marks=SLOW),
        (NoLongRuns(5), R9, None),
        (NoLongRuns(6), R9, 9),
        (NoLongRuns(3), R9 | EDITS | {"pore": "r10.4", "t": 2}, 14),
        pytest.param(Positions(151), BITS, None, marks=SLOW),
        pytest.param(Positions(150), BITS, 150, marks=SLOW),
        pytest.param(Positions(300), BITS | EDITS, None, marks=SLOW),
        pytest.param(Positions(299), BITS | EDITS, 150, marks=SLOW),
    ],
)
def test_known_answers_at_real_length(machine, where, least):
    code = Construction.of(machine, **where)
    [own], (first, second) = (
        verifier.certify(code).checks,
        hunt_pair(code, shortest=True, run=Run()).checks,
    )
    assert own.verdict == first.verdict == ("refuted" if least else "certified")
    assert (own.method, second.claim, second.verdict) == (
        "automaton",
        "no-shorter-pair",
        "certified",
    )
    if least:
        assert machines.is_witness(code, own.witness, 150, code.t)
        assert machines.is_witness(code, first.witness, least, code.t)


class AllWords:
    start = 0

    def step(self, state, symbol):
        return (state,)


@pytest.mark.parametrize(
    ("q", "left", "right", "n", "t", "channel", "pairs"),
    [
        (2, "011", "100", 8, 2, "deletion", 2316),
        (4, "ATGC", "TTGC", 6, 3, "deletion", 4333),
        (2, "01101", "10011", 12, 3, "edit", 71352),
        (4, "ATGC", "TTGC", 6, 1, "edit", 38),
    ],
)
def test_known_counts_of_confusable_pairs(q, left, right, n, t, channel, pairs):
    where = {"channel": channel, "q": q, "ell": len(left), "left": left, "right": right}
    report = verifier.certify(Construction.of(AllWords(), **where, t=t, n=n), count=True)
    assert report.checks[0].details["confusable_pairs"] == pairs


def test_the_size_of_the_best_code():
    """The largest Varshamov–Tenengolts code of length 12 has 316 words (OEIS A000016)."""
    [check] = verifier.assert_certified(Construction.of(Positions(13), **BITS | {"n": 12})).checks
    assert check.details["words"] == 2**12
    assert check.details["redundancy_at_most"] == math.ceil(100 * (12 - math.log2(316))) / 100


def test_a_claim_without_sums_is_proved_at_any_length():
    assert (
        "at any length" in verifier.certify(Construction.of(NoLongRuns(5), **R9)).checks[0].summary
    )
    assert (
        "at n=8."
        in verifier.certify(Construction.of(NoLongRuns(6), **R9 | {"n": 8})).checks[0].summary
    )


def test_a_pair_that_needs_another_right_adapter_is_no_pair():
    """Up to a renaming of symbols, a run of the word could go on in the adapter."""
    where = {"q": 3, "ell": 3, "left": "100", "t": 1, "n": 1}
    verdicts = {
        right: verifier.certify(Construction.of(AllWords(), **where, right=right)).verdict
        for right in ("001", "110", "112")
    }
    due = {
        right: machines.confusable_pairs(Construction.of(AllWords(), **where, right=right), 1, 1)
        for right in verdicts
    }
    assert verdicts == {right: "refuted" if pairs else "certified" for right, pairs in due.items()}
    assert len(set(verdicts.values())) == 2


@SLOW
def test_a_machine_whose_pairs_of_outputs_overflow_32_bits():
    """It writes the number of each 8-mer, so it has 65,536 outputs."""

    def step(state, base):
        number = 4 * state + "ACGT".index(base)
        return number % 4**7, number

    machine = _machine(step=step, moduli=(503,), weight=lambda j: (1,))
    code = Construction.of(machine, ell=3, left="GTG", right="TGT", t=1, n=6)
    [check] = verifier.certify(code, count=True).checks
    assert check.details["confusable_pairs"] == machines.confusable_pairs(code, 6, 1) > 0


def test_assert_certified_takes_a_machine_with_a_channel_of_its_own():
    machine = NoLongRuns(6)
    with pytest.raises(
        InputError, match=r"has no channel, q, ell, t, n, left, right.*Construction\.of"
    ):
        verifier.assert_certified(machine)
    vars(machine).update(channel="deletion", q=2, ell=3, t=1, n=20, left="011", right="100")
    with pytest.raises(AssertionError, match="two words of one code"):
        verifier.assert_certified(machine)


def _remembering():
    """Its answer changes only once a strand is longer than any that its table needs."""
    calls = itertools.count()
    return lambda state, symbol: (state, next(calls) // 2 > 40)


def _machine(**members):
    return SimpleNamespace(**{"start": 0, "step": lambda state, symbol: (state,)} | members)


@pytest.mark.parametrize(
    ("machine", "message"),
    [
        (
            _machine(step=lambda state, _: (state + 1,)),
            "more than 100 states, and it must be finite",
        ),
        (_machine(start="A", step=lambda state, _: (state * 2,)), "has grown to over 4,030 char"),
        (_machine(start=2, step=lambda state, _: (state**5,)), "has grown to over"),
        (_machine(moduli=(5,), weight=lambda j: [10**5000, 1]), "gave a value too large to show"),
        (_machine(step=lambda state, _: 1 / 0), r"step\(0, 'A'\) raised ZeroDivisionError"),
        (_machine(start=(0, 0), step=lambda state, _: (0, state[1])), r"in place of \(state,\)"),
        (_machine(step=lambda state, _: exit(0)), "raised SystemExit"),
        (_machine(step=lambda state, _, c=itertools.count(): (0, next(c))), "gave two answers"),  # noqa: B008
        (_machine(step=lambda state, _: (object(),)), "states must compare by value"),
        (_machine(step=_remembering()), "must remember nothing but its state"),
        (_machine(step=lambda state, _: state), "gave 0: it must be None, or a tuple"),
        (_machine(step=lambda state, _: ()), r"gave \(\): it must be None, or a tuple"),
        (_machine(step=lambda state, _: (state, 0.5)), "whole numbers"),
        (_machine(step=lambda state, _: ([state],)), "a hashable state"),
        (_machine(start=[]), "start gave \\[\\]: it must be hashable"),
        (_machine(step=None), "needs the first state, start, and step"),
        (_machine(label=lambda state: [state]), r"label\(0\) gave"),
        (_machine(moduli=(5,)), "moduli and weight"),
        (_machine(weight=lambda j: (j,)), "moduli and weight"),
        (_machine(moduli=5, weight=lambda j: (j,)), "moduli gave 5: it must be a tuple"),
        (_machine(moduli=(0,), weight=lambda j: (j,)), "modulus=0: it must be from 1"),
        (_machine(moduli=(5,), weight=lambda j: j), r"weight\(0\) gave 0"),
        (_machine(moduli=(5,), weight=lambda j: (j, j)), "a whole number for each modulus"),
        (_machine(step=lambda *_: None), "it has 0 words of n=150"),
        (
            _machine(step=lambda s, symbol: (s,) if symbol == "A" else None),
            "it has 1 word of n=150",
        ),
    ],
)
def test_a_bad_machine_is_bad_input(machine, message, monkeypatch):
    monkeypatch.setattr(tables, "_STEPS", 400)
    with pytest.raises(ValueError, match=message):
        verifier.certify(Construction.of(machine, ell=2, left="AA", right="AA", t=1, n=150))


@pytest.mark.parametrize(
    "options",
    [{"method": "exhaustive"}, {"method": "solver"}, {"literal": True}, {"messages": ["A"]}],
)
def test_what_belongs_to_other_codes_is_refused(options):
    with pytest.raises(InputError, match="construction"):
        verifier.certify(Construction.of(NoLongRuns(5), **R9), **options)


def test_a_graph_past_the_limit_is_undecided():
    check = constructions.decide(
        Construction.of(NoLongRuns(2), **R9 | {"t": 3}), 3, Run(), states=500
    )
    assert (check.verdict, "past the limit of 500 states" in check.summary) == ("undecided", True)


def test_words_that_fall_out_of_step_are_shown_and_nothing_is_proved():
    """Its features spell the word, and their weights are all but random, so there is no pair."""
    p = 2**61 - 1
    machine = _machine(
        step=lambda state, bit: (state, 1) if bit == "0" else (state, 0, 1),
        moduli=(p,),
        weight=lambda j: (pow(3, 40 * j * j + 40, p),),
    )
    check = constructions.decide(Construction.of(machine, **BITS), 1, Run(), states=2_000)
    assert check.verdict == "undecided"
    first, second = (model.lmers(f"0{word}0", 1) for word in check.details["out_of_step"])
    assert first != second
    assert model.confusable(first, second, "deletion", 1)


def test_a_machine_that_never_answers_is_undecided_at_the_time_limit(monkeypatch):
    monkeypatch.setattr(constructions, "_GRACE", 0)
    release = threading.Event()
    machine = _machine(step=lambda state, _: (release.wait(),))
    assert verifier.certify(Construction.of(machine, **R9), timeout=0.01).verdict == "undecided"
    release.set()


def test_a_pair_from_the_graph_counts_only_if_the_machine_confirms_it(monkeypatch):
    monkeypatch.setattr(Sums, "searched", lambda self, pairs, *_: pairs)
    with pytest.raises(InputError, match="in one code and then did not"):
        verifier.certify(Construction.of(Positions(9), **BITS | {"n": 8}))

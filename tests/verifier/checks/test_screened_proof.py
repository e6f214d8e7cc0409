"""The proof of `screened`: it holds where the code does, and for no broken variant."""

from dataclasses import replace
from itertools import islice

import numpy as np
import pytest

import codec
from codec.codes import screened
from codec.screening import CompiledSearch
from codec.spec import screened as spec
from codec.spec.limits import Limits
from codec.spec.neighbours import LinearCheck, NeighbourSearch
from codec.spec.patterns import Rule
from codec.spec.screened import Salted, Screen, Screened
from tests.support.checks import prove, question
from tests.support.sweeps import ending_when
from verifier import model
from verifier.checks.effort import FULL
from verifier.checks.enumeration.words import enumerate_words
from verifier.checks.selftests import Untrusted, neighbours, salts, screen
from verifier.checks.selftests.screen import Trials
from verifier.hunts.pair import hunt_pair
from verifier.run import Run

WITH_SEARCH = {"pore": "r9.4", "channel": "edit", "t": 4, "k": 20, "checks": 0}
ONE_BURST = {"pore": "r10.4", "channel": "edit", "t": 6, "n": 150, "checks": 0}


def build(**parameters):
    return codec.build("screened", **parameters)


def with_screen(code, **changes):
    return replace(code, tail=replace(code.tail, screen=replace(code.tail.screen, **changes)))


def open_step(check):
    assert check.verdict == "undecided"
    return check.obligations[-1].name, check.obligations[-1].verdict


def assert_refuted(code, errors=None):
    check = hunt_pair(code, errors=errors, run=Run()).checks[0]
    first, second = (
        model.lmers(code.left + word + code.right, code.ell) for word in check.witness["words"]
    )
    assert [code.encode(message) for message in check.witness["messages"]] == check.witness["words"]
    assert first != second and model.confusable(first, second, code.channel, errors or code.t)


@pytest.mark.parametrize(
    ("pore", "channel", "t", "steps"),
    [
        ("r10.4", "edit", 4, ["ban"]),
        ("r10.4", "deletion", 12, ["ban", "check"]),
        ("r9.4", "edit", 6, ["ban", "check", "rival-range"]),
        ("r9.4", "deletion", 7, ["ban", "check", "rival-range"]),
    ],
)
def test_real_lengths_are_proved_and_one_error_more_is_not(pore, channel, t, steps):
    code = build(pore=pore, channel=channel, t=t, n=150, checks=0)
    check = prove(code, t, Run())
    assert (check.verdict, [step.name for step in check.obligations]) == ("certified", steps)
    assert "That every message has a salt, and so a word, is an estimate" in check.summary
    assert any("an estimate and not proved" in item for item in check.trusted)
    assert any("search for confusable neighbours" in item for item in check.trusted) == (
        "rival-range" in steps
    )
    assert prove(code, t + 1, Run()).verdict == "undecided"


@pytest.mark.parametrize(
    ("channel", "q", "ell", "t", "k"),
    [
        ("edit", 2, 5, 2, 8),
        ("edit", 3, 3, 2, 5),
        ("edit", 4, 2, 2, 4),
        ("edit", 4, 4, 5, 3),  # outside the regime
        ("deletion", 2, 5, 4, 8),
        ("deletion", 3, 3, 4, 5),
        ("deletion", 4, 2, 1, 4),
    ],
)
@pytest.mark.slow
def test_enumeration_agrees_on_both_sides_of_t(channel, q, ell, t, k):
    code = build(channel=channel, q=q, ell=ell, t=t, k=k, checks=0, strict=False)
    proved = [prove(code, errors, Run()).verdict for errors in (t, t + 2)]
    listed = [
        enumerate_words(question(code, errors).sweep("code"), Run()).verdict
        for errors in (t, t + 2)
    ]
    assert (proved, listed) == (["certified", "undecided"], ["certified", "refuted"])


@pytest.mark.parametrize("parameters", [ONE_BURST, WITH_SEARCH, {"ell": 6, "t": 6, "k": 20}])
def test_a_ban_one_short_in_any_period_is_not_proved(parameters):
    code = build(**parameters)
    for at in range(len(thresholds := code.rule.thresholds)):
        weaker = Rule(tuple(length + (i == at) for i, length in enumerate(thresholds)))
        assert open_step(prove(replace(code, rule=weaker), code.t, Run())) == ("ban", "refuted")
    shorter = replace(code, rule=Rule(thresholds[:-1]))
    assert open_step(prove(shorter, code.t, Run())) == ("ban", "refuted")


def test_a_code_built_with_a_ban_one_short_is_refuted(monkeypatch):
    real = screened.burst_rule
    monkeypatch.setattr(screened, "burst_rule", lambda channel, ell, c: real(channel, ell + 1, c))
    assert_refuted(build(pore="r9.4", channel="edit", t=3, n=150, checks=0))


@pytest.mark.parametrize("parameters", [ONE_BURST, {"pore": "r9.4", "t": 6, "n": 150, "checks": 0}])
def test_a_check_symbol_fewer_is_refuted(parameters, monkeypatch):
    real = screened.window
    monkeypatch.setattr(screened, "window", lambda *where: real(*where) - 1)
    code = build(**parameters)
    assert open_step(prove(code, code.t, Run())) == ("check", "refuted")
    assert_refuted(code)


@pytest.mark.parametrize("at", [0, 70, 149])
def test_a_check_that_is_blind_mod_2_at_one_place_is_not_proved(at):
    code = build(**ONE_BURST)
    rows = code.tail.screen.check.rows * np.where(np.arange(150) == at, 2, 1)[:, None]
    blind = with_screen(code, check=replace(code.tail.screen.check, rows=rows % 4))
    assert open_step(prove(blind, code.t, Run())) == ("check", "refuted")


def test_a_search_that_is_not_set_to_some_kind_of_burst_is_not_proved():
    code = build(**WITH_SEARCH)
    search = code.tail.screen.search
    variants = [
        tuple(other for other in search.shapes if other != shape) for shape in search.shapes
    ]
    for broken in (*(replace(search, shapes=v) for v in variants), replace(search, budget=7)):
        check = prove(with_screen(code, search=broken), code.t, Run())
        assert open_step(check) == ("rival-range", "refuted")
    assert open_step(prove(with_screen(code, search=None), code.t, Run())) == ("ban", "refuted")


MISSES = {
    "a kind": lambda search, hit: search.shapes[hit[0]][:2] == (4, 2),
    "a kind in second place": lambda search, hit: search.shapes[hit[3]][:2] == (0, 4),
    "the first place": lambda search, hit: hit[1] == 0,
    "the last place": lambda search, hit: hit[4] + search.shapes[hit[3]].removed == 34,
    "bursts side by side": lambda search, hit: hit[4] == hit[1] + search.shapes[hit[0]].removed + 1,
}


@pytest.mark.parametrize("miss", MISSES)
def test_a_kernel_that_misses_some_neighbours_is_not_proved(miss, monkeypatch):
    code, real = build(**WITH_SEARCH | {"k": None, "n": 29}), CompiledSearch._hits
    assert code.n + code.ell - 1 == 34

    def hits(search, strand, check, room):
        found, count = real(search, strand, check, 10_000)
        kept = [hit for hit in found[:count] if search.ell == 3 or not MISSES[miss](search, hit)]
        return np.array([*kept, found[0]]), len(kept)

    trials = Trials(code, FULL, Run())
    monkeypatch.setattr(CompiledSearch, "_hits", hits)
    with pytest.raises(Untrusted, match="missed an injected neighbour"):
        neighbours.are_found(trials)


@pytest.mark.parametrize("search", [NeighbourSearch, CompiledSearch])
def test_each_search_is_compared_with_all_pairs_of_a_small_code(search, monkeypatch):
    real = NeighbourSearch.near
    monkeypatch.setattr(
        NeighbourSearch, "near", lambda s, *given: real(s, *given) if s.ell > 3 else ()
    )
    assert "pairs of a small code" in prove(build(**WITH_SEARCH), 4, Run()).summary


def test_a_search_that_nothing_could_try_is_not_trusted(monkeypatch):
    monkeypatch.setattr(neighbours, "inject", lambda *_: None)
    check = prove(build(**WITH_SEARCH), 4, Run())
    assert check.verdict == "undecided" and "no neighbour could be injected" in check.summary


def unsearched(real):
    return lambda screen, word, place: real(replace(screen, search=None), word, place)


def blind_at_the_adapter(real):
    return lambda rule, string, low, high: real(rule, string, low + 1, high)


def without_the_way_back(_):
    def write(tail, payload, place):
        for salt in range(tail.salts):
            if tail.screen.passes(word := tail.salted(payload, salt), place):
                return word
        raise codec.ParameterError("no salt")

    return write


def at_one_length(_):
    def touches(rule, string, low, high):
        return any(
            start < high and low < end and end - start == length
            for period, length in enumerate(rule.thresholds, 1)
            for start, end in model.stretches(string.decode(), period)
        )

    return touches


def eight_salts(real):
    def write(tail, payload, place):
        word = real(tail, payload, place)
        if tail.salts > 8 and tail.rank(word) % tail.salts >= 8:
            raise codec.ParameterError("no salt")
        return word

    return write


def writing_another(change):
    def patch(real):
        return lambda tail, payload, place: change(real(tail, payload, place))

    return patch


@pytest.mark.parametrize(
    ("owner", "name", "patch", "text"),
    [
        (Screen, "passes", unsearched, "wrote a word with an injected neighbour"),
        (Rule, "touches", blind_at_the_adapter, "injected faults through"),
        (LinearCheck, "passes", lambda _: lambda *_: True, "injected faults through"),
        (Screen, "_is_forward", lambda _: lambda *_: True, "injected faults through"),
        (Salted, "write", without_the_way_back, "injected faults through"),
        (Screened, "may_send", lambda _: lambda *_: True, "injected faults through"),
        (
            Screened,
            "word_of",
            lambda _: lambda code, message, word: word,
            "injected faults through",
        ),
        (Rule, "touches", at_one_length, "differ on"),
        (Salted, "write", eight_salts, "does not reach the last salts"),
        (spec, "drawn", lambda real: lambda use, salt, k: real(use, salt % 8, k), "so alike"),
    ],
)
def test_an_encoder_that_skips_a_part_of_its_screen_is_not_proved(
    owner, name, patch, text, monkeypatch
):
    code = build(**WITH_SEARCH | {"k": 40})
    trials = Trials(code, replace(FULL, tests=0.3), Run())
    monkeypatch.setattr(owner, name, patch(getattr(owner, name)))
    monkeypatch.setattr(screen, "Trials", lambda *_: trials)
    check = prove(code, code.t, Run())
    assert (check.verdict, check.trusted) == ("undecided", ())
    assert text in check.summary


@pytest.mark.parametrize(
    "slip", [{"max_run": 4}, {"gc": (44, 55)}, {"gc": (45, 56)}, {"avoid": ("GGTCTA",)}]
)
def test_limits_that_are_not_kept_are_not_stated(slip, monkeypatch):
    code = build(pore="r10.4", t=2, n=150, max_run=3, gc="45-55", avoid="GGTCTN")
    assert any("the limits" in item for item in prove(code, 2, Run()).trusted)
    other = with_screen(code, limits=replace(code.tail.screen.limits, **slip))
    assert "other limits than the code states" in prove(other, 2, Run()).summary
    real = Limits.kept

    def kept(limits, *word):
        return real(replace(limits, **{k: v for k, v in slip.items() if vars(limits)[k]}), *word)

    monkeypatch.setattr(Limits, "kept", kept)
    assert "injected faults through" in prove(code, 2, Run(), effort=FULL).summary


@pytest.mark.parametrize(
    ("checks", "change", "text"),
    [
        (0, lambda w: bytes(9) + w[9:], "which the ban forbids"),
        (6, lambda w: w[::-1], "fails the check"),
    ],
)
def test_the_words_are_checked_apart_from_the_screen(checks, change, text, monkeypatch):
    code = build(pore="r9.4", t=2, k=20, checks=checks)
    monkeypatch.setattr(Salted, "write", writing_another(change)(Salted.write))
    monkeypatch.setattr(Screened, "word_of", lambda code, message, word: word)
    monkeypatch.setattr(Screened, "may_send", lambda *_: True)
    assert text in prove(code, 2, Run()).summary


def test_a_message_without_a_salt_refutes_it():
    code = build(**WITH_SEARCH)
    check = prove(replace(code, tail=replace(code.tail, salts=1)), 4, Run(), effort=FULL)
    assert check.verdict == "refuted" and "none of the message's 1 salts" in check.witness["error"]


def test_trials_that_are_cut_short_prove_nothing(monkeypatch):
    calls, real = [], neighbours.inject
    monkeypatch.setattr(neighbours, "inject", lambda *given: calls.append(1) or real(*given))
    check = prove(build(**WITH_SEARCH), 4, ending_when(lambda: len(calls) > 3))
    assert check.verdict == "undecided" and "the time ran out" in check.summary


@pytest.mark.parametrize(("channel", "t"), [("edit", 9), ("deletion", 8)])
def test_one_error_more_has_a_pair_at_real_length(channel, t):
    assert_refuted(build(pore="r10.4", channel=channel, t=t, n=150, checks=0), t + 1)


@pytest.mark.parametrize("search", [NeighbourSearch, CompiledSearch])
def test_a_list_that_only_a_crowd_of_neighbours_fills_is_noticed(search, monkeypatch):
    real = search.near
    monkeypatch.setattr(search, "near", lambda *given: islice(real(*given), 40))
    check = prove(build(**WITH_SEARCH | {"k": 100}), 4, Run())
    assert check.verdict == "undecided" and "find different neighbours" in check.summary


def test_too_few_salts_are_not_passed_off_as_an_estimate():
    code = build(**WITH_SEARCH)
    trials = Trials(code, FULL, Run())
    trials.code = replace(code, tail=replace(code.tail, salts=3))
    trials.tail = trials.code.tail
    with pytest.raises(Untrusted, match="too many messages have no word"):
        salts.suffice(trials)

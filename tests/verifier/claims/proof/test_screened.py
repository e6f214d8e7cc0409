"""The proof of `screened`: it holds where the code does, and for no broken variant."""

from dataclasses import replace

import numpy as np
import pytest

import codec
from codec.codes import screened
from codec.limits import Limits
from codec.parts.cyclic import LinearCheck
from codec.parts.rivals import RivalSearch
from codec.parts.rules import Rule
from codec.parts.salted import Salted
from codec.parts.screen import Screen
from tests.support.sweeps import ending_when
from verifier import model
from verifier.claims.enumeration.words import enumerate_words
from verifier.claims.hunt.pair import hunt_pair
from verifier.claims.proof import planted_rivals
from verifier.claims.proof.prove import prove
from verifier.run import Run

WITH_RIVALS = {"pore": "r9.4", "channel": "edit", "t": 4, "k": 20, "checks": 0}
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
    assert any("search for rivals" in item for item in check.trusted) == ("rival-range" in steps)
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
def test_enumeration_agrees_on_both_sides_of_t(channel, q, ell, t, k):
    code = build(channel=channel, q=q, ell=ell, t=t, k=k, checks=0, strict=False)
    proved = [prove(code, errors, Run()).verdict for errors in (t, t + 2)]
    listed = [enumerate_words(code, errors, False, Run()).verdict for errors in (t, t + 2)]
    assert (proved, listed) == (["certified", "undecided"], ["certified", "refuted"])


@pytest.mark.parametrize("parameters", [ONE_BURST, WITH_RIVALS, {"ell": 6, "t": 6, "k": 20}])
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
    code = build(**WITH_RIVALS)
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
def test_a_kernel_that_misses_some_rivals_is_not_proved(miss, monkeypatch):
    code, real = build(**WITH_RIVALS | {"k": None, "n": 29}), RivalSearch._hits
    assert code.n + code.ell - 1 == 34

    def hits(search, strand, check, room):
        found, count = real(search, strand, check, 10_000)
        kept = [hit for hit in found[:count] if search.ell == 3 or not MISSES[miss](search, hit)]
        return np.array([*kept, found[0]]), len(kept)

    monkeypatch.setattr(RivalSearch, "_hits", hits)
    check = prove(code, code.t, Run())
    assert check.verdict == "undecided" and "missed a planted rival" in check.summary


def test_the_search_is_held_to_all_pairs_of_a_small_code(monkeypatch):
    real = RivalSearch.near
    monkeypatch.setattr(RivalSearch, "near", lambda s, *given: real(s, *given) if s.ell > 3 else ())
    assert "pairs of a small code" in prove(build(**WITH_RIVALS), 4, Run()).summary


def test_a_search_that_nothing_could_try_is_not_trusted(monkeypatch):
    monkeypatch.setattr(planted_rivals, "plant", lambda *_: None)
    check = prove(build(**WITH_RIVALS), 4, Run())
    assert check.verdict == "undecided" and "no rival could be planted" in check.summary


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


def writing_another(change):
    def patch(real):
        return lambda tail, payload, place: change(real(tail, payload, place))

    return patch


@pytest.mark.parametrize(
    ("owner", "name", "patch", "text"),
    [
        (Screen, "passes", unsearched, "wrote a word with a planted rival"),
        (Rule, "touches", blind_at_the_adapter, "planted faults through"),
        (LinearCheck, "passes", lambda _: lambda *_: True, "planted faults through"),
        (Screen, "_is_forward", lambda _: lambda *_: True, "planted faults through"),
        (Salted, "write", without_the_way_back, "planted faults through"),
        (Salted, "write", writing_another(lambda word: word[::-1]), "fails the check"),
    ],
)
def test_an_encoder_that_skips_a_part_of_its_screen_is_not_proved(
    owner, name, patch, text, monkeypatch
):
    code = build(**WITH_RIVALS)
    monkeypatch.setattr(owner, name, patch(getattr(owner, name)))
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
    assert "planted faults through" in prove(code, 2, Run()).summary


def test_the_words_are_held_to_the_ban_by_the_model(monkeypatch):
    code = build(pore="r9.4", t=2, k=20, checks=0)
    monkeypatch.setattr(Salted, "write", writing_another(lambda w: bytes(9) + w[9:])(Salted.write))
    assert "which the ban forbids" in prove(code, 2, Run()).summary


def test_a_message_without_a_salt_refutes_it():
    code = build(**WITH_RIVALS)
    check = prove(replace(code, tail=replace(code.tail, salts=1)), 4, Run())
    assert check.verdict == "refuted" and "none of the message's 1 salts" in check.witness["error"]


def test_trials_that_are_cut_short_prove_nothing(monkeypatch):
    calls, real = [], planted_rivals.plant
    monkeypatch.setattr(planted_rivals, "plant", lambda *given: calls.append(1) or real(*given))
    check = prove(build(**WITH_RIVALS), 4, ending_when(lambda: len(calls) > 3))
    assert check.verdict == "undecided" and "the time ran out" in check.summary


@pytest.mark.parametrize(("channel", "t"), [("edit", 9), ("deletion", 8)])
def test_one_error_more_has_a_pair_at_real_length(channel, t):
    assert_refuted(build(pore="r10.4", channel=channel, t=t, n=150, checks=0), t + 1)

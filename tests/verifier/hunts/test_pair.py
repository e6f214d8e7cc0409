import json
from itertools import combinations, product

import pytest

import codec
from tests.support.mutants import Wrapper
from tests.support.strands import label, send
from verifier import InputError, model
from verifier.checks import proving, settling
from verifier.checks.search import arithmetic
from verifier.checks.search.arithmetic import arithmetic_pairs
from verifier.hunts import pair
from verifier.hunts.pair import hunt_pair
from verifier.replay import replay
from verifier.reports import render_json
from verifier.run import Run


def is_pair(code, messages, errors):
    first, second = (send(code, message) for message in messages)
    return messages[0] != messages[1] and model.confusable(first, second, code.channel, errors)


@pytest.mark.parametrize(
    "parameters",
    [
        {"name": name, "channel": channel, "ell": ell, "t": t, "errors": errors}
        for name, channel, ell, t, errors in [
            ("pattern-free", "deletion", 6, 2, 3),
            ("pattern-free", "edit", 9, 2, 3),
            ("power-sum", "deletion", 6, 1, 2),
            ("power-sum", "deletion", 9, 3, 4),
            ("power-sum", "edit", 9, 2, 3),
            ("sidon", "deletion", 9, 2, 3),
            ("sidon-printed", "edit", 9, 1, 2),
            ("doubled", "edit", 9, 1, 3),
            ("grs", "deletion", 6, 1, 2),
            ("classical", "deletion", 6, 1, 2),
            ("classical", "deletion", 6, 2, 3),
            ("uncoded", "edit", 9, 1, 1),
            ("uncoded", "deletion", 3, 1, 4),
        ]
    ],
    ids=label,
)
@pytest.mark.slow
def test_a_pair_is_found_at_real_length(parameters):
    errors = parameters.pop("errors")
    code = codec.build(**parameters, k=150)
    witness = hunt_pair(code, errors=errors, run=Run()).checks[0].witness
    assert is_pair(code, witness["messages"], errors)
    for message in witness["messages"]:
        assert model.errors_between(send(code, message), witness["read"], code.channel) <= errors


@pytest.mark.parametrize(("name", "t"), [("power-sum", 1), ("power-sum", 2), ("sidon", 2)])
def test_equal_sums_of_weights_give_a_pair(monkeypatch, name, t):
    # The effort varies severalfold with any detail of the search, which a new z3 may change.
    monkeypatch.setattr(arithmetic, "_EFFORT", 10**9)
    code = codec.build(name, pore="r9.4", t=t, k=150)
    assert is_pair(code, next(arithmetic_pairs(code, t + 1, Run())), t + 1)


def test_a_pair_is_shrunk_to_its_cause():
    code = codec.build("power-sum", pore="r9.4", t=1, k=150)
    first, second = hunt_pair(code, errors=2, run=Run()).checks[0].witness["messages"]
    assert first[30:] == second[30:]
    assert not model.check_patterns(first[30:], 6, 2, "deletion")


def test_nothing_to_find_is_proved():
    report = hunt_pair(codec.build("grs", pore="r10.4", t=3, k=150), run=Run())
    assert (report.verdict, report.checks[0].method) == ("certified", "solver")


def test_a_fruitless_search_is_undecided_unless_enumeration_settles_it(monkeypatch):
    monkeypatch.setattr(proving, "find_pair", lambda *_: None)
    long, short = (codec.build("uncoded", pore="r10.4", t=1, k=k) for k in (150, 4))
    assert hunt_pair(long, run=Run()).verdict == "undecided"
    assert hunt_pair(short, run=Run()).verdict == "certified"


def test_a_black_box_is_refused():
    with pytest.raises(InputError, match="built-in"):
        hunt_pair(Wrapper(codec.build("uncoded", ell=3, t=1, k=2)), run=Run())


@pytest.mark.parametrize(
    ("ell", "t", "k"), [(4, 3, 60), (5, 3, 60), pytest.param(9, 4, 150, marks=pytest.mark.slow)]
)
def test_the_graph_finds_a_pair_outside_the_papers_regime(ell, t, k, monkeypatch):
    monkeypatch.setattr(settling, "SEARCH_SECONDS", 600)
    code = codec.build("sidon", strict=False, ell=ell, t=t, k=k)
    [check] = hunt_pair(code, run=Run()).checks
    assert check.method == "automaton"
    assert is_pair(code, check.witness["messages"], t)


@pytest.mark.parametrize(("name", "errors"), [("sidon", 2), ("sidon", 1), ("uncoded", 1)])
def test_the_shortest_pair_is_at_the_least_k_that_all_pairs_give(name, errors):
    where = {"q": 2, "ell": 5, "t": 1} | ({"tail": "repetition"} if name == "sidon" else {})

    def has_a_pair(k):
        code = codec.build(name, **where, k=k)
        sent = [send(code, "".join(message)) for message in product("01", repeat=k)]
        return any(model.confusable(*pair, "deletion", errors) for pair in combinations(sent, 2))

    least = next(filter(has_a_pair, range(1, 8)), None)
    code = codec.build(name, **where, k=7)
    report = hunt_pair(code, errors=errors, shortest=True, run=Run())
    first, second = report.checks
    assert (first.parameters["k"], first.verdict) == (
        least or 7,
        "refuted" if least else "certified",
    )
    assert (second.claim, second.verdict) == ("no-shorter-pair", "certified")
    assert not replay(
        json.loads(render_json(report)), folder=None, solver=None, run=Run()
    ).not_confirmed


def test_a_shorter_k_that_is_not_settled_is_named(monkeypatch):
    monkeypatch.setattr(pair, "_SHORT_ENUMERATION", 0)
    monkeypatch.setattr(proving, "find_pair", lambda *_: None)
    second = hunt_pair(codec.build("uncoded", ell=3, t=1, k=4), shortest=True, run=Run()).checks[1]
    assert (second.verdict, "k=1 to 3 stayed undecided" in second.summary) == ("undecided", True)

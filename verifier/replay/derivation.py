"""A check made again from its parameters alone, by today's source."""

from dataclasses import replace
from math import comb

from codec import NAMES
from codec.code import Code
from codec.parameters import MAX_K, MAX_T, one_of, setting
from verifier.claims.answers import check as answers
from verifier.claims.cover.check import cover_decoder
from verifier.claims.enumeration import estimate, smaller
from verifier.claims.enumeration.cases import patterns_up_to
from verifier.claims.enumeration.checks import enumerate_code, enumerate_decoder
from verifier.claims.enumeration.sweeps import sweep_of
from verifier.claims.hunt import collision
from verifier.claims.hunt.collision_problem import Problem
from verifier.files.limits import MAX_RECORDS
from verifier.helpers.wording import counted
from verifier.replay.codes import rebuild
from verifier.replay.frame import Part
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.witnesses.fields import Forged, Json, count_of, demand, items, setting_of


class NotRepeated(Exception):
    """The check is taken as it stands. The text says why."""


def cases_due(check: Json) -> int | None:
    """How many cases a certified enumeration has, where a formula says."""
    claim, stated = check["claim"], check["parameters"]
    if check["method"] != Method.EXHAUSTIVE or claim not in ("code", "decoder", answers.CLAIM):
        return None
    if "words" in stated:
        words = count_of(stated, "words")
        groups = items(stated, "groups", int) if "groups" in stated else [words]
        demand(sum(groups) == words and min(groups) > 0, "its groups do not add up to its words")
        return sum(comb(size, 2) for size in groups)
    where = setting_of(stated)
    messages: int = where.q ** count_of(stated, "k", 1, MAX_K)
    if "messages" in stated:
        messages = count_of(stated, "messages", 1, min(messages, MAX_RECORDS))
    demand(messages <= estimate.MAX_MESSAGES, "so many messages are never enumerated")
    if claim == "code":
        return max(1, comb(messages, 2))
    return messages * patterns_up_to(where, count_of(stated, "n"), _errors(stated))


def derive(check: Json, part: Part, earlier: list[Check], run: Run) -> Check:
    """`earlier` are the checks before it in its part, as derived or else as they stand."""
    claim, method, stated = check["claim"], check["method"], check["parameters"]
    if claim == "distinct-sums":
        return _sums(stated, method, run)
    if claim not in ("code", "decoder", answers.CLAIM):
        return _statement(claim, method, stated, run)
    if (part.command, claim, method) == ("codebook", "code", Method.EXHAUSTIVE):
        _hold_codebook(check)
        raise NotRepeated("the report does not hold the words")
    if part.is_of_a_pool:
        demand(method == Method.EXHAUSTIVE, "a pool is enumerated, and never proved")
    if part.is_black_box and (part.is_marked or not part.is_of_a_pool):
        demand(not part.is_proved, "only a built-in code has a proof")
        raise NotRepeated("a black box is not loaded for that")
    one_of("code", stated.get("code"), NAMES)
    code, errors = rebuild(stated), _errors(stated)
    own = {key: value for key, value in stated.items() if key != "messages"}
    demand(subject.parameters(code, errors) == own, "its parameters are not those of a code")
    if "messages" in stated:
        raise NotRepeated("the report does not hold the pool's messages")
    if claim == answers.CLAIM:
        demand(earlier, "it rests on the code claim, which is not there")
        return answers.no_wrong_message(code, errors, earlier, run)
    if (claim, method) == ("code", Method.SOLVER):
        from verifier.claims.proof.prove import prove  # z3 loads only when it is needed

        names = [step["name"] for step in check.get("obligations") or ()]
        return prove(code, errors, run, whole_strand="whole-strand" in names)
    if method == Method.EXHAUSTIVE:
        return _enumeration(code, check, errors, earlier, run)
    if (claim, method) == ("decoder", Method.COVERED):
        return cover_decoder(code, errors, run)
    demand((claim, method) == ("decoder", Method.SAMPLED), f"no {claim} claim has that method")
    raise NotRepeated("a sample certifies nothing")


def as_it_stands(check: Json) -> Check:
    """The check without its evidence, for those that rest on it."""
    certified = check["verdict"] == "certified" and check["method"] == Method.EXHAUSTIVE
    verdict, cases = (Verdict.CERTIFIED, cases_due(check)) if certified else (Verdict.UNDECIDED, 0)
    return Check(check["claim"], verdict, Method.EXHAUSTIVE, cases or 1, 0, check["parameters"], "")


def _hold_codebook(check: Json) -> None:
    """It has the distance of every pair, or else says how each word was settled."""
    stated, corrects, ways = check["parameters"], check.get("corrects"), check.get("settled_by")
    errors = _errors(stated, None)
    demand(stated.get("t") == errors, "its t and its errors differ")
    if ways is None or not check.keys().isdisjoint(("corrects", "closest", "histogram")):
        within = type(corrects) is int and errors <= corrects
        demand(within, "it is certified for more errors than it says that the words correct")
        return
    counts = list(ways.values()) if isinstance(ways, dict) else []
    settled = all(type(count) is int and count >= 0 for count in counts) and sum(counts)
    most = stated["words"] * (2 if stated.get("both_strands") else 1)  # the index counts strands
    demand(stated["words"] <= settled <= most, "it does not say how each of its words was settled")
    budget = f"After at most {counted(errors, stated.get('channel', ''))},"
    demand(str(check.get("summary")).startswith(budget), "its summary is of another budget")


def _errors(stated: Json, most: int | None = MAX_T) -> int:
    return count_of(stated, "errors", 0, most)


def _enumeration(code: Code, check: Json, errors: int, earlier: list[Check], run: Run) -> Check:
    """Literally, if the check names no reduction."""
    known = [(first.claim, first.verdict, first.method) for first in earlier[:1]]
    rival_free = errors >= code.t and known == [("code", Verdict.CERTIFIED, Method.EXHAUSTIVE)]
    literal = not check.get("reductions")
    sweep = sweep_of(code, check["claim"], errors, literal=literal, rival_free=rival_free)
    if estimate.work(sweep) > smaller.WORK:
        raise NotRepeated("it is too long; certify does it")
    return enumerate_code(sweep, run) if sweep.label == "code" else enumerate_decoder(sweep, run)


def _sums(stated: Json, method: str, run: Run) -> Check:
    moduli = (stated.get(key) and count_of(stated, key) for key in ("modulus", "terms_modulus"))
    modulus, terms_modulus = moduli
    weights, t = tuple(items(stated, "weights", int)), count_of(stated, "t", 1, MAX_T)
    demand(weights and min(weights) >= 0, "its weights are not whole numbers")
    problem = Problem(weights, t, modulus, stated.get("exact") is True, terms_modulus)
    if method == Method.EXHAUSTIVE and comb(len(weights) + t, t) > collision.QUICK_SUMS:
        raise NotRepeated("it is too long; hunt collision does it")
    how = "sort" if method == Method.EXHAUSTIVE else method
    return replace(collision.hunt(problem, {}, how, run).checks[0], parameters=stated)


def _statement(claim: str, method: str, stated: Json, run: Run) -> Check:
    from verifier.paper import bounds, statements  # these bring z3 with them

    if claim not in (*statements.NAMES, *bounds.CLAIMS):
        raise Forged("porecert certifies no such claim")
    if method != Method.SOLVER:
        raise NotRepeated(f"{'bounds' if claim in bounds.CLAIMS else 'lemmas'} does it")
    demand(claim in statements.NAMES, "this claim has no proof")
    where = setting(q=count_of(stated, "q"), ell=count_of(stated, "ell"))
    t = count_of(stated, "t")
    return statements.check_statements(where, t=t, only=[claim], run=run).checks[0]

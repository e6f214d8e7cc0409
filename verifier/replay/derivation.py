"""A check made again from its parameters alone, by today's source."""

from dataclasses import replace
from math import comb

from codec.parameters import MAX_K, MAX_T, setting
from verifier.checks.effort import Effort
from verifier.checks.enumeration.cases import patterns_up_to
from verifier.checks.enumeration.sweep import MAX_MESSAGES
from verifier.codebook import order
from verifier.files import Codebook
from verifier.files.limits import MAX_RECORDS
from verifier.helpers.wording import counted
from verifier.hunts import collision
from verifier.hunts.collision_problem import Problem
from verifier.replay import claims, constructions
from verifier.replay.agreement import is_of_words
from verifier.replay.findings import NotRepeated
from verifier.replay.frame import Part
from verifier.replay.inputs import Inputs
from verifier.reports.claims import OF_A_CODE
from verifier.results import Check, Method
from verifier.run import Run
from verifier.witnesses.fields import Forged, Json, Unsettled, count_of, demand, items, setting_of

_OF_THE_WORDS = ("words_sha256", "corrects", "histogram")
_OF_THEIR_PLACES = ("columns", "section", "group", "closest")


def cases_due(check: Json) -> int | None:
    """How many cases a certified enumeration has, where a formula says."""
    claim, stated = check["claim"], check["parameters"]
    if check["method"] != Method.EXHAUSTIVE or claim not in OF_A_CODE:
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
    demand(messages <= MAX_MESSAGES, "so many messages are never enumerated")
    if claim == "code":
        return max(1, comb(messages, 2))
    return messages * patterns_up_to(where, count_of(stated, "n"), _errors(stated))


def derive(
    check: Json, part: Part, confirmed: list[Check], run: Run, effort: Effort, inputs: Inputs
) -> Check | claims.Otherwise:
    """`confirmed` are those of the checks before it in its part that were derived."""
    claim, method, stated = check["claim"], check["method"], check["parameters"]
    if claim == "distinct-sums":
        return _sums(stated, method, run)
    if check.get("construction") or claim == "no-shorter-pair":
        return constructions.derive(check, run)
    if part.command == "simulate":
        raise NotRepeated("it is an estimate; simulate does it")
    if is_of_words(part.command, check):
        demand(method == Method.EXHAUSTIVE, "only a built-in code has a proof")
        _hold_codebook(check)
    if part.command == "codebook":
        return _of_a_codebook(check, *inputs.codebook(part, run), run)
    if part.command == "store":
        raise NotRepeated("the report does not hold the words")
    if claim not in OF_A_CODE:
        return _statement(claim, method, stated, run)
    return claims.derive(check, part, confirmed, run, effort, inputs)


def _of_a_codebook(check: Json, book: Codebook, is_resaved: bool, run: Run) -> Check:
    """A file that was saved again has the same words, but perhaps in other places."""
    stated = check["parameters"]
    if check["claim"] == "limits":
        left, right = items(check, "primers", str, 2) if "primers" in check else ("", "")
        return order.against_limits(book, stated, (left, right), run)
    ways: Json = {
        "quick": "histogram" not in check,
        "both_strands": bool(stated.get("both_strands")),
    }
    [today] = order.check_order(book, setting_of(stated), t=stated["t"], **ways, run=run).checks
    if run.expired:
        raise Unsettled("the time limit was reached")
    found = today.details | book.origin
    keys = [*_OF_THE_WORDS, *(key for key in ("entries_sha256", "entries") if key in check)]
    for key in (*keys, *_OF_THEIR_PLACES) if today.verdict == check["verdict"] else ():
        if is_resaved and key in _OF_THEIR_PLACES and check.get(key) != found.get(key):
            raise Unsettled(f"its file has changed, and gives another `{key}`: check it anew")
        demand(check.get(key) == found.get(key), f"its file gives another `{key}`")
    return today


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

"""`hunt pair`: prove that no two codewords are confusable, or find two that are."""

import math
import time
from dataclasses import replace
from itertools import groupby
from typing import Any

from verifier.checks import constructions
from verifier.checks.effort import FULL, MOST_STATES
from verifier.checks.enumeration.checks import enumerate_code
from verifier.checks.enumeration.sweep import budget
from verifier.checks.family import Question
from verifier.checks.proving import SEARCH_SECONDS, settle
from verifier.construction import Construction
from verifier.engines.compiling import announcing
from verifier.engines.progress import Progress
from verifier.errors import InputError
from verifier.families import family_of
from verifier.results import Check, Report, Verdict
from verifier.run import Run
from verifier.subjects.subject import Codec

_ENUMERATION = 4e9  # of work
_SHORT_ENUMERATION = 2e8
_EFFORT = replace(FULL, states=MOST_STATES)


def hunt_pair(
    code: Codec | Construction,
    *,
    errors: int | None = None,
    seed: int = 0,
    shortest: bool = False,
    run: Run,
) -> Report:
    """Without a time limit the search takes SEARCH_SECONDS. A small code is then enumerated.

    With `shortest` the pair has the least n, or k of a built-in code, up to the code's own.
    """
    family = family_of(code)
    if not family.has_proof:
        raise InputError(
            "hunt pair needs a built-in code or a construction: use certify for a black box"
        )
    question = replace(Question.of(family, errors, None), seed=seed, effort=_EFFORT)
    if isinstance(machine := family.code, Construction):
        if shortest:
            return Report("hunt pair", tuple(constructions.shortest(machine, question.errors, run)))
        return Report("hunt pair", (constructions.decide(machine, question.errors, run),))
    with announcing(run):
        first, *rest = _shortest(question, run) if shortest else [_at_its_k(question, run)]
    return Report("hunt pair", (family.introduced(first), *rest))


def _at_its_k(question: Question, run: Run) -> Check:
    patience = run.remaining * 0.8 if math.isfinite(run.remaining) else SEARCH_SECONDS
    check = settle(question, run, patience)
    if check.verdict is Verdict.UNDECIDED and not run.expired:
        sweep = question.sweep("code")
        if sweep.work() <= budget(_ENUMERATION, run, share=0.2):
            return enumerate_code(sweep, run)
    return check


def _shortest(question: Question, run: Run) -> list[Check]:
    """Each k has a code of its own, so every one is tried, with the code's options."""
    began, first = time.perf_counter(), _at_its_k(question, run)
    family, known, unsettled = question.family, dict[Any, Any](), list[int]()
    trusted = dict[str, None]()
    quiet, effort = replace(run, progress=False), replace(FULL, direct=False)
    with Progress("shorter messages", family.code.k - 1, run) as progress:
        for k in range(1, family.code.k):
            if run.expired:
                unsettled += range(k, family.code.k)
                break
            if (code := family.rebuilt(k=k)) is not None:
                smaller = replace(question, family=family_of(code), effort=effort)
                if (check := _briefly(smaller, quiet, known)).verdict is Verdict.REFUTED:
                    first = check
                    break
                trusted |= dict.fromkeys(check.trusted)
                unsettled += [k] * (check.verdict is Verdict.UNDECIDED)
            progress.advance()
    spans = [[k for _, k in s] for _, s in groupby(enumerate(unsettled), lambda e: e[1] - e[0])]
    told = ", ".join(f"{span[0]}" + f" to {span[-1]}" * (len(span) > 1) for span in spans)
    reason, length = told and f"k={told} stayed undecided", first.parameters["k"]
    second = constructions.no_shorter(question.parameters, "k", length, reason, began)
    return [first, replace(second, trusted=tuple(trusted) if not told else ())]


def _briefly(question: Question, run: Run, known: dict[Any, Any]) -> Check:
    """By the quickest means that decides it. The graphs in `known` serve every k."""
    if (sweep := question.sweep("code")).work() <= _SHORT_ENUMERATION:
        return enumerate_code(sweep, run)
    return settle(question, run, 1.0, known=known)

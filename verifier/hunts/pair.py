"""`hunt pair`: prove that no two codewords are confusable, or find two that are."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any

from verifier.checks import constructions
from verifier.checks.effort import FULL, MOST_STATES
from verifier.checks.enumeration.checks import enumerate_code
from verifier.checks.enumeration.sweep import budget
from verifier.checks.family import Question
from verifier.checks.settling import SEARCH_SECONDS, settle
from verifier.construction import Construction
from verifier.engines.compiling import announcing
from verifier.engines.progress import Progress
from verifier.errors import InputError
from verifier.families import family_of
from verifier.helpers.factories import Refusal
from verifier.results import Check, Report, Verdict
from verifier.run import Run
from verifier.subjects.fingerprints import fingerprinted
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
        checks = tuple(_of_construction(machine, question.errors, shortest, run))
        return fingerprinted(Report("hunt pair", checks), machine, run)
    began = time.perf_counter()
    with announcing(run):
        first, rest = _at_its_k(question, run), list[Check]()
        if shortest:
            at = partial(_at_another_k, question, replace(run, progress=False), {})
            first, *rest = _each_length(first, "k", at, began, run)
        return fingerprinted(Report("hunt pair", (family.introduced(first), *rest)), code, run)


def _of_construction(code: Construction, errors: int, shortest: bool, run: Run) -> list[Check]:
    if shortest and not code.depends_on_n:
        return constructions.shortest(code, errors, run)

    def at(n: int) -> Check | None:
        assert code.reload is not None, "only a factory is told n"
        with suppress(Refusal, constructions.NoTwoWords):
            return constructions.decide(code.reload(n=n), errors, replace(run, progress=False))
        return None

    began, first = time.perf_counter(), constructions.decide(code, errors, run)
    return _each_length(first, "n", at, began, run) if shortest else [first]


def _at_its_k(question: Question, run: Run) -> Check:
    patience = run.remaining * 0.8 if math.isfinite(run.remaining) else SEARCH_SECONDS
    check = settle(question, run, patience)
    if check.verdict is Verdict.UNDECIDED and not run.expired:
        sweep = question.sweep("code")
        if sweep.work() <= budget(_ENUMERATION, run, share=0.2):
            return enumerate_code(sweep, run)
    return check


def _each_length(
    own: Check, size: str, at: Callable[[int], Check | None], began: float, run: Run
) -> list[Check]:
    """Where each length has a code of its own, or none, every one below `own` is tried in turn."""
    first, longest, unsettled, trusted = own, own.parameters[size], list[int](), dict[str, None]()
    with Progress("shorter lengths", longest - 1, run) as progress:
        for length in range(1, longest):
            if run.expired:
                unsettled += range(length, longest)
                break
            if (check := at(length)) is not None:
                if check.verdict is Verdict.REFUTED:
                    first = check
                    break
                trusted |= dict.fromkeys(check.trusted)
                unsettled += [length] * (check.verdict is Verdict.UNDECIDED)
            progress.advance()
    spans = [[n for _, n in s] for _, s in groupby(enumerate(unsettled), lambda e: e[1] - e[0])]
    told = ", ".join(f"{span[0]}" + f" to {span[-1]}" * (len(span) > 1) for span in spans)
    reason, length = told and f"{size}={told} stayed undecided", first.parameters[size]
    second = constructions.no_shorter(own.parameters, size, length, reason, began)
    return [first, replace(second, trusted=() if told else tuple(trusted))]


def _at_another_k(question: Question, run: Run, known: dict[Any, Any], k: int) -> Check | None:
    """The code with the same options, by the quickest means. The graphs in `known` serve each k."""
    if (code := question.family.rebuilt(k=k)) is None:
        return None
    question = replace(question, family=family_of(code), effort=replace(FULL, direct=False))
    if (sweep := question.sweep("code")).work() <= _SHORT_ENUMERATION:
        return enumerate_code(sweep, run)
    return settle(question, run, 1.0, known)

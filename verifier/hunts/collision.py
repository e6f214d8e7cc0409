"""`hunt collision`: two different choices of weights with one sum."""

import time
from collections.abc import Sequence
from dataclasses import replace
from math import comb, isfinite
from typing import Any

from codec.parameters import MAX_T, one_of, whole
from verifier.engines.progress import heartbeat
from verifier.errors import InputError
from verifier.helpers.wording import counted, number
from verifier.hunts.collision_problem import Finding, Problem
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run

MAX_SUMS = 120_000_000
MAX_SOLVER_WEIGHTS = 200
FEW_WEIGHTS = 24
"""Past the sort's limit, the solver is tried unasked only on this many weights."""
SOLVER_SECONDS = 60.0
QUICK_SUMS = 10_000_000


def hunt_collision(
    weights: Sequence[int],
    *,
    t: int,
    modulus: int | None = None,
    exact: bool = False,
    method: str | None = None,
    run: Run,
) -> Report:
    """Are the weights a B≤t set, or with `exact` a B_t set, in the integers or mod `modulus`?"""
    if len(weights) == 0:
        raise InputError("there are no weights: give at least one")
    problem = Problem(
        tuple(whole("weight", weight, 0) for weight in weights),
        whole("t", t, 1, MAX_T),
        None if modulus is None else whole("modulus", modulus, 1),
        bool(exact),
    )
    return hunt(problem, {}, method, run)


def hunt_code_collision(
    code: Any, *, t: int | None = None, exact: bool = False, method: str | None = None, run: Run
) -> Report:
    """The same for a Sidon code, whose group also counts a sum's terms mod its own t + 1."""
    name = getattr(code, "name", "this code")
    if name not in ("sidon", "sidon-printed", "doubled"):
        raise InputError(
            f"{name} has no integer weights: choose sidon, sidon-printed or doubled, "
            "or give weights of your own"
        )
    t = whole("t", code.digest.degree if t is None else t, 1, MAX_T)
    # The logarithms are slow, so the size is judged before they are asked for.
    if not _methods(code.digest.patterns, t, method):
        raise _too_large(code.digest.patterns, t, method)
    with heartbeat("computing the weights", run):
        problem = Problem(code.weights, t, code.modulus, bool(exact), code.digest.total_modulus)
    return hunt(problem, {**code.parameters(), "code_t": code.t}, method, run)


def hunt(problem: Problem, origin: dict[str, Any], method: str | None, run: Run) -> Report:
    """`origin` are further parameters, of the code that the weights come from."""
    began, size = time.perf_counter(), len(problem.weights)
    with heartbeat("comparing sums", run):
        finding = _search(problem, method, run)
    kind = f"B_{problem.t}" if problem.exact else f"B≤{problem.t}"
    ring = "in the integers" if problem.modulus is None else f"mod {number(problem.modulus)}"
    subject, witness = f"The set of {counted(size, 'weight')}", None
    if finding.sides is not None:
        witness = problem.witness(finding.sides)
        sums = [" + ".join(map(str, side)) or "the empty sum" for side in witness["sides"]]
        verdict, summary = Verdict.REFUTED, f"{subject} is not {kind} {ring}: {' = '.join(sums)}."
    elif finding.reason:
        verdict, summary = Verdict.UNDECIDED, f"The search is unfinished: {finding.reason}."
    else:
        verdict, summary = Verdict.CERTIFIED, f"{subject} is {kind} {ring}: all sums differ."
    counts = problem.terms_modulus
    check = Check(
        "distinct-sums",
        verdict,
        finding.method,
        finding.cases,
        time.perf_counter() - began,
        {**origin, **problem.parameters()},
        summary,
        witness,
        notes=(f"The code's group also counts a sum's terms mod {counts}.",) if counts else (),
        obligations=finding.obligations,
    )
    return Report("hunt collision", (check,))


def _search(problem: Problem, method: str | None, run: Run) -> Finding:
    size = len(problem.weights)
    methods = _methods(size, problem.t, method)
    if methods[:1] == ["solver"]:
        from verifier.hunts.collision_solver import by_solver

        patient = method is not None or isfinite(run.remaining)
        return by_solver(problem, run if patient else run.within(SOLVER_SECONDS))
    from verifier.hunts.collision_sort import by_sorting

    if methods:
        return by_sorting(problem, run)
    # Too large to certify, but a collision of fewer terms would still settle it.
    terms = max(h for h in range(problem.t) if comb(size + h, h) <= QUICK_SUMS)
    finding = by_sorting(replace(problem, t=terms), run)
    if finding.sides is None or method == Method.SOLVER:
        raise _too_large(size, problem.t, method)
    return finding


def _methods(size: int, t: int, method: str | None) -> list[str]:
    """The methods that are allowed and can take this size, the better first."""
    fits = {
        "sort": comb(size + t, t) <= MAX_SUMS,
        "solver": size <= (MAX_SOLVER_WEIGHTS if method else FEW_WEIGHTS),
    }
    allowed = fits if method is None else [one_of("method", method, fits)]
    return [name for name in allowed if fits[name]]


def _too_large(size: int, t: int, method: str | None) -> InputError:
    if method == Method.SOLVER:
        return InputError(f"{size:,} weights: the solver takes at most {MAX_SOLVER_WEIGHTS}")
    nearest = max(h for h in range(t) if comb(size + h, h) <= MAX_SUMS)
    return InputError(
        f"{size:,} weights at t={t} have {number(comb(size + t, t))} sums: "
        f"the sort takes at most {MAX_SUMS:,}; the nearest is t={nearest}"
    )

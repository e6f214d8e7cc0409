"""`bounds`: Theorems 7 to 9 as numbers, with the finite claims among them checked.

The theorems are asymptotic, so no finite run certifies them.
"""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

from codec.parameters import MAX_T, whole
from codec.spec.channel import Setting
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import counted, number
from verifier.paper.bounds import optimum
from verifier.paper.bounds import theorem_08_09_long_runs as runs
from verifier.paper.bounds.graph import LARGEST_COMPONENT
from verifier.paper.bounds.rows import LONGEST_EXACT, Row, row
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.witnesses.fields import Json, count_of, demand, field, setting_of

MAX_N = 10**12
_ROUNDING = 1e-9

Cases = Iterator[str]
"""One string for each comparison made: empty if it holds, else how it fails."""


def compute_bounds(setting: Setting, *, t: int, n: int, run: Run) -> Report:
    """The bounds at n, at some shorter lengths, and at each that is short enough for an optimum."""
    t, n = whole("t", t, 1, MAX_T), whole("n", n, 1, MAX_N)
    began, rows = time.perf_counter(), list(_rows(setting, t, n, run))
    parameters = {**setting.as_dict(), "t": t, "n": n}
    cases = [(each.n, fault) for each in rows for fault in _order(each)]
    notes = _notes(setting, t, n, rows, run)
    order = _check("bounds-order", cases, parameters, began, not run.expired, notes)
    checks = [replace(order, trusted=_trusted(rows))]
    details: Json = {"rows": [each.as_dict() for each in rows]}
    if setting.ell > 1:
        counted_at = min(max(n, setting.ell), LONGEST_EXACT)
        for claim, compare in _ON_RUNS.items():
            began = time.perf_counter()
            cases = [(counted_at, fault) for fault in compare(setting, counted_at)]
            checks.append(_check(claim, cases, {**parameters, "n": counted_at}, began))
        words = runs.distribution(setting.q, setting.ell, min(n, LONGEST_EXACT))
        total = sum(words)
        shares = [many / total for many in words]
        details["long_runs"] = {"n": min(n, LONGEST_EXACT), "probabilities": shares}
    return Report("bounds", tuple(checks), {"bounds": details})


def confirm(claim: str, parameters: Json, witness: Json, run: Run) -> str:
    """Compute the numbers at the witness's length again. If they agree, it raises `Forged`."""
    setting, t, n = (
        setting_of(parameters),
        count_of(parameters, "t", 1, MAX_T),
        field(witness, "n", int),
    )
    shortest, longest = (setting.ell, LONGEST_EXACT) if claim in _ON_RUNS else (1, MAX_N)
    demand(shortest <= n <= longest, f"n={n} is not a length at which this is checked")
    if claim in _ON_RUNS:
        demand(setting.ell > 1, "the paper says nothing of long runs at ell=1")
        cases = _ON_RUNS[claim](setting, n)
    else:
        reach, work = optimum.effort(setting.q, count_of(parameters, "n"))
        best = optimum.search(setting, t, n, work, run) if n <= reach else None
        cases = _order(row(setting, t, n, best))
    fault = next(filter(None, cases), "")
    demand(fault, f"the claim holds at n={n}")
    return f"at n={n} {fault}"


def _rows(setting: Setting, t: int, n: int, run: Run) -> Iterator[Row]:
    reach, _ = optimum.effort(setting.q, n)
    for length, best in enumerate(optimum.up_to(setting, t, n, run), 1):
        yield row(setting, t, length, best)
    longer = {min(n, LONGEST_EXACT) // part for part in (1, 2, 4)} | {n}
    for length in sorted(longer) if setting.ell > 1 else ():
        if length > reach and not run.expired:
            with heartbeat(f"bounds at n={length:,}", run):
                yield row(setting, t, length, None)


def _order(sizes: Row) -> Cases:
    for below, small, above, large in sizes.comparisons():
        yield "" if small <= large + _ROUNDING else f"{below} ({small}) exceeds {above} ({large})"


def _mean(setting: Setting, n: int) -> Cases:
    words = runs.distribution(setting.q, setting.ell, n)
    exact = Fraction(sum(count * many for count, many in enumerate(words)), setting.q**n)
    yield "" if exact == runs.mean(setting.q, setting.ell, n) else f"the mean is {float(exact)}"


def _janson(setting: Setting, n: int) -> Cases:
    mu = runs.mean(setting.q, setting.ell, n)
    words = runs.distribution(setting.q, setting.ell, n)[: math.ceil(mu)]
    for count, at_most in enumerate(accumulate(words)):
        log_share = math.log(at_most) - n * math.log(setting.q)
        holds = log_share <= runs.log_janson(setting.ell, n, float(mu - count)) + _ROUNDING
        yield "" if holds else f"too many words have at most {count} long runs"


def _check(
    claim: str,
    cases: list[tuple[int, str]],
    parameters: Json,
    began: float,
    complete: bool = True,
    notes: tuple[str, ...] = (),
) -> Check:
    n, fault = next((case for case in cases if case[1]), (0, ""))
    if fault:
        verdict, finding = Verdict.REFUTED, f"False: at n={n} {fault}."
    elif complete:
        verdict, finding = Verdict.CERTIFIED, f"Holds in {counted(len(cases), 'comparison')}."
    else:
        verdict, finding = Verdict.UNDECIDED, "Not settled: the time limit was reached."
    seconds, summary = time.perf_counter() - began, f"{_TEXTS[claim]} {finding}"
    witness = {"n": n} if fault else None
    return Check(
        claim, verdict, Method.EXHAUSTIVE, len(cases), seconds, parameters, summary, witness, notes
    )


def _notes(setting: Setting, t: int, n: int, rows: list[Row], run: Run) -> tuple[str, ...]:
    notes = [_CLASSICAL if setting.ell == 1 else _ASYMPTOTIC]
    if any(each.estimate and each.estimate.log_upper is None for each in rows):
        first = number(runs.first_useful_length(setting.q, setting.ell, t))
        notes.append(f"Theorem 9's finite bound needs κ ≥ t, and is vacuous below n={first}.")
    if unsettled := [str(each.n) for each in rows if each.best and each.best.size is None]:
        notes.append(
            f"The solver did not settle the optimum at n={', '.join(unsettled)}: the table has the "
            "best code found, and an upper bound."
        )
    reach, _ = optimum.effort(setting.q, n)
    if not run.expired and (beyond := [r.n for r in rows if r.n <= reach and r.best is None]):
        notes.append(
            f"From n={beyond[0]} on no optimum is sought, since the graph of confusable words has "
            f"a component of more than {LARGEST_COMPONENT:,}."
        )
    if reach < n:
        notes.append(
            f"Optima were sought briefly, up to n={reach}. With -n at most "
            f"{optimum.longest(setting.q)} they are sought in earnest, up to that n."
        )
    return tuple(notes)


def _trusted(rows: list[Row]) -> tuple[str, ...]:
    found = [each.best for each in rows if each.best]
    solvers = sorted({solver for best in found for solver in best.solvers})
    named = f", and the solver's bounds ({' and '.join(solvers)})" if solvers else ""
    return (
        f"that no code is larger than an optimum: this rests on rapidfuzz's distances{named}. "
        "The codes themselves were checked on the independent model",
    ) * bool(found)


_ASYMPTOTIC = "Theorems 7 and 9 are asymptotic. Only these finite numbers are checked."
_CLASSICAL = (
    "At ℓ=1, the classical channel, the paper's theorems and the built-in codes do not apply. "
    "Their rows and claims are left out."
)
_ON_RUNS: dict[str, Callable[[Setting, int], Cases]] = {
    "long-runs-mean": _mean,
    "long-runs-tail": _janson,
}
_TEXTS = {
    "bounds-order": "At each length listed, no code or lower bound exceeds the optimum or an "
    "upper bound.",
    "long-runs-mean": "The paper's μ is the exact mean number of long runs.",
    "long-runs-tail": "Janson's inequality bounds the exact share of words with few long runs, "
    "at every threshold below μ.",
}
CLAIMS = tuple(_TEXTS)

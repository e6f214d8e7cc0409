"""`bounds`: Theorems 7 to 9 as numbers, with the finite claims among them checked.

The theorems are asymptotic, so no finite run certifies them.
"""

import math
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate

from codec.parameters import MAX_T, whole
from codec.spec.channel import Setting
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import counted, number
from verifier.paper.bounds import theorem_08_09_long_runs as runs
from verifier.paper.bounds.rows import LONGEST_EXACT, Row, is_tiny, row
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.witnesses.fields import Json, count_of, demand, field, setting_of

MAX_N = 10**12
_ROUNDING = 1e-9
_TINY_ROWS = 3

Cases = Iterator[str]
"""One string for each comparison made: empty if it holds, else how it fails."""


def compute_bounds(setting: Setting, *, t: int, n: int, run: Run) -> Report:
    """The bounds at n, at some shorter lengths, and at the longest that have an exact optimum."""
    t, n = whole("t", t, 1, MAX_T), whole("n", n, 1, MAX_N)
    began, lengths, rows = time.perf_counter(), _lengths(setting.q, n), []
    for length in lengths:
        if not run.expired:
            with heartbeat(f"bounds at n={length:,}", run):
                rows.append(row(setting, t, length, run))
    parameters = {**setting.as_dict(), "t": t, "n": n}
    cases = [(each.n, fault) for each in rows for fault in _order(each)]
    notes = _notes(setting, t, rows)
    checks = [_check("bounds-order", cases, parameters, began, not run.expired, notes)]
    counted_at = min(max(n, setting.ell), LONGEST_EXACT)
    for claim, compare in _ON_RUNS.items():
        began = time.perf_counter()
        cases = [(counted_at, fault) for fault in compare(setting, counted_at)]
        checks.append(_check(claim, cases, {**parameters, "n": counted_at}, began))
    words = runs.distribution(setting.q, setting.ell, min(n, LONGEST_EXACT))
    total = sum(words)
    long_runs = {"n": min(n, LONGEST_EXACT), "probabilities": [many / total for many in words]}
    details = {"rows": [each.as_dict() for each in rows], "long_runs": long_runs}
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
    cases = _ON_RUNS[claim](setting, n) if claim in _ON_RUNS else _order(row(setting, t, n, run))
    fault = next(filter(None, cases), "")
    demand(fault, f"the claim holds at n={n}")
    return f"at n={n} {fault}"


def _lengths(q: int, n: int) -> list[int]:
    tiny = [length for length in range(1, min(n, 16) + 1) if is_tiny(q, length)]
    longer = {min(n, LONGEST_EXACT) // part for part in (1, 2, 4)} | {n}
    return sorted({*tiny[-_TINY_ROWS:], *(length for length in longer if length > tiny[-1])})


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


def _notes(setting: Setting, t: int, rows: list[Row]) -> tuple[str, ...]:
    notes = ["Theorems 7 and 9 are asymptotic. Only these finite numbers are checked."]
    if any(each.estimate.log_upper is None for each in rows):
        first = number(runs.first_useful_length(setting.q, setting.ell, t))
        notes.append(f"Theorem 9's finite bound needs κ ≥ t, and is vacuous below n={first}.")
    if unsolved := [str(r.n) for r in rows if is_tiny(setting.q, r.n) and r.optimum is None]:
        notes.append(f"The solver did not settle the optimum at n={', '.join(unsolved)}.")
    return tuple(notes)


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

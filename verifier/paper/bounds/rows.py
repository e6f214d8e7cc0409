"""Every bound and code size at one length."""

import math
from dataclasses import dataclass
from typing import Any

import codec
from codec.registry import NAMES
from codec.spec.channel import Setting
from verifier.paper.bounds import theorem_08_09_long_runs as runs
from verifier.paper.bounds.optimum import Optimum
from verifier.paper.bounds.theorem_07_greedy_code import greedy_guarantee

LONGEST_EXACT = 2000
"""Codes are built, and long runs counted, up to this length."""
_NOT_CODES = ("uncoded", "sidon-printed")


@dataclass(frozen=True)
class Row:
    """`lower` and `upper` hold log_q of a size by its label, or None where there is no value.

    The codes in `shorter` have no words of exactly n symbols, so they are shown but not compared.
    """

    n: int
    estimate: runs.Estimate | None
    lower: dict[str, float | None]
    upper: dict[str, float | None]
    best: Optimum | None
    log_optimum: float | None
    shorter: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """The row as reports give it."""
        mu, kappa, janson, log_upper = self.estimate or (None,) * 4
        best = self.best
        return {
            "n": self.n,
            "mu": mu,
            "kappa": kappa,
            "janson": janson,
            "upper_vacuous": log_upper is None,
            "log_sizes": {**self.upper, "optimum": self.log_optimum, **self.lower},
            "optimum": best and best.size,
            "best_found": best and len(best.words),
            "optimum_at_most": best and best.at_most,
            "words": best and list(best.words),
        }

    def comparisons(self) -> list[tuple[str, float, str, float]]:
        """Each size, with one that it must not exceed."""
        best = {"optimum": self.log_optimum}
        return [
            (below, small, above, large)
            for below, small in (self.lower | best).items()
            for above, large in (self.upper | best).items()
            if small is not None and large is not None and below not in (above, *self.shorter)
        ]


def row(setting: Setting, t: int, n: int, best: Optimum | None) -> Row:
    """An upper bound for deletions is one for edits too. At ℓ=1 there are only the optima."""
    q, ell, exact = setting.q, setting.ell, n <= LONGEST_EXACT
    lower = {"greedy": math.log(best.greedy, q) if best else None}
    upper: dict[str, float | None] = {}
    if best is not None and best.size is None:
        lower = {"best code found": math.log(len(best.words), q), **lower}
        upper["upper, by cliques"] = math.log(best.at_most, q)
    log_optimum = math.log(best.size, q) if best and best.size else None
    if ell == 1:
        return Row(n, None, lower, upper, best, log_optimum)
    estimate = runs.estimate(q, ell, t, n)
    upper = {
        "upper, Theorem 9": estimate.log_upper,
        "upper, exact runs": math.log(runs.packing_bound(q, ell, t, n), q) if exact else None,
        **upper,
    }
    lower["greedy, at least"] = greedy_guarantee(setting, t, n)
    names = [name for name in NAMES if name not in _NOT_CODES]
    codes = {name: _largest(name, setting, t, n) if exact else None for name in names}
    lower |= {name: float(code.k) if code else None for name, code in codes.items()}
    shorter = tuple(name for name, code in codes.items() if code and code.n < n)
    return Row(n, estimate, lower, upper, best, log_optimum, shorter)


def _largest(name: str, setting: Setting, t: int, n: int) -> "codec.Code | None":
    try:
        return codec.build(name, **setting.as_dict(), t=t, n=n)
    except codec.ParameterError:
        return None

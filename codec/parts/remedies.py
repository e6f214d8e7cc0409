"""What to change when `screened` has no code. Each value that is named has been tried."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import Any

from codec.parameters import USUAL_CHECKS, Request
from codec.parts.lengths import MAX_STEPS, TooStrict
from codec.spec.errors import ParameterError
from codec.spec.limits import Limits

_SAMPLE = 1024
_AMPLE = _SAMPLE // 32
"""So many must keep the limits that are proposed: far from the bound, so encoding is quick."""
_TRIES = 3


class NoCode(ParameterError):
    """The remedy takes seconds, so it is sought only if the message is read."""

    def __init__(
        self, asked: Request, cause: ParameterError, works: Callable[[Request], bool]
    ) -> None:
        size = f"k={asked.k}" if asked.n is None else f"n={asked.n}"
        where = f"{size} at q={asked.setting.q}, ell={asked.setting.ell}, t={asked.t}"
        super().__init__(f"screened has no code for {where}: {cause}")
        self._asked, self._cause, self._works = asked, cause, works

    def __str__(self) -> str:
        return f"{self.args[0]}{self._remedy}"

    def __reduce__(self) -> tuple[Any, ...]:
        return ParameterError, (str(self),)

    @cached_property
    def _remedy(self) -> str:
        asked = self._asked
        if isinstance(self._cause, TooStrict) and asked.limits.as_dict():
            strands = self._cause.lengths.admitted(self._cause.steps, _SAMPLE)
            nearest = islice(_looser(asked.limits, strands, asked.setting.ell), _TRIES)
            for limits in dict.fromkeys([*nearest, Limits()]):
                if self._works(replace(asked, limits=limits)):
                    return _of_limits(asked.limits, limits)
        for change in _smaller(asked):
            if self._works(replace(asked, **change)):
                return "".join(f". It works with {key}={value}" for key, value in change.items())
        return ""


def _looser(limits: Limits, strands: Sequence[bytes], ell: int) -> Iterator[Limits]:
    """Ease the limit that the fewest strands keep, step by step, and give those that enough do."""

    def keeping(some: Limits) -> int:
        return sum(some.kept(strand, ell, len(strand) - ell) for strand in strands)

    while steps := dict(_steps(limits)):
        limits = steps[min(steps, key=keeping)]
        if keeping(limits) >= min(_AMPLE, len(strands)):
            yield limits


def _steps(limits: Limits) -> Iterator[tuple[Limits, Limits]]:
    """Each limit alone, and all the limits with that one eased."""
    if limits.gc and limits.gc != (0, 100):
        low, high = limits.gc
        wider = max(0, low - (high >= 50)), min(100, high + (low <= 50))
        yield Limits(gc=limits.gc), replace(limits, gc=wider)
    for motif in limits.avoid:
        others = tuple(other for other in limits.avoid if other != motif)
        yield Limits(avoid=(motif,)), replace(limits, avoid=others)
    if most := limits.max_run:
        yield Limits(max_run=most), replace(limits, max_run=most + 1 if most < 8 else None)


def _of_limits(asked: Limits, eased: Limits) -> str:
    dropped = Limits(avoid=tuple(motif for motif in asked.avoid if motif not in eased.avoid))
    after = eased.as_dict()
    changed = {key: value for key, value in asked.as_dict().items() if after.get(key) != value}
    causes = (f"{key}={value}" for key, value in (changed | dropped.as_dict()).items())
    fixes = (f"with {key}={after[key]}" if key in after else f"without {key}" for key in changed)
    why = ", since candidates are random, and have about 50% GC" * ("gc" in changed)
    return f". The cause is {' and '.join(causes)}{why}. It works {' and '.join(fixes)}"


def _smaller(asked: Request) -> Iterator[dict[str, Any]]:
    if (asked.checks or 0) > USUAL_CHECKS:
        yield {"checks": USUAL_CHECKS}
    key, size = ("k", asked.k or 0) if asked.n is None else ("n", asked.n)
    shorter = [share * MAX_STEPS // 20 for share in (20, 15, 10, 5, 2, 1)]
    yield from ({key: each} for each in shorter if each < size)
    yield from ({"t": t} for t in range(asked.t - 1, 0, -1))

"""Sweeps over a built-in code, which run the very kernels that `encode` and `decode` run."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from codec import alphabet
from codec.code import Code
from codec.construction import PUMP_REGIME
from codec.kernels.layout import Ints, scratch
from codec.parameters import Channel
from verifier.claims.enumeration import cases
from verifier.engines.sweep import Failure, Outcome
from verifier.kernels import bench
from verifier.subjects import subject
from verifier.subjects.pool import Pool

_AFFORDABLE = 2_000_000  # patterns that one suspect message may be given
_NO_FAILURE = 1 << 30


def pump_limit(code: Code) -> int:
    """The most errors at which two confusable words still differ by pumps alone."""
    return PUMP_REGIME[code.channel][0].largest_t(code.ell)


@dataclass(frozen=True)
class CompiledSweep:
    """One claim on every message of a code.

    `literal` makes the decoder see every read, and `all_pairs` compares all pairs of words.
    `rival_free` says that the `code` claim is already certified for the code's own t. With a
    `pool` only the decoder is swept. Rivals are still sought in the whole code, as it may give any.
    """

    code: Code
    label: str
    errors: int
    literal: bool = False
    count: bool = False
    all_pairs: bool = False
    rival_free: bool = False
    threaded: bool = True
    pool: Pool | None = None

    def __post_init__(self) -> None:
        if self.code.screened:
            raise AssertionError("these kernels are not the ones that screened runs")

    @property
    def size(self) -> int:
        return int(self.code.q**self.code.k) if self.pool is None else self.pool.size

    @property
    def counting(self) -> bool:
        return self.count and self.label == "code"

    @property
    def listing(self) -> bool:
        """Whether rivals are listed from bursts, with no pass over all pairs."""
        reach = self.errors if self.label == "code" else self.code.t
        return not self.all_pairs and reach <= pump_limit(self.code)

    @property
    def reducible(self) -> int:
        """The errors up to which one read stands for all with its completion, or -1."""
        if self.literal or not (self.pool is None or self.listing):
            return -1
        reach = self.code.t if self.code.reach is None else self.code.reach
        return min(self.errors, self.code.t, pump_limit(self.code), reach)

    def identity(self) -> dict[str, Any]:
        options = {"literal": self.literal, "count": self.count}
        parts = {"parts": subject.parts_hash(self.code)}
        return {
            "claim": self.label,
            **subject.parameters(self.code, self.errors),
            **options,
            **parts,
            **cases.binding(self.pool),
        }

    def prepare(self) -> None:
        self._run("", 0, 0, np.zeros(1, np.int64))

    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        q, k = self.code.q, self.code.k
        given = (
            cases.message_at(low, q, k)
            if self.pool is None
            else "".join(self.pool.messages[low:high])
        )
        job, rows = self._run(given, high - low, budget, stop)
        outcome = Outcome(int(job["done"]), int(job["tally"]), int(job["unsettled"]))
        if job["errors"] == _NO_FAILURE:
            return outcome
        index = low + int(job["offset"])
        found = {"message": cases.message_in(self.pool, index, q, k), **self._found(job, rows)}
        return replace(outcome, failure=Failure(int(job["errors"]), index, found))

    def trial(self, index: int, allowance: int) -> tuple[int, int]:
        """1 if this message is finished within so many calls of the kernels, and the calls made."""
        message = cases.message_in(self.pool, index, self.code.q, self.code.k)
        job, _ = self._run(message, 1, self.errors, np.zeros(1, np.int64), allowance=allowance)
        return int(job["done"]), int(job["calls"])

    def rival_of(self, message: str, stop: Ints) -> str | None:
        """A message whose word is confusable with this one's, at any length."""
        job, rows = self._run(message, 1, self.errors, stop, check_rivals=True)
        return None if job["errors"] == _NO_FAILURE else str(self._found(job, rows)["rival"])

    def _run(
        self, given: str, messages: int, budget: int, stop: Ints, **overrides: int
    ) -> tuple[Any, Ints]:
        # numba loads only when it is needed.
        from verifier.kernels.scan import scan

        code, jobs = self.code, np.zeros(1, bench.JOB)
        question = {
            "claim": bench.CODE if self.label == "code" else bench.DECODER,
            "messages": messages,
            "pooled": self.pool is not None,
            "budget": budget,
            "counting": self.counting,
            "listing": self.listing,
            "reducible": self.reducible,
            "affordable": self._affordable(),
            "check_rivals": self.label == "decoder" and not self.rival_free,
            "errors": _NO_FAILURE,
        }
        for name, value in (question | overrides).items():
            jobs[name] = value
        rows, *room = bench.workspace(
            code.n + 2 * code.ell, min(max(self.errors, code.t), code.ell)
        )
        digits = np.frombuffer(alphabet.to_digits(given, code.q), np.uint8)
        spec, table = code.compiled
        scan(spec, table, *scratch(spec), jobs, rows, room[0], room[1], stop, digits)
        return jobs[0], rows

    def _affordable(self) -> int:
        code, errors = self.code, self.errors
        if code.channel is Channel.EDIT or self.pool is not None:
            while errors and cases.patterns(code.setting, code.n, errors) > _AFFORDABLE:
                errors -= 1
        return errors

    def _found(self, job: Any, rows: Ints) -> dict[str, Any]:
        code = self.code
        if self.label == "code":
            digits = rows[bench.FOUND, : code.k].astype(np.uint8).tobytes()
            return {"rival": alphabet.from_digits(digits, code.q)}
        packed = rows[bench.FOUND : bench.FOUND + 2, : job["found"]].T.tolist()
        letters, shifts = alphabet.symbols(code.q), range(6 * code.ell - 6, -1, -6)
        return {
            "read": [
                "".join(letters[(high << 60 | low) >> shift & 63] for shift in shifts)
                for high, low in packed
            ]
        }

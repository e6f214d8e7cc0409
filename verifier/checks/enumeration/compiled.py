"""Sweeps over a built-in code, which run the very kernels that `encode` and `decode` run."""

from dataclasses import dataclass, replace
from hashlib import sha256
from math import comb
from typing import Any

import numpy as np

from codec.code import Code
from codec.construction import PUMP_REGIME
from codec.kernels.layout import Ints, scratch
from codec.parts.tails import search_work
from codec.spec import alphabet
from codec.spec.channel import Channel
from codec.spec.digests import GivenWeights
from codec.spec.tails import Compressed
from verifier.checks.enumeration import cases
from verifier.checks.enumeration.sweep import CodeSweep
from verifier.engines.sweep import Failure, Outcome
from verifier.kernels import bench

_AFFORDABLE = 2_000_000  # patterns that one suspect message may be given
_NO_FAILURE = 1 << 30
QUICKER = 8
"""A step of a kernel's own search, beside a symbol's way through the whole decoder."""

_COMPLETIONS = (
    "completions: the decoder's guesses depend on a read only through ψ(read), so one read was "
    "decoded for each way that the errors can change ψ"
)
_CLASSES = (
    "overlap classes: a burst of foreign ℓ-mers either fits its neighbours, and was tried as the "
    "tandem duplication or deletion that it is, or leaves an inconsistent junction, and was tried "
    "with them discarded"
)
_UNSEEN = (
    "that the decoder's distance test, and its search for ℓ-mers to discard, act on the other "
    "reads of a class as docs/certificates.md argues; --literal assumes nothing"
)


def parts_hash(code: Code, *more: bytes) -> str:
    """Tells apart codes that share their parameters but not their parts."""
    return sha256(b"".join([*(array.tobytes() for array in code.compiled), *more])).hexdigest()[:16]


def tandem_limit(code: Code) -> int:
    """The most errors at which two confusable words still differ by tandem duplications alone."""
    return PUMP_REGIME[code.channel][0].largest_t(code.ell)


@dataclass(frozen=True)
class CompiledSweep(CodeSweep):
    """`all_pairs` compares all pairs of words, where each word's neighbours could be listed.

    With a pool only the decoder is swept. It may give any message, so neighbours are still sought
    in the whole code.
    """

    code: Code
    all_pairs: bool = False

    def __post_init__(self) -> None:
        if self.code.screened:
            raise AssertionError("these kernels are not the ones that screened runs")

    @property
    def call_work(self) -> int:
        """The strand's length, and more for the decoders and tails that search."""
        code = self.code
        work = code.n + 2 * code.ell
        if isinstance(code.tail, Compressed):
            work += search_work(code.q, code.tail.digits, code.tail.radius) // QUICKER
        if isinstance(code.digest, GivenWeights):  # about one symbol in four starts a pattern
            work += comb(code.k // 4 + code.t, code.t) // QUICKER
        if code.printed and code.channel is Channel.EDIT:
            work *= 1 + comb(code.n + code.ell, code.t) // QUICKER**2
        return work

    @property
    def counting(self) -> bool:
        return self.count and self.label == "code"

    @property
    def scans_pairs(self) -> bool:
        return self.messages.are_all

    @property
    def listing(self) -> bool:
        """Whether neighbours are listed from bursts, with no pass over all pairs."""
        reach = self.errors if self.label == "code" else self.code.t
        return not self.all_pairs and reach <= tandem_limit(self.code)

    @property
    def reducible(self) -> int:
        if self.literal or not (self.scans_pairs or self.listing):
            return -1
        reach = self.code.t if self.code.reach is None else self.code.reach
        return min(self.errors, self.code.t, tandem_limit(self.code), reach)

    @property
    def reductions(self) -> tuple[str, ...]:
        return self.code.channel.choose(deletion=(_COMPLETIONS,), edit=(_COMPLETIONS, _CLASSES))

    @property
    def trusted(self) -> tuple[str, ...]:
        return (_UNSEEN,)

    def identity(self) -> dict[str, Any]:
        options = {"literal": self.literal, "count": self.count}
        return {**self._stated(), **options, "parts": parts_hash(self.code)}

    def most_calls(self) -> int:
        """A message's literal reads, and all other words where its neighbours are not listed."""
        reads = cases.patterns_up_to(self.code.setting, self.code.n, self.errors)
        literal = self.label == "decoder" and self.errors > self.reducible
        return reads * literal + self.size * (self.scans_pairs and not self.listing) + 1

    def is_exact(self) -> bool:
        return super().is_exact() and self.errors <= self.code.t

    def prepare(self) -> None:
        self._run("", 0, 0, np.zeros(1, np.int64))

    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        messages = self.messages  # the kernel counts through all messages from the first
        given = "".join(map(messages.at, range(low, low + 1 if messages.are_all else high)))
        job, rows = self._run(given, high - low, budget, stop)
        outcome = Outcome(int(job["done"]), int(job["tally"]), int(job["unsettled"]))
        if job["errors"] == _NO_FAILURE:
            return outcome
        index = low + int(job["offset"])
        found = {"message": messages.at(index), **self._found(job, rows)}
        return replace(outcome, failure=Failure(int(job["errors"]), index, found))

    def trial(self, index: int, allowance: int) -> tuple[int, int]:
        message = self.messages.at(index)
        job, _ = self._run(message, 1, self.errors, np.zeros(1, np.int64), allowance=allowance)
        return int(job["done"]), int(job["calls"])

    def neighbour_of(self, message: str, stop: Ints) -> str | None:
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
            "pooled": not self.messages.are_all,
            "budget": budget,
            "counting": self.counting,
            "listing": self.listing,
            "reducible": self.reducible,
            "affordable": self._affordable(),
            "check_rivals": self.label == "decoder" and not self.separated,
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
        if code.channel is Channel.EDIT or not self.messages.are_all:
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

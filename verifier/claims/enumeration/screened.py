"""A sweep over the decoder of `screened`: its kernel sees every read, and nothing is assumed."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from codec.alphabet import from_digits, to_digits
from codec.code import Code
from codec.kernels.layout import Ints
from verifier.claims.enumeration import cases
from verifier.claims.enumeration.blackbox import BlackBoxSweep
from verifier.engines.sweep import Failure, Outcome
from verifier.subjects import subject


@dataclass(frozen=True)
class ScreenedSweep(BlackBoxSweep):
    """The kernel finds a word. The message depends on that alone, so `decode` is asked once."""

    code: Code
    threaded: bool = True

    def identity(self) -> dict[str, Any]:
        bound = {"parts": subject.parts_hash(self.code), **cases.binding(self.pool)}
        return {"claim": self.label, **subject.parameters(self.code, self.errors), **bound}

    def prepare(self) -> None:
        subject.warm_up(self.code)
        self._exactly("", 0, np.ones(1, np.int64))

    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        code, failure, tally = self.code, None, 0
        for index in range(low, high):
            message, tried = cases.message_in(self.pool, index, code.q, code.k), 0
            try:
                word = subject.word(code, message)
            except subject.EncoderFault as fault:
                return Outcome(high - low, tally, 0, Failure(0, index, fault.witness))
            sent = subject.lmers(code, word)
            if witness := subject.misdecoding(code, message, sent, sent):
                return Outcome(high - low, tally, 0, Failure(0, index, witness))
            for errors in range(budget + 1):
                finished, reads, read = self._exactly(code.left + word + code.right, errors, stop)
                if not finished:
                    return Outcome(index - low, tally, 0, failure)
                tried += reads
                if read:
                    failure = Failure(errors, index, {"message": message, "read": read})
                    budget = errors - 1
                    break
            tally += tried
            if budget < 0:
                break
        return Outcome(high - low, tally, 0, failure)

    def _exactly(self, strand: str, errors: int, stop: Ints) -> tuple[bool, int, list[str]]:
        """Whether it finished, the reads that it tried, and the one that failed, if any."""
        from codec.kernels.paths import room  # numba loads only when it is needed
        from verifier.kernels import screened as kernel

        code, result = self.code, np.zeros(kernel.RESULTS, np.int64)
        (spec, table), check = code.compiled, subject.salted(code).screen.check
        _, *rooms = room(spec)
        read = np.zeros((len(strand) + errors, code.ell), np.int64)
        sent = np.array(list(to_digits(strand, code.q)), np.int64)
        work = np.zeros((kernel.ROWS, errors * code.ell + 1), np.int64)
        arguments: tuple[Any, ...] = (*check.packed, read, *rooms, sent, errors, work, stop, result)
        finished = kernel.sweep(spec, table, *arguments)
        failed = read[: result[kernel.FAILED]].tolist()
        return finished, int(result[kernel.TALLY]), [from_digits(bytes(r), code.q) for r in failed]

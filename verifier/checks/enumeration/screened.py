"""A sweep over the decoder of `screened`: its kernel sees every read, and nothing is assumed."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from codec.code import Code
from codec.kernels.layout import Ints
from codec.kernels.lowering import packed
from codec.parts.neighbours import bursts_listed
from codec.spec.alphabet import from_digits, to_digits
from verifier.checks.enumeration.compiled import QUICKER, parts_hash
from verifier.checks.enumeration.sweep import CodeSweep
from verifier.checks.periodic import salted
from verifier.engines.sweep import Failure, Outcome
from verifier.subjects import subject

_CANDIDATES, _SYMBOL, _SEARCH, _BURST = 10_000, 200, 30_000, 3


@dataclass(frozen=True)
class ScreenedSweep(CodeSweep):
    """The kernel finds a word. The message depends on that alone, so `decode` is asked once."""

    code: Code

    @property
    def call_work(self) -> int:
        """Every step from every node, and the fillings of one."""
        code = self.code
        steps = (code.t + 1) ** code.channel.choose(deletion=1, edit=2)
        fillings: int = code.q ** max(0, code.t - code.ell + 1)
        return int((code.n + 2 * code.ell) * steps + fillings // QUICKER)

    @property
    def encoding_work(self) -> int:
        """A few candidates, and both searches for neighbours."""
        code, search = self.code, salted(self.code).screen.search
        searches = _SEARCH + _BURST * bursts_listed(search, code.q, code.n) if search else 0
        return _CANDIDATES + _SYMBOL * code.n + searches

    def message_work(self) -> int:
        return self.encoding_work + self.call_work * self.reads

    def is_exact(self) -> bool:
        return True

    def identity(self) -> dict[str, Any]:
        tail = salted(self.code)  # the kernels' record holds the decoder's parts alone
        screening = repr((tail.salts, tail.screen.limits, tail.screen.search)).encode()
        ranking = tail.ranking.automaton.moves, tail.ranking.counts[0]
        parts = parts_hash(self.code, screening, *(array.tobytes() for array in ranking))
        return {**self._stated(), "parts": parts}

    def prepare(self) -> None:
        subject.warm_up(self.code)
        self._exactly("", 0, np.ones(1, np.int64))

    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        code, failure, tally = self.code, None, 0
        for index in range(low, high):
            message, tried = self.messages.at(index), 0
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
        (spec, table), check = code.compiled, salted(code).screen.check
        _, *rooms = room(spec)
        read = np.zeros((len(strand) + errors, code.ell), np.int64)
        sent = np.array(list(to_digits(strand, code.q)), np.int64)
        work = np.zeros((kernel.ROWS, errors * code.ell + 1), np.int64)
        arguments: tuple[Any, ...] = (
            *packed(check),
            read,
            *rooms,
            sent,
            errors,
            work,
            stop,
            result,
        )
        finished = kernel.sweep(spec, table, *arguments)
        failed = read[: result[kernel.FAILED]].tolist()
        return finished, int(result[kernel.TALLY]), [from_digits(bytes(r), code.q) for r in failed]

"""One pass of a kernel over some strands of a pool, in shards on all cores."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Postfix, Prefix

from codec.kernels.layout import Ints
from codec.spec.channel import Setting
from verifier.engines.shards import SweepResult, run_sweep
from verifier.engines.sweep import Failure, Outcome
from verifier.kernels.pool import SEARCH, Desk, Strands
from verifier.run import Run


def strands_of(words: Sequence[str], setting: Setting) -> Strands:
    """One byte a symbol. What all words share at either end becomes part of the adapters.

    That leaves every distance as it is, and spares the work on primers and padding.
    """
    ell, first = setting.ell, words[0]
    head = Prefix.similarity(min(words), max(words))
    tail = min(map(partial(Postfix.similarity, first), words))
    tail = min(tail, min(map(len, words)) - head)
    left = (setting.left + first[:head])[-ell:]
    right = (first[len(first) - tail :] + setting.right)[:ell]
    text = left + (right + left).join(word[head : len(word) - tail] for word in words) + right
    sizes = np.fromiter(map(len, words), np.int64, len(words)) - head - tail + 2 * ell
    return Strands(np.frombuffer(text.encode(), np.uint8), np.concatenate(([0], sizes.cumsum())))


@dataclass(frozen=True)
class Pass:
    """`step(desk, rows)` runs the kernel on the strands todo[rows]. `question` fills its record."""

    label: str
    step: Callable[[Desk, slice], None]
    todo: Ints
    question: dict[str, int]
    longest: int
    settling: NDArray[np.bool_] = field(default_factory=lambda: np.zeros(0, np.bool_))
    threaded: bool = True
    errors: int = 0  # all pairs count alike, so the first one ends the later shards

    @property
    def size(self) -> int:
        return len(self.todo)

    @property
    def counting(self) -> bool:
        return bool(self.question["counting"])

    def run(self, run: Run) -> SweepResult:
        """Here, and from the start: the tables that a pass reads and writes are in this process."""
        return run_sweep(self, replace(run, checkpoint=None, scheduler=None))

    def identity(self) -> dict[str, Any]:
        return {"claim": self.label, **self.question}

    def prepare(self) -> None:
        self.scan(0, 0, 0, np.zeros(1, np.int64))

    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        jobs, met = np.zeros(1, SEARCH), np.zeros(len(self.settling), np.int32)
        for name, value in self.question.items():
            jobs[name] = value
        hashes = np.empty(self.longest, np.uint64)
        spare = np.empty(self.longest + 4 * self.question["t"] + 3, np.int64)
        desk = Desk(jobs, self.todo[low:high], self.settling, met, hashes, spare, stop)
        self.step(desk, slice(low, high))
        done, pairs, *pair = (int(jobs[0][name]) for name in ("done", "pairs", "first", "second"))
        if not pairs:
            return Outcome(done)
        failure = Failure(0, low, {"pair": pair})
        return Outcome(done if self.counting else high - low, pairs, failure=failure)

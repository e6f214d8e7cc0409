"""What all sweeps over a code's messages share, and their work, in symbols handled.

Work is counted and not timed, so every machine makes the same plan.
"""

import math
import random
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from codec.kernels.layout import Ints
from verifier.checks.enumeration.cases import patterns_up_to
from verifier.engines.progress import say
from verifier.engines.sweep import Outcome
from verifier.errors import InputError
from verifier.helpers.wording import counted, duration, number
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.messages import Messages
from verifier.subjects.subject import Codec

MAX_MESSAGES = 2**62
MAX_WORDS = 2**17
"""The most words of a whole code that are taken from `encode` and compared."""
MOST = 5e11
"""The most work that is ever spent unasked."""
PER_SECOND = 6e7
"""About what one core does. It turns work into words for people, and a time limit into work."""

_ONE_MESSAGE = 4e10  # which no shard can split: about ten minutes
_HOPELESS = 30 * 86400.0
_CORES = 2  # that a time limit is taken to be for
_TRIAL = 30_000_000
_TRIED = 512


@dataclass(frozen=True)
class CodeSweep(ABC):
    """The claim `label` on every message, or on those of `pool`. See `engines.sweep.Sweep`.

    `literal` makes the decoder see every read. `separated` says that the `code` claim is already
    certified for the code's own t.
    """

    code: Codec
    label: str
    errors: int
    literal: bool = False
    count: bool = False
    pool: Messages | None = None
    separated: bool = False
    threaded: ClassVar[bool] = True

    @abstractmethod
    def identity(self) -> dict[str, Any]:
        """JSON values that fix the outcome."""

    @abstractmethod
    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        """Find the least failure among messages low..high-1."""

    @property
    @abstractmethod
    def call_work(self) -> int:
        """The work of decoding one read."""

    @property
    def encoding_work(self) -> int:
        """The work of encoding one message, where that is much more than a read's."""
        return 0

    def prepare(self) -> None:
        """Compile or load the kernels."""
        subject.warm_up(self.code)

    @property
    def messages(self) -> Messages:
        """Those that it is about."""
        return self.pool or Messages(self.code.q, self.code.k)

    @property
    def size(self) -> int:
        """The number of messages."""
        return self.messages.size

    @property
    def counting(self) -> bool:
        """Whether its scans count confusable pairs."""
        return False

    @property
    def scans_pairs(self) -> bool:
        """Whether it can check the `code` claim itself. If not, the words are compared."""
        return False

    @property
    def reducible(self) -> int:
        """The errors up to which one read stands for all with its completion, or -1."""
        return -1

    @property
    def reductions(self) -> tuple[str, ...]:
        """How it does that, in a report's words."""
        return ()

    @property
    def trusted(self) -> tuple[str, ...]:
        """What those reductions assume."""
        return ()

    @property
    def reads(self) -> int:
        """The literal reads of one message. Past its t a built-in decoder refuses the first."""
        errors = min(self.errors, self.code.t)
        return patterns_up_to(subject.setting_of(self.code), self.code.n, errors)

    def confirmed(self, found: dict[str, Any]) -> dict[str, Any]:
        """The witness for a scan's failure, once `decode` itself has failed on it."""
        if "read" not in found:
            return found
        code, message = self.code, found["message"]
        witness = subject.misdecoding(code, message, subject.sent(code, message), found["read"])
        if witness is None:
            raise AssertionError(f"the sweep and decode disagree on a read of {message}")
        return witness

    def work(self) -> float:
        """For the whole sweep. It is infinite where no useful bound is known."""
        if self.size > MAX_MESSAGES:
            return math.inf
        if self.label == "code" and not self.scans_pairs:
            compared = self.size <= MAX_WORDS or not self.messages.are_all
            return self.size * self.encoding_work if compared else math.inf
        each = self.message_work()
        # A failure could end a sweep at once, so a huge bound is of use only where it is exact.
        useless = each > _TRIAL and self.size * each > MOST and not self.is_exact()
        return math.inf if useless else float(min(self.size * each, 10**300))

    def message_work(self) -> int:
        """The mean over scattered messages, since the first ones are not typical."""
        rng, done, calls, allowance = random.Random(0), 0, 0, _TRIAL // self.call_work
        scattered = (int(rng.random() * self.size) for _ in range(_TRIED))
        for index in range(self.size) if self.size <= _TRIED else scattered:
            if calls >= allowance:
                break
            finished, made = self.trial(index, allowance - calls)
            done, calls = done + finished, calls + made
        return self.call_work * (calls // done if done else max(calls, self.most_calls()))

    def trial(self, index: int, allowance: int) -> tuple[int, int]:
        """1 if this message is finished within so many calls, and the calls counted."""
        return 0, allowance

    def most_calls(self) -> int:
        """A bound on the calls for one message."""
        return self.reads

    def is_exact(self) -> bool:
        """Whether that bound is what the sweep will do."""
        return not self.messages.are_all and self.errors > self.reducible

    def obstacle(self) -> str | None:
        """Why not even one message can be enumerated, if that is so."""
        most, errors = math.floor(_ONE_MESSAGE / self.call_work), min(self.errors, self.code.t)
        if errors <= self.reducible or self.reads <= most:
            return None
        return (
            f"One message has {number(self.reads)} patterns of up to "
            f"{counted(self.errors, self.code.channel)}, which is too many to enumerate: the limit "
            f"here is {number(most)}."
        )

    def foretell(self, work: float, run: Run, advice: str) -> None:
        """Say how long so much work will take, or refuse it if it is hopeless and has no bound."""
        time = work / PER_SECOND / (run.jobs if self.threaded else 1)
        bounded = math.isfinite(run.remaining) or run.checkpoint or run.scheduler
        if _HOPELESS < time < math.inf and not bounded:
            raise InputError(
                f"k={self.code.k}: enumeration would take about {duration(time)}, and the limit "
                f"without a timeout or a checkpoint is {duration(_HOPELESS)}. {advice}"
            )
        if 1 <= time < math.inf:
            say(f"enumerating every message will take about {duration(time)}", run)

    def _stated(self) -> dict[str, Any]:
        own = subject.parameters(self.code, self.errors)
        return {"claim": self.label, **own, **self.messages.stated, **self.messages.fingerprint}


def budget(usual: float, run: Run, *, share: float) -> float:
    """The usual work, or less if that would take over this share of the time limit."""
    return min(usual, run.timeout * share * PER_SECOND * _CORES)

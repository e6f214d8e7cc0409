"""The contract between an exhaustive check and the machinery that runs it in shards."""

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from verifier.helpers.versions import Versions


@dataclass(frozen=True)
class Failure:
    """A counterexample. The one to report has the fewest `errors`, then the least `index`."""

    errors: int
    index: int
    witness: dict[str, Any]


@dataclass(frozen=True)
class Outcome:
    """What a scan found. `done` counts the messages that it finished, from its first on.

    `tally` and `unsettled` add up over shards: confusable pairs, and messages on which a
    reduction could neither clear nor fault the decoder. `worker` is set by a cluster's worker.
    """

    done: int = 0
    tally: int = 0
    unsettled: int = 0
    failure: Failure | None = None
    worker: Versions | None = None


class Sweep(Protocol):
    """A check of the messages 0..size-1. It can be pickled, and scanned by threads at once."""

    @property
    def label(self) -> str:
        """The claim, for the progress bar."""

    @property
    def size(self) -> int:
        """The number of messages."""

    @property
    def errors(self) -> int:
        """The adversary's budget."""

    @property
    def counting(self) -> bool:
        """Whether `tally` is wanted, so that a failure must not lower the budget of any shard."""

    @property
    def threaded(self) -> bool:
        """Whether scans release the GIL and may run side by side. A plug-in's may not."""

    def identity(self) -> dict[str, Any]:
        """JSON values that fix the outcome, to which a checkpoint is bound.

        `claim` names the sweep, `parts` is a built-in code's hash, and `source` a plug-in's.
        """

    def prepare(self) -> None:
        """Compile or load the kernels, so that no scan is charged for it."""

    def scan(self, low: int, high: int, budget: int, stop: NDArray[np.int64]) -> Outcome:
        """Find the least failure with at most `budget` errors among messages low..high-1.

        Returns early, with `done < high - low`, soon after another thread sets `stop[0]`.
        """

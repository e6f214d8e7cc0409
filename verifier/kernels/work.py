"""Counting a scan's work, so that a trial can end without a look at the clock."""

from codec.kernels.jit import kernel
from verifier.kernels.bench import Bench


@kernel
def spend(b: Bench) -> None:
    """One more pass over a strand."""
    b.job.calls += 1
    if b.job.calls == b.job.allowance:
        b.stop[0] = 1

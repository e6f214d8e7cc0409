"""Whether a decoder guesses. A guess shows where ψ has changed, so those reads are repeated."""

import random
from collections.abc import Iterator
from itertools import islice

from codec.channel import complete
from verifier.claims.enumeration.cases import message_in
from verifier.claims.enumeration.completions import completions, read_of
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.pool import Pool
from verifier.subjects.subject import Codec

_MOST_WORDS = 100_000
_MOST_READS = 1024
_READS_PER_WORD = 8
_MOST_REPEATS = 64
_CALLS = 2048


def unsteady(
    code: Codec, errors: int, rng: random.Random, run: Run, pool: Pool | None
) -> str | None:
    """Why a decoder that passed its enumeration is in doubt, if it is."""
    trials = list(islice(_changed(code, errors, rng, run, pool), _MOST_READS))
    for message, sent, read in trials * min(_MOST_REPEATS, _CALLS // max(1, len(trials))):
        if run.expired:
            break
        if subject.misdecoding(code, message, sent, read):
            return f"it fails on a read of {message} when it is asked again: its answers vary"
    return "the time ran out while it was asked again" if run.expired else None


def _changed(
    code: Codec, errors: int, rng: random.Random, run: Run, pool: Pool | None
) -> Iterator[tuple[str, list[str], list[str]]]:
    """Messages, their ℓ-mers, and reads whose deletions shorten ψ."""
    size = code.q**code.k if pool is None else pool.size
    for index in rng.sample(range(size), min(size, _MOST_WORDS)):
        if run.expired:
            return
        message = message_in(pool, index, code.q, code.k)
        sent = subject.lmers(code, subject.word(code, message))
        for lost in islice(completions(complete(sent), code.ell, errors), 1, 1 + _READS_PER_WORD):
            yield message, sent, read_of(sent, lost)

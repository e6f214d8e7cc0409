"""The search for two confusable codewords. Nothing is reported that the real encoder disowns."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from codec.code import Code
from verifier import model
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.checks.periodic import filler, periodic_string
from verifier.helpers.alarm import stoppable
from verifier.results import Method
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.subject import Codec

_SAMPLED_SYMBOLS = 1_000_000
_PATIENCE = 0.2  # seconds for one message's neighbours
_SHRINK_SYMBOLS = 2_000_000


@dataclass(frozen=True)
class Pair:
    """A confirmed witness, and how it was found."""

    witness: dict[str, Any]
    method: Method
    how: str


class Way(NamedTuple):
    """`candidates(run)` gives pairs of messages, and `how` says where they came from."""

    candidates: Callable[[Run], Iterator[tuple[str, str]]]
    method: Method
    how: str


def find_pair(code: Codec, ways: list[Way], errors: int, run: Run) -> Pair | None:
    """Try each way in turn, with a share of the time that is left."""
    for index, (candidates, method, how) in enumerate(ways):
        for messages in candidates(run.within(run.remaining / (len(ways) - index))):
            if _confusable(code, messages, errors):
                witness = subject.confusion(code, sorted(_shrunk(code, messages, errors)))
                return Pair(witness, method, how)
    return None


def sampled_pairs(
    code: Code, errors: int, hard_message: Callable[[random.Random], str], seed: int, run: Run
) -> Iterator[tuple[str, str]]:
    """All neighbours of hard messages. Some are hard only at their end, where the cut is."""
    sweep, rng, plain = (
        CompiledSweep(code, "code", errors),
        random.Random(seed),
        filler(code.q, code.k),
    )
    for _ in range(_SAMPLED_SYMBOLS // code.n + 4 if sweep.listing else 0):
        if run.expired:
            return
        size = min(code.k, rng.randint(1, 6 * code.ell))
        message = plain[size:] + periodic_string(rng, code.q, size, code.ell, code.t)
        if rng.random() < 0.3 and code.k <= 40 * code.ell:
            message = hard_message(rng)
        neighbour = stoppable(partial(sweep.neighbour_of, message), min(_PATIENCE, run.remaining))
        if neighbour is not None:
            yield message, neighbour


def _confusable(code: Codec, messages: tuple[str, str], errors: int) -> bool:
    """By the real encoder and the independent model of the channel."""
    where = subject.setting_of(code)
    strands = (where.left + subject.word(code, message) + where.right for message in messages)
    first, second = (model.lmers(strand, code.ell) for strand in strands)
    return messages[0] != messages[1] and model.confusable(first, second, code.channel, errors)


def _shrunk(code: Codec, messages: tuple[str, str], errors: int) -> tuple[str, str]:
    """Put filler wherever the pair stays confusable, so that only the cause stands out."""
    plain = filler(code.q, code.k)
    places = [i for i in range(code.k) if {messages[0][i], messages[1][i]} != {plain[i]}]
    for i in (
        places[: _SHRINK_SYMBOLS // (10 * code.n)] if getattr(code, "systematic", False) else ()
    ):
        first, second = (message[:i] + plain[i] + message[i + 1 :] for message in messages)
        if _confusable(code, (first, second), errors):
            messages = first, second
    return messages

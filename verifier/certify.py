"""`certify`: the main job."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from codec.parameters import one_of
from verifier.results import Method, Report
from verifier.run import Run

if TYPE_CHECKING:
    from verifier.construction import Construction
    from verifier.subjects.subject import Codec


def certify(
    code: "Codec | Construction",
    *,
    errors: int | None = None,
    method: str | None = None,
    literal: bool = False,
    count: bool = False,
    seed: int = 0,
    timeout: float | None = None,
    jobs: int | None = None,
    checkpoint: str | Path | None = None,
    trust_checkpoint: bool = False,
    scheduler: str | None = None,
    progress: bool = False,
    messages: Iterable[str | bytes] | None = None,
    quick: bool = False,
) -> Report:
    """Check a code and its decoder against `errors` errors, by default the code's t.

    `code` comes from `codec.build`, or is any object with channel, q, ell, t, k, n, left, right,
    encode and decode, which is treated as a black box. It may have `message_bytes` for k, and
    `decode_strand` for decode. Or it is a `Construction`, all of whose codes are checked.
    `method` is "exhaustive", "solver" or "automaton", and is otherwise chosen. With `messages`,
    the check is of that pool alone. `quick` keeps the proofs, and of the decoder's checks only a
    short test.
    """
    run = Run.start(
        timeout=timeout,
        jobs=jobs,
        progress=progress,
        checkpoint=checkpoint,
        trust_checkpoint=trust_checkpoint,
        scheduler=scheduler,
    )
    return certify_within(
        code,
        run,
        errors=errors,
        method=method,
        literal=literal,
        count=count,
        seed=seed,
        messages=messages,
        quick=quick,
    )


def certify_within(
    code: "Codec | Construction",
    run: Run,
    *,
    errors: int | None = None,
    method: str | None = None,
    literal: bool = False,
    count: bool = False,
    seed: int = 0,
    messages: Iterable[str | bytes] | None = None,
    quick: bool = False,
) -> Report:
    """`certify` for a command or a suite, whose clock is running already."""
    if method is not None:
        one_of("method", method, (Method.EXHAUSTIVE, Method.SOLVER, Method.AUTOMATON))
    # numba and z3 load only past the check above.
    from verifier.checks.effort import FULL, QUICK
    from verifier.checks.family import Question
    from verifier.checks.running import answer
    from verifier.families import family_of
    from verifier.subjects.fingerprints import fingerprinted

    effort = QUICK if quick else FULL
    question = Question.of(family_of(code), errors, messages, literal, count, seed, effort)
    return fingerprinted(answer(question, method, run), question.code, run)

"""`certify`: the main job."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from codec.parameters import MAX_K, MAX_T, one_of, whole
from verifier.results import Method, Report
from verifier.run import Run
from verifier.subjects.adapted import passed_over, usual
from verifier.subjects.pool import Pool

if TYPE_CHECKING:
    from verifier.subjects.subject import Codec


def certify(
    code: "Codec",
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
    run: Run | None = None,
    messages: Iterable[str | bytes] | None = None,
) -> Report:
    """Check a code and its decoder against `errors` errors, by default the code's t.

    `code` comes from `codec.build`, or is any object with channel, q, ell, t, k, n, left, right,
    encode and decode, which is treated as a black box. It may have `message_bytes` for k, and
    `decode_strand` for decode. `method` is "exhaustive" or "solver", and is otherwise chosen. `run`
    stands for the six options before it. With `messages`, the check is of that pool alone.
    """
    code = usual(code)
    whole("k", code.k, 1, MAX_K)
    errors = whole("errors", code.t if errors is None else errors, 0, MAX_T)
    if method is not None:
        one_of("method", method, (Method.EXHAUSTIVE, Method.SOLVER))
    pool = None if messages is None else Pool.of(messages, code.q, code.k)
    run = run or Run.start(
        timeout=timeout,
        jobs=jobs,
        progress=progress,
        checkpoint=checkpoint,
        trust_checkpoint=trust_checkpoint,
        scheduler=scheduler,
    )
    from verifier.claims.choice import Question
    from verifier.engines.compiling import announcing  # numba loads only past the checks above
    from verifier.subjects.subject import is_builtin, with_regime

    with announcing(run):
        first, *rest = Question(code, errors, literal, count, seed, run, pool).checks(method)
    if not is_builtin(code):
        details = {**first.details, "black_box": True}
        first = replace(first, notes=first.notes + passed_over(code), details=details)
    if pool is not None:
        repeats = (f"The pool repeats messages: {pool.repeats:,} of its entries are left out.",)
        details = {**first.details, "pool_sha256": pool.sha256}
        first = replace(first, notes=repeats * bool(pool.repeats) + first.notes, details=details)
    return Report("certify", (with_regime(code, first), *rest))

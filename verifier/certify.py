"""`certify`: the main job."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from codec.parameters import MAX_K, MAX_T, one_of, whole
from verifier.errors import InputError
from verifier.results import Method, Report
from verifier.run import Run

if TYPE_CHECKING:
    from verifier.subjects.subject import Codec

_NEEDED = ("channel", "q", "ell", "t", "k", "n", "left", "right", "encode", "decode")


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
) -> Report:
    """Check a code and its decoder against `errors` errors, by default the code's t.

    `code` comes from `codec.build`, or is any object with channel, q, ell, t, k, n, left, right,
    encode and decode, which is treated as a black box. `method` is "exhaustive" or "solver", and
    is otherwise chosen. `run` stands for the six options before it.
    """
    lacking = [name for name in _NEEDED if not hasattr(code, name)]
    if lacking:
        raise InputError(f"the code has no {', '.join(lacking)}: it needs {', '.join(_NEEDED)}")
    whole("k", code.k, 1, MAX_K)
    errors = whole("errors", code.t if errors is None else errors, 0, MAX_T)
    if method is not None:
        one_of("method", method, (Method.EXHAUSTIVE, Method.SOLVER))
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
        first, *rest = Question(code, errors, literal, count, seed, run).checks(method)
    if not is_builtin(code):
        first = replace(first, details={**first.details, "black_box": True})
    return Report("certify", (with_regime(code, first), *rest))

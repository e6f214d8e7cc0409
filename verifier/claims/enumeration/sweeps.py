"""Which sweep a built-in code gets."""

from codec.code import Code
from verifier.claims.enumeration.compiled import CompiledSweep
from verifier.claims.enumeration.screened import ScreenedSweep
from verifier.subjects.pool import Pool

OwnSweep = CompiledSweep | ScreenedSweep


def sweep_of(
    code: Code,
    label: str,
    errors: int,
    *,
    literal: bool = False,
    count: bool = False,
    rival_free: bool = False,
    pool: Pool | None = None,
) -> OwnSweep:
    """`screened` has no reduction, so its sweep is always literal."""
    if code.screened:
        return ScreenedSweep(code, errors, label, count and label == "code", pool=pool)
    return CompiledSweep(code, label, errors, literal, count, rival_free=rival_free, pool=pool)

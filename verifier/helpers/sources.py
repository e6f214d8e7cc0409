"""Which porecert this is. Work that other source did proves nothing about this one."""

from functools import cache
from pathlib import Path

from codec.fingerprint import hash_folder, source_hash


@cache
def sources() -> dict[str, str]:
    """The hash of each package."""
    return {"codec": source_hash(), "verifier": hash_folder(Path(__file__).parents[1])}

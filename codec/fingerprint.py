"""Hashes of source code, which bind reports, checkpoints, workers and the kernel cache."""

from functools import cache
from hashlib import sha256
from pathlib import Path


def hash_folder(folder: Path) -> str:
    """SHA-256 of the names and contents of all Python files below a folder."""
    digest = sha256()
    for name in sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.py")):
        text = (folder / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(f"{name}\0{len(text)}\0".encode() + text)
    return digest.hexdigest()


@cache
def source_hash() -> str:
    """The hash of the `codec` package."""
    return hash_folder(Path(__file__).parent)

"""How large an input may be."""

from codec.parameters import MAX_K
from verifier.errors import InputError

MAX_BYTES = 2**30
MAX_LINES = 10_000_000
MAX_RECORDS = 1_000_000
MAX_WORD = 2 * MAX_K
MAX_ENTRY = 40_000_000  # characters of a line or a record, which the longest read fits in
MAX_COLUMNS = 1000
MAX_CELLS = 20_000_000
MAX_DIGITS = 1000


def check_bytes(size: int, name: str) -> None:
    """Refuse a file that has, or unpacks to, too many bytes."""
    if size > MAX_BYTES:
        raise InputError(
            f"{name}: it is larger than the limit of {MAX_BYTES // 2**20} MiB, unpacked"
        )

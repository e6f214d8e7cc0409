"""An alignment of a strand's reads, with its majority and the strings that are nearly as likely."""

from collections.abc import Sequence

import numpy as np

from codec.sequencing.codewords import Codewords
from codec.sequencing.kernels.lists import STEP, find_listed
from codec.spec import alphabet
from codec.spec.errors import ParameterError

_SCORES = {"m": 2, "n": -3, "g": -3, "e": -2, "q": -3, "c": -2}
_GLOBAL = 1
_MOST_HITS = 64


def need_spoa() -> None:
    """Refuse before any read is taken, where the aligner cannot be had."""
    try:
        import spoa  # noqa: F401
    except ImportError as error:
        raise ParameterError(
            f"decoding clusters needs the package pyspoa, which has no build for Windows: {error}"
        ) from None


class Votes:
    """`counts[column, option]` counts the reads with that symbol there. The last is a gap."""

    def __init__(self, words: Sequence[str], q: int) -> None:
        import spoa

        rows = spoa.poa(words, algorithm=_GLOBAL, **_SCORES)[1]
        self._options = np.frombuffer(f"{alphabet.symbols(q)}-".encode(), np.uint8)
        table = np.frombuffer("".join(rows).encode(), np.uint8).reshape(len(rows), -1)
        self._q, self.counts = q, (table[:, :, None] == self._options).sum(axis=0)

    @property
    def majority(self) -> str:
        """The commonest option of each column."""
        return bytes(self._options[self.counts.argmax(axis=1)]).decode().replace("-", "")

    @property
    def lead(self) -> int:
        """The fewest votes by which a column is won."""
        return int(np.diff(np.sort(self.counts, axis=1)[:, -2:]).min())

    def listed(
        self, codewords: Codewords, most: int, reverse: bool
    ) -> tuple[list[tuple[int, str]], int]:
        """Of up to `most` strings, those that pass the check with their places, and the total.

        With `reverse` they are those of the reverse complements.
        """
        counts = self.counts[::-1, [3, 2, 1, 0, 4]] if reverse else self.counts
        costs = counts.max(axis=1, keepdims=True) - counts
        n, rows = len(codewords.terms), len(costs) + 1
        rooms = [np.empty(size, np.int64) for size in ((rows, n + 2), (rows, STEP))]
        hits = np.empty((_MOST_HITS, n + 1), np.int64)
        question = codewords.packing, codewords.terms, np.ascontiguousarray(costs), most
        found, tried = find_listed(*question, rooms[0], rooms[1], hits)
        spelled = (self._options[hit[:n]].tobytes().decode() for hit in hits[:found])
        return list(zip(hits[:found, n].tolist(), spelled, strict=True)), tried

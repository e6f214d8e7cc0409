"""One entry of a file, whatever the format, and where it stood."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from codec.spec import alphabet
from verifier.files import limits
from verifier.files.source import Source

Item = TypeVar("Item")


@dataclass(frozen=True, slots=True)
class Record:
    """`lines` has the number of each line of `text`. `label` is its own name, or empty.

    `form` is FASTA, FASTQ or BAM, or empty for a list or a table. BAM counts reads and not lines.
    """

    file: str
    label: str
    lines: tuple[int, ...]
    text: str
    form: str = ""

    @property
    def name(self) -> str:
        """The file's name for the entry, or else its line number."""
        return self.label or str(self.lines[0])

    @property
    def place(self) -> str:
        """For the start of a message."""
        return self._place(self.lines[0])

    def foreign(self, q: int) -> str | None:
        """A message with the line and position of the first foreign symbol, if there is one."""
        before = 0
        # A cell of a table may have line breaks, yet only the number of its first line.
        for number, line in zip(
            self.lines, self.text.split("\n", len(self.lines) - 1), strict=True
        ):
            symbols = alphabet.tidy(line, q)
            at = alphabet.first_foreign(symbols, q)
            if at is not None:
                whole = f" (position {before + at + 1} of the sequence)" if before else ""
                return (
                    f"{self._place(number)}: {symbols[at]!r} at position {at + 1}{whole} is not a "
                    f"symbol: at q={q} the symbols are {alphabet.symbols(q)}"
                )
            before += len(symbols)
        return None

    def _place(self, line: int) -> str:
        unit = "read" if self.form == "BAM" else "line"
        return f"{self.file}, {unit} {line}" + (f" ({self.label})" if self.label else "")


def at_most(items: Iterable[Item], source: Source, *, spare: int = 0) -> list[Item]:
    """The entries as a list, with `spare` more for titles. Reading stops at the limit."""
    taken = list(islice(items, limits.MAX_RECORDS + spare + 1))
    if len(taken) > limits.MAX_RECORDS + spare:
        raise source.error(f"it has more entries than the limit of {limits.MAX_RECORDS:,}")
    return taken

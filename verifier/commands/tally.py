"""What `decode` says on standard error: warnings, the first refusals, and a tally by cause."""

import time
from collections import Counter
from collections.abc import Mapping
from typing import TYPE_CHECKING

from codec.sequencing.results import DecodedRead, DecodedRun, Status
from verifier.commands.console import tell
from verifier.files import Record
from verifier.helpers.wording import counted, duration, number

if TYPE_CHECKING:
    from codec import Code
    from verifier.plugin import Plugin

_NAMED = 5
_MANY = 100
"""So many reads get a tally even if they are typed, and all decode."""
_CAUSES = {
    Status.DECODED: "decoded",
    Status.TOO_MANY_ERRORS: "with too many errors",
    Status.NO_ADAPTERS: "without adapters",
    Status.AMBIGUOUS: "ambiguous",
    Status.FOREIGN_SYMBOL: "with a foreign symbol",
    Status.EMPTY: "empty",
}


class Tally:
    """`blank` counts the reads that have no single message to put on their line."""

    def __init__(
        self, code: "Code | Plugin", adapters: tuple[str, str], *, one_line_a_read: bool
    ) -> None:
        self._code, self._one_line, self._began = code, one_line_a_read, time.monotonic()
        self._ends = (adapters[0], code.left), (adapters[1], code.right)
        self._strands, self._refusals, self._basecalled = Counter[Status](), 0, False
        self.reads = self.blank = self._joined = 0

    @property
    def decoded(self) -> int:
        """The strands that gave a message."""
        return self._strands[Status.DECODED]

    def meet(self, record: Record) -> None:
        """Take note of whether any read comes from a sequencer, whose runs always get a tally."""
        self._basecalled = self._basecalled or self._is_basecalled(record)

    def count(self, record: Record, read: DecodedRead) -> None:
        """Take note of a read's strands."""
        self.reads += 1
        self.blank += read.message is None
        for strand in read.strands:
            self._strands[strand.status] += 1
            if strand.message is None:
                self._refuse(record, strand.reason)
        if self._one_line and len(read.strands) > 1 and read.messages:
            self._join(record, read)

    def close(self) -> None:
        """The last lines, after reads that were decoded one by one."""
        unsaid = self._refusals > _NAMED or self._joined > 1 or self.reads >= _MANY
        if self.reads and (self._basecalled or unsaid or not self._one_line):
            joined = f". {counted(self._joined, 'read')} held several strands" * bool(self._joined)
            tell(self._summary(self.reads, self._strands) + joined)

    def close_run(self, run: DecodedRun) -> None:
        """The last lines, after reads that were decoded together."""
        tell(f"{self._summary(run.reads, run.tally)}. {counted(len(run.messages), 'message')}")
        chance = (
            "This code cannot test a guess, so only clear majorities were taken, and the chance of "
            "a wrong message is unknown."
            if run.chance_wrong is None
            else f"The estimated chance that any message is wrong is {_chance(run.chance_wrong)}."
        )
        tell(f"--cluster goes beyond the code's certificate. {chance}")

    def _is_basecalled(self, record: Record) -> bool:
        """`encode --fasta --adapters` writes FASTA too, but with nothing around the adapters."""
        if record.form != "FASTA":
            return bool(record.form) and self._code.q == 4
        text = "".join(record.text.split()).upper()
        exact = text.startswith(self._ends[0]) and text.endswith(self._ends[1])
        return self._code.q == 4 and not exact

    def _refuse(self, record: Record, reason: str) -> None:
        self._refusals += 1
        if self._refusals <= _NAMED:
            tell(f"{record.place}: {reason}")
        elif self._refusals == _NAMED + 1:
            rows = ", and --tsv gives the cause for each read" * self._one_line
            tell(f"further refusals are only counted{rows}")

    def _join(self, record: Record, read: DecodedRead) -> None:
        self._joined += 1
        if self._joined == 1:
            tell(
                f"warning: {record.place} holds {len(read.strands)} strands, but a read has only "
                "one line here, with one message or none. Add --tsv to get every strand"
            )

    def _summary(self, reads: int, strands: Mapping[Status, int]) -> str:
        elapsed = time.monotonic() - self._began
        rate = f" ({number(round(reads / elapsed))} a second)" if reads >= _MANY else ""
        total = sum(strands.values())
        counts = [
            f"{number(strands.get(status, 0))} {cause}"
            for status, cause in _CAUSES.items()
            if strands.get(status) or status is Status.DECODED
        ]
        held = f", with {number(total)} strands" * (total != reads)
        return f"{counted(reads, 'read')} in {duration(elapsed)}{rate}{held}: {', '.join(counts)}"


def _chance(chance: float) -> str:
    """To two figures.

    >>> _chance(0.0123), _chance(2.04e-7), _chance(0)
    ('1 in 81', '1 in 4,900,000', 'below 1 in 1,000,000,000')
    """
    if chance < 1e-9:
        return f"below 1 in {number(10**9)}"
    return f"{chance:.0%}" if chance > 0.1 else f"1 in {number(round(float(f'{1 / chance:.2g}')))}"

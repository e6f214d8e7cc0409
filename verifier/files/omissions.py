"""What a reader left out of a file, gathered for one warning."""

import warnings
from dataclasses import dataclass, field

from verifier.helpers.wording import listed


class SkippedLineWarning(UserWarning):
    """A part of a file was left out, or was read in one of two possible ways."""


@dataclass
class Omissions:
    """`parts` were left out, and so were the `marks` around words. `doubts` are whole sentences."""

    marks: dict[str, None] = field(default_factory=dict)
    parts: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    @property
    def notes(self) -> tuple[str, ...]:
        """For a report."""
        marks = [f"the mark{'s' * (len(self.marks) > 1)} {listed(list(self.marks))}"]
        parts = marks * bool(self.marks) + self.parts
        return (*[f"Left out: {'; '.join(parts)}."] * bool(parts), *self.doubts)

    def warn(self, file: str) -> None:
        """Say it all at once."""
        if self.notes:
            warnings.warn(f"{file}: {' '.join(self.notes)}", SkippedLineWarning, stacklevel=3)

"""Colour and wrapping for the terminal. All text passes through here, and is made printable."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass

from verifier.helpers.wording import printable

WIDTH = 100
_SGR = {
    "bold": "1",
    "certified": "1;32",
    "refuted": "1;31",
    "undecided": "1;33",
    "passed": "1;36",
    "proved": "32",
    "code-fails": "1;31",
    "lemma-fails": "35",
    "adapter": "2",
    "gap": "2",
    "pattern": "36",
    "period": "2;36",
    "error": "1;7;31",
    "lmer": "31",
}


@dataclass(frozen=True)
class Pen:
    """Writes with ANSI colours, or without."""

    colour: bool

    def ink(self, text: str, style: str = "") -> str:
        """`text` in a style, such as a verdict's."""
        text = printable(text)
        return (
            f"\x1b[{_SGR[style]}m{text}\x1b[0m" if self.colour and text and style in _SGR else text
        )

    def wrapped(self, text: str, indent: int = 0) -> list[str]:
        """A paragraph. A long sequence stays in one piece, so that it can be copied."""
        lines = textwrap.wrap(
            printable(text), WIDTH - indent, break_long_words=False, break_on_hyphens=False
        )
        return [" " * indent + line for line in lines]

    def entry(self, label: str, text: str, *, style: str = "", width: int = 14) -> Iterator[str]:
        """A label with a paragraph hanging beside it."""
        width = max(width, len(label) + 1)
        first, *rest = self.wrapped(text, width) or [""]
        yield (self.ink(label, style) + first[len(label) :]).rstrip()
        yield from rest

    def verdict(self, word: str, style: str, headline: str, *subject: str) -> Iterator[str]:
        """The first lines of a result. A line breaks between the parts of its subject."""
        width, lines = len(word) + 2, list[str]()
        yield from self.entry(word.upper(), headline, style=style, width=width)
        for part in subject:
            if lines and len(joined := f"{lines[-1]} · {part}") <= WIDTH - width:
                lines[-1] = joined
            else:
                lines.append(part)
        for line in lines:
            yield from self.wrapped(line, width)

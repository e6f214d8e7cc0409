"""Decoding one entry of a file, which is a read's ℓ-mers or a plain strand with its adapters."""

import re
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

from codec import DecodeError, alphabet, isi
from verifier.files import Record
from verifier.plugin import Plugin

if TYPE_CHECKING:
    from codec import Code

_MOST_CUTS = 200


@dataclass(frozen=True)
class Reader:
    """`left` and `right` are the adapters in full."""

    code: "Code | Plugin"
    left: str
    right: str
    check: bool = True

    def message(self, record: Record) -> str:
        """The message, or a `DecodeError` that starts with the entry's place."""
        if (foreign := record.foreign(self.code.q)) is not None:
            raise DecodeError(foreign)
        pieces = alphabet.fold(record.text, self.code.q).split()
        try:
            return (
                self._decode(pieces) if self._are_lmers(pieces) else self._strand("".join(pieces))
            )
        except DecodeError as error:
            raise DecodeError(f"{record.place}: {error}") from None

    def _are_lmers(self, pieces: list[str]) -> bool:
        """A strand may be wrapped or in blocks, but its pieces are few and do not overlap."""
        code = self.code
        whole = sum(len(piece) == code.ell for piece in pieces)
        if whole == len(pieces) > 1 and len(pieces) > code.n + code.ell - code.t:
            return True
        if self._exact_cuts("".join(pieces)):
            return False
        overlaps = sum(len(a) > 1 and a[1:] == b[:-1] for a, b in pairwise(pieces))
        return 2 * overlaps >= len(pieces) or 2 * whole > max(len(pieces), code.n)

    def _decode(self, read: list[str]) -> str:
        if not isinstance(self.code, Plugin):
            return self.code.decode(read, check=self.check)
        try:
            message = alphabet.checked(self.code.decode(read), self.code.q, "the message")
        except Exception as error:
            raise DecodeError(f"{self.code.name} failed on it: {error!r}") from error
        if len(message) != self.code.k:
            raise DecodeError(f"{self.code.name} gave {len(message)} symbols, not k={self.code.k}")
        return message

    def _strand(self, strand: str) -> str:
        """Periodic adapters can be found in several places, which must not disagree."""
        messages, errors = set(), []
        for cut in self._exact_cuts(strand)[:1] or self._found_cuts(strand):
            try:
                messages.add(self._decode(isi(cut, self.code.ell)))
            except DecodeError as error:
                errors.append(error)
        if len(messages) > 1:
            raise DecodeError(
                "the adapters fit the strand in several places, which give different messages: "
                "give them in full with --left and --right"
            )
        if not messages:
            raise errors[0] if errors else DecodeError(self._misfit(strand))
        return messages.pop()

    def _exact_cuts(self, strand: str) -> list[str]:
        """The word and ℓ symbols each side, if the strand's ends are adapters, whole or short."""
        code, cuts = self.code, []
        for left in (code.left, self.left):
            for right in (code.right, self.right):
                if strand.startswith(left) and strand.endswith(right):
                    cuts.append(strand[len(left) - code.ell : len(strand) - len(right) + code.ell])
        return sorted((cut for cut in cuts if self._off(cut) <= code.t), key=self._off)

    def _off(self, cut: str) -> int:
        return abs(len(cut) - self.code.n - 2 * self.code.ell)

    def _found_cuts(self, strand: str) -> list[str]:
        """The same wherever the adapters stand a word apart, as in a strand with further flanks."""
        code = self.code
        cuts: dict[str, None] = {}
        for match in re.finditer(f"(?={code.left})", strand):
            word = match.start() + code.ell
            for end in range(word + max(0, code.n - code.t), word + code.n + code.t + 1):
                if strand.startswith(code.right, end):
                    cuts[strand[match.start() : end + code.ell]] = None
            if len(cuts) > _MOST_CUTS:
                raise DecodeError("the adapters fit the strand in too many places")
        return sorted(cuts, key=self._off)

    def _misfit(self, strand: str) -> str:
        code = self.code
        if len(strand) == code.n:
            return (
                f"it has n={code.n} symbols, like a word without adapters: decode takes reads, as "
                "from corrupt, or whole strands, as from encode --adapters"
            )
        for side, adapter in (("left", code.left), ("right", code.right)):
            if adapter not in strand:
                return f"the strand does not hold the {side} adapter {adapter} (is it reversed?)"
        return f"the strand's adapters are not n={code.n} symbols apart, give or take t={code.t}"

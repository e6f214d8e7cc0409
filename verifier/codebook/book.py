"""Which entries of a codebook must be told apart, and by which of their words.

Two entries are compared if they are in one group. They conflict if their words are confusable in
every column, and with both strands a word also stands against the other's reverse complement.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import comb
from typing import Any

from codec.spec.channel import Setting
from codec.strands import reverse_complement
from verifier.codebook.all_pairs import Distances, all_pairs, sent
from verifier.codebook.index import are_few
from verifier.codebook.verdict import Answer, first_repeat, settle
from verifier.engines.progress import say
from verifier.run import Run
from verifier.witnesses.confusion import common_read, errors_needed

Columns = Sequence[Sequence[str]]

_NO_INDEX = "The index met a pair of words that is no conflict, so all pairs are compared."


@dataclass(frozen=True)
class Book:
    """`columns` has one list of words, or two for pairs. `groups` names each entry's group."""

    names: Sequence[str]
    columns: Columns
    groups: Sequence[str] | None
    both_strands: bool
    setting: Setting
    run: Run

    @cached_property
    def members(self) -> dict[str, Sequence[int]]:
        """The entries of each group."""
        if self.groups is None:
            return {"": range(len(self.names))}
        members: dict[str, list[int]] = {}
        for at, group in enumerate(self.groups):
            members.setdefault(group, []).append(at)
        return dict(members)

    @property
    def total(self) -> int:
        """The pairs of entries to judge."""
        return sum(comb(len(entries), 2) for entries in self.members.values())

    @property
    def is_small(self) -> bool:
        """Whether an index would gain nothing."""
        return all(are_few(columns[0]) for _, columns in self._parts())

    def distances(self) -> Distances:
        """The distance of every pair, or of as many as there is time for."""
        found = Distances(self.total)
        for entries, columns in self._parts():
            found.include(self._all_pairs(columns), entries)
        return found

    def first_repeat(self) -> tuple[int, int] | None:
        """Two entries of one group with the same words."""
        for entries, columns in self._parts():
            if repeat := first_repeat(list(map(" ".join, zip(*columns, strict=True)))):
                return entries[repeat[0]], entries[repeat[1]]
        return None

    def settle(self, t: int, *, counting: bool = False) -> Answer:
        """Unless `counting`, the first conflict ends the search."""
        whole, ways = Answer(None, True, 0), Counter[str]()
        for entries, columns in self._parts():
            part = self._settle(entries, columns, t, counting)
            if self.groups is None:
                return part
            ways.update(part.ways)
            whole = Answer(
                whole.pair or (part.pair and (entries[part.pair[0]], entries[part.pair[1]])),
                whole.complete and part.complete,
                whole.judged + part.judged,
                whole.confusable + part.confusable,
                dict(ways),
                tuple(dict.fromkeys(whole.notes + part.notes)),
            )
            if whole.pair and not counting:
                return replace(whole, complete=False)
        return whole

    def witness(self, pair: tuple[int, int]) -> dict[str, Any]:
        """The read that two entries can share in each column, with the fewest errors."""
        first, *rest = (self._shared(words[pair[0]], words[pair[1]]) for words in self.columns)
        witness = {"names": [self.names[at] for at in pair], **first}
        for second in rest:
            witness |= {"errors": max(first["errors"], second["errors"]), "second_column": second}
        return witness if self.groups is None else witness | {"group": self.groups[pair[0]]}

    def _shared(self, first: str, second: str) -> dict[str, Any]:
        """`reversed` is the number of the word that stands for the file's reverse complement."""
        ways: list[dict[str, Any]] = [{"words": [first, second]}]
        if self.both_strands:
            ways.append({"words": [first, reverse_complement(second)], "reversed": 2})
            ways.append({"words": [reverse_complement(first), second], "reversed": 1})
        best = min(ways, key=lambda way: errors_needed(*self._sides(way["words"])))
        sides = self._sides(best["words"])
        return best | {"read": common_read(*sides), "errors": errors_needed(*sides)}

    def _sides(self, words: Sequence[str]) -> tuple[list[str], list[str], str]:
        return sent(words[0], self.setting), sent(words[1], self.setting), self.setting.channel

    def _parts(self) -> Iterator[tuple[Sequence[int], Columns]]:
        if self.groups is None:
            yield self.members[""], self.columns
            return
        for entries in self.members.values():
            yield entries, [[words[at] for at in entries] for words in self.columns]

    def _all_pairs(self, columns: Columns, until: int = -1) -> Distances:
        words, *partners = columns
        return all_pairs(
            words, self.setting, self.run, *partners, both_strands=self.both_strands, until=until
        )

    def _settle(self, entries: Sequence[int], columns: Columns, t: int, counting: bool) -> Answer:
        if len(entries) < 2:
            return Answer(None, True, 0, ways={"all_pairs": 1})
        if len(columns) == 1 and not self.both_strands:
            return settle(columns[0], self.setting, t, self.run, counting=counting)
        notes: tuple[str, ...] = ()
        if not are_few(columns[0]):
            if answer := self._by_one_column(entries, columns, t, counting):
                return answer
            say(_NO_INDEX, self.run)
            notes = (_NO_INDEX,)
        found = self._all_pairs(columns, -1 if counting else t)
        pair, ways = found.conflict(t), {"all_pairs": len(entries)}
        return Answer(pair, found.complete, found.pairs, found.within(t), ways, notes, found)

    def _by_one_column(
        self, entries: Sequence[int], columns: Columns, t: int, counting: bool
    ) -> Answer | None:
        """If no two strands of some column are confusable, no two entries conflict.

        Two that are confusable may be no conflict, such as a word and its own reverse complement.
        """
        for words in columns:
            strands, owners = list(words), list(range(len(words)))
            for at, word in enumerate(words if self.both_strands else ()):
                if (turned := reverse_complement(word)) != word:
                    strands.append(turned)
                    owners.append(at)
            answer = settle(strands, self.setting, t, self.run)
            if answer.pair is None:
                judged = comb(len(words), 2) * answer.complete
                return replace(answer, judged=judged, everything=None)
            first, second = sorted(owners[at] for at in answer.pair)
            if first == second or counting:
                continue
            if self.witness((entries[first], entries[second]))["errors"] <= t:
                return Answer((first, second), False, 1)
        return None

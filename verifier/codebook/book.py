"""Which entries of a codebook must be told apart, and by which of their words.

Two entries are compared if they are in one group. They conflict if their words are confusable in
every column, and with both strands a word also stands against the other's reverse complement.
An entry whose second word is empty is compared by its first alone.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import comb
from typing import Any

from codec.spec.channel import Setting
from codec.strands import reverse_complement
from verifier.codebook.all_pairs import Distances, all_pairs, sent
from verifier.codebook.design import design_distances, is_a_design
from verifier.codebook.index import are_few
from verifier.codebook.verdict import Answer, first_repeat, settle
from verifier.engines.progress import Progress, say
from verifier.helpers.wording import Detail
from verifier.run import Run
from verifier.witnesses.confusion import common_read, errors_needed

Columns = Sequence[Sequence[str]]

_NO_INDEX = Detail(
    "Each column has confusable words that are no conflict, so all pairs are compared."
)
_COUNTED = Detail(
    "The index cannot count the conflicts on both strands, so all pairs are compared."
)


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

    @cached_property
    def total(self) -> int:
        """The pairs of entries to judge."""
        return sum(comb(len(entries), 2) for entries in self.members.values())

    @property
    def is_small(self) -> bool:
        """Whether an index would gain nothing."""
        return all(are_few(columns[0]) or is_a_design(columns) for _, columns in self._parts())

    def distances(self) -> Distances:
        """The distance of every pair, or of as many as there is time for."""
        found = Distances(self.total)
        with self._progress() as progress:
            for entries, columns in self._parts_in_time(progress):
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
        if self.groups is None:
            return self._settle(self.columns, t, counting)
        whole, ways = Answer(None, True, 0), Counter[str]()
        with self._progress() as progress:
            for entries, columns in self._parts_in_time(progress):
                part = self._settle(columns, t, counting)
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
        if whole.complete and whole.judged == self.total:
            return whole
        return replace(whole, pair=whole.pair or self.first_repeat(), complete=False)

    def witness(self, pair: tuple[int, int]) -> dict[str, Any]:
        """The read that two entries can share in each column, with the fewest errors."""
        (first, *rest), names = self.columns, [self.names[at] for at in pair]
        witness = {"names": names, **self._shared(first[pair[0]], first[pair[1]])}
        for words in rest:
            if lacking := [self.names[at] for at in pair if not words[at]]:
                witness["no_second_word"] = lacking
                continue
            second = self._shared(words[pair[0]], words[pair[1]])
            witness |= {"errors": max(witness["errors"], second["errors"]), "second_column": second}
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

    def _progress(self) -> Progress:
        run = replace(self.run, progress=self.run.progress and len(self.members) > 1)
        return Progress("groups", len(self.members), run)

    def _parts_in_time(self, progress: Progress) -> Iterator[tuple[Sequence[int], Columns]]:
        """A group of one has no pair, so it is given even when the time is up."""
        for entries, columns in self._parts():
            if len(entries) < 2 or not self.run.expired:
                yield entries, columns
            progress.advance()

    def _all_pairs(self, columns: Columns, until: int = -1) -> Distances:
        (words, *partners), both, run = columns, self.both_strands, self.run
        if are_few(words):
            run = replace(run, progress=False)  # a thread to show it would take longer
        elif is_a_design(columns):
            return design_distances(columns, self.setting, run, both_strands=both)
        return all_pairs(words, self.setting, run, *partners, both_strands=both, until=until)

    def _settle(self, columns: Columns, t: int, counting: bool) -> Answer:
        words, notes = columns[0], tuple[str, ...]()
        if len(words) < 2:
            return Answer(None, True, 0, ways={"all_pairs": 1})
        if len(columns) == 1 and not self.both_strands and self.groups is None:
            return settle(words, self.setting, t, self.run, counting=counting)
        if not (are_few(words) or is_a_design(columns)):
            if answer := self._by_the_index(columns, t, counting):
                return answer
            notes = (_NO_INDEX if len(columns) > 1 else _COUNTED,)
            say(notes[0], self.run)
        found = self._all_pairs(columns, -1 if counting else t)
        pair, ways = found.conflict(t), {"all_pairs": len(words)}
        return Answer(pair, found.complete, found.pairs, found.within(t), ways, notes, found)

    def _by_the_index(self, columns: Columns, t: int, counting: bool) -> Answer | None:
        """If a column's distinct words are far apart, only rows that share one can conflict."""
        ask = partial(settle, setting=self.setting, t=t, run=self.run)
        if len(columns) == 1:
            if not self.both_strands:
                return ask(columns[0], counting=counting)
            answer = ask(columns[0], both_strands=True)
            return None if counting and answer.pair else answer
        rows = replace(self, names=[""] * len(columns[0]), columns=columns, groups=None)
        for own, other in (columns, columns[::-1]):
            if "" in own:
                continue
            first_row = {word: at for at, word in reversed(list(enumerate(own)))}
            distinct = sorted(first_row, key=first_row.__getitem__)
            answer = ask(distinct, both_strands=self.both_strands)
            if answer.pair is not None:
                first, second = (first_row[distinct[at]] for at in answer.pair)
                if not counting and rows.witness((first, second))["errors"] <= t:
                    return Answer((first, second), False, 1)
            elif not answer.complete:
                return Answer(None, False, 0)
            elif len(distinct) == len(own):
                return replace(answer, everything=None)
            elif sharing := rows._among_those_that_share(own, other, t, counting):
                return replace(sharing, notes=answer.notes + sharing.notes)
        return None

    def _among_those_that_share(
        self, own: Sequence[str], other: Sequence[str], t: int, counting: bool
    ) -> Answer | None:
        """The rows with one word of `own` are a group, in which the `other` word decides."""
        sharing = replace(self, columns=[other], groups=own)
        for rows in sharing.members.values():
            if len(rows) > 1 and (bare := [at for at in rows if not other[at]]):
                pair = (rows[0], bare[0]) if bare[0] != rows[0] else (rows[0], rows[1])
                return None if counting else Answer(pair, False, 1)
        answer = sharing.settle(t, counting=counting)
        return replace(answer, judged=answer.judged + self.total - sharing.total)

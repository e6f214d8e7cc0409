"""A codebook as a sheet gives it: named words, perhaps in pairs and in groups."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from codec.strands import reverse_complement
from verifier.files.barcodes import barcode_column
from verifier.files.cells import NOTHING, Cells
from verifier.files.fastx import read_fastx
from verifier.files.groups import group_column, groups_of
from verifier.files.joined import check_not_joined
from verifier.files.omissions import Omissions
from verifier.files.plates import Plate
from verifier.files.records import Record, at_most
from verifier.files.roles import Role, role
from verifier.files.rows import Row
from verifier.files.source import Source
from verifier.files.table import Table, read_table
from verifier.files.words import checked, opened, origin
from verifier.helpers.wording import counted


@dataclass(frozen=True)
class Codebook:
    """Entry i has `words[i]`, and where there are any, `partners[i]` and `groups[i]`.

    A partner is empty in a row that has none. `origin` says where in the file they stood, and
    `notes` what else a report should say of it. `labels` are the names that the user gave, where
    the names in `words` may be line numbers.
    """

    words: list[tuple[str, str]]
    partners: list[str] | None = None
    groups: list[str] | None = None
    origin: dict[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    labels: Sequence[str] = ()


def read_codebook(
    source: Source,
    q: int,
    columns: Sequence[str] = (),
    *,
    section: str | None = None,
    pairs: bool = False,
    group: str | None = None,
    both_strands: bool = False,
) -> Codebook:
    """The words of several `columns` are pooled, unless they are `pairs`."""
    left, cells = Omissions(), Cells(q)
    part, section = opened(source, cells, section, left)
    if records := read_fastx(part, cells):
        if len(set(columns)) > 1 or pairs or group is not None:
            raise source.error("FASTA and FASTQ have no columns to pool, to pair or to group by")
        entries, stated = _Entries(records), origin(section, [])
    else:
        finder: dict[str, Any] = {"find": barcode_column} if q == 4 else {}
        table = read_table(part, cells, columns, left, known=group, **finder)
        by = None if group is None else group_column(table, group)
        entries, stated = _of_a_table(table, pairs, by, left), origin(section, table.titles)
        stated |= {} if by is None else {"group": table.columns.title(by)}
    words = [checked(record, q, None, left).text for record in entries.records]
    partners = [checked(record, q, None, left).text for record in entries.partners] or None
    barcodes = Role.BARCODE in map(role, stated.get("columns", ()))
    check_not_joined(entries.records, words, left, barcodes=barcodes)
    check_not_joined(entries.partners, partners or (), left, barcodes=barcodes)
    if len(words) < 2:
        had = "one word" if words else "no word"
        raise source.error(f"it has {had}, which certifies nothing: a codebook needs two or more")
    named, groups = list(zip(entries.names(), words, strict=True)), entries.groups or None
    if q == 4 and not both_strands:
        left.doubts += _turned(named, partners, groups)
    left.warn(source.name)
    return Codebook(named, partners, groups, stated, left.notes, entries.labels())


@dataclass
class _Entries:
    """`columns` has each record's column, if several are pooled."""

    records: list[Record]
    partners: list[Record] = field(default_factory=list)
    groups: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)

    def labels(self) -> list[str]:
        """Each record's own name, which may be empty, with its column if several are pooled."""
        labels = [record.label for record in self.records]
        if self.columns:
            return [own and f"{own} ({at})" for own, at in zip(labels, self.columns, strict=True)]
        return labels

    def names(self) -> list[str]:
        """A name that is used twice in a group gets its line, so that a witness is clear."""
        names = [record.name for record in self.records]
        if self.columns:
            names = [f"{name} ({at})" for name, at in zip(names, self.columns, strict=True)]
        keys: Sequence[object] = list(zip(self.groups, names, strict=False)) or names
        uses = Counter(keys)
        return [
            name if uses[key] == 1 else f"{name} (line {record.lines[0]})"
            for name, key, record in zip(names, keys, self.records, strict=True)
        ]


def _of_a_table(table: Table, pairs: bool, by: int | None, left: Omissions) -> _Entries:
    if pairs and len(table.data) != 2:
        raise table.source.error(
            f"--pairs needs two different columns, and has {len(table.data)}: give --column twice"
        )
    plate, pooled = Plate(table), len(table.data) > 1 and not pairs
    rows = [row for row in table.body if not plate.is_empty(row)]
    if empty := len(table.body) - len(rows):
        left.parts.append(counted(empty, "empty well"))
    if pooled:
        places = _pooled(table, rows, left)
        rows = [row for row, _ in places]
        entries = _Entries([table.record(*place) for place in places])
        titles = dict(zip(table.data, table.titles, strict=True))
        entries.columns = [titles[at] for _, at in places]
    else:
        entries = _Entries(at_most((table.record(r, table.data[0]) for r in rows), table.source))
        entries.partners = _partners(table, rows, entries.records, left) if pairs else []
    entries.groups = [] if by is None else groups_of(table, rows, by)
    return entries


def _partners(table: Table, rows: list[Row], firsts: list[Record], left: Omissions) -> list[Record]:
    """A row without a second word gets an empty one."""
    at, valid = table.data[1], table.columns.cells.valid
    partners = [
        table.record(row, at)
        if row.cell(at).casefold() not in NOTHING or valid(row.cell(at))
        else replace(first, text="")
        for row, first in zip(rows, firsts, strict=True)
    ]
    if bare := [record for record in partners if not record.text]:
        left.doubts.append(
            f"Compared by {table.titles[0]!r} alone: {counted(len(bare), 'row')} without a word "
            f"under {table.titles[1]!r}, first on line {bare[0].lines[0]}."
        )
    return partners


def _pooled(table: Table, rows: list[Row], left: Omissions) -> list[tuple[Row, int]]:
    """The columns may differ in length, but a row must have a word in one of them."""
    for at in table.data:
        if not table.columns[at]:
            raise table.source.error(f"the column {table.columns.listed([at])} is empty")
    filled = ((row, [at for at in table.data if row.cell(at)] or table.data) for row in rows)
    places = at_most(((row, at) for row, ats in filled for at in ats), table.source)
    if empty := len(rows) * len(table.data) - len(places):
        left.parts.append(f"{counted(empty, 'empty cell')} in the pooled columns")
    return places


def _turned(
    named: list[tuple[str, str]], partners: list[str] | None, groups: list[str] | None
) -> list[str]:
    """A remark on the entries that are another's reverse complement, if there are any."""

    def key(at: int, turn: Any = str) -> object:
        word = turn(named[at][1])
        if partners is None and groups is None:
            return word
        return word, partners and turn(partners[at]), groups and groups[at]

    first: dict[object, int] = {}
    found = []
    for at, (name, _) in enumerate(named):
        own, turned = key(at), key(at, reverse_complement)
        if turned != own and (other := first.get(turned)) is not None:
            found.append(f"{name} is {named[other][0]}'s reverse complement")
        first.setdefault(own, at)
    more = f", and {counted(len(found) - 1, 'more word')} mirror others" * (len(found) > 1)
    return [
        f"{each}{more}. Only --both-strands compares a word with reverse complements."
        for each in found[:1]
    ]

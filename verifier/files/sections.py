"""The one part of a file that is read: a sheet of a workbook, or what stands below a `[name]`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from verifier.files import bases
from verifier.files.cells import Cells
from verifier.files.fastx import is_fastq
from verifier.files.omissions import Omissions
from verifier.files.roles import Role, role, stray_word
from verifier.files.rows import PREAMBLE, SAMPLE
from verifier.files.source import Line, Source
from verifier.helpers.wording import listed

_HEADING = re.compile(
    r'(?m)^(?:[^\S\n]|[,;|"])*\[([^\[\]\n]{1,200})\](?:[^\S\n]|[,;|"])*(?:#[^\n]*)?$'
)
_CELL = re.compile(r'[^,;|:\t"]+')
# Illumina's names. Adapters stand in the settings, and the names of libraries quote their indexes.
_SETTINGS = re.compile(r"header|reads|manifests|(\w+_)?settings", re.IGNORECASE)
_DATA = re.compile(r"(\w+_)?data", re.IGNORECASE)
_TOP = "top"


@dataclass(frozen=True)
class _Section:
    """`path` has the sheet's title, the heading, or both. `first` is the number of its line."""

    path: tuple[str, ...]
    source: Source
    first: int = 1
    is_top: bool = False
    is_illuminas: bool = False

    @property
    def name(self) -> str:
        return "/".join(self.path)

    @property
    def is_empty(self) -> bool:
        """A whole file or sheet is left for its reader to refuse."""
        return len(self.path) > bool(self.source.title) and not any(_lines(self))

    def is_called(self, name: str) -> bool:
        return _plain(name) in map(_plain, (self.name, *self.path))


def one_section(
    source: Source, cells: Cells, asked: str | None, left: Omissions
) -> tuple[Source, str | None]:
    """The section that is asked for, or the only one that may hold data, and its name.

    Its lines keep their numbers.
    """
    every = [each for sheet in source.sheets or [source] for each in _split(sheet, cells)]
    sections = [each for each in every if not each.is_empty]
    if asked is not None:
        every = sections = _called(source, sections, asked)
    holding = sections[:1] if len(sections) < 2 else [s for s in sections if _may_hold(s, cells)]
    if len(holding) != 1:
        raise source.error(_unsettled(holding, sections, cells))
    [section] = holding
    others = [each for each in every if each is not section and not each.is_illuminas]
    if named := [each.name for each in others if not each.is_top]:
        left.parts.append(f"{listed(named)}, where no {cells.noun}s were seen")
    if titles := [line.text for each in others if each.is_top for line in _lines(each)]:
        left.parts.append(f"{listed([title[:40] for title in titles])}, above the first section")
    text = "\n" * (section.first - 1) + section.source.text
    return replace(section.source, text=text), section.name or None


def _split(source: Source, cells: Cells) -> Iterator[_Section]:
    text, sheet = source.text, (source.title,) * bool(source.title)
    found = _HEADING.finditer(text) if "[" in text and not is_fastq(source) else ()
    headings = [heading for heading in found if _is_a_name(heading[1], cells)]
    if not headings:
        yield _Section(sheet, source)
        return
    names = [heading[1].strip() for heading in headings]
    illuminas = any(map(_DATA.fullmatch, names))
    starts = [0, *(heading.end() for heading in headings)]
    ends = [*(heading.start() for heading in headings), len(text)]
    line = 1
    for at, (name, start, end) in enumerate(zip([_TOP, *names], starts, ends, strict=True)):
        known = illuminas and bool(_SETTINGS.fullmatch(name) or _DATA.fullmatch(name))
        yield _Section((*sheet, name), replace(source, text=text[start:end]), line, not at, known)
        line += text.count("\n", start, end)


def _is_a_name(text: str, cells: Cells) -> bool:
    """`[1, 2, 5]` and `[ACGTAC]` are data."""
    if cells.q is None:
        return re.search(r"[^\W\deE_]", text) is not None
    items = re.findall(r"[^\s,;'\"]+", text)
    words = all(cells.valid(item) or cells.share(item) == 1 for item in items)
    return bool(items) and (cells.spells or len(text) < 4 or not words)


def _lines(section: _Section) -> Iterator[Line]:
    """Without Excel's `sep=;`, empty cells and plain comments."""
    skipped = re.compile(r'[\s,;|"]*(sep=.[\s,;|"]*|#[^,;|\t]*[\s,;|"]*)?')
    return (line for line in section.source.lines() if not skipped.fullmatch(line.text))


def _may_hold(section: _Section, cells: Cells) -> bool:
    """A doubt counts as yes, and then the user chooses."""
    lines = islice(_lines(section), SAMPLE)
    rows = [[cell.strip() for cell in _CELL.findall(line.text)] for line in lines]
    if section.is_illuminas and _SETTINGS.fullmatch(section.path[-1]):
        return any(stray_word(row, cells) for row in rows)
    if cells.q != 4:
        return not section.is_top or any(cells.valid(cell) for row in rows for cell in row)
    headers = [cell for row in rows[:-1][:PREAMBLE] if len(row) > 1 for cell in row]
    if any(role(cell) is Role.BARCODE and len(cell) < 30 for cell in headers):
        return True
    if any(len(cell) > 1 and cells.valid(cell) for row in rows for cell in row):
        return True
    quoting = section.is_illuminas and _plain(section.path[-1]) == "cloud_data"
    return not quoting and any(bases.has_bases(line.text) for line in _lines(section))


def _called(source: Source, sections: list[_Section], asked: str) -> list[_Section]:
    exact = [each for each in sections if each.name == asked]
    if called := exact or [each for each in sections if each.is_called(asked)]:
        return called
    names = [each.name for each in sections if each.name]
    known = f"give --section one of {listed(names, 30)}" if names else "it has no sections"
    raise source.error(f"it has no section {asked!r} with anything in it: {known}")


def _unsettled(holding: list[_Section], sections: list[_Section], cells: Cells) -> str:
    names = [each.name for each in holding or sections]
    if not sections:
        return f"it has only the names of sections, and no {cells.noun}"
    if not holding:
        return f"none of its sections holds {cells.noun}s: they are {listed(names, 30)}"
    if len(set(names)) == 1:
        return f"{len(names)} of its sections are called {names[0]!r}: give each its own name"
    return f"it has several sections, {listed(names, 30)}: choose one with --section"


def _plain(name: str) -> str:
    return " ".join(name.strip().strip("[]").casefold().split())

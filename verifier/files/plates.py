"""Wells of a plate that hold nothing. A row that names a sample, but has no word, is not one."""

from verifier.files.cells import NAMES, NOTHING, header_words
from verifier.files.rows import WELL, Row
from verifier.files.table import Table

_PLACES = {"well", "position", "pos", "plate", "row", "column", "col", "location"}


class Plate:
    """A table, of which some columns may say where on a plate a row is."""

    def __init__(self, table: Table) -> None:
        self._table, columns = table, table.columns
        words = {at: header_words(columns.header(at)) for at in columns.all}
        self._places = {at for at in words if not _PLACES.isdisjoint(words[at])}
        self._places |= {
            at
            for at in words
            if not columns.header(at) and columns[at] and all(map(WELL.fullmatch, columns[at]))
        }
        # A template fills in the scale or the date for every well. Any other cell may be a name.
        self._filled_in = {
            at
            for at in words
            if columns.header(at)
            and columns.kind(at) not in NAMES
            and len(set(columns[at])) == 1
            and not columns.cells.hints(columns[at][0])
        }
        self._filled_in |= {at for at in words if words[at] in (["no"], ["nr"], ["number"])}

    def is_empty(self, row: Row) -> bool:
        """Whether the row has a place on the plate, and neither a word nor a name."""
        cells, words = self._table.columns.cells, [row.cell(at) for at in self._table.data]
        if any(word.casefold() not in NOTHING or cells.valid(word) for word in words):
            return False
        filled = {at for at, cell in enumerate(row.cells) if cell.casefold() not in NOTHING}
        if any(len(row.cell(at)) > 3 and cells.hints(row.cell(at)) for at in filled):
            return False  # a word in the wrong column
        return bool(filled & self._places) and filled <= self._places | self._filled_in

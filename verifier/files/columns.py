"""Which column of a table holds the data, and which the names."""

from collections.abc import Callable

from verifier.files.cells import FACTS, MOSTLY, NAMES, Cells, is_counter, last_word
from verifier.files.headers import same_name
from verifier.files.rows import SAMPLE, Row
from verifier.files.source import Source


class Columns:
    """The columns that are not empty, by index, as the first rows of data show them."""

    def __init__(self, header: Row, body: list[Row], cells: Cells) -> None:
        self._header, self._cells, self._first = header, cells, body[0]
        sample = body[:SAMPLE]
        self._width = max(len(row.cells) for row in (header, *sample))
        columns = {at: [row.cell(at) for row in sample] for at in range(self._width)}
        self._values = {at: values for at, values in columns.items() if any(values)}

    def asked(self, source: Source, column: str) -> int:
        """The column with this header, or else this number."""
        named = [at for at, cell in enumerate(self._header.cells) if same_name(column, cell)]
        if len(named) == 1:
            return named[0]
        if not named and column in map(str, range(1, self._width + 1)):
            return int(column) - 1
        problem = "several columns are called" if named else "no column is called"
        listed = self._listed(list(self._values))
        raise source.error(f"{problem} {column!r}: give --column a header or a number of {listed}")

    def found(self, source: Source) -> int:
        """The one column that holds data. If none does, the closest, whose fault is then named."""
        wanted = self._wanted()
        if len(wanted) > 1:
            raise source.error(
                f"it has several {self._cells.noun} columns, {self._listed(wanted)}: "
                "choose one with --column"
            )
        return wanted[0] if wanted else max(self._values, key=self._closeness)

    def names(self, data: int) -> int | None:
        """A column headed like a name, or else the first that tells the rows apart."""
        others = [at for at in self._values if at != data]
        headed = [at for word in NAMES for at in others if self._kind(at) == word]
        wanted = self._wanted()
        rest = [at for at in others if at not in wanted and self._kind(at) not in FACTS]
        telling = [
            at for at in (*headed, *rest) if len(set(self._values[at])) == len(self._values[at])
        ]
        return next(iter([at for at in headed[:1] if self._kind(at) == "name"] + telling), None)

    def _wanted(self) -> list[int]:
        sure = [at for at in range(self._width) if self._kind(at) in self._cells.headers]
        wanted = [at for at in self._values if self._share(at) >= MOSTLY or at in sure]
        wanted = sorted({*wanted, *sure})
        unlikely: list[Callable[[int], bool]] = [self._is_described, self._numbers, self._is_flag]
        for test in unlikely:
            wanted = [at for at in wanted if at in sure or not test(at)] or wanted
        return wanted

    def _is_described(self, at: int) -> bool:
        return self._kind(at) in (*NAMES, *FACTS)

    def _numbers(self, at: int) -> bool:
        values = self._values[at]
        leads = at == min(self._values) or self._kind(at) == "index"
        return is_counter(values, self._cells) and (leads or not values[0].isdigit())

    def _is_flag(self, at: int) -> bool:
        """Such as a plate's rows A to H."""
        return self._cells.q is not None and max(map(len, self._values[at])) == 1

    def _share(self, at: int) -> float:
        """A few cells of notes or of damage must not hide a column of data."""
        shares = sorted(self._cells.share(value) for value in self._values[at] if value)
        return shares[len(shares) // 2]

    def _closeness(self, at: int) -> tuple[bool, int]:
        return not self._is_described(at), sum(map(len, self._values[at]))

    def _kind(self, at: int) -> str:
        return last_word(self._header.cell(at))

    def _listed(self, columns: list[int]) -> str:
        def shown(at: int) -> str:
            header = self._header.cell(at)
            return (
                f"{header!r} ({at + 1})" if header else f"{at + 1} ({self._first.cell(at)[:20]}…)"
            )

        return ", ".join(map(shown, columns))

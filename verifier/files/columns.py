"""Which column of a table holds the data, and which the names."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from codec.spec import alphabet
from verifier.files.cells import FACTS, MOSTLY, NAMES, Cells, header_words, is_counter, last_word
from verifier.files.headers import same_name
from verifier.files.rows import SAMPLE, Row
from verifier.files.source import Source


class Columns:
    """The columns by index. Each is judged by its first cells that are not empty."""

    def __init__(self, header: Row, body: list[Row], cells: Cells) -> None:
        self._header, self._body, self.cells = header, body, cells
        self.all = range(max(len(header.cells), *(len(row.cells) for row in body)))
        columns: dict[int, list[str]] = {at: [] for at in self.all}
        short = set(columns)
        for row in body:
            for at in short.intersection(range(len(row.cells))):
                if row.cells[at]:
                    columns[at].append(row.cells[at])
                if len(columns[at]) == SAMPLE:
                    short.remove(at)
            if not short:
                break
        self._values = {at: values for at, values in columns.items() if values}

    def __getitem__(self, at: int) -> list[str]:
        return self._values.get(at, [])

    def whole(self, at: int) -> Iterator[str]:
        """Every row's cell."""
        return (row.cell(at) for row in self._body)

    def header(self, at: int) -> str:
        """Empty if the column has none."""
        return self._header.cell(at)

    def title(self, at: int) -> str:
        """What `--column` would take: the header if that is the column's alone, else its number."""
        header = " ".join(self.header(at).split())
        return header if header and self._called(header) == [at] else str(at + 1)

    def flag(self, at: int) -> str:
        """What to type for the column."""
        return f"--column {shlex.quote(self.title(at))}"

    def asked(self, source: Source, column: str, flag: str = "--column") -> int:
        """The column with this header, or else this number."""
        named = self._called(column)
        if len(named) == 1:
            return named[0]
        if not named and column in (str(at + 1) for at in self.all):
            return int(column) - 1
        problem = "several columns are called" if named else "no column is called"
        listed = self.listed(list(self._values))
        raise source.error(f"{problem} {column!r}: give {flag} a header or a number of {listed}")

    def found(self, source: Source) -> int:
        """The one column that holds data."""
        wanted = self.wanted()
        if len(wanted) > 1:
            raise source.error(
                f"it has several {self.cells.noun} columns, {self.listed(wanted)}: "
                "choose one with --column"
            )
        return wanted[0] if wanted else self.closest(source)

    def closest(self, source: Source) -> int:
        """Where no column holds data: one with some, or in another alphabet, to name its fault."""
        q, noun = self.cells.q, self.cells.noun
        near = [at for at in self._values if not self.is_described(at) and self._has_some(at)]
        if near or q is None:
            return max(near or self._values, key=self._closeness)
        symbols = f"at q={q} the symbols are {alphabet.symbols(q)}"
        if len(self._values) > 1:
            listed = self.listed(list(self._values))
            raise source.error(f"no column holds {noun}s: {symbols}, and it has {listed}")
        [values] = self._values.values()
        raise source.error(f"it holds no {noun}s, but text such as {values[0][:40]!r}: {symbols}")

    def names(self, data: Sequence[int]) -> int | None:
        """A column headed like a name, or else the first that tells the rows apart."""
        others = [at for at in self._values if at not in data]
        headed = [at for word in NAMES for at in others if self.kind(at) == word]
        wanted = self.wanted()
        rest = [at for at in others if at not in wanted and self.kind(at) not in FACTS]
        telling = [at for at in (*headed, *rest) if self._tells_apart(at)]
        samples = [at for at in headed if header_words(self.header(at)) == ["sample", "id"]]
        called = [at for at in headed[:1] if self.kind(at) == "name"]
        if called and samples and not self._tells_apart(called[0]):
            called = []
        return next(iter(called + samples + telling + headed), None)

    def wanted(self, sure: Sequence[int] = ()) -> list[int]:
        """The columns that seem to hold data, with those that are `sure` to."""
        sure = [at for at in self.all if self.kind(at) in self.cells.headers or at in sure]
        wanted = sorted({*(at for at in self._values if self._share(at) >= MOSTLY), *sure})
        unlikely: list[Callable[[int], bool]] = [self.is_described, self._numbers, self._is_flag]
        for test in unlikely:
            wanted = [at for at in wanted if at in sure or not test(at)] or wanted
        return wanted

    def is_described(self, at: int) -> bool:
        """Whether it is headed like a name or a measure."""
        return self.kind(at) in (*NAMES, *FACTS)

    def kind(self, at: int) -> str:
        """The header's word that says what the column holds."""
        return last_word(self.header(at))

    def listed(self, columns: list[int]) -> str:
        """For a message."""

        def shown(at: int) -> str:
            header, first = self.header(at), "".join(self[at][:1])
            return f"{header!r} ({at + 1})" if header else f"{at + 1} ({first[:20]}…)"

        return ", ".join(map(shown, columns))

    def _called(self, name: str) -> list[int]:
        return [at for at, cell in enumerate(self._header.cells) if same_name(name, cell)]

    def _tells_apart(self, at: int) -> bool:
        cells = list(islice(self.whole(at), SAMPLE))
        return len(set(cells)) == len(cells)

    def _numbers(self, at: int) -> bool:
        values = self._values[at]
        leads = at == min(self._values) or self.kind(at) == "index"
        return is_counter(values, self.cells) and (leads or not values[0].isdigit())

    def _is_flag(self, at: int) -> bool:
        """Such as a plate's rows A to H."""
        return self.cells.q is not None and max(map(len, self._values[at])) == 1

    def _share(self, at: int) -> float:
        """A few cells of notes or of damage must not hide a column of data."""
        shares = sorted(map(self.cells.share, self._values[at]))
        return shares[len(shares) // 2]

    def _has_some(self, at: int) -> bool:
        alphabets = (self.cells, Cells(4), *[Cells(10)] * (len(self._values) == 1))
        return any(
            len(cell) > 3 and each.resembles(cell) for cell in self[at] for each in alphabets
        )

    def _closeness(self, at: int) -> tuple[bool, int]:
        return not self.is_described(at), sum(map(len, self._values[at]))

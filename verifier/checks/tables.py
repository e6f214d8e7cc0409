"""A construction's machine as a table, if it is finite and answers from its state alone."""

import math
import random
from collections.abc import Hashable

from codec.spec.alphabet import from_digits, symbols, to_digits
from verifier.construction import Construction, shown
from verifier.errors import InputError
from verifier.proof.graphs.graph import Budget, Open
from verifier.proof.graphs.table import Table, contents, tabulate
from verifier.run import Run

_STEPS = 800_000  # of a machine: its states times q
_WALKS, _WALKED = 32, 400  # strands on which the table is compared with the machine, and their n
_STATE = 4_000  # characters
_ADVICE = "Cap each counter in its state, and write positions and sums as features"


def table_of(code: Construction, run: Run) -> Table:
    """It raises `Open` if the time runs out."""
    q, most = code.setting.q, _STEPS // code.setting.q
    try:
        table = tabulate(_Bounded(code), code.start, symbols(q), Budget(most, run), contents)
    except RecursionError:
        raise InputError(
            f"code={code.name!r}: a state holds itself, or is nested too deeply. {_ADVICE}"
        ) from None
    except Open:
        if run.expired:
            raise
        raise InputError(
            f"code={code.name!r}: the machine reaches more than {most:,} states, and it must be "
            f"finite. {_ADVICE}"
        ) from None
    _compare(code, table)
    return table


def _compare(code: Construction, table: Table) -> None:
    """A machine that remembers more than its state would not be the one that the table holds."""
    where, rng = code.setting, random.Random(0)
    left, right = (to_digits(adapter, where.q) for adapter in (where.left, where.right))
    for _ in range(_WALKS):
        state, word, repeats = table.read(0, left)[0], list[int](), rng.random()
        while len(word) < min(code.n, _WALKED):
            allowed = [s for s in range(where.q) if table.moves[state, s] >= 0] or [0]
            again = word and word[-1] in allowed and rng.random() < repeats
            word.append(word[-1] if again else rng.choice(allowed))
            state = table.moves[state, word[-1]]
        end, written = table.read(0, [*left, *word, *right])
        due = None if end < 0 else (table.names[table.labels[end]], list(written))
        read = code.features(text := from_digits(bytes(word), where.q))
        agrees = (read and (code.label(read[0]), read[1])) == due
        if not (agrees and _moves_agree(code, table, [*left, *word, *right])):
            raise InputError(
                f"code={code.name!r}: step gave two answers for one state and symbol, on or beside "
                f"the word {text}: it must remember nothing but its state, and equal states must "
                "act alike"
            )


def _moves_agree(code: Construction, table: Table, strand: list[int]) -> bool:
    """Whether all along the strand each symbol does what the table says, be it a banned one."""
    own, state = code.start, 0
    for taken in strand:
        steps = [code.step(own, letter) for letter in symbols(code.setting.q)]
        for symbol, step in enumerate(steps):
            end, written = table.read(state, [symbol])
            due = None if end < 0 else (table.names[table.labels[end]], written)
            if (step and (code.label(step[0]), step[1:])) != due:
                return False
        if (step := steps[taken]) is None:
            break
        own, state = step[0], table.moves[state, taken]
    return True


class _Bounded:
    """States that grow in size would fill the memory long before there are too many of them."""

    def __init__(self, code: Construction) -> None:
        self._code, self.start, self.step = code, code.start, code.step
        self._most = _STATE + 10 * _size(code.start)

    def label(self, state: Hashable) -> Hashable:
        if _size(state) > self._most:
            raise InputError(
                f"code={self._code.name!r}: the state {shown(state)} has grown to over "
                f"{self._most:,} characters, and the machine must be finite. {_ADVICE}"
            )
        return self._code.label(state)


def _size(state: Hashable) -> float:
    try:
        return len(repr(state))
    except (ValueError, RecursionError):  # an integer of thousands of digits, or as many brackets
        return math.inf

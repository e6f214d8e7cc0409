"""States that compare equal and act differently must not make one row of a machine's table."""

from dataclasses import dataclass, field
from decimal import Decimal

import pytest

import verifier
from verifier import Construction, InputError, model


@dataclass(frozen=True)
class Uncompared:
    value: bool = field(compare=False)


class Slotted:
    __slots__ = ("value",)

    def __init__(self, value):
        self.value = value

    def __eq__(self, other):
        return isinstance(other, Slotted)

    def __hash__(self):
        return 0


FLAGS = {
    "0 and False": (0, False, lambda flag: flag is False),
    "0 and 0.0": (0, 0.0, lambda flag: isinstance(flag, float)),
    "the signs of 0.0": (0.0, -0.0, lambda flag: str(flag) == "-0.0"),
    "in a set": (frozenset([0]), frozenset([False]), lambda flag: min(flag) is False),
    "a set's order": (frozenset([0, 8]), frozenset([8, 0]), lambda flag: next(iter(flag)) == 8),
    "1.0 and 1.00": (Decimal("1.0"), Decimal("1.00"), lambda flag: str(flag) == "1.00"),
    "a field": (Uncompared(False), Uncompared(True), lambda flag: flag.value),
    "a slot": (Slotted(False), Slotted(True), lambda flag: flag.value),
}


class ShortRuns:
    """It bans runs of 3, but not of G or T once it has read the `key`, which the flag records.

    No run of those reaches into an adapter, so no walk on allowed moves meets one.
    """

    def __init__(self, off, on, is_on, key):
        self.start, self.on, self.is_on, self.key = ("", 0, 0, off), on, is_on, key

    def step(self, state, symbol):
        last, run, matched, flag = state
        run = run + 1 if symbol == last else 1
        if run > 2 and not (symbol in "GT" and self.is_on(flag)):
            return None
        matched = matched + 1 if symbol == self.key[matched] else 0
        if matched == len(self.key):
            return ((symbol, min(run, 2), 0, self.on),)
        return ((symbol, min(run, 2), matched, flag),)


def certified(machine):
    return verifier.certify(Construction.of(machine, pore="r9.4", t=1, n=60)).checks[0]


def test_without_the_flag_the_machine_is_sound():
    assert certified(ShortRuns(0, 0, lambda _: False, "GA")).verdict == "certified"


@pytest.mark.parametrize("flags", FLAGS.values(), ids=FLAGS)
def test_a_difference_in_a_state_is_seen_though_no_walk_meets_it(flags):
    check = certified(ShortRuns(*flags, key="GACTCAGTCTGACG"))
    assert check.verdict == "refuted"
    first, second = (model.lmers(f"TATTGC{word}AGCAAT", 6) for word in check.witness["words"])
    assert model.confusable(first, second, "deletion", 1)


def test_a_difference_that_only_a_banned_move_shows_is_seen_on_the_walks():
    off, on = tuple([0]), tuple([0])  # noqa: C409  two objects, with one content
    with pytest.raises(InputError, match="equal states must act alike"):
        certified(ShortRuns(off, on, lambda flag: flag is on, key="GA"))

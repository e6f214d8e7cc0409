"""Messages that take a digest's sums, and the tail that holds them, through their values.

No message can be written straight from its digest. So a fixed list of messages is put through
the definition, and those are kept that give something new.
"""

from collections.abc import Hashable, Iterator

from codec.code import Code
from codec.spec.alphabet import from_digits, to_digits
from codec.spec.clean import Clean
from codec.spec.digests import Digest
from codec.spec.errors import DefinitionError
from verifier.checks.directed.shapes import Shapes
from verifier.checks.directed.spread import spread
from verifier.checks.directed.tandem import pumps_of

_CANDIDATES = 4000
_KEPT = 1200


def new_values(code: Code, digest: Digest, shapes: Shapes) -> Iterator[bytes]:
    """Each gives an entry a new value, or the tail a new symbol, border or pump, or is extreme."""
    seen: set[Hashable] = set()
    left, room = to_digits(code.left, code.q), shapes.allowance.some(_KEPT)
    least, largest = digest.size, 0
    for message in dict.fromkeys(_candidates(code, shapes)):
        entries = digest.entries(code.rule.patterns(left + message), len(left) + code.k)
        value = digest.value(entries)
        try:
            marks = {*enumerate(entries), *_marks(code, message, shapes.errors)}
        except DefinitionError:  # `encode` will show it
            marks = {None}
        if 0 < value < least or value > largest or (room > 0 and not marks <= seen):
            least, largest, room = min(least, value or least), max(largest, value), room - 1
            seen |= marks
            yield message


def _candidates(code: Code, shapes: Shapes) -> Iterator[bytes]:
    """Some patterns, a stretch that makes the decoder read the tail, and the start of another."""
    places, ending = range(max(1, code.k - code.ell)), range(1, max(shapes.thresholds) + 2)
    factors = places, places, range(code.ell, 2 * code.ell), ending, shapes.periods
    cases = spread(*factors, most=shapes.allowance.some(_CANDIDATES, 2))
    for turn, (first, second, length, last, period) in enumerate(cases):
        text = shapes.pieces.text(turn=turn).crowd(min(first, second)).plain(abs(first - second))
        text.stretch(1, length)
        yield text.plain(text.room - last).stretch(period, last).done()


def _marks(code: Code, message: bytes, errors: int) -> Iterator[Hashable]:
    strand = code.left + code.definition.word(from_digits(message, code.q)) + code.right
    cut = code.ell + code.k
    separator = code.tail.separator.length if isinstance(code.tail, Clean) else 0
    yield strand[cut - 2 : cut + separator + 2]
    yield from ((at, strand[at : at + 2]) for at in range(cut, code.ell + code.n))
    for pump in pumps_of(strand[code.k :], code.channel, code.ell, errors):
        yield pump.start, pump.end, pump.jump

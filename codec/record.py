"""Reading the kernels' record back, apart from the code that wrote it, to hold it to the parts."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from codec.alphabet import to_digits
from codec.definition import Definition
from codec.errors import DefinitionError
from codec.kernels import layout
from codec.parameters import Channel
from codec.parts.clean import Clean
from codec.parts.digests import BoseChowla, Digest, GivenWeights, PowerSums, Syndrome
from codec.parts.salted import Salted
from codec.parts.tails import Compressed, Repetition, Tail, VarshamovTenengolts

Fields = Iterator[tuple[str, Any]]


def hold_record(
    spec: layout.Records, table: layout.Table, code: Definition, *, printed: bool, reach: int | None
) -> None:
    """Raise unless each field says what the definition does. One that it has no use for is 0."""
    meant: dict[str, Any] = dict(_meant(code))
    meant |= {"printed": printed, "reach": code.t if reach is None else reach}
    for name in layout.SPEC.names or ():
        found, wanted = spec[name].ravel().tolist(), np.ravel(meant.get(name, 0)).tolist()
        if found[: len(wanted)] != wanted or any(found[len(wanted) :]):
            shown = found[: len(wanted) + 1]
            raise _disagreement(f"{name}={shown!s:.100} where the definition has {wanted!s:.100}")
    if isinstance(code.tail, Clean):
        held = np.split(table, [meant["counts_at"], meant["scales_at"]])
        parts: list[Any] = [code.tail.automaton.moves, *code.tail.counts]
        for name, part, own in zip(("moves", "counts", "scales"), held, parts, strict=True):
            if not np.array_equal(part, np.ravel(own)):
                raise _disagreement(f"other {name} in its table than the definition")
    if isinstance(code.tail, Salted):
        check = code.tail.screen.check
        if table.tolist() != [*check.remainder, *check.rows.flat]:
            raise _disagreement("another check in its table than the definition")


def _disagreement(what: str) -> DefinitionError:
    return DefinitionError(f"the kernels' record has {what}. This is a fault in porecert")


def _meant(code: Definition) -> Fields:
    where, head = code.setting, 0 if code.digest is None else code.k
    n, thresholds = head + code.tail.length, code.rule.thresholds
    yield from {"q": where.q, "ell": where.ell, "t": code.t, "k": code.k}.items()
    yield from {"head": head, "n": n, "size": len(where.left) + n + len(where.right)}.items()
    yield "edit", where.channel == Channel.EDIT
    yield "left", list(to_digits(where.left, where.q))
    yield "right", list(to_digits(where.right, where.q))
    yield from zip(("mask_high", "mask_low"), divmod(2 ** (6 * where.ell) - 1, 2**60), strict=True)
    yield "periods", len(thresholds)
    yield "need", [0, *(length - i - 1 for i, length in enumerate(thresholds))]
    yield from _tail(code.tail)
    if code.digest is not None:
        yield from _digest(code.digest)


def _digest(digest: Digest) -> Fields:
    yield from {"p": digest.modulus, "degree": digest.degree, "patterns": digest.patterns}.items()
    yield "measure", getattr(layout, digest.measure.name)
    yield "entries", len(digest.entries([], 0))
    yield "radix", [digest.count_modulus, digest.total_modulus, *digest.body]
    if isinstance(digest, Syndrome):
        yield from {"digest": layout.SYNDROME, "shortest": digest.shortest}.items()
    elif isinstance(digest, PowerSums):
        yield "digest", layout.POWER_SUMS
    elif isinstance(digest, BoseChowla):
        yield from {"digest": layout.BOSE_CHOWLA, "polynomial": digest.polynomial}.items()
    elif isinstance(digest, GivenWeights):
        yield "digest", layout.GIVEN_WEIGHTS
        yield "weights", [digest.weight(j + 1)[0] % digest.modulus for j in range(digest.patterns)]


def _tail(tail: Tail) -> Fields:
    own: tuple[str, ...] = ()
    if isinstance(tail, Repetition):
        kind, own = layout.REPETITION, ("copies",)
    elif isinstance(tail, VarshamovTenengolts):
        kind, own = layout.VT, ("checks", "modulus", "differential")
    elif isinstance(tail, Compressed):
        kind, own = layout.COMPRESSED, ("radius", "modulus", "checks", "copies")
    elif isinstance(tail, Clean):
        kind, own = layout.CLEAN, ("relative", "order")
        moves, ways = tail.automaton.moves, tail.counts[0]
        yield from {"separator": tail.separator.length, "letters": tail.separator.letters}.items()
        yield from {"states": ways.shape[1], "counts_at": moves.size}.items()
        yield "scales_at", moves.size + ways.size
    elif isinstance(tail, Salted):
        kind = layout.SALTED
        yield "checks", tail.screen.check.size
    else:
        raise DefinitionError(f"the kernels know no tail of the kind {type(tail).__name__}")
    yield "tail", kind
    yield from ((name, getattr(tail, name)) for name in ("digits", *own))

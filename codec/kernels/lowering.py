"""From a specification to the record and the table that the kernels run on."""

from functools import lru_cache
from typing import Any

import numpy as np

from codec.kernels import layout
from codec.spec.channel import Channel
from codec.spec.clean import Clean
from codec.spec.digests import BoseChowla, Digest, GivenWeights, PowerSums, Syndrome
from codec.spec.errors import ImplementationError
from codec.spec.neighbours import LinearCheck
from codec.spec.screened import Salted
from codec.spec.specification import Specification
from codec.spec.tails import Compressed, Repetition, Tail, VarshamovTenengolts

Fields = dict[str, Any]


def lower(
    code: Specification, *, printed: bool, reach: int | None
) -> tuple[layout.Records, layout.Table]:
    """The record and the table. Each is read back, lest a value not fit its place."""
    ell, (tail, parts) = code.setting.ell, _tail(code.tail)
    fields = {
        "q": code.setting.q,
        "ell": ell,
        "t": code.t,
        "k": code.k,
        "n": code.n,
        "head": code.head,
        "size": code.n + 2 * ell,
        "edit": code.setting.channel is Channel.EDIT,
        "left": list(code.place.before),
        "right": list(code.place.after),
        "mask_high": 64 ** max(0, ell - 10) - 1,
        "mask_low": 64 ** min(ell, 10) - 1,
        "printed": printed,
        "reach": code.t if reach is None else reach,
        "periods": len(code.rule.needs),
        "need": (0, *code.rule.needs),
        "digits": code.tail.digits,
        **tail,
        **({} if code.digest is None else _digest(code.digest)),
    }
    spec, table = layout.specify(fields), layout.tabulate(parts)
    for name in layout.SPEC.names or ():
        found, wanted = spec[name].ravel().tolist(), np.ravel(fields.get(name, 0)).tolist()
        if found[: len(wanted)] != wanted or any(found[len(wanted) :]):
            shown = found[: len(wanted) + 1]
            raise _fault(f"record has {name}={shown!s:.100}, and not {wanted!s:.100}")
    held = np.split(table, np.cumsum([part.size for part in parts[:-1]], dtype=np.int64))
    if not all(np.array_equal(own, part.ravel()) for own, part in zip(held, parts, strict=True)):
        raise _fault("table has other values than the specification")
    return spec, table


@lru_cache(maxsize=8)
def packed(check: LinearCheck) -> tuple[layout.Records, layout.Ints]:
    """The check as `packed.py` takes it: its constants, and each symbol's term."""
    q, width = check.q, (check.q - 1).bit_length() + 1
    places = 1 << width * np.arange(62 // width)
    folding = np.eye(len(places), dtype=np.int64)[np.arange(check.size) % len(places)]
    terms = (check.rows @ folding)[:, None, :] * np.arange(q)[:, None] % q @ places
    ones, goal = places.sum(), check.remainder @ folding % q @ places
    constants = q, width - 1, ones, ones * (2 ** (width - 1) - q), goal
    return np.array([constants], layout.PACKING), terms


def _digest(digest: Digest) -> Fields:
    own: Fields
    match digest:
        case Syndrome():
            own = {"digest": layout.SYNDROME, "shortest": digest.shortest}
        case PowerSums():
            own = {"digest": layout.POWER_SUMS}
        case BoseChowla():
            own = {"digest": layout.BOSE_CHOWLA, "polynomial": digest.polynomial}
        case GivenWeights():
            used = [weight % digest.modulus for weight in digest.weights[: digest.patterns]]
            own = {"digest": layout.GIVEN_WEIGHTS, "weights": used}
        case _:
            raise _fault(f"encoder and decoder know no digest of the kind {type(digest).__name__}")
    return {
        "p": digest.modulus,
        "degree": digest.degree,
        "patterns": digest.patterns,
        "measure": getattr(layout, digest.measure.name),
        "radix": digest.radices,
        "entries": len(digest.radices),
        **own,
    }


def _tail(tail: Tail) -> tuple[Fields, list[Any]]:
    """The tail's fields, and the arrays that make up its table."""
    no_table = [np.zeros(1, np.int64)]
    match tail:
        case Repetition():
            return {"tail": layout.REPETITION, **vars(tail)}, no_table
        case VarshamovTenengolts():
            return {"tail": layout.VT, **vars(tail)}, no_table
        case Compressed():
            return {"tail": layout.COMPRESSED, **vars(tail)}, no_table
        case Clean():
            moves, (ways, scales) = tail.automaton.moves, tail.counts
            fields = {
                "tail": layout.CLEAN,
                "separator": tail.separator.length,
                "letters": tail.separator.letters,
                "relative": tail.relative,
                "order": tail.order,
                "states": len(moves),
                "counts_at": moves.size,
                "scales_at": moves.size + ways.size,
            }
            return fields, [moves, ways, np.array(scales)]
        case Salted():
            check = tail.screen.check
            return {"tail": layout.SALTED, "checks": check.size}, [check.remainder, check.rows]
    raise _fault(f"encoder and decoder know no tail of the kind {type(tail).__name__}")


def _fault(what: str) -> ImplementationError:
    return ImplementationError(f"the kernels' {what}. This is a fault in porecert")

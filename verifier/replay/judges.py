"""Which judge takes which claim, and the judge of equal sums."""

from collections import Counter
from collections.abc import Callable
from functools import partial

from verifier.codebook import limits
from verifier.errors import InputError
from verifier.replay import codes
from verifier.replay.findings import within_the_limit
from verifier.run import Run
from verifier.witnesses.fields import Json, count_of, demand, items

_OF_A_CODE: dict[str, Callable[[Json, Json, Run], str]] = {
    "code": codes.confirm_pair,
    "decoder": codes.confirm_decoding,
    "no-wrong-message": partial(codes.confirm_decoding, withheld=False),
    "round-trip": codes.confirm_round_trip,
}


def confirm(claim: str, parameters: Json, witness: Json, run: Run) -> str:
    """What a real witness shows, in words. A false one raises `Forged`."""
    if claim == "no-wrong-message":
        demand(isinstance(witness.get("decoded"), str), "the witness gives no wrong message")
    if claim in _OF_A_CODE:
        judge = partial(_OF_A_CODE[claim], parameters, witness, run)
        return within_the_limit(judge, "replaying a witness", run)
    if claim == "distinct-sums":
        return _confirm_sums(parameters, witness)
    if claim == "limits":
        return limits.confirm(parameters, witness)
    if claim == "pump-lemma":
        return _confirm_pump(parameters, witness)
    from verifier.paper import bounds, statements  # these bring z3 with them

    if claim in statements.NAMES:
        return statements.confirm(claim, parameters, witness)
    if claim in bounds.CLAIMS:
        return bounds.confirm(claim, parameters, witness, run)
    raise InputError(f"claim={claim!r}: porecert knows no such claim")


def _confirm_pump(parameters: Json, witness: Json) -> str:
    from verifier.witnesses.tandem import is_real

    try:
        real = is_real(parameters, witness)
    except (LookupError, TypeError, ValueError):
        real = False
    demand(real, "the strings do not show a tandem duplication that breaks the lemma")
    return "one tandem duplication changes more than the length of one check pattern"


def _confirm_sums(parameters: Json, witness: Json) -> str:
    weights, t = _weights(parameters), count_of(parameters, "t")
    sides = [items({"a side": side}, "a side", int) for side in items(witness, "sides", list, 2)]
    sizes, used = [len(side) for side in sides], {*sides[0], *sides[1]}
    demand(used <= set(weights), "a side holds a number that is not one of the weights")
    demand(max(sizes) <= t, f"a side has more than t={t} terms")
    demand(not parameters.get("exact") or sizes == [t, t], f"a side has fewer than t={t} terms")
    repeated = any(weights[weight] > 1 for weight in used)
    demand(sorted(sides[0]) != sorted(sides[1]) or repeated, "the two sides are the same terms")
    if parameters.get("terms_modulus") is not None:
        apart = (sizes[0] - sizes[1]) % count_of(parameters, "terms_modulus")
        demand(apart == 0, "the group tells the sides apart by their number of terms")
    difference, ring = sum(sides[0]) - sum(sides[1]), ""
    if parameters.get("modulus") is not None:
        modulus = count_of(parameters, "modulus")
        difference, ring = difference % modulus, f" mod {modulus}"
    demand(difference == 0, f"the sums differ{ring}")
    return " = ".join(" + ".join(map(str, side)) or "the empty sum" for side in sides) + ring


def _weights(parameters: Json) -> Counter[int]:
    weights = parameters.get("weights")
    if not isinstance(weights, list) or any(type(weight) is not int for weight in weights):
        raise InputError("the parameter weights must be a list of whole numbers")
    return Counter(weights)

"""What a call of a code costs, in symbols handled. Plans count in these, and never in seconds."""

from math import comb

from codec.parts.digests import GivenWeights
from codec.parts.salted import Salted
from codec.parts.tails import Compressed, search_work
from verifier.subjects.subject import Codec, is_builtin

_QUICKER = 8  # a step of a kernel's own search, beside a symbol's way through the whole decoder
_PYTHON_CALL, _PYTHON_SYMBOL = 2000, 20  # a guess for a black box, whose cost cannot be counted
_CANDIDATES, _SCREENED_SYMBOL = 10_000, 200


def call_work(code: Codec) -> int:
    """The strand's length, and more for the decoders and tails that search."""
    work = code.n + 2 * code.ell
    if not is_builtin(code):
        return _PYTHON_CALL + _PYTHON_SYMBOL * work
    if isinstance(code.tail, Salted):  # every step from every node, and the fillings of one
        steps = (code.t + 1) ** (2 if code.channel == "edit" else 1)
        return int(work * steps + code.q ** max(0, code.t - code.ell + 1) // _QUICKER)
    if isinstance(code.tail, Compressed):
        work += search_work(code.q, code.tail.digits, code.tail.radius) // _QUICKER
    if isinstance(code.digest, GivenWeights):  # about one symbol in four starts a pattern
        work += comb(code.k // 4 + code.t, code.t) // _QUICKER
    if code.printed and code.channel == "edit":
        work *= 1 + comb(code.n + code.ell, code.t) // _QUICKER**2
    return work


def screening_work(code: Codec) -> int:
    """What a message costs `screened` besides: a few candidates, and the search for rivals."""
    if not is_builtin(code) or not isinstance(code.tail, Salted):
        return 0
    search = code.tail.screen.search
    return _CANDIDATES + _SCREENED_SYMBOL * code.n + (search.work(code.q, code.n) if search else 0)

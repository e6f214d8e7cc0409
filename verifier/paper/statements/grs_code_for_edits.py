"""The step by which the paper's general framework carries the GRS code over to edits."""

from itertools import product, zip_longest

from codec.spec.alphabet import symbols
from codec.spec.channel import Channel, Setting
from verifier import model
from verifier.paper.methods.statement import EDITS, UNMET, Outcome, Result, Statement, outcome
from verifier.paper.methods.word_families import keep_time
from verifier.results import Method
from verifier.run import Run
from verifier.witnesses.confusion import common_read
from verifier.witnesses.fields import Json, Unsettled, items, setting_of
from verifier.witnesses.reads import errors_to_read


def _search(setting: Setting, t: int, run: Run) -> Result:
    """Try words made of runs, the first half a symbol longer in one and the rest in the other."""
    letters, parameters = symbols(setting.q), {**setting.as_dict(), "t": t}
    shapes = product(range(1, t + 1), range(1, setting.ell + 2 * t + 2), range(2))
    for cases, (half, length, phase) in enumerate(shapes, 1):
        keep_time(run)
        words = [
            "".join(letters[(phase + at) % 2] * (length + more) for at, more in enumerate(extra))
            for extra in ([1] * half + [0] * half, [0] * half + [1] * half)
        ]
        a, b = (model.lmers(setting.left + word + setting.right, setting.ell) for word in words)
        if _places(setting, t, words) > t and model.confusable(a, b, Channel.EDIT, t):
            witness = {"words": words, "read": common_read(a, b, Channel.EDIT)}
            return Result(Method.SAMPLED, parameters, cases, 1, witness=witness)
    raise Unsettled("no pair of words made of runs breaks it", Method.SAMPLED)


def _places(setting: Setting, t: int, words: list[str]) -> int:
    found = (model.check_patterns(setting.left + word, setting.ell, t, "edit") for word in words)
    vectors = ([end - start for start, end, _ in patterns] for patterns in found)
    return sum(a != b for a, b in zip_longest(*vectors))


def _judge(parameters: Json, witness: Json) -> Outcome:
    setting, t, words = setting_of(parameters), parameters["t"], items(witness, "words", str, 2)
    if len(words[0]) != len(words[1]):
        return UNMET
    for word in words:
        errors_to_read(witness, word, setting, t)
    places = _places(setting, t, words)
    fault = f"{' and '.join(words)} give one read, and their vectors differ in {places} places"
    return outcome(places <= t, fault)


STATEMENTS = (
    Statement(
        "grs-edit-places",
        "The GRS code for edits: the check vectors of two words that t edits confuse differ in at "
        "most t places.",
        _search,
        _judge,
        EDITS,
        Channel.EDIT,
    ),
)

"""A hash of a code's words, by which a code file or a report notices that they have changed."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from codec.code import Code
from codec.fingerprint import Probes, hash_answers, many_probes, probes, words_hash
from codec.spec.errors import DefinitionError
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.helpers.alarm import answered
from verifier.plugin import Plugin
from verifier.results import Report, Verdict
from verifier.run import Run
from verifier.subjects.subject import Codec, EncoderFault, word

_GRACE = 2.0  # seconds past the time limit


def fingerprint(code: Codec | Construction, asked: Probes = probes) -> str:
    """Of the words for some messages. For a construction, of the codes that some words are in."""
    if isinstance(code, Construction):
        return hash_answers(asked(code.setting.q, code.n), partial(_class_of, code, {}))
    if isinstance(code, Code):
        return words_hash(code, asked)
    return hash_answers(asked(code.q, code.k), partial(_word, code))


def fingerprinted(report: Report, code: Codec | Construction, run: Run) -> Report:
    """The report with `words_sha256` in its first check. That is None if it could not be had."""
    (first, *rest), found = report.checks, tuple[str, ...]()
    if not (run.expired and report.verdict is Verdict.UNDECIDED):
        with suppress(InputError, DefinitionError):
            found = answered(partial(fingerprint, code, many_probes), run.remaining + _GRACE)
    details = first.details | {"words_sha256": found[0] if found else None}
    return replace(report, checks=(replace(first, details=details), *rest))


def _word(code: Codec, message: str) -> str | None:
    with suppress(InputError, EncoderFault):
        return code.word(message) if isinstance(code, Plugin) else word(code, message)
    return None


def _class_of(code: Construction, labels: dict[Any, int], word: str) -> str | None:
    """A label may be any value, so it is numbered when it is first seen."""
    if (found := code.code_of(word)) is None:
        return None
    return " ".join(map(str, (labels.setdefault(found[0], len(labels)), *found[1])))

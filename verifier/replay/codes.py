"""Witnesses against a code or its decoder. The real encoder and decoder are asked again."""

import warnings
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import codec
from codec.code_file import asked_size
from codec.memory import not_for_memory
from codec.spec.alphabet import first_foreign
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.helpers.wording import counted
from verifier.plugin import NotAllowed, Plugin, check_allowed
from verifier.replay.findings import within_the_limit
from verifier.run import Run
from verifier.subjects import new_process, subject
from verifier.witnesses.fields import (
    SETTING_KEYS,
    Forged,
    Json,
    Unsettled,
    adapters_in,
    count_of,
    demand,
    field,
    items,
    setting_of,
    spelled,
)
from verifier.witnesses.reads import errors_to_read


def _confirm_manner(parameters: Json, witness: Json) -> None:
    """Rows of two words conflict only in both, and a word is reversed only if that was asked."""
    columns = [witness]
    if "no_second_word" in witness:
        bare = items(witness, "no_second_word", str)
        demand(bare and {*bare} <= {*witness["names"]}, "it names another row as having one word")
    elif parameters.get("pairs"):
        second = witness.get("second_column")
        demand(isinstance(second, dict), "it shows no conflict in the second column")
        columns.append(witness["second_column"])
        for word in items(columns[1], "words", str, 2):
            errors_to_read(columns[1], word, setting_of(parameters), _budget(parameters))
    turned = any("reversed" in column for column in columns)
    demand(parameters.get("both_strands") or not turned, "it reverses a word, which was not asked")


def confirm_pair(parameters: Json, witness: Json, run: Run) -> str:
    """Two codewords, or two words of a codebook, that give one read."""
    if "message" in witness and "read" not in witness:
        return confirm_decoding(parameters, witness, run)  # a failed encoder refutes both claims
    setting, words = setting_of(parameters), items(witness, "words", str, 2)
    if "messages" in witness or parameters.get("code") not in (None, "codebook"):
        if isinstance(code := rebuild(parameters, run), Construction):
            return _confirm_one_code(code, parameters, witness)
        messages = items(witness, "messages", str, 2)
        demand(messages[0] != messages[1], "the two messages are equal")
        for message, word in zip(messages, words, strict=True):
            demand(_word(code, message, setting.q) == word, "a word is not its message's encoding")
        who = "the codewords of two messages"
    else:
        names = items(witness, "names", str, 2)
        demand(words[0] != words[1] or names[0] != names[1], "it gives one entry twice")
        who = f"the words given for {names[0]} and {names[1]}"
        _confirm_manner(parameters, witness)
    return _same_read(who, parameters, witness)


def _confirm_one_code(code: Construction, parameters: Json, witness: Json) -> str:
    """By the machine's own steps, and not by its table."""
    words = [spelled(word, code.setting.q, "a word", code.n) for word in witness["words"]]
    demand(words[0] != words[1], "the two words are equal")
    first, second = map(code.code_of, words)
    demand(first and second, "the construction bans one of the words")
    demand(first == second, "the words differ in their label or their sums")
    return _same_read("two words of one code", parameters, witness)


def _same_read(who: str, parameters: Json, witness: Json) -> str:
    setting, budget = setting_of(parameters), _budget(parameters)
    first, second = (errors_to_read(witness, word, setting, budget) for word in witness["words"])
    return f"{who} give the same read, with {first} and {counted(second, 'error')}"


def confirm_decoding(parameters: Json, witness: Json, run: Run, *, withheld: bool = True) -> str:
    """A read within budget that is not decoded to its message, or a message with no codeword.

    With `withheld`, the stated message may be one that `decode` now keeps back.
    """
    setting, code = setting_of(parameters), rebuild(parameters, run)
    demand(not isinstance(code, Construction), "a construction has no encoder and no decoder")
    message = field(witness, "message", str)
    word = _word(code, message, setting.q)
    if "read" not in witness:
        demand(word is None, "the witness has no read, and the encoder works on its message")
        return "the encoder gives no well-formed word for the message"
    if word is None or witness.get("word", word) != word:
        raise Forged("the word is not the message's encoding")
    errors = counted(errors_to_read(witness, word, setting, _budget(parameters)), "error")
    if witness.get("new_process"):
        decoded = _decoded_elsewhere(code, new_process.Trial(message, word, witness["read"]))
    else:
        subject.forget(code, message)
        decoded = _attempt(code.decode, list(witness["read"]))
    stated = witness.get("decoded")
    demand(decoded != message, "the decoder returns the right message for this read")
    if withheld and decoded is None and stated is not None and subject.is_builtin(code):
        bare = _attempt(partial(code.decode, check=False), list(witness["read"]))
        stated = None if bare == stated else stated
    demand(decoded == stated, "the decoder does not give what the witness says it does")
    outcome = "no message" if decoded is None else "another message"
    return f"after {errors} the decoder gives {outcome}"


def confirm_round_trip(parameters: Json, witness: Json, run: Run) -> str:
    """An oligo that does not give its message, though it is read without errors."""
    code, message = rebuild(parameters, run), field(witness, "message", str)
    demand(not isinstance(code, Construction), "a construction has no encoder and no decoder")
    word, (left, right) = _word(code, message, code.q), adapters_in(parameters, witness)
    demand(word and word == witness.get("word"), "the word is not the message's encoding")
    oligo = f"{left}{word}{right}"
    decoded = codec.decode_read(code, oligo, left=left, right=right, unconfirmed=True).message
    demand(decoded != message, "the oligo gives its message")
    demand(decoded == witness.get("decoded"), "the oligo does not give what the witness says")
    return f"without any error the oligo gives {'no' if decoded is None else 'another'} message"


def rebuild(parameters: Json, run: Run) -> Any:
    """The code that a check's parameters name, inside its regime or not."""
    name = parameters.get("code")
    if not isinstance(name, str):
        raise InputError(f"code={name!r}: the parameters must name the code")
    if ":" in name:
        try:
            check_allowed(name, Path(), run.allow)
        except NotAllowed as error:
            raise Unsettled(str(error)) from None
    from verifier.families import family_named  # it brings numba and z3 with it

    family = family_named(name)
    keys = (*SETTING_KEYS, "t", *family.options)
    given = {key: parameters[key] for key in keys if parameters.get(key) is not None}
    if not isinstance(given.get("weights", []), list):
        raise InputError(f"weights={given['weights']!r}: they must be a list")
    code = family.build(name, **given, **asked_size(parameters))
    for size in ("k", "n"):
        actual = getattr(code, size, None)
        demand(parameters.get(size, actual) == actual, f"these parameters give {size}={actual}")
    return code


def rebuilt_in_time(parameters: Json, run: Run) -> Any:
    """`rebuild`, for a caller that shows its own progress."""
    quiet = replace(run, progress=False)
    return within_the_limit(partial(rebuild, parameters, run), "building the code", quiet)


def _budget(parameters: Json) -> int:
    return count_of(parameters, "t" if parameters.get("errors") is None else "errors", low=0)


def _word(code: Any, message: str, q: int) -> str | None:
    word = _attempt(code.encode, spelled(message, q, "a message", code.k))
    return word if word and len(word) == code.n and first_foreign(word, q) is None else None


def _decoded_elsewhere(code: Any, trial: new_process.Trial) -> str | None:
    demand(isinstance(code, Plugin), "only a plug-in is decoded in a new process")
    try:
        witness = new_process.ask(code, [trial]).witness
    except new_process.NoAnswer as reason:
        raise Unsettled(f"a new process gave no answer: {reason}") from reason
    return witness["decoded"] if witness else trial.message


def _attempt(call: Any, argument: Any) -> str | None:
    """A plug-in may raise anything or return anything, and either is its failure."""
    try:
        with warnings.catch_warnings(action="ignore", category=codec.UnsafeCodeWarning):
            result = call(argument)
    except (Exception, SystemExit) as error:
        not_for_memory(error)
        return None
    return result if isinstance(result, str) else None

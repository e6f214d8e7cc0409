"""A plug-in's decoder in a new Python process, where nothing was encoded or decoded before."""

import math
import os
import pickle
import subprocess
import sys
from concurrent.futures import wait
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from verifier.files import without_folders
from verifier.helpers.alarm import detached
from verifier.plugin import Plugin
from verifier.subjects import subject


class NoAnswer(Exception):
    """The process died, or the time ran out. The text says which."""


class NotLoaded(NoAnswer):
    """The plug-in exists only in this process, as one of a notebook does."""


@dataclass(frozen=True)
class Trial:
    """A read of the word that this process gave for a message."""

    message: str
    word: str
    read: list[str]


@dataclass(frozen=True)
class Answer:
    """The first trial to fail, as a witness, and a message that has another word over there."""

    witness: dict[str, Any] | None
    changed: str | None


def ask(code: Plugin, trials: list[Trial], seconds: float = math.inf) -> Answer:
    """Have a new process decode the reads in order, and only then encode their messages."""
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,  # whatever the plug-in prints, it has printed here already
    )
    future = detached(partial(_exchange, child, code, trials))
    try:
        if not wait([future], None if math.isinf(seconds) else seconds).done:
            raise NoAnswer("the time ran out")
    finally:
        child.kill()
        child.wait()
    return future.result()


def _exchange(child: subprocess.Popen[bytes], code: Plugin, trials: list[Trial]) -> Answer:
    assert child.stdin and child.stdout
    try:
        with child.stdin, child.stdout:
            pickle.dump((pickle.dumps(code), trials), child.stdin)
            child.stdin.flush()
            answer: Answer | NotLoaded = pickle.load(child.stdout)
    except (OSError, EOFError, pickle.UnpicklingError):
        raise NoAnswer("the process died") from None
    if isinstance(answer, NotLoaded):
        raise answer
    return answer


def serve() -> None:
    """The other side of `ask`. It keeps the pipes from the plug-in, and ends with its parent."""
    asked, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    packed, trials = pickle.load(asked)
    detached(asked.read).add_done_callback(lambda _: os._exit(1))
    try:
        pickle.dump(_answer(packed, trials), answers)
        answers.flush()
    finally:
        os._exit(0)  # a thread of the plug-in's must not keep the pipe open


def _answer(packed: bytes, trials: list[Trial]) -> Answer | NotLoaded:
    try:
        code: Plugin = pickle.loads(packed)
    except Exception as error:
        return NotLoaded(without_folders(str(error)))
    outcomes = (
        subject.misdecoding(code, trial.message, subject.lmers(code, trial.word), trial.read)
        for trial in trials
    )
    witness = next(filter(None, outcomes), None)
    words = {trial.message: trial.word for trial in trials}
    return Answer(witness, next((m for m in words if _word(code, m) != words[m]), None))


def _word(code: Plugin, message: str) -> str | None:
    with suppress(subject.EncoderFault):
        return subject.word(code, message)
    return None

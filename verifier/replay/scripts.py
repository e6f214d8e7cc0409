"""Holding a report's SMT-LIB files to today's queries, and proving them with cvc5 or z3."""

import hashlib
import os
import re
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from verifier.engines import cvc5_process
from verifier.engines.progress import heartbeat
from verifier.errors import InputError
from verifier.run import Run
from verifier.witnesses.fields import Forged, Json, Unsettled, demand

SECONDS_EACH = 60.0
"""The limit for one file, where the run has none of its own."""

Prover = Callable[[str, Run], bool]
"""Whether a script is unsatisfiable. It raises `Unsettled` where it cannot tell."""

# A solver obeys every command of a script, and some write files or drop assertions.
_COMMANDS = re.compile(r"set-logic|declare-(sort|fun|const)|define-fun|assert|check-sat|exit")
_COMMENT = re.compile(r";[^\n\r]*")
_TOKENS = re.compile(r"[()]|[^\s()]+")
# Solvers differ on where a quotation or a comment ends, and no query needs one or an option.
_FOREIGN = re.compile(r'[^\n -~]|[|":]')


def prover(solver: str) -> Prover:
    """The solver of this name, if it is installed."""
    if solver not in ("cvc5", "z3"):
        raise InputError(f"solver={solver!r}: it must be cvc5 or z3")
    if solver == "cvc5" and find_spec("cvc5") is None:
        raise InputError("solver='cvc5' is not installed: it comes with the extra porecert[cvc5]")
    return _by_cvc5 if solver == "cvc5" else _by_z3


def hold(
    step: Json, due: str, folder: Path | None, is_todays: bool, prove: Prover | None, run: Run
) -> str:
    """Hold an obligation's file to the script that is `due`, which z3 has just proved.

    Without a second solver the file need not be there, and nothing is said if it agrees.
    """
    name = step.get("file")
    absent = folder is None or name is None or (prove is None and not _exists(folder, name))
    script = None if absent or folder is None else _script(step, folder)
    same = script is not None and _asks_the_same(script, due)
    if script is not None and not same:
        demand(not is_todays, f"{name} is not the query that the parameters give")
        demand(not _is_empty(script), f"{name} is false on its face, so it proves nothing")
    differs = f"{name} differs from today's query" if script and not same else ""
    if prove is None:
        return differs and f"{differs}, which z3 proves"
    if run.expired:
        raise Unsettled("the time limit was reached")
    with heartbeat(f"proving {step['name']}", run):
        limited = run if run.remaining < float("inf") else run.within(SECONDS_EACH)
        demand(prove(script if script and same else due, limited), "its query is satisfiable")
    if same:
        return f"proved again: {name} is unsatisfiable"
    return f"proved again: {differs or 'no file holds its query'}, and today's is unsatisfiable"


def _exists(folder: Path, name: object) -> bool:
    return not isinstance(name, str) or os.path.lexists(folder / name)


def _asks_the_same(script: str, due: str) -> bool:
    """By their terms: z3 names shared terms after what it happened to build before."""
    import z3

    from verifier.proof.solver import new_context

    context = new_context()
    first, second = (_assertions(text, context) for text in (script, due))
    return len(first) == len(second) and all(map(z3.eq, first, second))


def _is_empty(script: str) -> bool:
    import z3

    from verifier.proof.solver import new_context

    context = new_context()
    return bool(z3.is_false(z3.simplify(z3.And(*_assertions(script, context), context))))


def _assertions(script: str, context: Any) -> list[Any]:
    import z3

    try:
        return list(z3.parse_smt2_string(script, ctx=context))
    except z3.Z3Exception as error:
        raise Forged("its file is not SMT-LIB that z3 reads") from error


def _script(step: Json, folder: Path) -> str:
    name = step["file"]
    try:
        path = (folder / name).resolve()
        demand(path.is_relative_to(folder.resolve()), f"{name} lies outside the report's folder")
        demand(path.is_file(), f"{name} is missing")
        content: bytes = path.read_bytes().replace(b"\r\n", b"\n")  # as git may check it out
    except (OSError, TypeError, ValueError) as error:
        raise Forged(f"{name!r} cannot be read") from error
    demand(hashlib.sha256(content).hexdigest() == step.get("sha256"), f"{name} has been altered")
    script = content.decode(errors="replace")
    demand(_is_plain(script), f"{name} holds more than declarations and assertions")
    return script


def _is_plain(script: str) -> bool:
    if _FOREIGN.search(commands := _COMMENT.sub("", script)):
        return False
    depth, opened = 0, False
    for token in _TOKENS.findall(commands):
        if opened and not _COMMANDS.fullmatch(token):
            return False
        opened = token == "(" and depth == 0
        depth += (token == "(") - (token == ")")
        if depth < 0:
            return False
    return depth == 0


def _by_cvc5(script: str, run: Run) -> bool:
    try:
        return cvc5_process.is_unsatisfiable(script, run.remaining)
    except cvc5_process.Failure as error:
        raise Unsettled(str(error)) from error


def _by_z3(script: str, run: Run) -> bool:
    import z3

    from verifier.proof.solver import Status, solve

    try:
        answer = solve(z3.parse_smt2_string(script), run)
    except z3.Z3Exception as error:
        raise Unsettled(f"z3 failed: {error}") from error
    if answer.status is Status.UNKNOWN:
        raise Unsettled(f"z3 answers unknown ({answer.reason})")
    return answer.status is Status.UNSAT

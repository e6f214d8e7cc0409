"""Proving a report's exported SMT-LIB files again, with cvc5 or z3."""

import hashlib
import re
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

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
_TOKENS = re.compile(r';[^\n\r]*|\|[^|]*\||"[^"]*"|[()]|[^\s();|"]+')


def prover(solver: str) -> Prover:
    """The solver of this name, if it is installed."""
    if solver not in ("cvc5", "z3"):
        raise InputError(f"solver={solver!r}: it must be cvc5 or z3")
    if solver == "cvc5" and find_spec("cvc5") is None:
        raise InputError("solver='cvc5' is not installed: it comes with the extra porecert[cvc5]")
    return _by_cvc5 if solver == "cvc5" else _by_z3


def reprove(step: Json, folder: Path, prove: Prover, run: Run) -> str:
    """Prove one obligation from its file, which must be the one that the report describes."""
    script = _script(step, folder)
    if run.expired:
        raise Unsettled("the time limit was reached")
    with heartbeat(f"proving {step['file']}", run):
        unsat = prove(script, run if run.remaining < float("inf") else run.within(SECONDS_EACH))
    demand(unsat, f"{step['file']} is satisfiable, so it proves nothing")
    return f"proved again: {step['file']} is unsatisfiable"


def _script(step: Json, folder: Path) -> str:
    name = step.get("file")
    if name is None:
        raise Unsettled("its SMT-LIB file was not exported; write the report with --out")
    try:
        path = (folder / name).resolve()
        demand(path.is_relative_to(folder.resolve()), f"{name} lies outside the report's folder")
        demand(path.is_file(), f"{name} is missing")
        content: bytes = path.read_bytes()
    except (OSError, TypeError, ValueError) as error:
        raise Forged(f"{name!r} cannot be read") from error
    demand(hashlib.sha256(content).hexdigest() == step.get("sha256"), f"{name} has been altered")
    script = content.decode(errors="replace")
    demand(_is_plain(script), f"{name} holds more than declarations and assertions")
    return script


def _is_plain(script: str) -> bool:
    depth, opened = 0, False
    for token in _TOKENS.findall(script):
        if token.startswith(";"):
            continue
        if opened and not _COMMANDS.fullmatch(token):
            return False
        opened = token == "(" and depth == 0
        depth += (token == "(") - (token == ")")
        if depth < 0:
            return False
    return depth == 0


def _by_cvc5(script: str, run: Run) -> bool:
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(max(1, round(run.remaining * 1000))))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    try:
        while not (command := parser.nextCommand()).isNull():
            if command.getCommandName() in ("check-sat", "exit"):
                break
            if "error" in (reply := command.invoke(solver, parser.getSymbolManager())):
                raise RuntimeError(reply)
        result = solver.checkSat()
    except RuntimeError as error:
        raise Unsettled(f"cvc5 failed: {str(error).strip()}") from error
    if not (result.isSat() or result.isUnsat()):
        raise Unsettled(f"cvc5 answers {result}")
    return bool(result.isUnsat())


def _by_z3(script: str, run: Run) -> bool:
    import z3

    from verifier.engines.solver import Status, solve

    try:
        answer = solve(z3.parse_smt2_string(script), run)
    except z3.Z3Exception as error:
        raise Unsettled(f"z3 failed: {error}") from error
    if answer.status is Status.UNKNOWN:
        raise Unsettled(f"z3 answers unknown ({answer.reason})")
    return answer.status is Status.UNSAT

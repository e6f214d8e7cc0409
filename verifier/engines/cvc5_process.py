"""cvc5 in a process of its own. It holds the GIL, so here it would keep Ctrl-C waiting.

That process runs this file alone, so it imports nothing of porecert.
"""

import os
import subprocess
import sys

_MOST_MILLISECONDS = 10**12  # cvc5 counts nanoseconds in 64 bits


class Failure(Exception):
    """cvc5 gave neither `sat` nor `unsat`. The text says why."""


def is_unsatisfiable(script: str, seconds: float) -> bool:
    """cvc5's answer to the assertions before a script's first `check-sat`."""
    limit = max(1, round(min(seconds * 1000, _MOST_MILLISECONDS)))
    try:
        done = subprocess.run(
            [sys.executable, "-P", __file__, str(limit)],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            input=script.encode(),
            capture_output=True,
        )
    except OSError as error:
        raise Failure(f"cvc5 failed: {error}") from error
    reply = done.stdout.decode(errors="replace").strip()
    if done.returncode != 0:
        last = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise Failure(f"cvc5 failed: {reply or last or f'its exit status is {done.returncode}'}")
    if reply not in ("sat", "unsat"):
        raise Failure(f"cvc5 answers {reply}")
    return reply == "unsat"


def _ask(script: str, milliseconds: str) -> str:
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", milliseconds)
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    while not (command := parser.nextCommand()).isNull():
        if command.getCommandName() in ("check-sat", "exit"):
            break
        if "error" in (reply := command.invoke(solver, parser.getSymbolManager())):
            raise RuntimeError(reply)
    result = solver.checkSat()
    return "unsat" if result.isUnsat() else "sat" if result.isSat() else str(result)


if __name__ == "__main__":
    try:
        sys.stdout.buffer.write(_ask(sys.stdin.buffer.read().decode(), sys.argv[1]).encode())
    except RuntimeError as failure:
        sys.stdout.buffer.write(str(failure).encode())
        sys.exit(1)

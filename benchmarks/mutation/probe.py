"""Runs inside a changed copy of the source, today's or that of c7636b0, and prints what it finds.

It reads one change as JSON, and writes a line of JSON after each step, since a later one may hang.
"""

import inspect
import json
import signal
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import codec
import verifier
from verifier import model
from verifier.run import Run

LIMIT = 120
"""Seconds of processor time, after which a run is taken to hang."""


def fails(code: Any, message: str, bursts: list[Any]) -> bool:
    """Whether the bare kernels lose a message to these errors, which must be within t."""
    bare = {"check": False} if "check" in inspect.signature(code.encode).parameters else {}
    try:
        sent = model.lmers(code.left + code.encode(message, **bare) + code.right, code.ell)
        read = sent.copy()
        for at, removed, foreign in sorted(bursts, reverse=True):
            read[at : at + removed] = foreign
        if model.errors_between(sent, read, code.channel, code.t) is None:
            return False
        return bool(code.decode(read, **bare) != message)
    except Exception:
        return True


def checks(code: Any) -> Any:
    """Those of `certify`. One is run ahead: if it refutes, the others change nothing."""
    if Path("verifier", "sampling.py").is_file():
        ahead = import_module("verifier.sampling").sample_decoder(code, code.t, 0, Run())
    else:
        ahead = import_module("verifier.claims.cover.check").cover_decoder(code, code.t, Run())
    return verifier.Report("certify", (ahead,)) if ahead.witness else verifier.certify(code, jobs=1)


def main() -> None:
    signal.setitimer(signal.ITIMER_PROF, LIMIT)
    change = json.load(sys.stdin)
    code = codec.build(**change["code"], n=150)
    if change["message"] is not None:
        print(json.dumps({"breaks": fails(code, change["message"], change["bursts"])}), flush=True)
    report = checks(code)
    found = {"verdict": report.verdict}
    if deciding := [check for check in report.checks if check.verdict == report.verdict]:
        check = next((check for check in deciding if check.claim == "decoder"), deciding[0])
        found |= {"by": f"{check.claim}, {check.method}", "summary": check.summary}
    print(json.dumps(found), flush=True)
    witness = next((c.witness for c in report.checks if "message" in (c.witness or ())), None)
    if change["message"] is None and witness is not None:
        print(json.dumps({"breaks": _confirmed(code, witness)}))


def _confirmed(code: Any, witness: dict[str, Any]) -> bool:
    """Whether the checker's witness fails on the bare kernels too."""
    if "read" not in witness or len(witness["message"]) != code.k:
        return len(witness["message"]) == code.k and fails(code, witness["message"], [])
    inner = witness["read"][1:-1]
    return fails(code, witness["message"], [(1, code.n + code.ell - 1, inner)])


if __name__ == "__main__":
    main()

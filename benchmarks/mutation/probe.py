"""Runs inside a changed copy of the source, and prints what it finds.

It reads one change as JSON, and writes a line of JSON after each step, since a later one may hang.
With the argument `witness` it only tries the change's own witness, which may leave state behind.
"""

import json
import re
import signal
import sys
from typing import Any
from unittest import mock

import codec
import verifier
from verifier import model

LIMIT = 120
"""Seconds of processor time, after which a run is taken to hang."""


def breaks(code: Any, change: dict[str, Any]) -> bool:
    """Whether the change's witness shows a fault. Its errors must be within t."""
    check, message = change["checked"], change["message"]
    if len(message) != code.k:  # `encode` would be right to refuse it
        return False

    def sent(text: str) -> list[str]:
        return model.lmers(code.left + code.encode(text, check=check) + code.right, code.ell)

    try:
        if (other := change["neighbour"]) is not None:
            return other != message and model.confusable(
                sent(message), sent(other), code.channel, code.t
            )
        if change["forbidden"] is not None:
            return bool(re.search(change["forbidden"], code.encode(message, check=check)))
        read = sent(message)
        for at, removed, foreign in sorted(change["bursts"], reverse=True):
            read[at : at + removed] = foreign
        if model.errors_between(sent(message), read, code.channel, code.t) is None:
            return False
        return bool(code.decode(read, check=check) != message)
    except Exception:
        return True


def main() -> None:
    signal.setitimer(signal.ITIMER_PROF, LIMIT)
    change = json.load(sys.stdin)
    if sys.argv[1:] == ["witness"]:
        for earlier in (codec.build(**keywords) for keywords in change["before"]):
            earlier.encode(earlier.left[0] * earlier.k)
        print(json.dumps({"breaks": breaks(codec.build(**change["code"], n=150), change)}))
        return
    code = codec.build(**change["code"], n=150)
    # The search for a pair follows a failed proof, and takes 30 s to turn undecided into refuted.
    with mock.patch("verifier.checks.proving.find_pair", return_value=None):
        report = verifier.certify(code, jobs=1)
    found: dict[str, Any] = {"verdict": report.verdict}
    if deciding := [check for check in report.checks if check.verdict == report.verdict]:
        check = next((check for check in deciding if check.claim == "decoder"), deciding[0])
        check = check if check.witness else deciding[0]
        found |= {"by": f"{check.claim}, {check.method}", "summary": check.summary}
    print(json.dumps(found), flush=True)
    witness = next((c.witness for c in report.checks if "message" in (c.witness or ())), None)
    if change["message"] is None and witness is not None:
        inner = [(1, code.n + code.ell - 1, witness["read"][1:-1])] if "read" in witness else []
        own = {"message": witness["message"], "bursts": inner}
        print(json.dumps({"breaks": breaks(code, change | own)}))


if __name__ == "__main__":
    main()

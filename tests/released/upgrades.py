"""The changelog's upgrade steps, applied to the command lines and outputs of earlier releases."""

import re

from tests.released.store import read_json

THEIR_MODULES = ("their_codec", "their_bytes", "their_copies", "their_machine")
_FEW_CHECKS = r"(--checks [02]|-q 2)\b"


def upgraded_line(line):
    """The command line as it is typed today."""
    line = " ".join(line.split())
    line = line.replace("--method z3", "--method solver")
    line = re.sub(r"--columns (\S+) (\S+)", r"--column \1 --column \2", line)
    if line.startswith("hunt frontier"):
        line = line.replace(" --ell ", " --max-ell ").replace(" -t ", " --max-t ")
    has_enough_checks = re.search("(code |-of-)screened", line) and not re.search(_FEW_CHECKS, line)
    if line.startswith("decode") and not has_enough_checks:
        line += " --unconfirmed"
    if line.startswith(("replay", "recover", "certify suite.toml")):
        line += "".join(f" --allow {module}" for module in THEIR_MODULES)
    return line


def upgraded_output(path):
    """The JSON that a command printed, with today's keys."""
    return {"valid" if key == "real" else key: value for key, value in read_json(path).items()}

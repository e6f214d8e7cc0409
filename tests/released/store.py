"""The files of a release. Nothing in its folder is ever edited."""

import json
import shutil
import tomllib
from pathlib import Path

RELEASE = "c7636b0"
STORE = Path(__file__).with_name(RELEASE)
OUTPUTS = STORE / "outputs"
COMMANDS = tomllib.loads((STORE / "commands.toml").read_text())
CHECKPOINTS = tomllib.loads((STORE / "checkpoints.toml").read_text())
FILTERS = ("encode", "corrupt", "decode")


def lay_out(folder):
    """Copy the store, and give the folder in which its commands run."""
    shutil.copytree(STORE, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("__pycache__"))
    return folder / "inputs"


def output(name):
    """Where a command's output is kept, unless it is prose."""
    words = COMMANDS[name]["line"].split()
    if name == "certificate":
        return OUTPUTS / name / "report.json"
    if "--json" in words:
        return OUTPUTS / f"{name}.json"
    return OUTPUTS / f"{name}.txt" if words[0] in FILTERS else None


def is_report(name):
    line = COMMANDS[name]["line"]
    return "--json" in line and line.split()[0] not in ("plan", "replay")


def read_json(path):
    return json.loads(path.read_bytes())

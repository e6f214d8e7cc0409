"""The files of each release. Nothing in a release's folder is ever edited."""

import json
import shutil
import tomllib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

FILTERS = ("encode", "corrupt", "decode")


@dataclass(frozen=True)
class Command:
    """An entry of commands.toml.

    Without `again` it is not run again. `slow` leaves it and its replay to the slow tests.
    """

    release: "Release"
    name: str
    line: str
    exit: int
    again: bool = True
    slow: bool = False

    @property
    def words(self):
        return self.line.split()

    @property
    def is_program(self):
        """Whether the line names a user's Python program, which prints a report."""
        return self.words[0].endswith(".py")

    @property
    def keeps_folder(self):
        """Whether all that `--out` wrote is kept. 0.1.0's one certificate also prints its JSON."""
        writes = "--out out" in " ".join(self.words)
        return self.name == "certificate" or (writes and "--json" not in self.words)

    @property
    def output(self):
        """Where its output is kept, unless it is prose."""
        if self.keeps_folder:
            return self.release.outputs / self.name / "report.json"
        if self.is_program or "--json" in self.words:
            return self.release.outputs / f"{self.name}.json"
        return self.release.outputs / f"{self.name}.txt" if self.words[0] in FILTERS else None

    def holds(self, name):
        """Whether the folder that it wrote has this file."""
        return self.keeps_folder and self.output.with_name(name).exists()

    @property
    def is_report(self):
        is_json = self.output is not None and self.output.suffix == ".json"
        return is_json and self.words[0] not in ("plan", "replay", "diff")


@dataclass(frozen=True)
class Release:
    version: str
    commit: str

    @property
    def store(self):
        return Path(__file__).with_name(self.version)

    @property
    def outputs(self):
        return self.store / "outputs"

    @cached_property
    def commands(self):
        entries = read_toml(self.store / "commands.toml")
        return {name: Command(self, name, **entry) for name, entry in entries.items()}

    @cached_property
    def checkpoints(self):
        return read_toml(self.store / "checkpoints.toml")

    @property
    def so_far(self):
        """The earlier releases and this one, which pins only what they do not."""
        releases = list(RELEASES.values())
        return releases[: releases.index(self) + 1]

    def lay_out(self, folder):
        """Copy the store, and give the folder in which its commands run."""
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(self.store, folder, dirs_exist_ok=True, ignore=ignore)
        return folder / "inputs"


def read_json(path):
    return json.loads(path.read_bytes())


def read_toml(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


RELEASES = {
    version: Release(version, commit)
    for version, commit in read_toml(Path(__file__).parents[2] / "releases.toml")["commits"].items()
}

"""Small real reports on disk, for tests that edit them."""

import json
import shutil
from hashlib import sha256

from tests.support.checks import LIGHT
from verifier.checks.effort import FULL
from verifier.replay import replay
from verifier.reports import write_folder
from verifier.run import Run


class Stored:
    """A report's folder, and its document, which may be edited in memory."""

    def __init__(self, folder, effort=FULL):
        self.folder, self.effort = folder, effort
        self.document = json.loads((folder / "report.json").read_text())
        self.checks = self.document["checks"]

    @classmethod
    def of(cls, report, folder, effort=FULL):
        write_folder(report, folder)
        return cls(folder, effort)

    @classmethod
    def light(cls, report, folder):
        return cls.of(report, folder, LIGHT)

    def copy(self, folder):
        return Stored(shutil.copytree(self.folder, folder / "copy"), self.effort)

    @property
    def scripts(self):
        return [step for check in self.checks for step in check["obligations"] if "file" in step]

    def rewrite(self, step, script):
        (self.folder / step["file"]).write_text(script)
        step["sha256"] = sha256(script.encode()).hexdigest()

    def replay(self, solver=None, run=None):
        return replay(
            self.document, folder=self.folder, solver=solver, run=run or Run(), effort=self.effort
        )

    def outcome(self, solver=None, run=None):
        result = self.replay(solver, run)
        return "invalid" if not result.valid else "undecided" if result.undecided else "valid"

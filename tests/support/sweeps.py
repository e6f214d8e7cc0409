"""Sweeps whose answers are known by construction, and small real ones."""

import os
import time
import warnings
from dataclasses import dataclass, field, replace

import codec
from tests.support.checks import certify
from verifier.engines.sweep import Failure, Outcome
from verifier.run import Run


def ending_when(condition, **options):
    """A run whose time is up once something has happened, however slow the machine is."""

    class Ending(Run):
        @property
        def remaining(self):
            return 0.0 if condition() else 1000.0

    return Ending(**options)


@dataclass
class Toy:
    """Message i fails with `faults[i]` errors, adds i to the tally and takes `pause` seconds."""

    size: int
    faults: dict = field(default_factory=dict)
    errors: int = 3
    counting: bool = False
    threaded: bool = True
    pause: float = 0.0
    label: str = "code"
    k: int = 1
    scans: list = field(default_factory=list)

    def identity(self):
        return {"claim": self.label, "k": self.k, "count": self.counting}

    def prepare(self):
        pass

    def scan(self, low, high, budget, stop):
        self.scans.append((low, high, budget))
        end = low if self.pause else high
        while end < high and not stop[0]:
            time.sleep(self.pause)
            end += 1
        found = [(e, i) for i, e in self.faults.items() if low <= i < end and e <= budget]
        failure = Failure(*min(found), {"message": str(min(found)[1])}) if found else None
        return Outcome(end - low, (low + end - 1) * (end - low) // 2, 0, failure)


@dataclass
class Logged(Toy):
    """Leaves a file in `folder` for each process that scans."""

    folder: str = ""

    def scan(self, low, high, budget, stop):
        with open(os.path.join(self.folder, str(os.getpid())), "a") as log:
            log.write(f"{low} {high}\n")
        return super().scan(low, high, budget, stop)


@dataclass
class Gated(Logged):
    """Messages from 20 on wait for the file `folder`/open, so that a test can act in mid-run."""

    def scan(self, low, high, budget, stop):
        outcome = super().scan(low, high, budget, stop)
        while high > 20 and not os.path.exists(os.path.join(self.folder, "open")):
            if stop[0]:
                open(os.path.join(self.folder, "stopped"), "w").close()
                return Outcome()
            open(os.path.join(self.folder, f"waiting-{os.getpid()}"), "w").close()
            time.sleep(0.01)
        return outcome


CERTIFICATES = {
    "power-sum": ({"pore": "r9.4", "t": 2, "k": 7}, {}),
    "sidon-printed": ({"q": 2, "ell": 7, "t": 3, "k": 9}, {}),
    "uncoded": ({"q": 2, "ell": 5, "t": 2, "k": 12}, {"count": True}),
}


def certified(name, errors=None, **options):
    """All that an exhaustive `certify` of a real code finds, which is everything but the times."""
    parameters, question = CERTIFICATES[name]
    with warnings.catch_warnings(action="ignore", category=codec.UnsafeCodeWarning):
        run = options.get("run") or Run.start(**options)
        report = certify(
            codec.build(name, **parameters), method="exhaustive", run=run, errors=errors, **question
        )
    return [replace(check, seconds=0) for check in report.checks]

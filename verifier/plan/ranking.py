"""Which code carries the longest message in a strand of a given length."""

from dataclasses import asdict, dataclass
from typing import Any

import codec
from codec import parameters
from codec.parameters import Setting
from verifier.helpers.wording import counted
from verifier.reports import tables
from verifier.reports.pen import Pen
from verifier.reports.values import settings, text

NEVER_RECOMMENDED = {
    "sidon-printed": "it can decode to a wrong message",
    "uncoded": "it corrects nothing",
}


@dataclass(frozen=True)
class Entry:
    """One code. `reason` says why it does not apply, or why it is never recommended."""

    code: str
    applies: bool
    k: int | None = None
    n: int | None = None
    redundancy: int | None = None
    systematic: bool | None = None
    reason: str | None = None


@dataclass(frozen=True)
class Plan:
    """The codes, best first."""

    setting: Setting
    t: int
    n: int
    pore: str | None
    entries: tuple[Entry, ...]

    @property
    def best(self) -> Entry | None:
        """The code to certify, if any applies."""
        return next((entry for entry in self.entries if entry.reason is None), None)

    @property
    def command(self) -> str | None:
        """The `certify` command for the best code. Adapters are named unless they are defaults."""
        if self.best is None:
            return None
        where = self.setting
        usual = parameters.setting(q=where.q, ell=where.ell)
        flags = [f"--pore {self.pore}" if self.pore else f"-q {where.q} --ell {where.ell}"]
        flags += [f"--left {where.left}"] * (where.left != usual.left)
        flags += [f"--right {where.right}"] * (where.right != usual.right)
        flags += [f"--channel {where.channel} -t {self.t} -n {self.n}"]
        return f"porecert certify --code {self.best.code} {' '.join(flags)}"

    def as_dict(self) -> dict[str, Any]:
        """What `plan --json` prints."""
        return {
            "parameters": {"pore": self.pore, **self.setting.as_dict(), "t": self.t, "n": self.n},
            "codes": [asdict(entry) for entry in self.entries],
            "best": None if self.best is None else self.best.code,
            "command": self.command,
        }

    def render(self) -> str:
        """The table, the codes left out with their reasons, and the command to run next."""
        lines = [settings(self.as_dict()["parameters"]), "", *self._table()]
        if absent := [entry for entry in self.entries if not entry.applies]:
            lines += ["", "Does not apply:"]
            for entry in absent:
                lines += Pen(colour=False).entry(f"  {entry.code}", entry.reason or "", width=17)
        if self.best is None:
            budget = counted(self.t, self.setting.channel)
            lines += ["", f"No code corrects {budget} here: lower t, or raise n or ell."]
        else:
            lines += ["", f"The best is {self.best.code}. Certify it with:", str(self.command)]
        return "\n".join(lines) + "\n"

    def _table(self) -> list[str]:
        header = ["code", "k", "n", "redundancy", "systematic"]
        built = [entry for entry in self.entries if entry.applies]
        rows = [[text(getattr(entry, column)) for column in header] for entry in built]
        notes = ["", *(f"  never recommended: {e.reason}" if e.reason else "" for e in built)]
        lines = tables.aligned([header, *rows])
        return [line + note for line, note in zip(lines, notes, strict=True)]


def plan(setting: Setting, *, t: int, n: int, pore: str | None = None) -> Plan:
    """Build every code inside its regime. The longest message wins, then a systematic code."""
    parameters.request(**setting.as_dict(), pore=pore, t=t, n=n)  # a bad value is no code's fault
    entries = sorted((_entry(name, setting, t, n) for name in codec.NAMES), key=_rank)
    return Plan(setting, t, n, pore and pore.lower(), tuple(entries))


def _entry(name: str, setting: Setting, t: int, n: int) -> Entry:
    try:
        code = codec.build(name, **setting.as_dict(), t=t, n=n)
    except codec.ParameterError as error:
        return Entry(name, applies=False, reason=str(error).removeprefix(f"{name}: "))
    sizes = (code.k, code.n, code.n - code.k)
    return Entry(name, True, *sizes, code.systematic, NEVER_RECOMMENDED.get(name))


def _rank(entry: Entry) -> tuple[int, ...]:
    unfit = (not entry.applies, entry.reason is not None)
    return (*unfit, -(entry.k or 0), not entry.systematic, entry.n or 0)

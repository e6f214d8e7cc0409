"""Which code carries the longest message in a strand of a given length."""

from dataclasses import asdict, dataclass, replace
from typing import Any

import codec
from codec import parameters
from codec.registry import NAMES
from codec.sequencing.adapters import Adapters
from codec.spec.channel import Channel, Setting
from verifier.helpers.wording import counted
from verifier.reports import tables
from verifier.reports.pen import Pen
from verifier.reports.values import settings, text

NEVER_RECOMMENDED = {
    "sidon-printed": "it can decode to a wrong message",
    "uncoded": "it corrects nothing",
}

_COLUMNS = (
    "\nk is the message's length, and n the word's. A systematic word starts with its message. The"
    "\nlast column says whether the code corrects one wrong, lost or extra base."
)


@dataclass(frozen=True)
class Entry:
    """One code. `reason` says why it does not apply, or why it is never recommended.

    `wrong_base` is whether it corrects any one wrong, lost or extra symbol of the strand.
    """

    code: str
    applies: bool
    k: int | None = None
    n: int | None = None
    redundancy: int | None = None
    systematic: bool | None = None
    reason: str | None = None
    wrong_base: bool | None = None


@dataclass(frozen=True)
class Plan:
    """The codes, best first. `for_a_base` is `screened` at t=ℓ edits, which is one wrong base.

    `adapters` are both in full, and `limits` those on runs, GC and motifs.
    """

    setting: Setting
    t: int
    n: int
    pore: str | None
    kit: str | None
    entries: tuple[Entry, ...]
    for_a_base: Entry
    adapters: tuple[str, str]
    limits: dict[str, Any]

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
        usual = parameters.full_adapters(parameters.setting(q=where.q, ell=where.ell))
        flags = [f"--pore {self.pore}" if self.pore else f"-q {where.q} --ell {where.ell}"]
        if self.kit:
            flags.append(f"--kit {self.kit}")
        else:
            sides = zip(("left", "right"), self.adapters, usual, strict=True)
            flags += [f"--{side} {own}" for side, own, default in sides if own != default]
        flags += [f"--channel {where.channel} -t {self.t} -n {self.n}"]
        flags += [f"--{key.replace('_', '-')} {value}" for key, value in self.limits.items()]
        return f"porecert certify --code {self.best.code} {' '.join(flags)}"

    def as_dict(self) -> dict[str, Any]:
        """What `plan --json` prints."""
        sizes = {"t": self.t, "n": self.n}
        return {
            "parameters": {"pore": self.pore, **self.setting.as_dict(), **sizes, **self.limits},
            "adapters": list(self.adapters),
            "codes": [asdict(entry) for entry in self.entries],
            "best": None if self.best is None else self.best.code,
            "command": self.command,
            "for_a_wrong_base": asdict(self.for_a_base),
        }

    def render(self, *, verbose: bool = True) -> str:
        """The table, the codes left out with their reasons, and the command to run next."""
        lines = [settings(self.as_dict()["parameters"]), "", *self._table()]
        lines += [_COLUMNS] * any(entry.applies for entry in self.entries)
        absent = [entry for entry in self.entries if not entry.applies]
        if self.limits:
            lines += ["", "Only screened keeps limits on runs, GC and motifs."]
            absent = [entry for entry in absent if entry.code == "screened"]
        if absent and self.best is not None and not verbose:
            names = ", ".join(entry.code for entry in absent)
            lines += ["", f"Does not apply: {names}. --verbose says why."]
        elif absent:
            lines += ["", "Does not apply:"]
            for entry in absent:
                lines += Pen(colour=False).entry(f"  {entry.code}", entry.reason or "", width=17)
        if not any(entry.wrong_base for entry in self.entries):
            lines += ["", *self._about_a_base()]
        if self.best is None:
            budget = counted(self.t, self.setting.channel)
            way = "the reason is above" if self.limits else "lower t, or raise n or ell"
            lines += ["", f"No code corrects {budget} here: {way}."]
        else:
            whole = (self.best.n or 0) + sum(map(len, self.adapters))
            lines += ["", f"With its adapters in full, a strand has {whole:,} symbols."]
            lines += ["With --out DIR, certify also writes the code file that store takes."]
            lines += [f"The best is {self.best.code}. Certify it with:", str(self.command)]
        return "\n".join(lines) + "\n"

    def _about_a_base(self) -> list[str]:
        found, ell = self.for_a_base, self.setting.ell
        where = "with these limits" if self.limits else "at this length"
        way = f"screened survives it with --channel edit -t {ell}, at k={found.k}."
        return [
            f"One wrong, lost or extra base is up to {ell} edits, which none of these corrects.",
            way if found.applies else f"Nor does screened have a code for that {where}.",
        ]

    def _table(self) -> list[str]:
        header = ["code", "k", "n", "redundancy", "systematic", "wrong base"]
        columns = [title.replace(" ", "_") for title in header]
        built = [entry for entry in self.entries if entry.applies]
        rows = [[text(getattr(entry, column)) for column in columns] for entry in built]
        notes = ["", *(f"  never recommended: {e.reason}" if e.reason else "" for e in built)]
        lines = tables.aligned([header, *rows])
        return [line + note for line, note in zip(lines, notes, strict=True)]


def plan(
    setting: Setting,
    *,
    t: int,
    n: int,
    pore: str | None = None,
    kit: str | None = None,
    left: str | None = None,
    right: str | None = None,
    **limits: Any,
) -> Plan:
    """Build every code inside its regime. The longest message wins, then a systematic code.

    `left` and `right` are the setting's adapters in full. `limits` are max_run, gc and avoid.
    """
    # A bad value is no code's fault.
    limits = parameters.request(**setting.as_dict(), pore=pore, t=t, n=n, **limits).limits.as_dict()
    parameters.need_overlap(setting.ell, "the built-in codes")
    entries = sorted((_entry(name, setting, t, n, limits) for name in NAMES), key=_rank)
    of_a_base = replace(setting, channel=Channel.EDIT), setting.ell
    if of_a_base == (setting, t):
        for_a_base = next(entry for entry in entries if entry.code == "screened")
    else:
        for_a_base = _entry("screened", *of_a_base, n, limits)
    full = Adapters.of(setting, left, right, kit)
    named = pore and pore.lower(), kit and kit.lower()
    return Plan(setting, t, n, *named, tuple(entries), for_a_base, (full.left, full.right), limits)


def _entry(name: str, setting: Setting, t: int, n: int, limits: dict[str, Any]) -> Entry:
    try:
        code = codec.build(name, **setting.as_dict(), t=t, n=n, **limits)
    except codec.ParameterError as error:
        return Entry(name, applies=False, reason=str(error).removeprefix(f"{name}: "))
    sizes = (code.k, code.n, code.n - code.k)
    reason = NEVER_RECOMMENDED.get(name)
    survives = reason is None and setting.channel is Channel.EDIT and t >= setting.ell
    return Entry(name, True, *sizes, code.systematic, reason, survives)


def _rank(entry: Entry) -> tuple[int, ...]:
    unfit = (not entry.applies, entry.reason is not None)
    return (*unfit, -(entry.k or 0), not entry.systematic, entry.n or 0)

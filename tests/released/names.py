"""The public Python names as JSON, and the ways in which a later version can break them."""

import dataclasses
import enum
import inspect
from pkgutil import resolve_name

MODULES = ("errors", "model", "plugin", "results", "run", "testing")
ALSO = (
    "verifier.model:Read",
    "verifier.reports:schema",
    "verifier.run:MAX_JOBS",
    "verifier.certify:certify",
)
_POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
_STARRED = ("VAR_POSITIONAL", "VAR_KEYWORD")


def offered():
    """Every public name of this source, with its description."""
    names = [f"{top}:{name}" for top in ("codec", "verifier") for name in resolve_name(top).__all__]
    for module in (resolve_name(f"verifier.{name}") for name in MODULES):
        names += [
            f"{module.__name__}:{name}"
            for name, value in vars(module).items()
            if not name.startswith("_") and getattr(value, "__module__", "") == module.__name__
        ]
    return {name: described(resolve_name(name)) for name in sorted([*names, *ALSO])}


def described(value):
    if isinstance(value, enum.EnumType):
        return {"values": [f"{m.name}={m.value}" for m in value], "bases": _bases(value)}
    if inspect.isclass(value) and issubclass(value, BaseException):
        return {"bases": _bases(value)}
    if dataclasses.is_dataclass(value):
        return {"parameters": _parameters(value), "members": _members(value)}
    if inspect.isroutine(value):
        return {"parameters": _parameters(value)}
    return {"values": list(value)} if isinstance(value, tuple) else {}


def breaks(name, old):
    """Why a program that uses this name as it was could fail now."""
    try:
        new = described(resolve_name(name))
    except (ImportError, AttributeError):
        return [f"{name} is gone"]
    return list(differences(name, old, new))


def differences(name, old, new):
    for key in ("values", "bases"):
        yield from (f"{name} lacks {v}" for v in old.get(key, ()) if v not in new.get(key, ()))
    if "parameters" in old and "parameters" not in new:
        yield f"{name} cannot be called"
    elif "parameters" in old:
        yield from _other_parameters(name, old["parameters"], new["parameters"])
    for member, was in old.get("members", {}).items():
        now = new.get("members", {}).get(member)
        if now is None or bool(now) > bool(was):
            yield f"{name}.{member} is gone, or has become a method"
        else:
            yield from differences(f"{name}.{member}", was, now)


def _other_parameters(name, old, new):
    """Each keeps its name, place and default. One may gain a default, and a new one needs it."""
    before, after = ([entry.split(" ", 2) for entry in entries] for entries in (old, new))
    now = {parameter: (at, *rest) for at, (parameter, *rest) in enumerate(after)}
    for at, (parameter, kind, *default) in enumerate(before):
        place, new_kind, *new_default = now.pop(parameter, (None, None))
        if new_kind != kind or (kind in _POSITIONAL and place != at):
            yield f"{name} no longer takes {parameter} as it did"
        elif default and new_default != default:
            yield f"{name} has another default for {parameter}"
    for parameter, (_, kind, *default) in now.items():
        if not default and kind not in _STARRED:
            yield f"{name} needs {parameter}"


def _parameters(function):
    return [
        f"{p.name} {p.kind.name}" + ("" if p.default is p.empty else f" {_default(p.default)}")
        for p in inspect.signature(function).parameters.values()
    ]


def _default(value):
    """An object of a private class may change its form."""
    return "<object>" if dataclasses.is_dataclass(value) else repr(value).replace("PosixP", "P")


def _members(cls):
    names = [*(field.name for field in dataclasses.fields(cls)), *dir(cls)]
    members = {name: getattr(cls, name, None) for name in names if not name.startswith("_")}
    return {
        name: described(value) if inspect.isfunction(value) or inspect.ismethod(value) else {}
        for name, value in members.items()
    }


def _bases(cls):
    return [base.__name__ for base in cls.__mro__[1:] if base.__module__ == "builtins"]

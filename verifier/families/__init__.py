"""The kinds of code that can be checked, one to a file. `checks/family.py` is their protocol."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from verifier.checks.family import Family
from verifier.families.black_box import BlackBox


def family_of(code: Any) -> Family:
    """The code as a member of its family. What no other family claims is a black box."""
    return next(filter(None, (family.of(code) for family in _known())), None) or BlackBox.of(code)


def family_named(name: object) -> type[Family]:
    """The family that builds the code of this name, or else that of black boxes."""
    return next((family for family in _known() if name in family.names), BlackBox)


def _known() -> list[type[Family]]:
    modules = (import_module(f"{__name__}.{found.name}") for found in iter_modules(__path__))
    return [module.FAMILY for module in modules if hasattr(module, "FAMILY")]

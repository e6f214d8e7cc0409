"""Other people's codecs, loaded from `module:factory` and treated as black boxes."""

import hashlib
import importlib
import inspect
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from operator import attrgetter
from pathlib import Path
from types import ModuleType
from typing import Any

from codec.parameters import MAX_K, Channel, Request, Setting, request, whole
from verifier.errors import InputError

_EXTRAS = ("tail", "weights", "modulus")


@dataclass(frozen=True)
class Plugin:
    """Made by `load_plugin`. `fingerprint` is a hash of the module's source.

    `sender` and `receiver` come from two calls of the factory, as they would in use. `options` are
    what else it takes to make them again.
    """

    name: str
    setting: Setting
    channel: Channel
    q: int
    ell: int
    left: str
    right: str
    t: int
    k: int
    n: int
    fingerprint: str
    options: dict[str, Any] = field(hash=False)
    sender: Any = field(repr=False, compare=False)
    receiver: Any = field(repr=False, compare=False)
    reload: Callable[[], "Plugin"] = field(repr=False, compare=False)

    def encode(self, message: str) -> Any:
        """Whatever the plug-in's encoder returns."""
        return _without_exit(self.sender.encode, message)

    def decode(self, read: Sequence[str]) -> Any:
        """Whatever the plug-in's decoder returns. It gets a copy, which it may change."""
        return _without_exit(self.receiver.decode, list(read))

    def __reduce__(self) -> tuple[Any, ...]:
        # The plug-in's own object may hold anything, so another process builds it afresh.
        return _rebuild, (self.reload, self.fingerprint)


def load_plugin(name: str, *, folder: Path = Path(), **parameters: Any) -> Plugin:
    """Call `module:factory` with the parameters, which are those of `codec.build`.

    The module is looked for in `folder`, in the current folder, and then as `import` would.
    """
    asked = request(**parameters)
    module_name, _, attribute = name.partition(":")
    if not all(part.isidentifier() for part in attribute.split(".")) or not module_name:
        raise InputError(f"code={name!r}: a plug-in is named module:factory, as in my_codec:build")
    folders = list(dict.fromkeys([folder.resolve(), Path.cwd()]))
    module = _import(name, module_name, folders)
    factory = _factory(name, module, attribute)
    made = _make(name, factory, asked)
    k, n = _lengths(name, made, asked)
    options = {key: getattr(asked, key) for key in _EXTRAS} | {"n_asked": asked.n}
    return Plugin(
        name=name,
        setting=asked.setting,
        **vars(asked.setting),
        t=asked.t,
        k=k,
        n=n,
        fingerprint=_fingerprint(module, factory, type(made)),
        options={key: _as_json(value) for key, value in options.items() if value is not None},
        sender=made,
        receiver=_make(name, factory, asked),
        reload=partial(load_plugin, name, folder=folders[0], **parameters),
    )


def _as_json(value: Any) -> Any:
    return list(value) if isinstance(value, tuple) else value


def _rebuild(reload: Callable[[], Plugin], fingerprint: str) -> Plugin:
    plugin = reload()
    if plugin.fingerprint != fingerprint:
        raise InputError(f"code={plugin.name!r}: a worker has another version of this module")
    return plugin


def _without_exit(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """`sys.exit(0)` in a plug-in must not end the verifier as if it had certified something."""
    try:
        return function(*arguments, **keywords)
    except SystemExit as stop:
        raise RuntimeError(f"the plug-in called sys.exit({stop.code!r})") from stop


def _import(name: str, module_name: str, folders: list[Path]) -> ModuleType:
    places = [str(folder) for folder in folders]
    sys.path[:0] = places
    importlib.invalidate_caches()
    try:
        module: ModuleType = _without_exit(importlib.import_module, module_name)
    except Exception as error:
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        if missing is None or not f"{module_name}.".startswith(f"{missing}."):
            raise InputError(f"code={name!r}: importing it raised {_told(error)}") from error
        raise InputError(
            f"code={name!r}: no module {module_name!r} is installed or in {' or '.join(places)} "
            "(give a module's name, without a folder or .py)"
        ) from error
    finally:
        # At the end of the path they serve the plug-in's later imports, and hide none of ours.
        for place in places:
            sys.path.remove(place)
        sys.path += [place for place in places if place not in sys.path]
    _check_not_hidden(name, module, folders[0])
    return module


def _check_not_hidden(name: str, module: ModuleType, folder: Path) -> None:
    """Python keeps one module a name, so a user's `codec.py` would never be the one checked."""
    local = folder / f"{module.__name__}.py"
    loaded = getattr(module, "__file__", None)
    if local.is_file() and not (loaded and Path(loaded).resolve() == local.resolve()):
        raise InputError(
            f"code={name!r}: {local} is hidden by the module {module.__name__!r} that is already "
            f"loaded ({loaded or 'built in'}): rename the file"
        )


def _factory(name: str, module: ModuleType, attribute: str) -> Callable[..., Any]:
    try:
        factory: Callable[..., Any] = attrgetter(attribute)(module)
    except AttributeError:
        raise InputError(f"code={name!r}: module {module.__name__} has no {attribute!r}") from None
    if not callable(factory):
        raise InputError(f"code={name!r}: {attribute} must be a function or a class")
    return factory


def _make(name: str, factory: Callable[..., Any], asked: Request) -> Any:
    sizes = {key: getattr(asked, key) for key in ("t", "k", "n", *_EXTRAS)}
    offered = asked.setting.as_dict() | {key: v for key, v in sizes.items() if v is not None}
    keywords = _accepted(factory, offered)
    for key in _EXTRAS:
        if key in offered and key not in keywords:
            raise InputError(f"code={name!r}: the factory takes no {key}")
    try:
        return _without_exit(factory, **keywords)
    except Exception as error:
        raise InputError(
            f"code={name!r}: the factory, given {', '.join(keywords) or 'nothing'}, "
            f"raised {_told(error)}"
        ) from error


def _accepted(factory: Callable[..., Any], offered: dict[str, Any]) -> dict[str, Any]:
    try:
        taken = inspect.signature(factory).parameters
    except ValueError:  # compiled code may have no signature
        return offered
    if any(parameter.kind is parameter.VAR_KEYWORD for parameter in taken.values()):
        return offered
    return {key: value for key, value in offered.items() if key in taken}


def _lengths(name: str, made: Any, asked: Request) -> tuple[int, int]:
    try:
        lacking = [key for key in ("k", "n") if not hasattr(made, key)]
        lacking += [key for key in ("encode", "decode") if not callable(getattr(made, key, None))]
    except Exception as error:
        raise InputError(f"code={name!r}: reading k or n raised {_told(error)}") from error
    if lacking:
        raise InputError(
            f"code={name!r}: the factory returned a {type(made).__name__} without "
            f"{', '.join(lacking)}: it needs k, n, encode and decode"
        )
    k, n = whole(f"{name}: k", made.k, 1, MAX_K), whole(f"{name}: n", made.n, 1, 2 * MAX_K)
    if asked.k not in (None, k):
        raise InputError(f"code={name!r}: it has k={k}, where k={asked.k} was asked")
    if asked.n is not None and n > asked.n:
        raise InputError(f"code={name!r}: it has n={n}, where at most n={asked.n} was asked")
    return k, n


def _fingerprint(*parts: object) -> str:
    """The named module may only pass on a factory or a class that another one defines."""
    digest = hashlib.sha256()
    for module in dict.fromkeys(map(inspect.getmodule, parts)):
        source = Path(getattr(module, "__file__", None) or "")
        digest.update(source.read_bytes() if source.is_file() else b"")
    return digest.hexdigest()


def _told(error: Exception) -> str:
    return f"{type(error).__name__}: {error}"

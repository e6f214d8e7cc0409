"""Other people's codecs and constructions, loaded from `module:factory`. A codec is a black box."""

import hashlib
import importlib
import inspect
import shlex
import sys
import warnings
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from operator import attrgetter
from pathlib import Path
from types import ModuleType
from typing import Any

from codec.memory import not_for_memory
from codec.parameters import full_adapters, request
from codec.spec import alphabet
from codec.spec.channel import Setting
from codec.spec.errors import ParameterError
from verifier.construction import Construction, is_machine, length
from verifier.errors import CheckWarning, InputError
from verifier.files.inputs import note_input
from verifier.helpers import factories
from verifier.helpers.forms import Form

_OURS = ("codec", "verifier")


class NotAllowed(InputError):
    """A report or a code file names code that the user has not agreed to run."""

    def __init__(self, name: str, module: str) -> None:
        super().__init__(
            f"it names {name!r}, which would run code of the module {module!r}. If you trust that "
            f"module and whoever sent the file, give --allow {shlex.quote(module)}"
        )


@dataclass(frozen=True)
class Plugin:
    """Someone's codec, as the checks call it. `fingerprint` is a hash of its module's source.

    `sender` and `receiver` come from two calls of the factory, as they would in use. `options` are
    what else it takes to make them again. An object in memory is both, and has no `reload`.
    `adapters` are both in full.
    """

    name: str
    setting: Setting
    t: int
    k: int
    n: int
    sender: Any = field(repr=False, compare=False)
    receiver: Any = field(repr=False, compare=False)
    fingerprint: str = ""
    options: dict[str, Any] = field(default_factory=dict, hash=False)
    reload: Callable[[], "Plugin"] | None = field(default=None, repr=False, compare=False)
    form: Form = field(default=Form(), repr=False)
    adapters: tuple[str, str] | None = field(default=None, repr=False, compare=False)

    channel = property(attrgetter("setting.channel"))
    q = property(attrgetter("setting.q"))
    ell = property(attrgetter("setting.ell"))
    left = property(attrgetter("setting.left"))
    right = property(attrgetter("setting.right"))

    def encode(self, message: str) -> Any:
        """Whatever the plug-in's encoder returns."""
        return factories.without_exit(self.form.encode, self.sender, message)

    def word(self, message: str) -> str:
        """The message's word, or an `InputError` if the plug-in gives none."""
        try:
            word = alphabet.checked(self.encode(message), self.q, "the word")
        except Exception as error:
            not_for_memory(error)
            raise InputError(f"{self.name} failed on it: {error!r}") from error
        if len(word) != self.n:
            raise InputError(f"{self.name} gave {len(word)} symbols, not n={self.n}")
        return word

    def decode(self, read: Sequence[str]) -> Any:
        """Whatever the plug-in's decoder returns, with bytes as symbols. It gets a copy."""
        return factories.without_exit(self.form.decode, self.receiver, read)

    def __reduce__(self) -> tuple[Any, ...]:
        if self.reload is None:
            return Plugin, tuple(vars(self).values())
        # The plug-in's own object may hold anything, so another process builds it afresh.
        return _rebuild, (self.reload, self.fingerprint)


def load_plugin(
    name: str, *, folder: Path = Path(), set: Mapping[str, Any] | None = None, **parameters: Any
) -> Any:
    """Call `module:factory` with the parameters, which are those of `codec.build`, and with `set`.

    The module is looked for in `folder`, in the current folder, and then as `import` would. A
    codec that fixes its own length needs neither `k` nor `n`. The result is a `Plugin`, or a
    `Construction` if the factory returns a machine.
    """
    own = factories.own_keywords(set)
    if parameters.get("modulus") is not None and parameters.get("weights") is None:
        raise ParameterError(
            f"modulus={parameters['modulus']}: a modulus goes with your own weights. To pass one "
            f"to your factory, give --set modulus={parameters['modulus']}"
        )
    unsized = parameters.get("k") is None and parameters.get("n") is None
    sized: dict[str, Any] = {**parameters, "k": 1} if unsized else parameters
    asked = replace(request(**sized), k=None) if unsized else request(**sized)
    for option, value in asked.screening().items():
        raise InputError(f"{option}={value!r}: a plug-in takes no {option}; only screened does")
    module_name, _, attribute = name.partition(":")
    if not all(part.isidentifier() for part in attribute.split(".")) or not module_name:
        raise InputError(f"code={name!r}: a plug-in is named module:factory, as in my_codec:build")
    folders = _folders(folder)
    if module_name not in _OURS:
        _warn_of_our_names(name, folders[0])
    module = _import(name, module_name, folders)
    factory = _factory(name, module, attribute)
    _note_source(module)
    made = factories.make(name, factory, asked, own)
    options = {key: getattr(asked, key) for key in factories.EXTRAS} | {"set": own or None}
    reload = partial(load_plugin, name, folder=folders[0], set=own, **parameters)
    adapters = full_adapters(asked.setting, **parameters)
    if is_machine(made):
        sizes = asked.t, length(name, asked)
        stated, sized_by_n = _as_json(options), factories.takes(factory, "n")
        return Construction(name, asked.setting, *sizes, made, stated, reload, sized_by_n, adapters)
    form, k, n = factories.shape(f"code={name!r}", made, asked.setting.q)
    factories.check_sizes(name, form, k, n, asked)
    options |= {"n_asked": asked.n, "own_length": unsized or None}
    return Plugin(
        name=name,
        setting=asked.setting,
        t=asked.t,
        k=k,
        n=n,
        fingerprint=_fingerprint(module, factory, type(made)),
        options=_as_json(options),
        sender=made,
        receiver=factories.make(name, factory, asked, own),
        reload=reload,
        form=form,
        adapters=adapters,
    )


def check_allowed(name: str, folder: Path, allow: Collection[str]) -> None:
    """Refuse a `module:factory` that a file names, unless the user has allowed its module.

    A module also holds all that it imports, and the file chooses the keywords. So a factory that
    is reached through something else, or is Python's own like `system`, must be allowed too.
    """
    module_name, _, attribute = name.partition(":")
    if module_name not in allow:
        raise NotAllowed(name, module_name)
    module = _import(name, module_name, _folders(folder))
    factory = _factory(name, module, attribute)
    while isinstance(factory, partial):
        factory = factory.func
    home = getattr(factory, "__module__", None) or "builtins"
    is_own = home in allow or home.startswith(f"{module_name}.")
    if not is_own and ("." in attribute or home.partition(".")[0] in sys.stdlib_module_names):
        raise NotAllowed(name, home)


def _folders(folder: Path) -> list[Path]:
    return list(dict.fromkeys([folder.resolve(), Path.cwd()]))


def _as_json(options: dict[str, Any]) -> dict[str, Any]:
    given = {key: value for key, value in options.items() if value is not None}
    return {key: list(value) if isinstance(value, tuple) else value for key, value in given.items()}


def _rebuild(reload: Callable[[], Plugin], fingerprint: str) -> Plugin:
    plugin = reload()
    if plugin.fingerprint != fingerprint:
        raise InputError(f"code={plugin.name!r}: a worker has another version of this module")
    return plugin


def _import(name: str, module_name: str, folders: list[Path]) -> ModuleType:
    places = [str(folder) for folder in folders]
    sys.path[:0] = places
    importlib.invalidate_caches()
    try:
        module: ModuleType = factories.without_exit(importlib.import_module, module_name)
    except Exception as error:
        not_for_memory(error)
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        if missing is None or not f"{module_name}.".startswith(f"{missing}."):
            raise InputError(
                f"code={name!r}: importing it raised {factories.told(error)}"
            ) from error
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


def _warn_of_our_names(name: str, folder: Path) -> None:
    """A user's `codec.py` beside the plug-in is hidden by our package of that name."""
    packages = [own for own in _OURS if (folder / own / "__init__.py").is_file()]
    if len(packages) == len(_OURS):  # a clone of porecert
        return
    for own in _OURS:
        if own in packages or (folder / f"{own}.py").is_file():
            warnings.warn(
                f"code={name!r}: `import {own}` gives porecert's package of that name, and not "
                "the module beside your code. If you import yours, rename it.",
                CheckWarning,
                stacklevel=2,
            )


def _factory(name: str, module: ModuleType, attribute: str) -> Callable[..., Any]:
    try:
        factory: Callable[..., Any] = attrgetter(attribute)(module)
    except AttributeError:
        raise InputError(f"code={name!r}: module {module.__name__} has no {attribute!r}") from None
    if not callable(factory):
        raise InputError(f"code={name!r}: {attribute} must be a function or a class")
    return factory


def _note_source(module: ModuleType) -> None:
    """By the module's name, since its folder means nothing on another machine."""
    if (source := Path(getattr(module, "__file__", None) or "")).is_file():
        depth = module.__name__.count(".") + 1 + (source.stem == "__init__")
        digest = hashlib.sha256(source.read_bytes()).hexdigest()
        note_input("/".join(source.parts[-depth:]), digest, source)


def _fingerprint(*parts: object) -> str:
    """The named module may only pass on a factory or a class that another one defines."""
    digest = hashlib.sha256()
    for module in dict.fromkeys(map(inspect.getmodule, parts)):
        source = Path(getattr(module, "__file__", None) or "")
        digest.update(source.read_bytes() if source.is_file() else b"")
    return digest.hexdigest()

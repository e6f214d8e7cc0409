"""Code files of every kind of code: built in, a plug-in or a construction."""

import os
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import codec
from codec.code import Code
from codec.code_file import SUFFIX, CodeFile, is_code_file
from verifier import files
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.helpers import atomic
from verifier.plugin import Plugin, load_plugin
from verifier.subjects import subject
from verifier.subjects.fingerprints import fingerprint

Loaded = Code | Plugin | Construction


def load_code(path: str | os.PathLike[str], **parameters: Any) -> Any:
    """The code of a code file. Any parameter that is given must agree with the file.

    A plug-in's module is looked for beside the file, and then as `load_plugin` does.
    """
    return opened(path, Path(), parameters)[1]


def save_code(code: Loaded, path: str | os.PathLike[str]) -> None:
    """Write the code file of a code from `codec.build` or from `load_plugin`."""
    target = atomic.target("path", path, inputs=())
    if not is_code_file(os.fspath(path)):
        raise InputError(f"{path}: a code file's name must end in {SUFFIX}")
    if target.exists() and ((there := files.code_file_at(target)) is None or there.order):
        raise InputError(f"{path}: it is an order's code file, or none at all, and would be lost")
    atomic.write_asked(target, described(code).text().encode())


def opened(
    path: str | os.PathLike[str], folder: Path, given: Mapping[str, Any]
) -> tuple[CodeFile, Loaded]:
    """A file that is named from `folder`, and its code."""
    source = files.load(os.fspath(path), folder)
    file = files.read_code_file(source)
    module = source.folder / file.name.partition(":")[0].partition(".")[0]
    beside = module.with_suffix(".py").is_file() or (module / "__init__.py").is_file()
    return file, built(file, source.folder if beside or folder == Path() else folder, given)


def built(file: CodeFile, folder: Path, given: Mapping[str, Any]) -> Loaded:
    """The file's code, inside its regime or not."""
    if ":" not in file.name:
        return codec.build(file, strict=False, **given)
    code: Loaded = file.built(partial(load_plugin, folder=folder), fingerprint, given)
    return code


def described(code: Loaded) -> CodeFile:
    """The file that builds this code again."""
    named = code.reload if isinstance(code, Plugin | Construction) else subject.is_builtin(code)
    if not named or code.adapters is None:
        raise InputError(
            f"a code file names its code, and this {type(code).__name__} lives only in memory: "
            "make it with codec.build, or load it from module:factory with load_plugin"
        )
    return CodeFile(*stated(code), fingerprint(code))


def stated(code: Loaded) -> tuple[str, dict[str, Any]]:
    """The code's name and parameters, as its file has them."""
    adapters = dict(zip(("left", "right"), code.adapters or (), strict=False))
    parameters = subject.parameters(code, 0) | adapters
    del parameters["errors"]
    return parameters.pop("code"), parameters

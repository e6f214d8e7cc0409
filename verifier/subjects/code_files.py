"""Code files of every kind of code: built in, a plug-in or a construction."""

import os
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import codec
from codec.code import Code
from codec.code_file import SUFFIX, CodeFile, is_code_file
from verifier import files
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.files.output import Output, followed
from verifier.plugin import NotAllowed, Plugin, check_allowed, load_plugin
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.fingerprints import fingerprint

Loaded = Code | Plugin | Construction


def load_code(
    path: str | os.PathLike[str], *, allow: str | Iterable[str] = (), **parameters: Any
) -> Any:
    """The code of a code file. Any parameter that is given must agree with the file.

    A plug-in's module must be one of `allow`. It is looked for beside the file, and then as
    `load_plugin` does.
    """
    return opened(path, Path(), parameters, Run.start(allow=allow))[1]


def save_code(code: Loaded, path: str | os.PathLike[str], *, force: bool = False) -> None:
    """Write the code file of a code from `codec.build` or from `load_plugin`."""
    if not is_code_file(os.fspath(path)):
        raise InputError(f"{path}: a code file's name must end in {SUFFIX}")
    Output(force).write(followed(path), described(code))


def opened(
    path: str | os.PathLike[str], folder: Path, given: Mapping[str, Any], run: Run
) -> tuple[CodeFile, Loaded]:
    """A file that is named from `folder`, and its code. Anyone may have written the file."""
    source = files.load(os.fspath(path), folder)
    file = files.read_code_file(source)
    if ":" in file.name:
        module = file.name.partition(":")[0].replace(".", "/")
        if any(files.exists(module + end, source.folder) for end in (".py", "/__init__.py")):
            folder = source.folder
        try:
            check_allowed(file.name, folder, run.allow)
        except NotAllowed as error:
            raise source.error(str(error)) from None
    return file, built(file, folder, given)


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

"""The options that a user gave, and the setting, weights and code that they describe."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import codec
from codec.code_file import FILE_NAME, CodeFile, is_code_file
from codec.parameters import setting
from codec.registry import NAMES
from codec.spec.channel import Setting
from verifier import files
from verifier.commands.tasks import options
from verifier.commands.tasks.options import Option
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.files.output import Output
from verifier.helpers.factories import no_messages
from verifier.plugin import Plugin, load_plugin
from verifier.run import Run

if TYPE_CHECKING:
    from codec import Code

BUILDING = "building the code"

_NAMING_INPUTS = ("code", "file", "messages", "weights", "suite", "profile", "strands")
_TYPED_LIST = re.compile(r"[-+.,;\[\]\s]*\d[-+.,;\[\]\s\d]*|[^/\\.]*,[^/\\.]*")


@dataclass(frozen=True)
class Values:
    """Checked values by name. Files and plug-ins are looked for in `folder`.

    `repeated` has all the values of a flag that was given several. `given` has the last. With a
    code `file`, it has that file's parameters, and `built` is its code.
    """

    given: Mapping[str, Any]
    folder: Path = Path()
    repeated: Mapping[str, list[Any]] = field(default_factory=dict)
    file: CodeFile | None = None
    built: "Code | Plugin | Construction | None" = None

    def with_code_file(self, run: Run) -> "Values":
        """If the code is a file's, the same values with the file's in place of the code's flags."""
        if self.built is not None:
            return self
        if not is_code_file(name := self.get(options.NAME)):
            if name not in (None, *NAMES) and files.exists(f"{name}/{FILE_NAME}", self.folder):
                raise InputError(f"code={name!r} is a folder: give {Path(name, FILE_NAME)}")
            return self
        from verifier.engines.compiling import announcing  # these bring numba with them
        from verifier.subjects.code_files import opened

        flags = self.of_the_code()._parameters() | self.pick(options.SET)
        allowing = replace(run, allow=(*run.allow, *self.all(options.ALLOW)))
        with announcing(run):
            file, code = opened(name, self.folder, flags, allowing)
        rest = {key: value for key, value in self.given.items() if key not in flags}
        given = rest | file.parameters | {options.NAME.name: file.name}
        return replace(self, given=given, file=file, built=code)

    def get(self, option: Option, default: Any = None) -> Any:
        """The option's value, if it was given."""
        return self.given.get(option.name, default)

    def all(self, option: Option) -> list[Any]:
        """Every value of a flag that repeats, or of its key, which may be a list."""
        given = self.repeated.get(option.name) or self.get(option, [])
        return given if isinstance(given, list) else [given]

    def need(self, option: Option) -> Any:
        """The value of an option that has no default."""
        if option.name not in self.given:
            raise InputError(f"{option.name} is missing: {option.help}")
        return self.given[option.name]

    def pick(self, *wanted: Option) -> dict[str, Any]:
        """Those of the options that were given, as keywords."""
        return {option.name: self.get(option) for option in wanted if option.name in self.given}

    def columns(self) -> list[str]:
        """The columns to pool."""
        if len(self.pick(options.COLUMN, options.COLUMNS)) > 1:
            raise InputError("column and columns are both given: name all the columns with one")
        return self.all(options.COLUMN) or self.all(options.COLUMNS)

    def of_the_code(self) -> "Values":
        """Without the column and the section, where those are not about a file of weights."""
        others = [option.name for option in options.PLACE]
        return replace(self, given={k: v for k, v in self.given.items() if k not in others})

    def source(self, name: str) -> files.Source:
        """A file that an option names."""
        return files.load(name, self.folder)

    def output(self, read: Iterable[files.Input] = ()) -> Output:
        """What the command may write. Its inputs are the files that it names or has `read`."""
        named = [self.given.get(key) for key in _NAMING_INPUTS]
        paths = [self.folder / os.path.expanduser(name) for name in named if isinstance(name, str)]
        paths += [Path(self.file.place)] if self.file else []
        return Output(bool(self.get(options.FORCE)), [*paths, *files.paths_of(read)])

    def setting(self) -> Setting:
        """The channel, with its defaults filled in."""
        return setting(**self.pick(*options.SETTING))

    def weights(self) -> list[int] | None:
        """The user's own weights, from a list or from a file."""
        given: str | list[int] | None = self.get(options.WEIGHTS)
        if not isinstance(given, str):
            return given
        if _TYPED_LIST.fullmatch(given) and not files.exists(given, self.folder):
            return files.typed_weights(given)
        return files.read_weights(self.source(given), **self.pick(*options.PLACE))

    def code(self, *, strict: bool = False) -> "Code | Plugin | Construction":
        """A built-in code or a plug-in."""
        if self.built is not None:
            for unmet in getattr(self.built, "unmet", ()) if strict else ():
                raise InputError(unmet)
            return self.built
        if self.is_plugin():
            own = self.pick(options.SET)
            loaded: Plugin | Construction = load_plugin(
                self.need(options.NAME), folder=self.folder, **own, **self._parameters()
            )
            return loaded
        return codec.build(self.need(options.NAME), strict=strict, **self._parameters())

    def with_messages(self, *, strict: bool = False) -> "Code | Plugin":
        """A code that has messages."""
        if isinstance(code := self.code(strict=strict), Construction):
            raise no_messages(code.name)
        return code

    def is_plugin(self) -> bool:
        """Whether the code is the user's own. Only then does `set` mean anything."""
        name = self.need(options.NAME)
        if not (own := ":" in name or name.endswith(".py")) and self.pick(options.SET):
            raise InputError(f"set is for your own module:factory, and not for code={name!r}")
        return own

    def built_in(self, command: str) -> "Code":
        """The code, for a command that must look inside it."""
        if self.is_plugin():
            raise InputError(
                f"code={self.get(options.NAME)!r}: {command} looks inside a code, so it takes only "
                f"{', '.join(NAMES)}; certify takes a plug-in"
            )
        return cast("Code", self.code())

    def _parameters(self) -> dict[str, Any]:
        parameters = self.pick(*options.PARAMETERS)
        if (weights := self.weights()) is not None:
            parameters["weights"] = weights
        return parameters

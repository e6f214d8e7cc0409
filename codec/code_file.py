"""A code file, which says once what a code is. docs/code-files.md has the format."""

import json
import os
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any, Self, TypeVar

from codec.parameters import gc_range, kit_adapters, motifs, setting
from codec.spec import alphabet
from codec.spec.errors import ParameterError
from codec.spec.limits import Limits

FORMAT = 1
SUFFIX = ".toml"
FILE_NAME = "code.toml"

Built = TypeVar("Built")

_NEEDED = {
    **dict.fromkeys(("name", "channel", "left", "right", "fingerprint"), str),
    **dict.fromkeys(("q", "ell", "t", "n"), int),
}
_OPTIONS = {
    **dict.fromkeys(("tail", "gc", "avoid"), str),
    **dict.fromkeys(("modulus", "checks", "max_run"), int),
    "weights": list,
    "set": dict,
}
_SIZES = {"k": int, "n_asked": int, "own_length": bool, "message_bytes": int}
_KEYWORDS = ("channel", "q", "ell", "left", "right", "t", *_OPTIONS)
_HEADING = (
    "# A porecert code file. Give it as --code, in place of the code's flags.\n"
    "# Keep it as it is: an edited one is refused.\n"
)
_WRITTEN_BY = "porecert certify --out DIR writes one, as DIR/code.toml"


def is_code_file(name: object) -> bool:
    """Whether what was given for a code is a file's name."""
    return isinstance(name, os.PathLike) or (
        isinstance(name, str) and name.lower().endswith(SUFFIX)
    )


def asked_size(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """The k or n to build a code with. A plug-in may have been told n, or neither.

    >>> asked_size({"k": 20, "n": 28, "n_asked": 30})
    {'n': 30}
    """
    if parameters.get("own_length"):
        return {}
    if parameters.get("k") is None or "n_asked" in parameters:
        return {"n": parameters.get("n_asked", parameters.get("n"))}
    return {"k": parameters["k"]}


@dataclass(frozen=True)
class CodeFile:
    """`parameters` are those that a report states, with the adapters in full.

    `order` is there if a file was stored with the code. `place` names the file in messages.
    """

    name: str
    parameters: dict[str, Any]
    fingerprint: str
    order: dict[str, Any] | None = None
    place: str = field(default=FILE_NAME, compare=False)

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Self:
        """The file as it was written, in UTF-8."""
        try:
            document = tomllib.loads(Path(path).read_text(encoding="utf-8-sig"))
        except OSError as error:
            raise ParameterError(f"{path}: it cannot be read: {error.strerror}") from None
        except (ValueError, RecursionError) as error:
            raise ParameterError(f"{path}: it is not TOML in UTF-8: {error}") from None
        return cls.parsed(document, str(path))

    @classmethod
    def parsed(cls, document: dict[str, Any], place: str) -> Self:
        """The file from its TOML tables."""
        if "format" not in document or not isinstance(document.get("code"), dict):
            raise ParameterError(f"{place}: it is not a code file; {_WRITTEN_BY}")
        if document["format"] != FORMAT:
            raise ParameterError(
                f"{place}: it has format={document['format']!r}, and this release of porecert "
                f"reads format {FORMAT}: use the release that wrote it, or a later one"
            )
        if document.get("checksum") != _checksum(document):
            raise ParameterError(
                f"{place}: its values do not give its checksum, so it was edited or damaged, and "
                f"its fingerprint vouches for nothing. Use the file as it was; {_WRITTEN_BY}"
            )
        stated = dict(document["code"])
        for key in stated | _NEEDED:
            if type(stated.get(key)) is not (_NEEDED | _OPTIONS | _SIZES).get(key):
                raise ParameterError(f"{place}: [code] cannot have {key}={stated.get(key)!r}")
        name, fingerprint = stated.pop("name"), stated.pop("fingerprint")
        return cls(name, stated, fingerprint, document.get("order"), place)

    def text(self) -> str:
        """What is written."""
        import tomli_w

        tables = {"code": {"name": self.name, **self.parameters, "fingerprint": self.fingerprint}}
        tables |= {} if self.order is None else {"order": self.order}
        head = {"format": FORMAT, "checksum": _checksum({"format": FORMAT, **tables})}
        return _HEADING + tomli_w.dumps(head | tables)

    @property
    def keywords(self) -> dict[str, Any]:
        """What the code is built from, but for its length."""
        return {key: self.parameters[key] for key in _KEYWORDS if key in self.parameters}

    def built(
        self,
        build: Callable[..., Built],
        fingerprint: Callable[[Built], str],
        given: Mapping[str, Any],
    ) -> Built:
        """The code, if it gives the file's fingerprint. What is `given` beside it must agree."""
        given = {key: value for key, value in given.items() if value is not None}
        for key, value in given.items():
            if key != "n":
                self._check_agrees(key, value)
        try:
            code = build(self.name, **self.keywords, **asked_size(self.parameters))
        except ParameterError as error:
            raise ParameterError(f"{self.place}: {error}") from None
        if (found := fingerprint(code)) != self.fingerprint:
            raise ParameterError(
                f"{self.place}: {self.name} now gives the fingerprint {found[:12]}…, and the file "
                f"has {self.fingerprint[:12]}…, so its words are not those that the file was "
                "written for. Use the version of the code that wrote it"
            )
        if (n := given.get("n")) not in (
            None,
            self.parameters["n"],
            self.parameters.get("n_asked"),
        ):
            # The flag that made the file may have allowed more than the code's own n.
            try:
                same = fingerprint(build(self.name, **self.keywords, n=n)) == found
            except ValueError:
                same = False
            if not same:
                raise self._contradiction("n", n, "n")
        return code

    def _check_agrees(self, key: str, value: Any) -> None:
        own = self.parameters
        if key == "set" and isinstance(value, Mapping):
            value = {**own.get("set", {}), **value}
        for name, meant in _meant(key, value, own["q"]).items():
            if own.get(name) != meant:
                raise self._contradiction(key, value, name)

    def _contradiction(self, key: str, value: Any, name: str) -> ParameterError:
        has = f"{name}={self.parameters[name]}" if name in self.parameters else f"no {name}"
        return ParameterError(
            f"{key}={value} contradicts {self.place}, which has {has}: a code file says all that "
            f"its code is, so leave {key} out"
        )


def _meant(key: str, value: Any, q: int) -> dict[str, Any]:
    """A keyword as a code file would state it."""
    match key:
        case "pore":
            where = setting(pore=value)
            return {"q": where.q, "ell": where.ell}
        case "kit":
            return dict(zip(("left", "right"), kit_adapters(value), strict=True))
        case "left" | "right":
            return {key: alphabet.checked(value, q, f"the {key} adapter")}
        case "gc":
            return Limits(gc=gc_range(value)).as_dict()
        case "avoid":
            return Limits(avoid=motifs(value)).as_dict()
    return {key: list(value) if isinstance(value, tuple) else value}


def _checksum(document: Mapping[str, Any]) -> str:
    values = {key: value for key, value in document.items() if key != "checksum"}
    text = json.dumps(values, sort_keys=True, separators=(",", ":"), default=str)
    return sha256(text.encode()).hexdigest()

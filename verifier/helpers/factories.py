"""Calling a plug-in's factory with what it takes, and holding its codec to what was asked."""

import inspect
import math
from collections.abc import Callable, Mapping
from copy import deepcopy
from typing import Any

from codec.memory import not_for_memory
from codec.parameters import MAX_K, Request, whole
from codec.spec.errors import ParameterError
from verifier.errors import InputError
from verifier.helpers.forms import Form, symbols_in_a_byte

EXTRAS = ("tail", "weights", "modulus")
_OURS = ("channel", "q", "ell", "left", "right", "t", "k", "n", "message_bytes")
_FLAGS = {"k": "-k", "n": "-n", "message_bytes": "-k, in symbols"}


class Refusal(InputError):
    """The factory raised, so it has no code for these parameters."""


def no_messages(name: str) -> InputError:
    """The refusal of a construction where a codec is needed."""
    return InputError(f"code={name!r} is a construction, which has no messages, encoder or decoder")


def own_keywords(given: Mapping[str, Any] | None) -> dict[str, Any]:
    """The keywords of `--set`. A report must hold them, so that `replay` can pass them again."""
    if given is not None and not isinstance(given, Mapping):
        raise InputError(f"set={given!r}: it must give names their values, as in modulus=30")
    for key, value in (own := dict(given or {})).items():
        if not (isinstance(key, str) and key.isidentifier()) or key.endswith("_str"):
            raise InputError(f"set {key!r}: a name must be a Python name that does not end in _str")
        if key in _OURS:
            raise InputError(
                f"set {key}={value!r}: porecert passes {key} itself, from its own option"
            )
        if not _is_plain(value):
            raise InputError(
                f"set {key}={value!r}: it must be a finite number, text, a Boolean or a list"
            )
    return own


def make(name: str, factory: Callable[..., Any], asked: Request, own: dict[str, Any]) -> Any:
    """What the factory returns for what it takes of the request, and for `own` keywords."""
    sizes = {key: getattr(asked, key) for key in ("t", "k", "n", *EXTRAS)}
    offered = asked.setting.as_dict() | {key: v for key, v in sizes.items() if v is not None}
    for key in offered.keys() & own:
        raise InputError(f"{key} is given twice: as an option of its own, and with set")
    keywords = _accepted(name, factory, offered | deepcopy(own))
    for key in (*EXTRAS, *own):
        if key in offered | own and key not in keywords:
            raise InputError(f"code={name!r}: the factory takes no {key}")
    try:
        return without_exit(factory, **keywords)
    except Exception as error:
        not_for_memory(error)
        raise Refusal(
            f"code={name!r}: the factory, given {', '.join(keywords) or 'nothing'}, "
            f"raised {told(error)}"
        ) from error


def takes(factory: Callable[..., Any], key: str) -> bool:
    """Whether the factory is given this keyword, if there is one to give."""
    try:
        return _has(inspect.signature(factory).parameters, key)
    except ValueError:  # compiled code may have no signature
        return True


def _has(taken: Mapping[str, inspect.Parameter], key: str) -> bool:
    return key in taken or any(each.kind is each.VAR_KEYWORD for each in taken.values())


def shape(who: str, made: Any, q: int, further: tuple[str, ...] = ()) -> tuple[Form, int, int]:
    """The codec's form, its k and its n. It must also have the `further` members."""
    try:
        form = Form.of(made, q, who)
        lacking = [key for key in further if not hasattr(made, key)] + form.lacking(made)
    except (InputError, ParameterError):
        raise
    except Exception as error:
        not_for_memory(error)
        raise InputError(f"{who}: reading k or n raised {told(error)}") from error
    if lacking:
        raise InputError(
            f"{who}: this {type(made).__name__} has no {', '.join(lacking)}: it needs "
            f"{', '.join([*further, 'k'])} or message_bytes, n, encode, and decode or decode_strand"
        )
    return (
        form,
        whole(f"{who}: k", form.k(made), 1, MAX_K),
        whole(f"{who}: n", made.n, 1, 2 * MAX_K),
    )


def check_sizes(name: str, form: Form, k: int, n: int, asked: Request) -> None:
    """Refuse a codec of other sizes than its factory was asked for."""
    if asked.k not in (None, k):
        source = f", from message_bytes={form.message_bytes}" if form.message_bytes else ""
        raise InputError(f"code={name!r}: it has k={k}{source}, where k={asked.k} was asked")
    if asked.n is not None and n > asked.n:
        raise InputError(f"code={name!r}: it has n={n}, where at most n={asked.n} was asked")


def without_exit(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """`sys.exit(0)` in a plug-in must not end the verifier as if it had certified something."""
    try:
        return function(*arguments, **keywords)
    except SystemExit as stop:
        raise RuntimeError(f"the plug-in called sys.exit({stop.code!r})") from stop


def told(error: BaseException) -> str:
    """A plug-in's exception, for a message."""
    return f"{type(error).__name__}: {error}"


def _accepted(name: str, factory: Callable[..., Any], offered: dict[str, Any]) -> dict[str, Any]:
    try:
        taken = inspect.signature(factory).parameters
    except ValueError:  # compiled code may have no signature
        return offered
    if "message_bytes" in taken and "k" in offered:
        offered = offered | {"message_bytes": _bytes(offered["k"], offered["q"])}
    for key, flag in _FLAGS.items():
        if key in taken and key not in offered and taken[key].default is inspect.Parameter.empty:
            other = "".join(f" in place of -{size}" for size in "kn" if size in offered)
            raise InputError(f"code={name!r}: the factory needs {key}: give {flag}{other}")
    for key, each in taken.items():
        named = each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)
        if named and key not in offered and each.default is each.empty:
            raise InputError(f"code={name!r}: the factory needs {key!r}: give --set {key}=VALUE")
    return {key: value for key, value in offered.items() if _has(taken, key)}


def _is_plain(value: Any) -> bool:
    if type(value) is list:
        return all(map(_is_plain, value))
    return type(value) in (int, bool, str) or (type(value) is float and math.isfinite(value))


def _bytes(k: int, q: int) -> int:
    size, rest = divmod(k, each := symbols_in_a_byte(q))
    if rest:
        raise InputError(
            f"k={k}: the factory takes message_bytes, and a byte is {each} symbols; the nearest "
            f"is k={max(1, size) * each}"
        )
    return size

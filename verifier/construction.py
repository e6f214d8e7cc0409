"""Someone's construction: a finite machine that reads a strand, may ban it, and writes features."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from operator import index
from typing import Any, NoReturn, Self

from codec.memory import not_for_memory
from codec.parameters import Request, request, whole
from codec.spec.channel import Setting
from verifier.errors import InputError
from verifier.helpers import factories

MAX_N = 10_000
MAX_MODULUS = 2**62  # two sums must add up within 64 bits

_STEP = "None, or a tuple of a hashable state and then whole numbers, as in (state,) or (state, 1)"
_UNWRAPPED = ". Its state is no longer a tuple: did step return state in place of (state,)?"


@dataclass(frozen=True)
class Construction:
    """A machine with its channel, its t and the length n of its words.

    Its `step`, `label` and `weight` call the machine's own, twice, and refuse a bad answer.
    `options` are what else its factory took. One that was loaded from a module has `reload`.
    If its factory was told n, the machine says nothing about any other length.
    """

    name: str
    setting: Setting
    t: int
    n: int
    machine: Any = field(repr=False, compare=False)
    options: dict[str, Any] = field(default_factory=dict, hash=False)
    reload: Callable[..., Any] | None = field(default=None, repr=False, compare=False)
    depends_on_n: bool = False
    adapters: tuple[str, str] | None = field(default=None, repr=False, compare=False)

    @classmethod
    def of(cls, machine: Any, **parameters: Any) -> Self:
        """A machine in memory, with `t`, `n` and the channel's keywords of `codec.build`."""
        if isinstance(machine, type):
            raise InputError(f"{machine.__qualname__} is a class: give an instance of it")
        name, asked = type(machine).__qualname__, request(**parameters)
        for key in (*factories.EXTRAS, *asked.screening()):
            if parameters.get(key) is not None:
                raise InputError(f"{key}={parameters[key]!r}: a machine in memory takes no {key}")
        return cls(name, asked.setting, asked.t, length(name, asked), machine)

    def __post_init__(self) -> None:
        if not (hasattr(self.machine, "start") and callable(getattr(self.machine, "step", None))):
            self._refuse("a construction needs the first state, start, and step(state, symbol)")
        if bool(self.moduli) != hasattr(self.machine, "weight"):
            self._refuse("moduli and weight(j) go together: give both, or neither")
        _ = self.start

    def __reduce__(self) -> tuple[Any, ...]:
        # The machine may hold anything, so another process builds it afresh.
        return (self.reload, ()) if self.reload else (Construction, tuple(vars(self).values()))

    @property
    def start(self) -> Hashable:
        """The machine's first state."""
        return self._asked("start", _hashable, "hashable, such as a tuple")  # type: ignore[no-any-return]

    @property
    def moduli(self) -> tuple[int, ...]:
        """Those of its sums, of which there may be none."""
        if not hasattr(self.machine, "moduli"):
            return ()
        given = self._asked("moduli", _numbers, "a tuple of whole numbers, as in (30,)")
        return tuple(whole(f"code={self.name!r}: modulus", m, 1, MAX_MODULUS) for m in given)

    def step(self, state: Hashable, symbol: str) -> tuple[Any, ...] | None:
        """None to ban, or the next state, what the open feature gains, and the features opened."""
        answer: tuple[Any, ...] | None = self._asked("step", _step, _STEP, state, symbol)
        return answer

    def label(self, state: Hashable) -> Hashable:
        """The label of a last state, which is None if the machine has none."""
        labelled = hasattr(self.machine, "label")
        return self._asked("label", _hashable, "hashable", state) if labelled else None

    def weight(self, j: int) -> tuple[int, ...]:
        """Feature j's weight under each modulus."""
        rule = "a tuple with a whole number for each modulus, as in (j,)"
        weights: tuple[int, ...] = self._asked("weight", _numbers, rule, j)
        if len(weights) != len(self.moduli):
            self._refuse(f"weight({j}) gave {shown(weights)}: it must be {rule}, for {self.moduli}")
        return weights

    def features(self, word: str) -> tuple[Hashable, list[int]] | None:
        """The last state and the features of a word between the adapters. None if it is banned."""
        state, features = self.start, [0]
        for symbol in self.setting.left + word + self.setting.right:
            if (step := self.step(state, symbol)) is None:
                return None
            state, features[-1:] = step[0], [features[-1] + step[1], *step[2:]]
        return state, features

    def code_of(self, word: str) -> tuple[Hashable, tuple[int, ...]] | None:
        """The label and the sums, which name the word's code. None if it is banned."""
        if (read := self.features(word)) is None:
            return None
        (state, features), moduli = read, self.moduli
        terms = [(value, self.weight(j)) for j, value in enumerate(features) if value and moduli]
        sums = (sum(value * weights[i] for value, weights in terms) for i in range(len(moduli)))
        return self.label(state), tuple(s % m for s, m in zip(sums, moduli, strict=True))

    def _asked(self, member: str, form: Callable[[Any], Any], rule: str, *arguments: Any) -> Any:
        def call() -> str:
            return member + f"({', '.join(map(shown, arguments))})" * bool(arguments)

        answers = []
        for _ in range(2):
            try:
                answer = getattr(self.machine, member)
                answer = answer(*arguments) if arguments else answer
            except (Exception, SystemExit) as error:
                not_for_memory(error)
                hint = _UNWRAPPED * (member == "step" and self._is_unwrapped(arguments[0]))
                self._refuse(f"{call()} raised {factories.told(error)}{hint}")
            try:
                answers.append(form(answer))
            except TypeError:
                self._refuse(f"{call()} gave {shown(answer)}: it must be {rule}")
        if (answers[0],) != (answers[1],):
            self._refuse(
                f"{call()} gave two answers, {shown(answers[0])} and {shown(answers[1])}: an "
                "answer must depend on the arguments alone, and states must compare by value"
            )
        return answers[0]

    def _is_unwrapped(self, state: Hashable) -> bool:
        """If `step` returns a tuple state bare, only its first item is taken as the state."""
        return isinstance(self.start, tuple) and not isinstance(state, tuple)

    def _refuse(self, reason: str) -> NoReturn:
        raise InputError(f"code={self.name!r}: {reason}")


def is_machine(made: object) -> bool:
    """Whether a factory's result is meant as a construction, and not as a codec."""
    members = set(dir(made))
    return "encode" not in members and not members.isdisjoint(("start", "step"))


def length(name: str, asked: Request) -> int:
    """The n that a construction was asked for."""
    if asked.n is None:
        raise InputError(f"code={name!r}: a construction has no messages, so give -n, and not -k")
    return whole("n", asked.n, 1, MAX_N)


def shown(value: object, most: int = 80) -> str:
    """A machine's value, for a message."""
    try:
        return repr(value)[:most]
    except Exception:  # Python does not write out very long integers
        return "a value too large to show"


def _hashable(value: Any) -> Any:
    hash(value)
    return value


def _numbers(value: Any) -> tuple[int, ...]:
    if not isinstance(value, tuple | list):
        raise TypeError
    return tuple([int(index(each)) for each in value])


def _step(value: Any) -> tuple[Any, ...] | None:
    if value is not None and not (isinstance(value, tuple) and value):
        raise TypeError
    return value and (_hashable(value[0]), *_numbers(value[1:] or [0]))

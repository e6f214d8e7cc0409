"""The order in which guesses are made, from the cheapest on, and the bound on how many."""

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass

from codec.sequencing.adapters import Adapters, AnyCode
from codec.sequencing.clusters.guesses import Guesser, Outcome, Task, Word
from codec.sequencing.clusters.pile import Pile
from codec.sequencing.clusters.votes import need_spoa
from codec.sequencing.reader import Plain
from codec.sequencing.results import DecodedRun, Status
from codec.sequencing.workers import Workers

MESSAGE_RISK = 2e-5
"""What a step may spend beyond the run's own risk for each message that it finds."""

_IN_VAIN = 0.001
"""A step stops once it has spent this much for each message, so junk does not use up the risk."""
_ROUNDS = 8
_WORTH_A_ROUND = 0.005
_SHORT_LISTS, _LONG_LIST = (32, 512), 4096


def search(
    code: AnyCode,
    adapters: Adapters,
    check: bool,
    unconfirmed: bool,
    reads: Iterable[Plain],
    jobs: int,
    progress: Callable[[int], object],
    risk: float,
) -> DecodedRun:
    """The messages of a run. They do not depend on the number of cores."""
    need_spoa()
    guesser = Guesser(code, adapters, check, unconfirmed)
    words: list[Word] = []
    tally, known, counts, total = Counter[Status](), {}, Counter[str](), 0
    with Workers(guesser, jobs) as workers:
        for found in workers.map(Guesser.words_in, reads):
            total += 1
            if isinstance(found, Status):
                tally[found] += 1
            elif isinstance(found, tuple):
                known[found[0]] = found[1]
                counts[found[0]] += 1
            else:
                words += found
    pile = Pile(words, code, jobs)
    pile.add(known)
    rate = None if guesser.codewords is None else guesser.codewords.false_rate
    with Workers(guesser, jobs) as workers:
        steps = _Steps(workers, pile, rate, code.q * code.n, progress, risk)
        steps.run()
    own = pile.reads()
    tally[Status.TOO_MANY_ERRORS] += len(words) - own.total()
    counts += own
    tally[Status.DECODED] = counts.total()
    messages = sorted((-counts[word], message) for word, message in pile.messages.items())
    return DecodedRun(
        {message: -count for count, message in messages},
        total,
        {status: tally[status] for status in Status if tally[status]},
        None if rate is None else steps.risk,
    )


@dataclass
class _Steps:
    """Each guess that fails had the chance `rate` to pass, so `risk` estimates how many did.

    One error in a word has about `slips` corrections. `left` is the risk that may yet be spent.
    """

    workers: Workers[Guesser]
    pile: Pile
    rate: float | None
    slips: int
    progress: Callable[[int], object]
    left: float
    risk: float = 0.0

    def run(self) -> None:
        pile, slips = self.pile, self.slips
        if self.rate is None:
            self._majorities()
            return
        self._step(Guesser.alone, pile.alone(pile.open, 0))
        self._majorities()
        self._step(Guesser.spliced, pile.beside_codewords(0))
        self._harder_guesses()
        self._step(Guesser.alone, pile.alone(pile.far, 1), slips)
        self._step(Guesser.spliced, pile.beside_codewords(1), slips, share=0.25)
        self._step(Guesser.alone, pile.alone(pile.lone, 2), slips**2 // 2, share=1)

    def _majorities(self) -> None:
        """Take out what is explained and look again, with tighter groups after the first time."""
        for done in range(_ROUNDS):
            tasks = self.pile.grouped(self.pile.open, tight=done > 0)
            if self._step(Guesser.majority, tasks) <= _WORTH_A_ROUND * len(tasks) and done:
                return

    def _harder_guesses(self) -> None:
        """At the groups that are left, which change only when a step has found a word."""
        found = 1
        for guess, effort, guesses in (
            *((Guesser.listed, most, most) for most in _SHORT_LISTS),
            (Guesser.majority, 1, self.slips),
            (Guesser.listed, _LONG_LIST, _LONG_LIST),
        ):
            if found:
                groups = self.pile.grouped(self.pile.far)
            found = self._step(guess, (each._replace(effort=effort) for each in groups), guesses)

    def _step(
        self,
        guess: Callable[[Guesser, Task], Outcome],
        tasks: Iterable[Task],
        guesses: int = 0,
        share: float = 0.5,
    ) -> int:
        """Guess until a share of the risk that is left is spent, and count the new messages.

        The step is left out if the `guesses` of a single task would spend more than that.
        """
        if guesses and guesses * (self.rate or 0) > share * self.left:
            return 0
        found: dict[str, str] = {}
        spent = 0.0
        with closing(self.workers.map(guess, tasks)) as outcomes:
            for outcome in outcomes:
                spent += outcome.failed * (self.rate or 0)
                found |= {w: m for w, m in outcome.found.items() if w not in self.pile.messages}
                self.progress(len(self.pile.messages) + len(found))
                allowed = min(share * self.left, _IN_VAIN * (1 + len(found)))
                if spent > allowed + MESSAGE_RISK * len(found):
                    break
        self.risk += spent
        self.left -= max(0.0, spent - MESSAGE_RISK * len(found))
        self.pile.add(found)
        return len(found)

"""Whether any two of many words are confusable, without a look at most pairs.

A word is *settled* once it has met every word that could be confusable with it, through its
segments or through its pumps. Only the others go on, to a round that allows each more work. Hashes
and counts decide how much work there is, and never which pairs are found.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from codec.construction import PUMP_REGIME
from codec.kernels.layout import Ints
from codec.spec.channel import Channel, Setting
from verifier.codebook.passes import Pass, strands_of
from verifier.engines.progress import heartbeat
from verifier.kernels import bench, pool
from verifier.kernels.pool import Desk
from verifier.run import Run

FEW_WORDS, FEW_SYMBOLS = 256, 40_000
"""So few are compared in less time than the kernels take to load."""

_CHEAP = 32  # hits for each segment in the first round
_GROWTH = 8
_LONGEST_SPAN = 64
_MOST_COUNTERS = 2**25
_MOST_SEGMENTS = 2**23  # in one table


@dataclass
class Sifted:
    """Every pair is judged but those among the words `left`, unless the search ended early.

    It does so at a `pair` if it is not counting, and when it is `late`.
    """

    left: Ints
    settled: Counter[str] = field(default_factory=Counter)
    pair: tuple[int, int] | None = None
    confusable: int = 0
    late: bool = False


def are_few(words: Sequence[str]) -> bool:
    """Whether an index would gain nothing."""
    return len(words) < 2 or (len(words) <= FEW_WORDS and sum(map(len, words)) <= FEW_SYMBOLS)


class Index:
    """One search. The same words give the same rounds and the same pair, whatever the cores.

    With `forward`, the words after so many are the reverse complements of those.
    """

    def __init__(
        self,
        words: Sequence[str],
        setting: Setting,
        t: int,
        counting: bool,
        run: Run,
        forward: int = 0,
    ) -> None:
        self.forward = forward
        self.words, self.setting, self.counting, self.run = words, setting, counting, run
        self.strands = strands_of(words, setting)
        self.lmers = np.diff(self.strands.starts) - setting.ell + 1
        self.t, self.edit = min(t, int(self.lmers.max())), setting.channel is Channel.EDIT
        self.found = Sifted(np.arange(len(words)))

    def sift(self) -> Sifted:
        """Settle words for as long as that is less work than to compare them with all others."""
        if self._goes_on():
            from verifier.engines.compiling import announcing  # numba loads only when it is needed

            with announcing(self.run):
                self._rounds()
        return self.found

    def _rounds(self) -> None:
        allowance = _CHEAP * (2 * self.t + 1)
        while self._goes_on():
            before, most = len(self.found.left), self._worthwhile()
            allowance = min(allowance, most)
            for span in self._spans():
                if self._goes_on():
                    self._by_segments(span, allowance)
            regime = PUMP_REGIME[self.setting.channel][0]
            if self._goes_on() and self.t <= regime.largest_t(self.setting.ell):
                self._by_pumps(allowance)
            if 2 * len(self.found.left) > before:
                if allowance == most:
                    break
                allowance *= _GROWTH

    @property
    def _ended(self) -> bool:
        return self.found.late or (self.found.pair is not None and not self.counting)

    def _goes_on(self) -> bool:
        return not (
            self._ended or are_few([self.words[i] for i in self.found.left[: FEW_WORDS + 1]])
        )

    def _worthwhile(self) -> int:
        """The hits that take as long as a word's share of all pairs, by rough nanoseconds."""
        pair = 100 + int(np.median(self.lmers[self.found.left])) ** 2 // 30
        hit = 40 + 4 * self.t**2
        return len(self.found.left) * min(4 * hit, pair) // (2 * hit)

    def _pieces(self, span: int) -> int:
        return 2 * self.t + 1 if self.edit or span > 1 else self.t + 1

    def _spans(self) -> list[int]:
        """Half of the longest that a usual word has room for comes first: it can dodge primers."""
        room = self.lmers[self.found.left] // (2 * self.t + 1)
        most = min(_LONGEST_SPAN, int(np.median(room[room > 0]))) if room.any() else 1
        halves = [most >> i for i in range(1, most.bit_length())]
        return list(dict.fromkeys([*halves, max(1, 3 * most // 4), most]))

    def _by_segments(self, span: int, allowance: int) -> None:
        left, pieces = self.found.left, self._pieces(span)
        roomy = left[self.lmers[left] >= span * pieces]
        if not len(roomy):
            return
        from verifier.kernels.segments import count_segments

        spread = int(np.ptp(self.lmers[left]))
        reach = self.t + self.edit * min(self.t, spread // 2)
        shape = {"span": span, "pieces": pieces, "reach": reach, "allowance": allowance}
        shape["coarse"] = max(0, 2 * reach - 1).bit_length()
        counts = np.zeros(min(_MOST_COUNTERS, 4 * int(self.lmers[left].sum())), np.int32)
        counting = self._pass(
            "counting segments",
            lambda desk, _: count_segments(self.strands, desk, counts),
            left,
            shape,
        )
        self._finish(replace(counting, threaded=False))  # a race would make the counts vary
        batch = max(1, _MOST_SEGMENTS // pieces)
        for start in range(0, len(roomy), batch):
            if not self._ended:
                self._index(roomy[start : start + batch], counts, shape)

    def _index(self, words: Ints, counts: pool.Small, shape: dict[str, int]) -> None:
        from verifier.kernels.segments import choose_segments, meet_by_segments

        places = np.empty((len(words), shape["pieces"]), np.int32)
        keys, totals = np.empty((*places.shape, 2), np.uint64), np.full(len(words), -1)

        def choose(desk: Desk, rows: slice) -> None:
            choose_segments(self.strands, desk, counts, places[rows], keys[rows], totals[rows])

        self._finish(self._pass("choosing segments", choose, words, shape))
        if self._ended or not (cheap := totals >= 0).any():
            return
        with heartbeat("sorting segments", self.run):
            taken = np.stack([np.ones(places.shape, np.bool_), keys[..., 0] != keys[..., 1]], -1)
            rows, columns, _ = at = np.nonzero(taken & cheap[:, None, None])
            table = pool.table(keys[at], words[rows], places[rows, columns])

        def meet(desk: Desk, _: slice) -> None:
            meet_by_segments(self.strands, desk, table)

        self._settle(
            "segments", words[cheap], self._pass("pairs by segments", meet, self.found.left, shape)
        )

    def _by_pumps(self, allowance: int) -> None:
        from verifier.kernels.neighbours import Room, key_strands, meet_by_pumps, weigh_pumps

        left, strands = self.found.left, self.strands
        keys, totals = np.empty(len(left), np.uint64), np.full(len(left), -1)
        shape = {"spread": int(np.ptp(self.lmers[left])), "allowance": allowance}

        def room(desk: Desk) -> Room:
            return np.zeros(1, bench.JOB), *bench.workspace(len(desk.hashes), self.t)

        def weigh(desk: Desk, rows: slice) -> None:
            weigh_pumps(strands, desk, room(desk), totals[rows])

        self._finish(self._pass("counting tandem changes", weigh, left, shape))
        if self._ended or not len(cheap := left[totals >= 0]):
            return
        self._finish(
            self._pass(
                "hashing", lambda desk, rows: key_strands(strands, desk, keys[rows]), left, {}
            )
        )
        table = pool.table(keys, left, np.zeros_like(left))

        def meet(desk: Desk, _: slice) -> None:
            meet_by_pumps(strands, desk, room(desk), table)

        if not self._ended:
            self._settle("pumps", cheap, self._pass("pairs by tandem changes", meet, cheap, shape))

    def _pass(
        self, label: str, step: Callable[[Desk, slice], None], todo: Ints, shape: dict[str, int]
    ) -> Pass:
        ell = self.setting.ell
        question = {"ell": ell, "edit": self.edit, "t": self.t, "counting": self.counting}
        question["forward"] = self.forward
        return Pass(label, step, todo, question | shape, int(self.lmers.max()) + ell)

    def _finish(self, work: Pass) -> None:
        result, found = work.run(self.run), self.found
        found.late |= not result.complete
        found.confusable += result.tally
        if found.pair is None and result.failure is not None:
            first, second = result.failure.witness["pair"]
            found.pair = first, second

    def _settle(self, how: str, words: Ints, meeting: Pass) -> None:
        settling = np.zeros(len(self.words), np.bool_)
        settling[words] = True
        self._finish(replace(meeting, settling=settling))
        if not self._ended:
            self.found.left = self.found.left[~settling[self.found.left]]
            self.found.settled[how] += len(words)

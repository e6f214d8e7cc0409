"""The obligations of `screened`: the ban leaves one burst or two, and neither goes unseen."""

from codec.code import Code
from codec.parts.rivals import RivalSearch
from codec.parts.salted import Salted
from verifier.claims.proof import bursts
from verifier.claims.proof.obligations import Obligations, Steps
from verifier.helpers.wording import counted
from verifier.run import Run


class ScreenObligations(Obligations):
    """`pairs` are the kinds of two bursts that only the encoder's search for rivals excludes."""

    def __init__(self, code: Code, tail: Salted, errors: int, run: Run) -> None:
        super().__init__(code, errors, run)
        self.tail, search = tail, tail.screen.search
        # The search's own level is a hint. Both the ban and the search are held to what is taken.
        self.level = errors if search is None else min(errors, max(search.level, 2 * errors // 3))
        self.pairs = list(bursts.open_pairs(code.channel, code.ell, errors, self.level))

    def __iter__(self) -> Steps:
        code, errors, screen = self.code, self.errors, self.tail.screen
        left = "one burst" if self.level == errors else "at most two bursts"
        yield self._solve(
            "ban",
            f"the ban forbids each burst that costs at most {self.level} of the {2 * errors} "
            f"between two confusable words, which leaves them {left}",
            bursts.escapes_ban(code.rule, code.channel, code.ell, errors, self.level),
        )
        if size := min(code.n, bursts.window(code.channel, code.ell, errors)):
            yield self._test(
                "check",
                f"the check of {counted(screen.check.size, 'symbol')} sees every change within "
                f"the {counted(size, 'symbol')} of one burst",
                lambda: bursts.sees_every_window(screen.check, code.q, size),
            )
        if self.pairs:
            yield self._test(
                "rival-range",
                f"the search for rivals is set to try all {counted(len(self.pairs), 'pair')} of "
                "kinds that two bursts can have",
                lambda: screen.search is not None and self._is_searched(screen.search),
            )

    def _is_searched(self, search: RivalSearch) -> bool:
        tried = {(first[:2], second[:2]) for first, second in search.pairs}
        return search.ell == self.code.ell and tried.issuperset(self.pairs)

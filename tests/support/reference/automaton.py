"""The plain and relative automata. A state is the last t symbols, newest first, and the runs."""


def write(state, symbol, thresholds):
    recent, runs = state
    runs = tuple(
        min(run + 1, theta - period) if recent[period - 1 : period] == (symbol,) else 0
        for run, (period, theta) in zip(runs, thresholds.items(), strict=True)
    )
    return (symbol, *recent)[: len(thresholds)], runs


def state_after(string, thresholds):
    state = (), (0,) * len(thresholds)
    for symbol in string:
        state = write(state, symbol, thresholds)
    return state


def completed(state, thresholds):
    """The periods whose stretch has reached its threshold, least first."""
    return [T for T, theta in thresholds.items() if state[1][T - 1] == theta - T]


def by_recency(newest_first, q):
    """The symbol that each relative move writes."""
    return list(dict.fromkeys([*newest_first, *range(q)]))


def renamed(state):
    """The state with its symbols named by recency, so that relative move i writes symbol i."""
    recent, runs = state
    names = list(dict.fromkeys(recent))
    return tuple(names.index(symbol) for symbol in recent), runs


def explore(string, thresholds, q, *, relative, banning, limit):
    """The state after `string`, and {state: {move: next state}}, which is None past the limit."""
    name = renamed if relative else lambda state: state
    start = name(state_after(string, thresholds))
    moves, waiting = {}, [start]
    while waiting:
        state = waiting.pop()
        if state not in moves:
            after = {move: name(write(state, move, thresholds)) for move in range(q)}
            moves[state] = {
                move: to
                for move, to in after.items()
                if not (banning and completed(to, thresholds))
            }
            waiting += moves[state].values()
        if len(moves) > limit:
            return start, None
    return start, moves

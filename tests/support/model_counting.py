"""Listing every model of a z3 encoding, to compare with an enumeration."""

import z3


def models(constraints, variables):
    """The distinct values that bit-vector or integer `variables` take, as a set of tuples."""
    solver, found = z3.Solver(), set()
    solver.add(*constraints)
    while (result := solver.check()) == z3.sat:
        model = solver.model()
        values = [model.eval(variable, model_completion=True) for variable in variables]
        found.add(tuple(value.as_long() for value in values))
        solver.add(z3.Or([a != b for a, b in zip(variables, values, strict=True)]))
    assert result == z3.unsat
    return found

"""The machinery behind the checks: enumeration, the solver, and running them at scale."""

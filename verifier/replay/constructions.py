"""A construction's claim, and the claim that no pair is shorter, derived again."""

from codec.parameters import MAX_T
from codec.spec.errors import ParameterError
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.families import family_named
from verifier.hunts.pair import hunt_pair
from verifier.replay.codes import rebuilt_in_time
from verifier.replay.findings import NotRepeated
from verifier.results import Check
from verifier.run import Run
from verifier.subjects import subject
from verifier.witnesses.fields import Json, Unsettled, count_of, demand


def derive(check: Json, run: Run) -> Check:
    """Today's check. A construction's module is loaded, as it is for a witness."""
    stated = check["parameters"]
    name, errors = str(stated.get("code")), count_of(stated, "errors", 0, MAX_T)
    built_in = family_named(name).has_proof
    demand(not (built_in and check.get("construction")), f"{name} is no construction")
    if not built_in and ":" not in name:
        raise NotRepeated("a construction in memory cannot be loaded")
    try:
        code = rebuilt_in_time(stated, run)
    except (InputError, ParameterError) as error:
        if built_in:
            raise
        raise Unsettled(f"its construction could not be loaded: {error}") from error
    demand(built_in or isinstance(code, Construction), f"{name} is no construction")
    demand(subject.parameters(code, errors) == stated, "its parameters are not those of a code")
    return hunt_pair(code, errors=errors, shortest=check["claim"] != "code", run=run).checks[-1]

"""Whether a witness's read can really come from its words, by the independent model."""

from codec.spec.channel import Setting
from verifier import model
from verifier.witnesses.fields import Forged, Json, demand, items, spelled


def errors_to_read(witness: Json, word: str, setting: Setting, budget: int) -> int:
    """The errors that turn `word` into the witness's read, which must be within budget."""
    read = items(witness, "read", str)
    demand(len(read) >= 2, "the read is too short to hold both adapters")
    for lmer in set(read):
        spelled(lmer, setting.q, "an ℓ-mer of the read", setting.ell)
    demand((read[0], read[-1]) == (setting.left, setting.right), "the read has the wrong adapters")
    sent = model.lmers(
        setting.left + spelled(word, setting.q, "a word") + setting.right, setting.ell
    )
    errors = model.errors_between(sent, read, setting.channel, budget)
    if errors is None:
        raise Forged(f"the read is not within the {setting.channel} budget of {budget} from a word")
    stated = witness.get("errors", errors)
    demand(
        type(stated) is int and errors <= stated <= budget,
        f"the witness states errors={stated!r}, but it takes {errors} and the budget is {budget}",
    )
    return errors

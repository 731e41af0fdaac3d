"""Each claim as a test of its own."""

from collections.abc import Callable
from functools import cache
from importlib.util import find_spec

from castd._models.catalogue import model_folders, with_members
from castd._models.loaded import LoadedModel
from castd._models.loading import ModelLike, resolve_model
from castd._validation.checking import judge, perform
from castd._validation.claims import Claim
from castd._validation.validation import chosen_claims


def claim_tests(*models: ModelLike) -> Callable[..., None]:
    """A pytest function with a case for each claim of these models or collections, named by the claim's id.

    Give it a name that pytest collects: `test_claim = claim_tests(Path(__file__).parent)`. A run is made once,
    and only if a selected claim needs it. Claims that are `not checked` are skipped with their note.
    """
    import pytest

    result_of = cache(perform)
    cases = []
    for model, claim in chosen_claims([resolve_model(model) for model in with_members(models) or model_folders()], ()):
        # With --dist=loadgroup one worker takes all of a model's claims, so that no run is made twice.
        marks = [pytest.mark.xdist_group(model.id)] if find_spec("xdist") else []
        if claim.verdict == "not checked":
            marks.append(pytest.mark.skip(reason=f"not checked: {claim.note}"))
        cases.append(pytest.param(model, claim, id=claim.id, marks=marks))

    @pytest.mark.parametrize(("model", "claim"), cases)
    def test_claim(model: LoadedModel, claim: Claim) -> None:
        outcome = judge(claim, model, {run: result_of(model, run) for run in (*claim.runs, *claim.control_runs)})
        if not outcome.ok:
            pytest.fail(f"{claim.id} ({claim.where}): {claim.statement}\n{outcome.problem}", pytrace=False)

    return test_claim

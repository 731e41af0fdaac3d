"""`validate`: compute every claim afresh and compare it with its record."""

import sys
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from castd._base.display import printable, progress_bar
from castd._base.errors import InputError, suggestion
from castd._base.files import PathLike, check_writable
from castd._base.workers import completed, worker_count
from castd._exchange.engines import OWN_ENGINE, Engine
from castd._models.catalogue import model_folders, with_members
from castd._models.loaded import LoadedModel
from castd._models.loading import ModelLike, resolve_model
from castd._validation.analyses import Document
from castd._validation.checking import TIME_COURSES, judge, perform
from castd._validation.claims import Claim, read_claims
from castd._validation.runs import Run
from castd._validation.summary import Validation


def validate(
    *models: ModelLike,
    preset: str | None = None,
    values: Mapping[str, float] | None = None,
    claims: Sequence[str] = (),
    engine: str = "roadrunner",
    allow_network: bool = False,
    record: bool = False,
    report: PathLike | None = None,
    coarse: bool = False,
    junit: PathLike | None = None,
    jobs: int | None = None,
    progress: bool = False,
) -> Validation:
    """Check the claims of the given models or collections, or of the whole catalogue.

    `preset` and `values` change the models under test, but never the conditions that a claim itself sets.
    `claims` picks claims by id, with * as a wildcard. With the `engine` "copasi" or "vcell", that program
    recomputes the claims that are measured on time courses alone; `allow_network` is as in `export`.

    `record` first stores each model's present behaviour as regression checks, in a file of their own.

    `report` is a folder for a static site with the figures, claims, equations and downloads; `coarse` makes that
    quicker and rougher. `junit` is a file for the outcomes as JUnit XML.
    """
    is_partial = bool(claims) or engine != OWN_ENGINE.name
    _check_outputs(report, coarse, junit, is_partial=is_partial)
    if record and not models:
        raise InputError("Name the model folder or the collection to record.")
    if record and is_partial:
        raise InputError("A record holds castd's own runs of the whole model. Leave out --claim and --engine.")
    workers = worker_count(jobs)
    program = Engine(engine, allow_network)
    loaded = [
        resolve_model(model, preset=preset).with_values(values) for model in with_members(models) or model_folders()
    ]
    if record:
        from castd._curation import recording  # A later layer, like the report below.

        for path in recording.record(loaded):
            if progress:
                print(printable(f"Recorded regression checks in {path}"), file=sys.stderr)
    chosen = _chosen(list(dict.fromkeys(loaded)), [claims] if isinstance(claims, str) else claims)
    found = len(chosen)
    if report is not None:
        # A convenience that reaches up to a later layer, but only when it is asked for.
        from castd._report import site

        plan = site.plan_report(report, chosen)
    if engine != OWN_ENGINE.name:
        chosen = [pair for pair in chosen if pair[1].runs and all(run.analysis in TIME_COURSES for run in pair[1].runs)]
        if not chosen:
            raise InputError(f"None of these claims is measured on time courses alone, so {engine} can check none.")
        program.check()
    results = _computed(chosen, program, workers, progress)
    validation = Validation(
        tuple(dict.fromkeys(model for model, _ in chosen)),
        tuple(judge(claim, model, results) for model, claim in chosen),
        engine,
        found - len(chosen),
    )
    if junit is not None:
        from castd._report.junit import write_junit

        write_junit(validation, junit)
    if report is not None:
        site.write_report(
            plan, validation, results, coarse=coarse, allow_network=allow_network, jobs=workers, progress=progress
        )
    return validation


def _computed(
    chosen: Sequence[tuple[LoadedModel, Claim]], program: Engine, workers: int, progress: bool
) -> dict[Run, Document | str]:
    """The runs of the claims and of their controls. Those that are alike are made once."""
    owners = {run: model for model, claim in chosen for run in (*claim.runs, *claim.control_runs)}
    keys = {run: run.key(model) for run, model in owners.items()}
    calls = list({keys[run]: (model, run, program) for run, model in owners.items()}.values())
    # Starting with the slow kinds keeps every worker busy to the end.
    calls.sort(key=lambda call: call[1].analysis not in ("bifurcate", "lattice"))
    made = {}
    with progress_bar("Validating", len(calls), progress, "run") as bar:
        for position, result in completed(perform, calls, workers if len(calls) > 8 else 1):
            model, run, _ = calls[position]
            made[keys[run]] = result
            bar.set_postfix_str(f"{model.id} {run.name}", refresh=False)
            bar.update()
    return {run: made[key] for run, key in keys.items()}


def _check_outputs(report: PathLike | None, coarse: bool, junit: PathLike | None, *, is_partial: bool) -> None:
    if report is None and coarse:
        raise InputError("Coarse has a meaning only with a report. Add --report FOLDER.")
    if report is not None and is_partial:
        raise InputError("A report shows every claim of its models. Leave out --claim and --engine.")
    if junit is not None:
        if report is not None and Path(junit).resolve().is_relative_to(Path(report).resolve()):
            raise InputError(f"The report replaces the folder {report}, so {junit} cannot go there. Put it beside it.")
        check_writable(junit)


def _chosen(models: Sequence[LoadedModel], patterns: Sequence[str]) -> list[tuple[LoadedModel, Claim]]:
    pairs = []
    for model in models:
        if not (found := read_claims(model)):
            raise InputError(
                f"{model.origin} has no claims to check. `castd new NAME --from FILE` makes a model folder with "
                "checks, and --record adds them to one. docs/claims.md shows how to write a claims.toml."
            )
        pairs += [(model, claim) for claim in found]

    def fits(claim: Claim, pattern: str) -> bool:
        return fnmatchcase(claim.id, pattern) or fnmatchcase(claim.id, f"{claim.model}.{pattern}")

    for pattern in patterns:
        if not any(fits(claim, pattern) for _, claim in pairs):
            raise InputError(
                f"No claim has the id {pattern!r}. {suggestion(pattern, (claim.id for _, claim in pairs))}"
            )
    return [
        (model, claim) for model, claim in pairs if not patterns or any(fits(claim, pattern) for pattern in patterns)
    ]

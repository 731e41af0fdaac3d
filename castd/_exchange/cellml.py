"""A model as CellML."""

from castd._exchange.draft import Draft
from castd._exchange.experiment import Experiment


def cellml_file(experiment: Experiment) -> tuple[Draft, str]:
    Draft(experiment.model, "CellML").refuse("format", "", "the form of SBML", "Export it as sbml.")

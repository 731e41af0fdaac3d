"""The COPASI library, and its files as SBML."""

import locale
import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module
from typing import Any

from castd._base.errors import InputError, missing_extra
from castd._base.notes import Note
from castd._sbml.course import Course, stochastic_method
from castd._sbml.document import check_xml, looks_like_xml, plain_entities
from castd._sbml.normal import normalise

_LOCK = threading.RLock()
_MESSAGES_OF_A_KIND = 100  # COPASI numbers them in blocks.


@contextmanager
def copasi_session(purpose: str) -> Iterator[tuple[Any, Any]]:
    """The library and an empty data model, for this thread alone until the block ends."""
    with _LOCK:
        # COPASI sets the process's locale to ASCII, after which open() fails on a µ.
        before = locale.setlocale(locale.LC_ALL)
        try:
            try:
                library = import_module("COPASI")
            except ImportError:
                raise missing_extra("copasi", purpose) from None
            functions = library.CRootContainer.getFunctionList()
            known = set(_keys(functions))
            data = library.CRootContainer.addDatamodel()
            library.CCopasiMessage.clearDeque()
            try:
                yield library, data
            finally:
                library.CRootContainer.removeDatamodel(data)
                # A model's functions outlive it. They rename those of the next model, and in COPASI 4.49 one
                # with a condition gives NaN when it is loaded again. Those from before are the user's, and stay.
                for key in reversed(_keys(functions)):
                    if key not in known:
                        functions.removeFunction(key)
        finally:
            locale.setlocale(locale.LC_ALL, before)


def _keys(functions: Any) -> list[str]:
    loaded = functions.loadedFunctions()
    return [loaded.get(index).getKey() for index in range(loaded.size())]


def succeeds(call: Any, *arguments: object) -> Any:
    """The call's result, or False. COPASI fails by either, and its exceptions have no class of their own."""
    try:
        return call(*arguments)
    except Exception:
        return False


def messages(library: Any) -> str:
    """Without those about annotations, which are many and never the cause of a failure."""
    annotations = range(library.MCAnnotation, library.MCAnnotation + _MESSAGES_OF_A_KIND)
    return " ".join(words for number, words in _messages(library) if number not in annotations)[:600]


def _messages(library: Any) -> Iterator[tuple[int, str]]:
    while library.CCopasiMessage.size():
        message = library.CCopasiMessage.getFirstMessage()
        lines = str(message.getText()).splitlines()
        yield message.getNumber(), " ".join(" ".join(line for line in lines if not line.startswith(">")).split())


def is_copasi(text: str, origin: str) -> bool:
    return looks_like_xml(text) and "<COPASI" in text and check_xml(text, origin) == "COPASI"


def read_copasi(text: str, origin: str) -> Course:
    """The model of a .cps file, with its time course."""
    with copasi_session(f"{origin} is a COPASI file, and reading one") as (library, data):
        if not succeeds(data.loadModelFromString, plain_entities(text), ""):
            raise InputError(f"{origin}: COPASI cannot read it. {messages(library)}")
        library.CCopasiMessage.clearDeque()
        if not (sbml := succeeds(data.exportSBMLToString, 3, 1)):
            raise InputError(f"{origin}: COPASI cannot write this model as SBML. {messages(library)}")
        task = data.getTask("Time-Course")
        notes = (*_losses(library), *_departures(library, task))
        problem, clock = task.getProblem(), float(data.getModel().getInitialTime())
        duration, steps = float(problem.getDuration()), int(problem.getStepNumber())
        first_row = float(problem.getOutputStartTime()) - clock
    course = Course(normalise(str(sbml), origin), clock, notes=notes)
    if not (duration > 0 and steps > 0):
        return course
    # COPASI leaves out the rows before the start of its output, and keeps the others where they are.
    skipped = math.ceil(first_row / duration * steps * (1 - 1e-12)) if 0 < first_row < duration else 0
    skipped = min(skipped, steps - 1)
    return replace(course, first_row=skipped * duration / steps, duration=duration, points=steps - skipped + 1)


def _losses(library: Any) -> Iterator[Note]:
    """What COPASI says that it could not put into SBML."""
    for number, words in _messages(library):
        # The first says that the initial time is lost, which castd takes from the model itself.
        if library.MCSBML + 1 < number < library.MCSBML + _MESSAGES_OF_A_KIND:
            yield Note("lost", "", f"loses something as SBML, on which castd works. COPASI says: {words[:400]}")


def _departures(library: Any, task: Any) -> Iterator[Note]:
    problem, method = task.getProblem(), task.getMethod()
    if method.getSubType() not in (library.CTaskEnum.Method_deterministic, library.CTaskEnum.Method_RADAU5):
        yield stochastic_method(f"COPASI's method {method.getObjectName()!r}")
    if problem.getStartInSteadyState():
        yield Note("analysis", "", "asks to start in a steady state. castd starts from the initial values.")
    if problem.getUseValues():
        yield Note("output", "", "lists the times of its rows. castd spaces them evenly over the duration.")
    if problem.getDuration() < 0:
        yield Note("analysis", "", "asks to run backwards in time. castd runs forwards.")

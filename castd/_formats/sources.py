"""Which language a file is in, told by its content, and the way from there to SBML."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from castd._base.errors import InputError
from castd._base.files import decode, read_bytes
from castd._formats.cellml.reading import is_cellml, read_cellml
from castd._formats.foreign import END_OF_XPP, foreign_refusal
from castd._formats.scripts import ScriptModel, chosen_model, script_models
from castd._formats.xpp.reading import is_xpp, read_xpp
from castd._sbml.archive import Archive, Folder, is_archive
from castd._sbml.copasi import is_copasi, read_copasi
from castd._sbml.course import Course
from castd._sbml.document import looks_like_xml
from castd._sbml.normal import Normal, normalise


@dataclass(frozen=True)
class ModelSource:
    """A model as its file has it. Once a script's model is chosen, its language is Antimony."""

    language: str  # Antimony, SBML, XPP, CellML, COPASI, archive or script
    origin: str
    path: Path | None  # Other files are looked for beside it.
    text: str = ""
    archive: Archive | None = None
    task: str | None = None
    models: tuple[ScriptModel, ...] = ()  # Those of a script, or the one that was chosen.

    @property
    def has_tasks(self) -> bool:
        return self.language in ("archive", "script")

    def chosen(self, task: str | None) -> "ModelSource":
        """With None, the only model that there is."""
        if self.language != "script":
            return replace(self, task=task)
        return replace(self, language="Antimony", text="", models=(chosen_model(self.models, task, self.origin),))

    def antimony(self) -> list[tuple[str, str, int]]:
        """Each line with its file and number, and with the imports written out."""
        from castd._sbml.antimony import numbered, with_imports

        return with_imports(self.models[0].lines if self.models else numbered(self.text, self.origin), self.path)

    def compiled(self) -> str:
        """Antimony or SBML, as SBML."""
        if self.language == "SBML":
            return self.text
        from castd._sbml.antimony import compile_lines

        with self.naming_other_languages():
            return compile_lines(self.antimony(), self.origin)

    @property
    def comments(self) -> dict[int, str]:
        """The words of each comment of an XPP file, and of each line after its end, by line."""
        found, is_over = {}, False
        for number, line in enumerate(self.text.split("\n") if self.language == "XPP" else (), 1):
            comment = line if is_over or re.match(r'\s*(?:"|%(?!\s*\[))', line) else line.partition("#")[2]
            if re.search(r"[^\W_]", comment):
                found[number] = " ".join(comment.lstrip('#%" \t').split())
            is_over = is_over or bool(END_OF_XPP.match(line))
        return found

    def normal_form(self, sbml: str) -> Normal:
        return normalise(sbml, self.origin, *self._files)

    @cached_property
    def course(self) -> Course:
        if self.archive is not None:
            from castd._sbml.sedml import read_course

            return read_course(self.archive, self.task, read_cellml)
        if self.language == "COPASI":
            return read_copasi(self.text, self.origin)
        if self.language == "CellML":
            return read_cellml(self.text, self.origin, *self._files)
        if self.language == "XPP":
            with self.naming_other_languages():
                return read_xpp(self.text, self.origin, *self._files)
        return self.course_of(self.compiled())

    def course_of(self, compiled: str) -> Course:
        course = Course(self.normal_form(compiled))
        for model in self.models:
            course = replace(course, duration=model.duration, points=model.points, summary=model.summary)
            course = replace(course, notes=tuple(note for note, _ in model.notes))
        return course

    @contextmanager
    def naming_other_languages(self) -> Iterator[None]:
        """Only a text that could not be read is asked whether it is in another language, so no valid file is lost."""
        try:
            yield
        except InputError as error:
            raise foreign_refusal(self.text, self.origin, self.path.suffix if self.path else "") or error from None

    @property
    def _files(self) -> tuple[Folder | None, str]:
        return (None, "") if self.path is None else (Folder(self.path), self.path.name)


def source_in(path: Path) -> ModelSource:
    if is_archive(data := read_bytes(path)):
        return ModelSource("archive", str(path), path, archive=Archive(data, str(path)))
    return source_of(decode(data, str(path)), str(path), path)


def source_of(text: str, origin: str, path: Path | None = None) -> ModelSource:
    if looks_like_xml(text):
        language = "CellML" if is_cellml(text, origin) else "COPASI" if is_copasi(text, origin) else "SBML"
        return ModelSource(language, origin, path, text)
    if models := script_models(text, origin):
        return ModelSource("script", origin, path, text, models=models)
    return ModelSource("XPP" if is_xpp(text, path.name if path else "") else "Antimony", origin, path, text)

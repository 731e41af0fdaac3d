"""Strict reading of TOML files, where a mistyped key is an error that suggests the right one."""

import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from castd._base.errors import InputError, finite_number, positive_number, suggestion, whole_number
from castd._base.files import read_text
from castd._base.pasted import plain_code

_PROSE = re.compile(r'""".*?"""|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|#[^\n]*', re.DOTALL)


Keys = tuple[str | int, ...]  # The way to a value. An entry of a list is given by its position, from 1.


@dataclass
class Reading:
    """What was looked at last. If an error has ended the reading, that is where the fault lies."""

    path: Path = Path()
    keys: Keys = ()
    line: int | None = None  # Known only for bad syntax.


_READING: ContextVar[Reading | None] = ContextVar("reading", default=None)


@contextmanager
def watching() -> Iterator[Reading]:
    """Follow the reading of records within the block."""
    token = _READING.set(reading := Reading())
    try:
        yield reading
    finally:
        _READING.reset(token)


def _look_at(path: Path, keys: Keys = (), line: int | None = None) -> None:
    if (reading := _READING.get()) is not None:
        reading.path, reading.keys, reading.line = path, keys, line


class Record:
    """One TOML table, and where it stands for the sake of messages."""

    def __init__(
        self, content: object, where: str, keys: Iterable[str] | None = None, place: tuple[Path, Keys] = (Path(), ())
    ) -> None:
        self._path, self._keys = place
        _look_at(*place)
        if not isinstance(content, dict):
            raise InputError(f"{where} must be a table of keys and values, not {content!r}.")
        self.content: dict[str, Any] = content
        self.where = where
        if keys is not None:
            self.allow(keys)

    def allow(self, keys: Iterable[str]) -> None:
        allowed = list(keys)
        for key in self.content:
            if key not in allowed:
                self._get(key)
                raise self.error(f"unknown key {key!r}. {suggestion(key, allowed)}")

    def error(self, message: str) -> InputError:
        reading = _READING.get()
        if reading is not None and (reading.path, reading.keys[:-1]) != (self._path, self._keys):
            _look_at(self._path, self._keys)  # Another table was read in between.
        return InputError(f"{self.where}: {message}")

    def _get(self, key: str, default: object = None) -> Any:
        _look_at(self._path, (*self._keys, key) if key in self else self._keys)
        return self.content.get(key, default)

    def _part(self, content: object, label: str, keys: Iterable[str] | None, *way: str | int) -> "Record":
        return Record(content, f"{self.where}, {label}", keys, (self._path, (*self._keys, *way)))

    def __contains__(self, key: str) -> bool:
        return key in self.content

    def required(self, key: str) -> Any:
        if (value := self._get(key)) is None:
            raise self.error(f"the key {key!r} is missing. Add it.")
        return value

    def text(self, key: str, default: str | None = None) -> str:
        value = self.required(key) if default is None else self._get(key, default)
        if not isinstance(value, str):
            raise self.error(f"{key} must be text in quotes, not {value!r}.")
        return " ".join(value.split())

    def choice(self, key: str, choices: Sequence[str]) -> str:
        value = self.text(key)
        if value not in choices:
            raise self.error(f"{key} cannot be {value!r}. {suggestion(value, choices)}")
        return value

    def texts(self, key: str) -> tuple[str, ...]:
        values = self._get(key, [])
        if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
            raise self.error(f'{key} must be a list of names, such as ["a", "b"], not {values!r}.')
        return tuple(values)

    def number(self, key: str) -> float | None:
        return finite_number(self._get(key), f"{self.where}: {key}") if key in self else None

    def positive(self, key: str) -> float | None:
        return positive_number(self._get(key), f"{self.where}: {key}") if key in self else None

    def whole(self, key: str, minimum: int) -> int | None:
        return whole_number(self._get(key), f"{self.where}: {key}", minimum) if key in self else None

    def numbers(self, key: str) -> dict[str, float]:
        table = self.table(key)
        return {name: finite_number(table._get(name), f"{table.where}: {name}") for name in table.content}

    def table(self, key: str, keys: Iterable[str] | None = None) -> "Record":
        return self._part(self.content.get(key, {}), key, keys, key)

    def named_tables(self, key: str, keys: Sequence[str] | None) -> dict[str, "Record"]:
        return {
            name: self._part(content, f"{key}.{name}", keys, key, name)
            for name, content in self.table(key).content.items()
        }

    def listed_tables(self, key: str, keys: Sequence[str] | None) -> list["Record"]:
        entries = self._get(key, [])
        if not isinstance(entries, list):
            raise self.error(f"write each entry of {key} under [[{key}]], with double brackets.")
        records = []
        for position, entry in enumerate(entries, 1):
            label = entry.get("id", position) if isinstance(entry, dict) else position
            records.append(self._part(entry, f"{key} {label!r}", keys, key, position))
        return records


def read_record(path: Path, keys: Sequence[str], newest_format: int) -> Record:
    """The top table of a versioned file."""
    _look_at(path)
    try:
        content = tomllib.loads(plain_code(read_text(path), _PROSE))
    except tomllib.TOMLDecodeError as error:
        stated = re.search(r"line (\d+)", str(error))  # Before Python 3.14, the error has it only in its words.
        _look_at(path, line=int(stated[1]) if stated else None)
        raise InputError(f"{path} is not valid TOML: {error}.") from None
    except RecursionError:
        raise InputError(f"{path} is nested too deeply to be read.") from None
    record = Record(content, str(path), place=(path, ()))
    version = record.whole("format", 1)
    if version is not None and version > newest_format:
        raise record.error(f"it has format {version}; this castd reads up to {newest_format}. Upgrade castd.")
    record.allow(["format", *keys])
    if version is None:
        raise record.error(f"it does not state its version. Start the file with: format = {newest_format}")
    return record

"""The files that lie together in a COMBINE archive or a folder. None outside is read, and what is read has a limit."""

import io
import os
import posixpath
import re
import zipfile
import zlib
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from castd._base.errors import InputError
from castd._base.files import MAXIMUM_FILE_BYTES, decode, read_text
from castd._sbml.document import check_xml, plain_entities

MAXIMUM_ENTRIES = 10_000

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError)
_SUFFIXES = {"sed-ml": (".sedml",), "sbml": (".sbml", ".xml"), "copasi": (".cps",), "cellml": (".cellml",)}


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def parse_xml(text: str, origin: str) -> ElementTree.Element:
    check_xml(text, origin)
    return ElementTree.fromstring(plain_entities(text).lstrip())


def _relative(location: str, origin: str) -> str:
    """A reference as a path with forward slashes. One to the network is refused."""
    path = location.replace("\\", "/").removeprefix("file:")
    if re.match(r"[A-Za-z][\w+.-]+:|//", path):
        raise InputError(
            f"{origin} takes a model from {location}, and castd fetches nothing. "
            "Put a copy beside the file that needs it, and name that as the source."
        )
    return path


class Folder:
    """The folder of a model file, with the folders in it."""

    def __init__(self, path: Path) -> None:
        self.origin = str(path)
        self._root = path.parent.resolve()
        self._room = MAXIMUM_FILE_BYTES

    def find(self, location: str, beside: str = "") -> str:
        """The file that a reference stands for, in the file called `beside`."""
        relative = _relative(location, self.origin)
        for name in (relative, unquote(relative)):
            # Links are followed first, so that none leads out.
            path = Path(os.path.realpath(self._root / posixpath.dirname(beside) / name.replace("\0", "")))
            if not path.is_relative_to(self._root):
                raise InputError(
                    f"{self.origin} names {location!r}, which lies outside its folder. "
                    "Copy that file into the folder, and name the copy as the source."
                )
            if os.path.isfile(path):  # noqa: PTH113 - Path.is_file raises on overlong names.
                return path.relative_to(self._root).as_posix()
        raise InputError(f"{self.origin} names the file {location!r}, which is not in its folder. Put it there.")

    def text(self, name: str) -> str:
        text = read_text(self._root / name)
        self._room -= len(text)
        if self._room < 0:
            raise InputError(f"The files that {self.origin} names hold more than {MAXIMUM_FILE_BYTES >> 20} MB.")
        return text


class Archive:
    def __init__(self, data: bytes, origin: str) -> None:
        self.origin = origin
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE as error:
            raise InputError(f"{origin} is a damaged archive ({error}). Get a fresh copy.") from None
        entries = self._zip.infolist()
        if len(entries) > MAXIMUM_ENTRIES:
            raise InputError(f"{origin} holds more than {MAXIMUM_ENTRIES:,} files, the most that castd reads.")
        self._entries = {self._inside(entry.filename): entry for entry in entries if not entry.is_dir()}
        self._texts: dict[str, str] = {}
        self._room = MAXIMUM_FILE_BYTES

    def _inside(self, location: str) -> str:
        name = posixpath.normpath(location.replace("\\", "/"))
        if name.split("/")[0] in ("", "..") or name[1:2] == ":":
            raise InputError(f"{self.origin} names {location!r}, which lies outside the archive. Do not trust it.")
        return name

    def find(self, location: str, beside: str = "") -> str:
        """The entry that a reference stands for, in the file called `beside`."""
        location = _relative(location, self.origin)
        name = self._inside(posixpath.join(posixpath.dirname(beside), location))
        for candidate in (name, unquote(name), posixpath.normpath(location)):
            if candidate in self._entries:
                return candidate
        raise InputError(f"{self.origin} names the file {location!r}, but does not hold it. Get a complete copy.")

    def text(self, name: str) -> str:
        if name not in self._texts:
            entry = self._entries[name]
            # zipfile bounds the output of these two methods only.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(f"{self.origin}: {name} is not compressed by deflate, as COMBINE asks. Zip it again.")
            try:
                with self._zip.open(entry) as file:
                    data = file.read(self._room + 1)
            except _DAMAGE as error:
                raise InputError(f"{self.origin}: cannot unpack {name} ({error}). Get a fresh copy.") from None
            self._room -= len(data)
            if self._room < 0:
                raise InputError(
                    f"{self.origin} unpacks to more than {MAXIMUM_FILE_BYTES >> 20} MB, the most that castd reads."
                )
            self._texts[name] = decode(data, f"{self.origin}, {name}")
        return self._texts[name]

    def listed(self, kind: str) -> list[str]:
        """The entries in one format: "sed-ml", "sbml", "copasi" or "cellml"."""
        if "manifest.xml" not in self._entries:
            names = [name for name in self._entries if name.endswith(_SUFFIXES[kind]) and "__MACOSX" not in name]
            return [name for name in names if not name.endswith(".xml") or "<sbml" in self.text(name)]
        manifest = parse_xml(self.text("manifest.xml"), f"{self.origin}, manifest.xml")
        return list(
            dict.fromkeys(
                self.find(content.get("location", ""))
                for content in manifest.iterfind("{*}content")
                if kind.replace("-", "") in content.get("format", "").rpartition("/")[2].replace("-", "").lower()
            )
        )

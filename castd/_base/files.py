"""Reading text as people save it, and writing files whole or not at all."""

import gzip
import os
import re
import shutil
import uuid
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from castd._base.encodings import text_of
from castd._base.errors import InputError

PathLike = str | os.PathLike[str]

MAXIMUM_FILE_BYTES = 64 * 2**20


def read_bytes(path: Path) -> bytes:
    """The file's content, unpacked if it is gzipped."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the path of a file.")
        with path.open("rb") as file:
            gzipped = file.peek(2)[:2] == b"\x1f\x8b"
            data = (gzip.GzipFile(fileobj=file) if gzipped else file).read(MAXIMUM_FILE_BYTES + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"{path} is a damaged gzip file ({error}). Get a fresh copy.") from None
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    if len(data) > MAXIMUM_FILE_BYTES:
        raise InputError(f"{path} holds more than {MAXIMUM_FILE_BYTES >> 20} MB, the most that castd reads.")
    return data


def decode(data: bytes, origin: str) -> str:
    """Text with plain line ends, from any form of Unicode or a legacy code page."""
    text = text_of(data)
    if text is not None:
        text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if text is None or re.search(r"[\x00-\x08\x0e-\x1f]", text):
        raise InputError(f"{origin} is a binary or damaged file, not text. Save it as UTF-8 text.")
    if not text.strip():
        raise InputError(f"{origin} is empty.")
    return text


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


@contextmanager
def atomic_path(path: PathLike) -> Iterator[Path]:
    """A scratch path with the same suffix, which replaces `path` only if the block succeeds."""
    target = check_writable(path)
    if target.exists() and not target.is_file():
        yield target  # A device or a pipe must not be replaced.
        return
    target = target.resolve()
    scratch = target.with_name(f".{uuid.uuid4().hex}{target.suffix}")
    try:
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from None
    finally:
        scratch.unlink(missing_ok=True)


def check_writable(path: PathLike) -> Path:
    """Refuse an output path now, so that no long run is lost to it."""
    target = Path(path)
    if target.is_dir():
        raise InputError(f"Cannot write {target}: it is a folder. Give a file name.")
    if not target.parent.is_dir():
        raise InputError(f"Cannot write {target}: there is no folder {target.parent}. Create it first.")
    if not os.access(target if target.exists() else target.parent, os.W_OK):
        raise InputError(f"Cannot write {target}: permission denied. Choose another place.")
    return target


def write_text(path: PathLike, text: str) -> None:
    with atomic_path(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")

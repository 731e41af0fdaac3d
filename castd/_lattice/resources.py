"""What this machine has to offer."""

import math
import os
import re
from contextlib import suppress
from pathlib import Path

from castd._base.errors import InputError


def free_memory() -> float:
    """In bytes. Where the system does not say, more than any machine has."""
    limits = [2.0**46]
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for path, pattern, unit in (
        ("/proc/meminfo", r"MemAvailable:\s*(\d+)", 1024),
        ("/sys/fs/cgroup/memory.max", r"(\d+)", 1),
        ("/proc/self/limits", r"Max address space\s+(\d+)", 1),
    ):
        with suppress(OSError):
            limits += [unit * int(found) for found in re.findall(pattern, Path(path).read_text(encoding="ascii"))]
    return min(limits)


def check_memory(needed: int, what: str, remedy: str) -> None:
    if needed > (free := free_memory()):
        raise InputError(f"{what} would need {size_text(needed)} of memory, but {size_text(free)} is free. {remedy}")


def size_text(size: float) -> str:
    power = min(5, int(math.log10(max(size, 1)) / 3 + 1e-4))
    return f"{size / 1000**power:.3g} {('bytes', 'kB', 'MB', 'GB', 'TB', 'PB')[power]}"

"""Independent calls on several processes, of which one can hang or die without harm to the others.

The executors of the standard library and of loky cannot end one call, and give up all calls when one process
dies. Nor can they start inside a Dask worker, which is a daemon. So these are plain child processes.
"""

import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from typing import IO, Any, Protocol, TypeVar

from castd._base.errors import ComputationError, whole_number

Value = TypeVar("Value")
Call = tuple[Any, ...]

# Small matrices gain nothing from threads, which would only compete with the other workers.
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# Ctrl-C reaches every process of the terminal, but only the parent should act on it.
_START = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path[:] = sys.argv[1:]; "
    "from castd._base.workers import _serve; _serve()"
)
_LONGEST_PREPARATION = 600.0


@dataclass(frozen=True)
class Lost:
    """Stands in for the result of a call that ran out of time, or whose process died."""

    reason: str
    timed_out: bool = False


class Pool(Protocol):
    """Calls one function. If that has a method `prepare`, each process runs it first, outside the time limit."""

    @property
    def room(self) -> int:
        """How many more calls it takes to keep every process busy."""

    def submit(self, key: Hashable, call: Call) -> None: ...

    def take(self) -> tuple[Any, Any]:
        """The key and the result of the next call to finish. What the call raised is raised here."""

    def close(self) -> None: ...


def processors() -> int:
    """Those that this process may use. loky allows for its affinity and a container's quota."""
    import loky

    return int(loky.cpu_count())


def worker_count(jobs: int | None) -> int:
    return min(processors(), 8) if jobs is None else whole_number(jobs, "jobs", 1)


def local_pool(function: Callable[..., Any], jobs: int, timeout: float | None = None) -> Pool:
    """One job without a time limit runs in this process."""
    return _Here(function) if jobs == 1 and timeout is None else Processes(function, jobs, timeout)


def completed(function: Callable[..., Value], calls: Sequence[Call], jobs: int) -> Iterator[tuple[int, Value]]:
    """The position and the result of each call, as they finish."""
    with closing(local_pool(function, max(1, min(jobs, len(calls))))) as pool:
        for position, result in results_of(pool, calls):
            if isinstance(result, Lost):
                raise ComputationError(f"{result.reason} It may have lacked memory. Try again with one job.")
            yield position, result


def results_of(pool: Pool, calls: Sequence[Call]) -> Iterator[tuple[int, Any]]:
    submitted = 0
    for _ in calls:
        while submitted < len(calls) and pool.room > 0:
            pool.submit(submitted, calls[submitted])
            submitted += 1
        yield pool.take()


class _Here:
    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._waiting: deque[tuple[Hashable, Call]] = deque()

    @property
    def room(self) -> int:
        return 1 - len(self._waiting)

    def submit(self, key: Hashable, call: Call) -> None:
        self._waiting.append((key, call))

    def take(self) -> tuple[Any, Any]:
        key, call = self._waiting.popleft()
        return key, self._function(*call)

    def close(self) -> None:
        self._waiting.clear()


class Processes:
    """Processes start when they are needed, and a lost one is replaced."""

    def __init__(self, function: Callable[..., Any], jobs: int, timeout: float | None) -> None:
        import cloudpickle

        self._function: bytes = cloudpickle.dumps(function)
        self._jobs, self._timeout = jobs, math.inf if timeout is None else timeout
        self._inbox: queue.SimpleQueue[tuple[_Process, str, Any]] = queue.SimpleQueue()
        self._idle: list[_Process] = []
        self._busy: dict[_Process, Hashable] = {}

    @property
    def room(self) -> int:
        return self._jobs - len(self._busy)

    def submit(self, key: Hashable, call: Call) -> None:
        while self._idle and not self._idle[-1].is_alive:
            self._idle.pop().stop()
        process = self._idle.pop() if self._idle else _Process(self._function, self._inbox)
        self._busy[process] = key
        process.deadline = time.monotonic() + (self._timeout if process.is_ready else _LONGEST_PREPARATION)
        process.outbox.put(pickle.dumps(call))

    def take(self) -> tuple[Any, Any]:
        while True:
            process = min(self._busy, key=lambda process: process.deadline)
            try:
                process, kind, value = self._inbox.get(timeout=min(1, max(0, process.deadline - time.monotonic())))
            except queue.Empty:
                kind, value = "late" if time.monotonic() > process.deadline else "", None
            if not kind or process not in self._busy:
                continue
            if kind == "ready":
                process.is_ready, process.deadline = True, time.monotonic() + self._timeout
                continue
            key = self._busy.pop(process)
            if kind in ("late", "ended"):
                ending = process.stop()
                if not process.is_ready:
                    raise ComputationError(f"A worker process could not start ({ending}). Check the installation.")
                late = f"It was stopped after {self._timeout:g} s."
                return key, Lost(late, True) if kind == "late" else Lost(f"A worker process died ({ending}).")
            self._idle.append(process)
            if kind == "raised":
                raise value
            return key, value

    def close(self) -> None:
        for process in (*self._idle, *self._busy):
            process.stop()
        self._idle, self._busy = [], {}


class _Process:
    """A child, with a thread for each pipe so that the parent never waits on one."""

    def __init__(self, function: bytes, inbox: "queue.SimpleQueue[tuple[_Process, str, Any]]") -> None:
        self.is_ready, self.deadline = False, math.inf
        self.outbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self.outbox.put(pickle.dumps((function,)))
        command = [sys.executable, "-P", "-c", _START, *map(str, sys.path)]
        try:
            self._child = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=os.environ | _ONE_THREAD
            )
        except OSError as error:
            raise ComputationError(f"A worker process could not start ({error}). Try fewer jobs.") from None
        threading.Thread(target=self._write, args=(self._child.stdin,), daemon=True).start()
        threading.Thread(target=self._read, args=(self._child.stdout, inbox), daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self._child.poll() is None

    def stop(self) -> str:
        """End the process, and say how it ended."""
        self._child.kill()
        status = self._child.wait()
        self.outbox.put(b"")
        return f"exit status {status}" if status >= 0 else (signal.strsignal(-status) or f"signal {-status}").lower()

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            for message in iter(self.outbox.get, b""):
                _send(pipe, message)

    def _read(self, pipe: IO[bytes], inbox: "queue.SimpleQueue[tuple[_Process, str, Any]]") -> None:
        with pipe:
            for message in _messages(pipe):
                try:
                    kind, value = pickle.loads(message)
                    inbox.put((self, kind, value))
                except Exception as error:
                    inbox.put((self, "raised", error))
        inbox.put((self, "ended", None))


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(8) + message)
    pipe.flush()


def _messages(pipe: IO[bytes]) -> Iterator[bytes]:
    while (size := int.from_bytes(pipe.read(8))) and len(message := pipe.read(size)) == size:
        yield message


def _serve() -> None:
    """The life of a worker process."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a library prints must not get among the replies.
    # The requests get a handle of their own too. On Windows, loading NumPy asks about standard input, and would
    # wait for ever behind a thread that is reading it.
    incoming = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        for message in _messages(incoming):
            requests.put(message)
        os._exit(0)  # The parent is gone, so even a call that hangs must end.

    threading.Thread(target=listen, daemon=True).start()
    function = pickle.loads(pickle.loads(requests.get())[0])
    getattr(function, "prepare", lambda: None)()
    reply = pickle.dumps(("ready", None))
    with suppress(BrokenPipeError):
        while True:
            _send(replies, reply)
            try:
                reply = pickle.dumps(("returned", function(*pickle.loads(requests.get()))))
            except Exception as error:
                error.add_note(f"In a worker process:\n{traceback.format_exc()}")
                reply = pickle.dumps(("raised", error))
    os._exit(0)

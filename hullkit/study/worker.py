"""A process that evaluates variants, and its handle.

It is a plain subprocess that is sent the function itself. Unlike `multiprocessing` it does not run the user's script
again, so it works alike in a notebook, in a script without a main guard, and on every system.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from typing import IO, TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hullkit.study.outcomes import Outcome
    from hullkit.study.points import Point

_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); from hullkit.study.worker import serve; serve()"
)
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# glibc would hand back each variant's arrays and fault them in again for the next, which costs a fifth of the time.
_KEEP_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(256 << 20), "MALLOC_MMAP_THRESHOLD_": str(32 << 20)}


class Worker:
    """Starts its process when first needed, and again after a variant has hung or killed it."""

    def __init__(self, function: bytes, timeout: float | None) -> None:
        self._function = function
        self._timeout = timeout
        self._process: subprocess.Popen[bytes] | None = None
        self._replies: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._closed = False
        self._lock = threading.Lock()

    def evaluate(self, point: Point) -> Outcome:
        from hullkit.study.outcomes import Outcome

        process = self._process if self._process and self._process.poll() is None else self._start()
        _send(process.stdin, point)
        try:
            reply = self._replies.get(timeout=self._timeout)
        except queue.Empty:
            self._stop()
            return Outcome({}, f"Timeout: not finished within the time limit of {self._timeout:g} s")
        return reply or Outcome({}, f"Crash: the variant killed its worker process ({_cause(self._stop())})")

    def close(self) -> None:
        """End the process for good. Any thread may call this."""
        self._closed = True
        self._stop()

    def _start(self) -> subprocess.Popen[bytes]:
        from hullkit_geometry.errors import HullkitError

        self._stop()
        # In a group of its own, Ctrl-C reaches only the study, which then records no variant as having failed.
        apart: dict[str, Any] = {"creationflags": 0x200} if os.name == "nt" else {"start_new_session": True}
        with self._lock:
            if self._closed:
                raise HullkitError("The study has been stopped.")
            process = self._process = subprocess.Popen(
                [sys.executable, "-c", _START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=_ONE_THREAD | _KEEP_MEMORY | dict(os.environ),
                **apart,
            )
        self._replies = queue.SimpleQueue()
        threading.Thread(target=_relay, args=(process.stdout, self._replies), daemon=True).start()
        _send(process.stdin, sys.path)
        _send(process.stdin, (self._function, self._timeout is not None))
        if (greeting := self._replies.get()) != "ready":
            status = self._stop()
            raise HullkitError(
                f"A worker process could not load the function to evaluate: {greeting or _cause(status)}"
            )
        return process

    def _stop(self) -> int | None:
        with self._lock:
            process = self._process
            self._process = None
        if process is None:
            return None
        if sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL)  # with any program that the variant started
        process.kill()
        with contextlib.suppress(OSError):
            process.stdin and process.stdin.close()
        return process.wait()


def _cause(status: int | None) -> str:
    return f"signal {-status}, {signal.strsignal(-status)}" if status and status < 0 else f"exit status {status}"


def _send(pipe: IO[bytes] | None, message: Any) -> None:
    assert pipe is not None
    with contextlib.suppress(OSError, ValueError):  # the reader sees that the other end is gone
        pipe.write(pickle.dumps(message))
        pipe.flush()


def _relay(pipe: IO[bytes], messages: queue.SimpleQueue[Any], last_act: Any = None) -> None:
    with pipe, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            messages.put(pickle.load(pipe))
    messages.put(None)
    if last_act:
        last_act()


def serve() -> None:
    """The worker's own side. It ends with the study's process, even in the middle of a variant."""
    from hullkit.study.outcomes import run_variant

    function, timed = pickle.load(sys.stdin.buffer)
    # Keep the pipes to ourselves: a variant may print, or start a program that reads its input.
    requests = os.fdopen(os.dup(0), "rb")
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    points: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_relay, args=(requests, points, lambda: os._exit(0)), daemon=True).start()
    try:
        evaluate = pickle.loads(function)
    except Exception as cause:
        _send(replies, f"{type(cause).__name__}: {cause}")
        return
    if timed:
        _warm_up()
    _send(replies, "ready")
    while (point := points.get()) is not None:
        outcome = run_variant(evaluate, point)
        sys.stdout.flush()
        _send(replies, outcome)


def _warm_up() -> None:
    """Load, or compile, the kernel before the clock starts on the first variant."""
    from hullkit.model.loading import Loading, Mass
    from hullkit.stability.equilibrium import equilibrium
    from hullkit_geometry.hull import Hull

    equilibrium(Hull.box(4, 2, 1), Loading([Mass("box", 4, (2, 0, 0.5))]))

"""Where variants run: on this machine's cores, or on a dask cluster."""

from __future__ import annotations

import itertools
import os
import threading
import uuid
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager
from typing import Any, Protocol

import cloudpickle

from hullkit.study.outcomes import Outcome, run_variant
from hullkit.study.points import Point
from hullkit.study.worker import Worker
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.numbers import positive, within

Results = Iterator[tuple[Point, Outcome]]


class Runner(Protocol):
    def __call__(self, points: Iterable[Point]) -> Results:
        """Each point with its outcome, as they finish."""


@contextmanager
def runner(evaluate: Callable[..., Any], workers: int | None, timeout: float | None, cluster: Any) -> Iterator[Runner]:
    if not callable(evaluate):
        raise HullkitError(f"evaluate must be a function that takes the inputs by name, not {evaluate!r}.")
    timeout = None if timeout is None else positive("timeout", timeout)
    if workers == 0:
        if timeout or cluster is not None:
            raise HullkitError("workers=0 runs in this process, where there can be no timeout and no cluster.")
        yield lambda points: ((point, run_variant(evaluate, point)) for point in points)
        return
    try:
        function = cloudpickle.dumps(evaluate)
    except Exception as cause:
        raise HullkitError(
            f"evaluate uses something that cannot be sent to a worker ({cause}). Make it inside, or pass workers=0."
        ) from cause
    if cluster is None:
        count = available_cores() if workers is None else int(within("workers", workers, 1, 1024))
        with closing(_Cores(function, timeout, count)) as cores:
            yield cores
    else:
        if workers is not None:
            warn("On a cluster, the study does not use workers. Set their number on the cluster.")
        with closing(_Cluster(function, timeout, cluster)) as remote:
            yield remote


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Cores:
    def __init__(self, function: bytes, timeout: float | None, count: int) -> None:
        self._workers = [Worker(function, timeout) for _ in range(count)]
        self._threads = ThreadPoolExecutor(count)

    def __call__(self, points: Iterable[Point]) -> Results:
        waiting = iter(points)
        idle = list(self._workers)
        busy: dict[Future[Outcome], tuple[Worker, Point]] = {}
        while True:
            # A worker gets its next point only once its last result has been stored.
            for point in itertools.islice(waiting, len(idle)):
                worker = idle.pop()
                busy[self._threads.submit(worker.evaluate, point)] = worker, point
            if not busy:
                return
            for future in wait(busy, 0.5, FIRST_COMPLETED).done:  # an endless wait would not hear Ctrl-C on Windows
                worker, point = busy.pop(future)
                idle.append(worker)
                yield point, future.result()

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
        self._threads.shutdown(cancel_futures=True)


class _Cluster:
    """Each dask thread drives a `Worker`, so a hang or a crash is recorded just as it is locally."""

    def __init__(self, function: bytes, timeout: float | None, cluster: Any) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise HullkitError('A cluster needs dask. In the hullkit folder, run: pip install ".[cluster]"') from None
        self._own_client = not isinstance(cluster, Client)
        try:
            self._client = Client(cluster, set_as_default=False) if self._own_client else cluster
        except (OSError, ValueError, TypeError) as cause:
            raise HullkitError(f"Cannot reach a dask scheduler at {cluster!r}: {cause}") from cause
        self._study = uuid.uuid4().hex
        self._timeout = timeout
        # As a task, not scattered data, so that the scheduler can make it again when a machine is lost.
        self._function = self._client.submit(bytes, function, pure=False)
        self._pending: dict[Any, Point] = {}

    def __call__(self, points: Iterable[Point]) -> Results:
        from distributed import KilledWorker, as_completed

        waiting = iter(points)
        finished = as_completed(loop=self._client.loop)
        window = 4 * max(sum(self._client.nthreads().values()), 16)

        def submit(count: int) -> None:
            for point in itertools.islice(waiting, count):
                task = cloudpickle.dumps(point)  # dask would look inside a dict for tasks of its own
                future = self._client.submit(_on_cluster, self._study, self._function, self._timeout, task, pure=False)
                self._pending[future] = point
                finished.add(future)

        submit(window)
        for future in finished:
            try:
                outcome = Outcome(*future.result())
            except KilledWorker:
                outcome = Outcome({}, "Crash: every cluster worker that tried this variant died")
            yield self._pending.pop(future), outcome
            submit(1)

    def close(self) -> None:
        if self._client.status == "running":
            self._client.cancel(list(self._pending))
            self._client.run(_leave_cluster, self._study, on_error="ignore")
        if self._own_client:
            self._client.close()


_cluster_workers: dict[tuple[str, int], Worker] = {}


def _on_cluster(study: str, function: bytes, timeout: float | None, point: bytes) -> tuple[Any, ...]:
    worker = _cluster_workers.setdefault((study, threading.get_ident()), Worker(function, timeout))
    return tuple(worker.evaluate(cloudpickle.loads(point)))


def _leave_cluster(study: str) -> None:
    for key in [key for key in list(_cluster_workers) if key[0] == study]:
        _cluster_workers.pop(key).close()

"""Many floodings at once. The solver releases the GIL, so threads use every core."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]

BATCH = 16
MAX_THREADS = 8  # beyond this they only queue for the GIL


class Workers:
    """Runs lists of jobs, and reports (done, total) over all of them."""

    def __init__(self, progress: Progress | None = None) -> None:
        self.progress = progress
        self.done = 0

    def map(self, work: Callable[[Job], Result], jobs: Sequence[Job]) -> list[Result]:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        batches = [jobs[start : start + BATCH] for start in range(0, len(jobs), BATCH)]
        pool = ThreadPoolExecutor(min(cores, MAX_THREADS))
        results = []
        total = self.done + len(jobs)
        try:
            for batch in pool.map(lambda batch: [work(job) for job in batch], batches):
                results += batch
                self.done += len(batch)
                if self.progress:
                    self.progress(self.done, total)
        finally:
            pool.shutdown(cancel_futures=True)  # so that Ctrl-C waits only for the batches under way
        return results

"""Runs independent jobs on all cores, where the system can fork."""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, NoReturn, TypeVar

T = TypeVar("T")
# A forked worker inherits the jobs with all their results, which could not be pickled.
_jobs: Sequence[Callable[[], Any]] = ()


def in_parallel(jobs: Sequence[Callable[[], T]]) -> Generator[T, None, None]:
    """Each job's result, in order. A job changes nothing outside its own result."""
    workers = min(len(jobs), _cores())
    if workers < 2:
        yield from (job() for job in jobs)
        return
    from concurrent.futures import ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool
    from multiprocessing import get_context

    global _jobs
    _jobs = jobs
    pool = ProcessPoolExecutor(workers, get_context("fork"), initializer=_end_with_parent)
    try:
        yield from pool.map(_run, range(len(jobs)))
    except BrokenProcessPool:
        raise OSError("A worker was killed, perhaps for want of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)
        _jobs = ()


@contextmanager
def aside(job: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Does the job while the block runs, and gives a function that waits for its result."""
    started = _start(job) if _cores() > 1 else None
    if started is None:
        result = job()
        yield lambda: result
        return
    worker, reading = started
    with os.fdopen(reading, "rb") as pipe:

        @cache
        def awaited() -> T:
            try:
                sent: T = pickle.load(pipe)
            except (EOFError, pickle.UnpicklingError):
                return job()  # it failed there, and here it can say why
            return sent

        try:
            yield awaited
        finally:
            os.kill(worker, signal.SIGKILL)
            os.waitpid(worker, 0)


def _start(job: Callable[[], object]) -> tuple[int, int] | None:
    """The worker's id and the pipe from it, or None where the system refuses a further process."""
    reading, writing = os.pipe()
    try:
        if (worker := os.fork()) == 0:
            os.close(reading)
            _send(job, writing)
    except OSError:
        os.close(reading)
        return None
    finally:
        os.close(writing)
    return worker, reading


def _send(job: Callable[[], object], descriptor: int) -> NoReturn:
    try:
        _end_with_parent()
        with os.fdopen(descriptor, "wb") as pipe:
            pickle.dump(job(), pipe)
    finally:
        os._exit(0)  # the parent's files and locks are not this process's to tidy


def _cores() -> int:
    # Pango's threads do not survive a fork, and macOS's libraries forbid one.
    if sys.platform != "linux" or "weasyprint" in sys.modules:
        return 1
    return len(os.sched_getaffinity(0)) // max(len(_jobs), 1)  # a worker has only its share


def _run(number: int) -> Any:
    return _jobs[number]()


def _end_with_parent() -> None:
    """An orphan would wait for ever, and keep the project locked."""
    import ctypes

    set_parent_death_signal = 1
    ctypes.CDLL(None).prctl(set_parent_death_signal, signal.SIGKILL)

"""Calls on an executor. The results come back in order, whoever did them."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from contextlib import AbstractContextManager, contextmanager
from itertools import chain, starmap
from typing import Any, TypeVar

from cadplug.running.order import Order
from cadplug.running.work import Done, Job, work

Result = TypeVar("Result")

_AHEAD = 64  # calls handed out before the first is collected
_MAX_PROCESSES = 61  # on Windows


def cores() -> int:
    """How many this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def workers(count: int) -> Iterator[Executor | None]:
    """Worker processes or, for fewer than two, None to work here."""
    if count < 2:
        yield None
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(min(count, _MAX_PROCESSES), get_context("spawn"), _serve_the_parent)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _serve_the_parent() -> None:
    """A worker leaves interrupts to its parent, and ends when that does, however it does."""
    from multiprocessing import parent_process

    def follow() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()


def in_order(
    function: Callable[..., Result], calls: Iterable[Sequence[Any]], executor: Executor | None
) -> Iterator[Result]:
    """The result for each set of arguments."""
    if executor is None:
        yield from starmap(function, calls)
        return
    pending: deque[Future[Result]] = deque()
    try:
        for arguments in calls:
            pending.append(executor.submit(function, *arguments))
            if len(pending) > _AHEAD:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _batch_size(order: Order) -> int:
    return 1 if order.reports or "drawings" in order.outputs else 25


def executor_for(jobs: Sequence[Job], order: Order, processes: int) -> AbstractContextManager[Executor | None]:
    """The workers for a run. With `processes` 0, as many as repay their start."""
    batches = -(-len(jobs) // _batch_size(order))
    return workers(min(processes or min(cores(), batches // (2 if _batch_size(order) == 1 else 6)), len(jobs)))


def worked(jobs: Sequence[Job], order: Order, executor: Executor | None) -> Iterator[Done]:
    """What came of each job."""
    size = _batch_size(order)
    batches = ((jobs[start : start + size], order) for start in range(0, len(jobs), size))
    return chain.from_iterable(in_order(work, batches, executor))

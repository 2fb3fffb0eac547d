"""Find the pools of processes in our own process, and their workers.

Nothing lists the pools, so they are sought among all objects. Nothing public gives a pool's state
or its workers either, so we read private fields. A half-built pool may lack them.
"""

import gc
import threading
from concurrent.futures import ProcessPoolExecutor
from multiprocessing.pool import Pool, ThreadPool
from typing import Any

_SECONDS_TO_END = 1.0


def let_forgotten_pools_end(new_processes: set[int]) -> None:
    """Have Python free and end each pool of these processes that nobody refers to any more.

    A `Pool` then waits for its workers to obey SIGTERM, which they may never do. So this happens in
    another thread, and we wait for that only briefly.
    """
    thread = threading.Thread(target=_free_forgotten_pools, args=[new_processes], daemon=True)
    thread.start()
    thread.join(_SECONDS_TO_END)


def workers_of_open_pools() -> set[int]:
    """Return the process ids of the workers of every pool that is still open."""
    return {pid for each in gc.get_objects() for pid in _workers_if_open(each)}


def _free_forgotten_pools(new_processes: set[int]) -> None:
    for job in _unfinished_jobs(new_processes):
        job._pool = None  # as when it finishes; until then, a job keeps its `Pool` alive
    gc.collect()


def _unfinished_jobs(new_processes: set[int]) -> list[Any]:
    """Return the jobs of each `Pool` whose workers are all among these processes."""
    jobs = []
    for each in gc.get_objects():
        workers = _workers_if_open(each)
        if workers and workers <= new_processes and isinstance(each, Pool):
            jobs += vars(each)["_cache"].values()
    return jobs


def _workers_if_open(candidate: Any) -> set[int]:
    """Return the process ids of an open pool's workers, and none for any other object."""
    kind = type(candidate)  # isinstance could run a proxy's code
    workers = []
    if issubclass(kind, Pool) and not issubclass(kind, ThreadPool):
        # Even after `close`, it would replace a killed worker, and might then hang on its lock.
        if getattr(candidate, "_state", None) in ("RUN", "CLOSE"):
            workers = list(candidate._pool)
    elif issubclass(kind, ProcessPoolExecutor) and not getattr(candidate, "_shutdown_thread", True):
        workers = list(candidate._processes.values())
    return {worker.pid for worker in workers}

"""
The entry point of tasks on executors

Sage must be imported and used in a main thread: PARI and the signal handling are not
thread-safe. Thread pools and Dask run tasks in other threads, so each such thread hands its
tasks to a process of its own. This module lies outside the package because unpickling a task
imports it, and that must not import Sage.
"""

import os
import pickle
import subprocess
import sys
import threading
import traceback
import weakref
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from typing import IO, cast

_THREAD = threading.local()
_ATTEMPTS = 4  # of a task whose process dies: Dask gives as many to a task whose worker dies


class _Relay:
    """A process that runs the tasks of one thread, and ends with it."""

    def __init__(self) -> None:
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        self.process = subprocess.Popen(
            [sys.executable, __file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
        )
        weakref.finalize(self, _stop, self.process, os.getpid())


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() == owner:
        process.kill()
        with process, suppress(OSError):
            cast(IO[bytes], process.stdin).close()


def run(registered: bool, *task: object) -> object:
    """Run one task, after ``register()`` if the sender has called that."""
    if threading.current_thread() is threading.main_thread():
        from sage_codes import register
        from sage_codes.running.executors import run_pickled

        if registered:
            register()
        return cast(Callable[..., object], run_pickled)(*task)
    for _ in range(_ATTEMPTS):
        if not hasattr(_THREAD, "relay"):
            _THREAD.relay = _Relay()
        process = _THREAD.relay.process
        try:
            pickle.dump((registered, *task), process.stdin)
            process.stdin.flush()
            result, error = pickle.load(process.stdout)
            break
        except (EOFError, OSError, pickle.UnpicklingError):
            del _THREAD.relay
    else:
        raise BrokenExecutor(f"the process of a worker ended {_ATTEMPTS} times on one task")
    if error:
        raise RuntimeError(f"a task raised an error:\n{error}")
    return result


def _serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a user's channel prints must not reach the replies
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            task = pickle.load(sys.stdin.buffer)
            try:
                reply: tuple[object, str | None] = run(*task), None
            except Exception:
                reply = None, traceback.format_exc()
            pickle.dump(reply, replies)
            replies.flush()


if __name__ == "__main__":
    _serve()

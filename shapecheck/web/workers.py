"""Work that may be long runs in other processes: it then holds up no look-up, and it can be stopped."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable
from functools import cache
from importlib import import_module

import anyio
from anyio import to_process

from shapecheck.errors import InputError
from shapecheck.readers.spreadsheets import limits as table_limits
from shapecheck.web.limits import Limits, RefusalError, too_large
from shapecheck.web.responses import Answer

Task = Callable[[], Answer]
_PROCESSES_PER_LINE = 2


class Workers:
    """There are two lines, so that a check that is being typed never waits behind a package."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._short_line = anyio.CapacityLimiter(_PROCESSES_PER_LINE)
        self._long_line = anyio.CapacityLimiter(_PROCESSES_PER_LINE)
        self._processes = anyio.CapacityLimiter(2 * _PROCESSES_PER_LINE)

    async def run(self, task: Task, *, long: bool) -> Answer:
        line = self._long_line if long else self._short_line
        if not line.available_tokens and line.statistics().tasks_waiting >= self.limits.waiting:
            raise RefusalError.with_status(429, "The service is busy.", "Try again shortly.")
        async with line:
            try:
                with anyio.fail_after(self.limits.seconds):
                    return await to_process.run_sync(
                        _in_worker, task, self.limits, cancellable=True, limiter=self._processes
                    )
            except TimeoutError:
                raise too_large(f"The work was stopped at the limit of {self.limits.seconds:g} seconds.") from None
            except anyio.BrokenWorkerProcess as error:
                cause = "The work ended early, most likely for want of memory."
                raise InputError.of(cause, "Split the job, or run it from the command line.") from error

    async def warm_up(self) -> None:
        """So that the first beam does not wait for a process to start."""
        await to_process.run_sync(_import_views, cancellable=True, limiter=self._processes)


def _in_worker(task: Task, limits: Limits) -> Answer:
    _settle_in()
    # This process serves HTTP alone, so the readers' own limits can be drawn in to the service's.
    table_limits.MEMBERS = limits.members
    table_limits.UNPACKED_BYTES = limits.unpacked_bytes
    table_limits.SHEET_CELLS = limits.sheet_cells
    return task()


def _import_views() -> None:
    _settle_in()
    import_module("shapecheck.web.views")
    import_module("shapecheck.web.tasks")


@cache
def _settle_in() -> None:
    """Once in each worker process."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to answer
    if hasattr(os, "nice"):
        os.nice(2)  # the server's quick answers go first

"""From a request to its work, and from the work to a response. The API's routes and the page's both go this way."""

from __future__ import annotations

from asyncio import FIRST_COMPLETED, create_task, wait

from anyio import to_thread
from fastapi import Request, Response

from shapecheck.web.bodies import read_job
from shapecheck.web.limits import Limits
from shapecheck.web.submission import Submission
from shapecheck.web.workers import Task, Workers

_CLIENT_LEFT = 499  # nginx's status for it; nobody is there to read it


def limits_of(request: Request) -> Limits:
    limits: Limits = request.app.state.settings.limits
    return limits


async def read_submission(request: Request) -> Submission:
    submission = await read_job(request, limits_of(request))
    submission.require_within_limits()
    return submission


async def perform(request: Request, task: Task, *, slight: bool = False, long: bool = False) -> Response:
    """A slight task runs in a thread, and any other in a worker process. A long one stops if its client leaves."""
    workers: Workers = request.app.state.workers
    if slight:
        answer = await to_thread.run_sync(task)
    elif long:
        return await _perform_while_wanted(request, task, workers)
    else:
        answer = await workers.run(task, long=False)
    return answer.response()


async def _perform_while_wanted(request: Request, task: Task, workers: Workers) -> Response:
    work = create_task(workers.run(task, long=True))
    leaving = create_task(_until_client_leaves(request))
    try:
        await wait((work, leaving), return_when=FIRST_COMPLETED)
        if work.done():
            return work.result().response()
        return Response(status_code=_CLIENT_LEFT)
    finally:
        work.cancel()
        leaving.cancel()


async def _until_client_leaves(request: Request) -> None:
    while True:
        message = await request.receive()
        if message["type"] == "http.disconnect":
            return

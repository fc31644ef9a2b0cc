"""A connection that the user holds."""

from __future__ import annotations

import os
import weakref
from typing import Any

from steklov import _events, _figures
from steklov._connection import Connection, Tls
from steklov._job import Job
from steklov._local import LocalServer
from steklov._mesh import Mesh
from steklov._progress import Display, showing
from steklov._request import Overrides, Problem, Request
from steklov._result import Result
from steklov.v1 import steklov_pb2 as pb


class Client:
    """A connection to a server, for any number of threads. Close it, or use it in a `with` block.

    Args:
        server: "HOST:PORT". With none, the installed `steklov` serves on loopback until the client is closed.
        token: by default that in STEKLOV_TOKEN.
        tls: True to trust the usual authorities, or the path of a PEM certificate to trust.
    """

    def __init__(self, server: str | None = None, *, token: str | None = None, tls: Tls = False) -> None:
        self._local: LocalServer | None = None
        if server is None:
            self._local = LocalServer()
            self._connection = Connection(self._local.address, self._local.token, False, self._local.cause_of_loss)
            self._stop_server = weakref.finalize(self, self._local.stop)
        else:
            self._connection = Connection(server, token_or_default(token), tls)

    def solve(
        self,
        problem: Problem,
        set: Overrides | None = None,
        *,
        mesh: Mesh | None = None,
        fields: bool = True,
        progress: Display = None,
        timeout: float | None = None,
    ) -> Result:
        """As `steklov.solve`."""
        return self._solve(Request(problem, set, mesh), fields, progress, timeout)

    def _solve(self, request: Request, fields: bool, progress: Display, timeout: float | None) -> Result:
        whole = request.as_one_message(fields)
        method, messages = ("Solve", request.messages(fields)) if whole is None else ("SolveOne", whole)
        with showing(progress) as listener, self._connection.call(method, messages, timeout, request.explain) as events:
            result = _events.collect(events, listener)
        return _events.warn_of(result)

    def check(self, problem: Problem, set: Overrides | None = None, *, mesh: Mesh | None = None) -> dict[str, Any]:
        """Validates a problem, and gives its sizes, the memory that it needs, and its regions and boundaries."""
        request = Request(problem, set, mesh)
        with self._connection.call("Check", request.messages(False), explain=request.explain) as answers:
            return _figures.report(next(answers))

    def submit(
        self, problem: Problem, set: Overrides | None = None, *, mesh: Mesh | None = None, name: str | None = None
    ) -> Job:
        """Leaves a problem as a job with a server that has `--state`."""
        request = Request(problem, set, mesh)
        messages = request.messages(False, request.name if name is None else name)
        with self._connection.call("Submit", messages, explain=request.explain) as answers:
            return Job(self._connection, next(answers))

    def job(self, id: str) -> Job:
        with self._connection.call("WatchJob", pb.JobRequest(id=id)) as changes:
            return Job(self._connection, next(changes))

    def jobs(self) -> list[Job]:
        """This token's, oldest first."""
        with self._connection.call("ListJobs", pb.ListJobsRequest()) as jobs:
            return [Job(self._connection, job) for job in jobs]

    def close(self) -> None:
        """Cancels its running calls, and stops the server if it started one."""
        self._connection.channel.close()
        if self._local:
            self._stop_server()

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def token_or_default(token: str | None) -> str:
    return (os.environ.get("STEKLOV_TOKEN", "") if token is None else token).strip()

"""One exception for each kind of failure."""

from __future__ import annotations

import inspect
import warnings
from typing import TYPE_CHECKING

import grpc

from steklov.v1 import status_pb2
from steklov.v1 import steklov_pb2 as pb

if TYPE_CHECKING:
    from steklov._result import Result


class SteklovError(Exception):
    """A failure that Steklov can explain."""

    #: The problem file's key at fault, such as "species.u.source", or empty.
    key: str = ""
    #: Where the cause stands in the problem's text, counted from 1.
    line: int | None = None
    column: int | None = None
    #: The frames that a solve in time had reached.
    partial: Result | None = None


class BadInput(SteklovError, ValueError):
    """The problem, its mesh or its data is wrong."""


class NoConvergence(SteklovError):
    """No solution was found."""


class OverLimit(SteklovError):
    """The problem is too large for this server."""


class Busy(SteklovError):
    """The server has no room now. It is worth trying again."""


class TimedOut(SteklovError):
    """The call's timeout passed, or the server's own limit."""


class Cancelled(SteklovError):
    """The job or the call was cancelled."""


class Unavailable(SteklovError):
    """The server cannot be started or reached, or lacks what the call needs."""


class Unauthenticated(SteklovError):
    """The server needs a valid token."""


class NotFound(SteklovError):
    """This token has no such job."""


class InternalError(SteklovError):
    """A bug in Steklov."""


class SteklovWarning(UserWarning):
    """A doubt about an answer."""


_BY_KIND: dict[int, type[SteklovError]] = {
    pb.Failure.INTERNAL: InternalError,
    pb.Failure.BAD_INPUT: BadInput,
    pb.Failure.NO_CONVERGENCE: NoConvergence,
    pb.Failure.OVER_LIMIT: OverLimit,
    pb.Failure.BUSY: Busy,
    pb.Failure.TIMED_OUT: TimedOut,
    pb.Failure.CANCELLED: Cancelled,
    pb.Failure.UNAVAILABLE: Unavailable,
    pb.Failure.UNAUTHENTICATED: Unauthenticated,
    pb.Failure.NOT_FOUND: NotFound,
}


def failure_in(error: grpc.RpcError) -> pb.Failure | None:
    """What the server said, unless the call failed on its way."""
    status = status_pb2.Status.FromString(dict(error.trailing_metadata() or ()).get("grpc-status-details-bin", b""))
    failure = pb.Failure()
    return failure if any(detail.Unpack(failure) for detail in status.details) else None


def from_failure(failure: pb.Failure, source: str | None) -> SteklovError:
    """`source` names the text that the failure's position is in; with none, the user has seen no text."""
    line, column = failure.position.line, failure.position.column
    is_placed = source is not None and line > 0
    parts = [f"{source}:{line}:{column}" if is_placed else "", failure.key, failure.message]
    error = _BY_KIND.get(failure.kind, Unavailable)(": ".join(filter(None, parts)))
    error.key = failure.key
    if is_placed:
        error.line, error.column = line, column
    return error


def from_transport(error: grpc.RpcError, server: str) -> SteklovError:
    if error.code() == grpc.StatusCode.DEADLINE_EXCEEDED:
        return TimedOut("timed out: the call took longer than its timeout")
    if error.code() == grpc.StatusCode.CANCELLED:
        return Cancelled(f"the call to {server} was cancelled: {error.details()}")
    if error.code() == grpc.StatusCode.RESOURCE_EXHAUSTED:
        return OverLimit(f"a message is over the limit: {error.details()}")
    return Unavailable(
        f"cannot reach {server}; is 'steklov serve' running there, and do both ends agree on TLS? ({error.details()})"
    )


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, SteklovWarning, stacklevel=level)

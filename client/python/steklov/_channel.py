"""A gRPC channel that is opened when it is needed, and again after a failure or a fork."""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import grpc

from steklov._errors import Unavailable
from steklov.v1 import steklov_pb2 as pb
from steklov.v1.steklov_pb2_grpc import SteklovStub

#: In a process that was forked from one that had used gRPC, calls work with version 1.51, and hang with 1.80.
SURVIVES_FORK = [int(part) for part in grpc.__version__.split(".")[:2]] <= [1, 51]

#: The processes that have opened a channel: this one, and any that it was forked from.
_users: set[int] = set()


class Channel:
    def __init__(self, connect: Callable[[], grpc.Channel]) -> None:
        self._connect = connect
        self._lock = threading.Lock()
        #: With its methods, by process. A forked child must neither use its parent's nor close it.
        self._open: dict[int, tuple[grpc.Channel, dict[str, Any]]] = {}
        self._calls = 0
        self._is_closed = False

    @contextmanager
    def method(self, name: str) -> Iterator[Any]:
        """One of the service's, for a call that ends within the block."""
        with self._lock:
            if self._is_closed:
                raise Unavailable("this client has been closed")
            if os.getpid() not in self._open:
                self._open[os.getpid()] = self._connected()
            found = self._open[os.getpid()][1][name]
            self._calls += 1
        try:
            yield found
        finally:
            with self._lock:
                self._calls -= 1

    def _connected(self) -> tuple[grpc.Channel, dict[str, Any]]:
        _users.add(os.getpid())
        if len(_users) > 1 and not SURVIVES_FORK:
            raise Unavailable(
                "gRPC would hang here, since this process was forked from one that had used it; "
                "use threads, or multiprocessing.get_context('spawn')"
            )
        channel = self._connect()
        # On the wire this is a stream of one request. gRPC then needs no further threads, which cost milliseconds.
        solve_one = channel.unary_stream(
            "/steklov.v1.Steklov/Solve", pb.SolveRequest.SerializeToString, pb.SolveEvent.FromString
        )
        return channel, {**vars(SteklovStub(channel)), "SolveOne": solve_one}  # type: ignore[no-untyped-call]

    def hang_up_if_idle(self) -> None:
        with self._lock:
            if self._calls == 0:
                self._hang_up()

    def close(self) -> None:
        """Cancels its calls."""
        with self._lock:
            self._is_closed = True
            self._hang_up()

    def _hang_up(self) -> None:
        if opened := self._open.pop(os.getpid(), None):
            opened[0].close()

"""A channel to a server, whose calls fail with our exceptions."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import grpc

from steklov import _errors
from steklov._errors import BadInput, SteklovError, Unavailable
from steklov.v1 import steklov_pb2 as pb
from steklov.v1.steklov_pb2_grpc import SteklovStub

#: True to trust the usual authorities, or the path of a PEM certificate to trust.
Tls = bool | str | os.PathLike[str]

_ADDRESS = re.compile(r"(\[[0-9a-fA-F:.]+]|[\w.-]+):\d{1,5}")
_LOOPBACK = re.compile(r"(localhost|127\.[\d.]+|\[::1]):\d+")


def _credentials(tls: Tls) -> grpc.ChannelCredentials:
    if isinstance(tls, bool):
        return grpc.ssl_channel_credentials()
    try:
        return grpc.ssl_channel_credentials(Path(tls).read_bytes())
    except OSError as error:
        raise BadInput(f"tls: cannot read {tls}: {error.strerror}") from None


def _of_job(failure: pb.Failure) -> SteklovError:
    return _errors.from_failure(failure, "<job>")


class Connection:
    def __init__(self, server: str, token: str, tls: Tls) -> None:
        if not _ADDRESS.fullmatch(server):
            raise BadInput(f"{server!r} is not an address; write HOST:PORT, such as 127.0.0.1:7447")
        if not (token.isascii() and token.isprintable()):
            raise BadInput("a token must be printable ASCII")
        options = [
            ("grpc.keepalive_time_ms", 60_000),
            ("grpc.max_reconnect_backoff_ms", 1000),
            ("grpc.use_local_subchannel_pool", 1),
            ("grpc.enable_retries", 0),
            ("SingleThreadedUnaryStream", 1),
            ("grpc.enable_http_proxy", int(not _LOOPBACK.fullmatch(server))),
        ]
        self._server = server
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self._channel = (
            grpc.secure_channel(server, _credentials(tls), options) if tls else grpc.insecure_channel(server, options)
        )
        self._stub = SteklovStub(self._channel)  # type: ignore[no-untyped-call]
        # On the wire this is a stream of one request. gRPC then needs no further threads, which cost milliseconds.
        self._stub.SolveOne = self._channel.unary_stream(  # type: ignore[attr-defined]
            "/steklov.v1.Steklov/Solve", pb.SolveRequest.SerializeToString, pb.SolveEvent.FromString
        )
        self._is_open = True

    @contextmanager
    def call(
        self,
        method: str,
        request: object,
        timeout: float | None = None,
        explain: Callable[[pb.Failure], SteklovError] = _of_job,
    ) -> Iterator[Iterator[Any]]:
        """Gives the answers. Leaving the block, as by Ctrl-C, cancels the call."""
        if not self._is_open:
            raise Unavailable("this client has been closed")
        rpc = getattr(self._stub, method)
        has_one_answer = hasattr(rpc, "future")
        call = (rpc.future if has_one_answer else rpc)(request, timeout=timeout, metadata=self._metadata)

        def answers() -> Iterator[Any]:
            try:
                yield from [call.result()] if has_one_answer else call
            except grpc.RpcError as error:
                failure = _errors.failure_in(error)
                raise (_errors.from_transport(error, self._server) if failure is None else explain(failure)) from None

        try:
            yield answers()
        finally:
            call.cancel()

    def close(self) -> None:
        self._is_open = False
        self._channel.close()

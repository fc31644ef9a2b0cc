"""A channel to a server, whose calls fail with our exceptions."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import grpc

from steklov import _errors
from steklov._channel import Channel
from steklov._errors import BadInput, SteklovError, Unavailable
from steklov.v1 import steklov_pb2 as pb

#: True to trust the usual authorities, or the path of a PEM certificate to trust.
Tls = bool | str | os.PathLike[str]

#: Three years. gRPC takes a far longer one for a time that has passed.
_LONGEST_TIMEOUT = 1e8

_ADDRESS = re.compile(r"(\[[0-9a-fA-F:.]+]|[\w.-]+):\d{1,5}")
_LOOPBACK = re.compile(r"(localhost|127\.[\d.]+|\[::1]):\d+")


def _credentials(tls: Tls) -> grpc.ChannelCredentials:
    if isinstance(tls, bool):
        return grpc.ssl_channel_credentials()
    try:
        certificates = Path(tls).read_bytes()
    except OSError as error:
        raise BadInput(f"tls: cannot read {tls}: {error.strerror}") from None
    if b"-----BEGIN CERTIFICATE-----" not in certificates:
        raise BadInput(f"tls: {tls} holds no certificate in PEM")
    return grpc.ssl_channel_credentials(certificates)


def _of_job(failure: pb.Failure) -> SteklovError:
    return _errors.from_failure(failure, "<job>")


class Connection:
    """`on_loss` may know better why the server cannot be reached."""

    def __init__(
        self, server: str, token: str, tls: Tls, on_loss: Callable[[], Unavailable | None] = lambda: None
    ) -> None:
        if not isinstance(server, str) or not _ADDRESS.fullmatch(server):
            raise BadInput(f"{server!r} is not an address; write HOST:PORT, such as 127.0.0.1:7447")
        if not (token.isascii() and token.isprintable()):
            raise BadInput("a token must be printable ASCII")
        options = [
            ("grpc.keepalive_time_ms", 60_000),
            ("grpc.use_local_subchannel_pool", 1),
            ("grpc.enable_retries", 0),
            ("SingleThreadedUnaryStream", 1),
            ("grpc.enable_http_proxy", int(not _LOOPBACK.fullmatch(server))),
        ]
        self._server = server
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self._on_loss = on_loss
        self.channel = Channel(
            partial(grpc.secure_channel, server, _credentials(tls), options)
            if tls
            else partial(grpc.insecure_channel, server, options)
        )

    @contextmanager
    def call(
        self,
        method: str,
        request: object,
        timeout: float | None = None,
        explain: Callable[[pb.Failure], SteklovError] = _of_job,
    ) -> Iterator[Iterator[Any]]:
        """Gives the answers. Leaving the block, as by Ctrl-C, cancels the call."""
        limit = None if timeout is None or timeout > _LONGEST_TIMEOUT else timeout
        try:
            with self.channel.method(method) as rpc:
                has_one_answer = hasattr(rpc, "future")
                call = (rpc.future if has_one_answer else rpc)(request, timeout=limit, metadata=self._metadata)
                try:
                    yield self._answers(call, has_one_answer, explain)
                finally:
                    call.cancel()
        except Unavailable:
            # A broken channel would go on failing for a while after its server is back.
            self.channel.hang_up_if_idle()
            raise

    def _answers(self, call: Any, is_single: bool, explain: Callable[[pb.Failure], SteklovError]) -> Iterator[Any]:
        try:
            yield from [call.result()] if is_single else call
        except grpc.RpcError as error:
            failure = _errors.failure_in(error)
            if failure is not None:
                raise explain(failure) from None
            lost = self._on_loss() if error.code() == grpc.StatusCode.UNAVAILABLE else None
            raise lost or _errors.from_transport(error, self._server) from None

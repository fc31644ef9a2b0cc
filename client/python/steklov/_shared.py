"""Solving with no client of one's own. Connections are kept between calls, and so is the local server."""

import threading

from steklov._client import Client, token_or_default
from steklov._connection import Tls
from steklov._mesh import Mesh
from steklov._progress import Display
from steklov._request import Overrides, Problem, Request
from steklov._result import Result

#: The server, the token and the TLS.
_Key = tuple[str | None, str, Tls]

_clients: dict[_Key, Client] = {}
_lock = threading.Lock()


def solve(
    problem: Problem,
    set: Overrides | None = None,
    server: str | None = None,
    *,
    mesh: Mesh | None = None,
    fields: bool = True,
    progress: Display = None,
    timeout: float | None = None,
    token: str | None = None,
    tls: Tls = False,
) -> Result:
    """Solves a problem. Ctrl-C cancels the solve, and each of its warnings is a `SteklovWarning`.

    Args:
        problem: the path of a problem file, its text, or its tables as a dict. The files that it names are read
            relative to it, or for the last two to the working directory.
        set: values that replace those of dotted keys, such as {"constants.k": 2.5, "mesh.refine": 1}.
        server: "HOST:PORT". With none, the installed `steklov` serves on loopback until Python ends or calls `stop`.
        mesh: stands in for the file or shape in the problem's mesh table.
        fields: False for only the summary.
        progress: True for a line on standard error, False for none, or a function that takes each `Progress`.
            By default a long solve shows the line in a terminal or a notebook.
        timeout: in seconds.
        token: by default that in STEKLOV_TOKEN.
        tls: True to trust the usual authorities, or the path of a PEM certificate to trust.

    Raises:
        SteklovError: one of its subclasses, by the kind of failure.
    """
    request = Request(problem, set, mesh)
    key = (None, "", False) if server is None else (server, token_or_default(token), tls)
    return _client(key)._solve(request, fields, progress, timeout)


def _client(key: _Key) -> Client:
    server, token, tls = key
    with _lock:
        client = _clients.get(key)
        if client is None or (client._local and not client._local.is_running()):
            client = _clients[key] = Client(server, token=token, tls=tls)
        return client


def stop() -> None:
    """Cancels the calls of `solve` in all threads, and stops its local server. The next `solve` starts another."""
    with _lock:
        while _clients:
            _clients.popitem()[1].close()

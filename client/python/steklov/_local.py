"""A server that belongs to this process."""

import os
import secrets
import shutil
import subprocess
import tempfile
import threading
from collections import deque
from contextlib import suppress
from pathlib import Path

from steklov._errors import Unavailable

_SERVE = ("serve", "--port=0", "--until-input-closes", "--drain-seconds=0")
_STOPPING_SECONDS = 10
_DYING_SECONDS = 1
_LOG_LINES = 8


def _command() -> str:
    package = Path(__file__).resolve()
    # In a clone, this package is client/python/steklov.
    in_clone = [str(root / "steklov") for root in package.parents[3:4] if (root / "pom.xml").exists()]
    named = os.environ.get("STEKLOV_COMMAND")
    for candidate in [named] if named else ["steklov", *in_clone]:
        if found := shutil.which(candidate):
            return found
    raise Unavailable(
        f"cannot find the command {named or 'steklov'}; put the distribution's bin folder on PATH, "
        "name its bin/steklov in STEKLOV_COMMAND, or give server='HOST:PORT'"
    )


class LocalServer:
    """It listens on loopback, for a token that only this process has, and ends with this process however that ends."""

    def __init__(self) -> None:
        self.token = secrets.token_hex(16)
        self._owner = os.getpid()
        self._log: deque[str] = deque(maxlen=_LOG_LINES)
        with tempfile.NamedTemporaryFile("w", prefix="steklov-token-") as tokens:
            print(self.token, file=tokens, flush=True)
            self._process = subprocess.Popen(
                [_command(), *_SERVE, f"--token-file={tokens.name}"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
                # Ctrl-C is for the running solve, and must not reach the server.
                start_new_session=True,
            )
            self._logger = threading.Thread(target=self._keep_log, name="steklov-log", daemon=True)
            self._logger.start()
            try:
                self.address = self._await_address()
            except BaseException:
                self.stop()
                raise

    def _keep_log(self) -> None:
        assert self._process.stderr
        with self._process.stderr as lines:
            self._log.extend(lines)

    def _await_address(self) -> str:
        assert self._process.stdout
        line = self._process.stdout.readline()
        if not line.startswith("listening on "):
            self._logger.join(_STOPPING_SECONDS)
            raise Unavailable(f"the server did not start: {line}{''.join(self._log.copy())}".strip())
        return line.split()[-1]

    def is_running(self) -> bool:
        return os.getpid() != self._owner or self._process.poll() is None

    def cause_of_loss(self) -> Unavailable:
        """For a call that could not reach it."""
        how = "does not answer"
        if os.getpid() == self._owner:
            with suppress(subprocess.TimeoutExpired):
                how = f"has stopped, with exit code {self._process.wait(_DYING_SECONDS)}"
                self._logger.join(_DYING_SECONDS)
        return Unavailable(f"the local server {how}; its log ends with:\n{''.join(self._log.copy())}".strip())

    def stop(self) -> None:
        """A forked child shares its parent's server, and leaves it running."""
        if os.getpid() != self._owner:
            return
        self._process.terminate()
        try:
            self._process.wait(_STOPPING_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            pipe.close()

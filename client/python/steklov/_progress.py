"""How far a solve has come, and the line that shows it."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields

from steklov.v1 import steklov_pb2 as pb

#: A quicker solve shows nothing, so that a loop of them stays quiet.
_QUIET_SECONDS = 0.7
_BAR_WIDTH = 20


@dataclass(frozen=True)
class Progress:
    """Iterations are totals so far. The four figures of time are 0 in a steady solve."""

    phase: str
    linear_iterations: int
    nonlinear_iterations: int
    residual: float
    time: float
    end: float
    step: float
    seconds_left: float
    #: The room that the solve waits for, in words, or empty.
    waiting_for: str

    @staticmethod
    def _of(message: pb.Progress) -> Progress:
        return Progress(**{field.name: getattr(message, field.name) for field in fields(Progress)})

    def __str__(self) -> str:
        if self.waiting_for:
            return f"waiting for {self.waiting_for}"
        if self.end > 0:
            bar = "#" * round(_BAR_WIDTH * self.time / self.end)
            return f"[{bar:.<{_BAR_WIDTH}}] t = {self.time:.4g} of {self.end:g}, about {self.seconds_left:.0f} s left"
        if self.residual > 0:
            return f"{self.phase}: residual {self.residual:.1e} after {self.linear_iterations} linear iterations"
        return self.phase


Listener = Callable[[Progress], object]

#: True for a line on standard error, False for none, or a function. None gives the line in a terminal or a notebook.
Display = bool | Listener | None


class _Line:
    def __init__(self, quiet_seconds: float) -> None:
        self._from = time.monotonic() + quiet_seconds
        self._width = 0

    def __call__(self, progress: Progress) -> None:
        if time.monotonic() >= self._from:
            self._write(str(progress))

    def _write(self, text: str, end: str = "") -> None:
        print(f"\r{text:{self._width}}", end=end, file=sys.stderr, flush=True)
        self._width = len(text)

    def erase(self) -> None:
        if self._width > 0:
            self._write("", end="\r")


@contextmanager
def showing(display: Display) -> Iterator[Listener]:
    if callable(display):
        yield display
        return
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    if not display and not (display is None and is_watched):
        yield lambda progress: None
        return
    line = _Line(0 if display else _QUIET_SECONDS)
    try:
        yield line
    finally:
        line.erase()

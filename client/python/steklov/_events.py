"""Puts a stream of events together."""

from collections.abc import Iterable

import numpy as np

from steklov import _errors, _figures
from steklov._errors import SteklovError, Unavailable
from steklov._grid import Grid, Reals
from steklov._progress import Listener, Progress
from steklov._result import Result, State
from steklov.v1 import steklov_pb2 as pb


class _Collector:
    def __init__(self) -> None:
        self.grid = Grid([])
        self.states: list[State] = []
        self.summary: pb.Summary | None = None
        self._arriving: State | None = None
        self._missing = 0

    def accept(self, event: pb.SolveEvent, listener: Listener) -> None:
        match event.WhichOneof("event"):
            case "field":
                self._fill(event.field)
            case "frame":
                shape = len(event.frame.species), self.grid.chunks[0].node_count
                self._arriving = State(event.frame, np.empty(shape))
                self._missing = self._arriving.fields.size
            case "grid":
                self.grid.chunks.append(event.grid)
            case "progress":
                listener(Progress._of(event.progress))
            case "summary":
                self.summary = event.summary

    def _fill(self, chunk: pb.FieldChunk) -> None:
        assert self._arriving is not None
        species, start = chunk.species, chunk.first_node
        values = _values(chunk)
        self._arriving.fields[species, start:start + len(values)] = values
        self._missing -= len(values)
        if self._missing == 0:
            self.states.append(self._arriving)


def _values(chunk: pb.FieldChunk) -> Reals:
    """Empties the chunk of all else. Its wire form then ends in the raw numbers, which is far quicker than a loop."""
    count = len(chunk.values)
    chunk.species = chunk.first_node = 0
    chunk.DiscardUnknownFields()
    wire = chunk.SerializeToString()
    return np.frombuffer(wire, "<f8", count, len(wire) - 8 * count)


def collect(events: Iterable[pb.SolveEvent], listener: Listener) -> Result:
    collector = _Collector()
    try:
        for event in events:
            collector.accept(event, listener)
    except SteklovError as error:
        if collector.states:
            error.partial = Result({"converged": False}, collector.grid, collector.states)
        raise
    if collector.summary is None:
        raise Unavailable("the server's answer is incomplete")
    return Result(_figures.summary(collector.summary), collector.grid, collector.states)


def warn_of(result: Result) -> Result:
    for warning in result.summary["warnings"]:
        _errors.warn(warning)
    return result

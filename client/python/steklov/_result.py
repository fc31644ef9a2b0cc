"""What a solve gives."""

from __future__ import annotations

import base64
import html
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from steklov import _figures
from steklov._grid import Grid, Indices, Reals
from steklov.v1 import steklov_pb2 as pb

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

#: A picture of all species shows no more than so many.
_MOST_PANELS = 12


@dataclass
class State:
    frame: pb.Frame
    #: A row for each species.
    fields: Reals


class Result:
    """`result["u"]` is a species' last state: a value for each of the `points`, which is NaN where it does not live."""

    #: The command line's JSON summary.
    summary: dict[str, Any]

    def __init__(self, summary: dict[str, Any], grid: Grid, states: list[State]) -> None:
        self.summary = summary
        self._grid = grid
        self._states = states
        self._in_time = [state for state in states if state.frame.HasField("index")]

    @property
    def species(self) -> list[str]:
        return [one.name for one in self._states[0].frame.species] if self._states else list(self.summary["species"])

    @property
    def points(self) -> Reals:
        """A row of coordinates for each node."""
        return self._with_fields()._grid.points

    @property
    def cells(self) -> Indices:
        """A row of node indices for each cell: its corners and, at order 2, its edges' midpoints in VTK's order."""
        return self._with_fields()._grid.cells

    @property
    def regions(self) -> Indices:
        """For each cell, the number of its first region, or 0."""
        return self._with_fields()._grid.regions

    @property
    def subdomains(self) -> Indices:
        return self._with_fields()._grid.subdomains

    @property
    def times(self) -> Reals:
        """Of the frames, from 0. A steady problem has none."""
        return np.array([state.frame.time for state in self._with_fields()._in_time])

    def __getitem__(self, species: str) -> Reals:
        place = self._place(species)
        field: Reals = self._states[-1].fields[place].copy()
        return field

    def __iter__(self) -> Iterator[str]:
        return iter(self.species)

    def frames(self, species: str) -> Reals:
        """A row of a species' values for each of the `times`."""
        place = self._place(species)
        return np.array([state.fields[place] for state in self._in_time]).reshape(-1, len(self[species]))

    @cached_property
    def series(self) -> dict[str, Reals]:
        """The time series: "time", "u.max", "u.probe1", "u.inflow.left", "integrals.total" and so on."""
        rows = [_figures.columns(state.frame) for state in self._with_fields()._in_time]
        return {heading: np.array([row.get(heading, np.nan) for row in rows]) for heading in (rows[-1] if rows else ())}

    def along_line(self, species: str) -> tuple[Reals, Reals]:
        """The points of the problem's `output.line`, and a species' last values at them."""
        place = self._place(species)
        section = self._states[-1].frame.section
        if not section.values:
            raise LookupError("this result has no line; set output.line")
        line = section.line
        points = np.linspace(list(line.start.coordinates), list(line.end.coordinates), line.points)
        return points, np.array(section.values).reshape(-1, line.points)[place]

    def plot(
        self, *species: str, time: float | None = None, slice: tuple[str, float] | None = None, ax: Axes | None = None
    ) -> Figure:
        """Draws some species, or all of them, with Matplotlib.

        Args:
            time: the frame nearest to it is drawn, in place of the last state.
            slice: in a body, the plane to draw, such as ("x", 0.5). By default it is halfway up.
            ax: where to draw a single species, in place of a new figure.
        """
        from steklov import _plot

        return _plot.figure(self._panels(species, time), self.points, slice, ax)

    def _panels(self, species: tuple[str, ...], time: float | None) -> list[tuple[str, Indices, Reals]]:
        state = self._with_fields()._states[-1]
        timed = [one for one in self._states if one.frame.HasField("time")]
        if time is not None and timed and time < np.inf:
            state = timed[np.argmin([abs(one.frame.time - time) for one in timed])]
        when = f", t = {state.frame.time:g}" if state.frame.HasField("time") else ""
        places = {name: self._place(name) for name in species or self.species[:_MOST_PANELS]}
        return [(name + when, self._grid.simplices(place), state.fields[place]) for name, place in places.items()]

    def _with_fields(self) -> Result:
        if not self._states:
            raise LookupError("this result has only its summary, since it was asked for with fields=False")
        return self

    def _place(self, species: str) -> int:
        if species not in self._with_fields().species:
            raise KeyError(f"there is no species {species!r}; the species are {', '.join(self.species)}")
        return self.species.index(species)

    def __repr__(self) -> str:
        frames = f", {len(self._in_time)} frames" if self._in_time else ""
        if not self.summary["converged"]:
            return f"<Unfinished result for {', '.join(self.species)}{frames}>"
        unknowns, seconds = self.summary["unknowns"], self.summary["seconds"]["total"]
        return f"<Result for {', '.join(self.species)}: {unknowns:,} unknowns{frames}, solved in {seconds:.2g} s>"

    def _repr_html_(self) -> str:
        """For a notebook: the figures of each species, and a picture."""
        keys = ("min", "max", "integral", "mesh_error")
        rows = ["".join(f"<th>{heading}</th>" for heading in ("", *keys))]
        for name, figures in self.summary.get("species", {}).items():
            cells = ("" if figures.get(key) is None else f"{figures[key]:.5g}" for key in keys)
            rows.append(f"<th>{html.escape(name)}</th>" + "".join(f"<td>{cell}</td>" for cell in cells))
        table = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<p>{html.escape(repr(self)[1:-1])}</p><table>{table}</table>{self._image()}"

    def _image(self) -> str:
        from steklov import _plot

        if not self._states:
            return ""
        picture = base64.b64encode(_plot.png(self._panels((), None), self.points)).decode()
        return f'<img alt="The last state" src="data:image/png;base64,{picture}">'

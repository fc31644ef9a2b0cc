"""Pictures of fields. Importing this imports Matplotlib, which is slow."""

import io
import math
from itertools import combinations

import matplotlib
import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d.art3d import Line3DCollection, Poly3DCollection

from steklov._grid import Indices, Reals

#: A title, the simplices on which a field lives, and its values at all nodes.
Panel = tuple[str, Indices, Reals]
Plane = tuple[str, float]

_AXES = ("x", "y", "z")
_PANEL_INCHES = (4.8, 3.8)
_MOST_COLUMNS = 3

#: A flat mesh that is longer than this for its width is stretched.
_LONGEST_ASPECT = 12

#: A range below this share of its values is rounding.
_LEVEL = 1e-11


class _ShownOnce(Figure):  # type: ignore[misc]
    """A notebook shows a cell's value, and then every open figure. This one closes when it has been shown."""

    def _repr_mimebundle_(self, **_: object) -> dict[str, bytes]:
        if "inline" in matplotlib.get_backend():
            pyplot.close(self)
        return {"image/png": _as_png(self)}


def figure(panels: list[Panel], points: Reals, plane: Plane | None, ax: Axes | None) -> Figure:
    if plane and not any(simplices.shape[1] == 4 for _, simplices, _ in panels):
        raise ValueError("only a species that fills a body can be sliced")
    if ax is None:
        return _fill(pyplot.figure(FigureClass=_ShownOnce, layout="constrained"), panels, points, plane)
    if len(panels) != 1:
        raise ValueError("name the one species to draw in ax")
    if _is_in_space(panels[0], points) and ax.name != "3d":
        raise ValueError("a species on a surface needs axes with projection='3d'")
    _draw(ax, panels[0], points, plane)
    return ax.figure


def png(panels: list[Panel], points: Reals) -> bytes:
    return _as_png(_fill(Figure(layout="constrained"), panels, points, None))


def _as_png(drawn: Figure) -> bytes:
    file = io.BytesIO()
    drawn.savefig(file, format="png")
    return file.getvalue()


def _is_in_space(panel: Panel, points: Reals) -> bool:
    return bool(points.shape[1] == 3 and panel[1].shape[1] < 4)


def _fill(empty: Figure, panels: list[Panel], points: Reals, plane: Plane | None) -> Figure:
    rows = math.ceil(len(panels) / _MOST_COLUMNS)
    columns = math.ceil(len(panels) / rows)
    empty.set_size_inches(columns * _PANEL_INCHES[0], rows * _PANEL_INCHES[1])
    for number, panel in enumerate(panels, 1):
        ax = empty.add_subplot(rows, columns, number, projection="3d" if _is_in_space(panel, points) else None)
        _draw(ax, panel, points, plane)
    return empty


def _draw(ax: Axes, panel: Panel, points: Reals, plane: Plane | None) -> None:
    title, simplices, values = panel
    names = list(_AXES[:points.shape[1]])
    if simplices.shape[1] == 4:
        name, at = plane or ("z", float(points[simplices, 2].min() + points[simplices, 2].max()) / 2)
        if name not in _AXES:
            raise ValueError(f"a slice is across x, y or z, not {name!r}")
        points, simplices, values = cut(points, simplices, values, _AXES.index(name), at)
        names.remove(name)
        title += f", {name} = {at:g}"
    level = _round_level(values)
    if len(names) == 1:
        _curve(ax, points[:, 0], simplices, values)
        if level:
            ax.update_datalim([(points[0, 0], end) for end in level], updatex=False)
            ax.autoscale_view()
    else:
        coloured = (_flat if len(names) == 2 else _in_space)(ax, points, simplices, values)
        if level:
            coloured.set_clim(level)
        ax.figure.colorbar(coloured, ax=ax, shrink=0.85, pad=0.04 if len(names) == 2 else 0.14)
    ax.set(title=title, **{f"{axis}label": name for axis, name in zip(_AXES, names)})


def _round_level(values: Reals) -> tuple[float, float] | None:
    """A range for a field that varies only by rounding, which a scale of its own would show as a pattern."""
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    margin = abs(low) / 10 or 1
    return (low - margin, high + margin) if high - low <= _LEVEL * abs(low) else None


def _curve(ax: Axes, x: Reals, simplices: Indices, values: Reals) -> None:
    """It breaks where no cell joins two nodes."""
    nodes = np.unique(simplices)
    nodes = nodes[np.argsort(x[nodes])]
    right_ends = np.take_along_axis(simplices, x[simplices].argmax(axis=1)[:, None], axis=1)
    is_points = simplices.shape[1] == 1
    gaps = np.flatnonzero(is_points | ~np.isin(nodes, right_ends))[1:]
    ax.plot(np.insert(x[nodes], gaps, np.nan), np.insert(values[nodes], gaps, np.nan), "o" if is_points else "-")


def _flat(ax: Axes, points: Reals, simplices: Indices, values: Reals) -> Collection:
    if simplices.shape[1] == 3:
        # Matplotlib refuses NaN even at a node that no triangle has.
        filled = np.where(np.isnan(values), values[simplices[0, 0]], values)
        coloured = ax.tripcolor(*points.T, filled, triangles=simplices, shading="gouraud", rasterized=True)
    else:
        means = values[simplices].mean(axis=1)
        coloured = LineCollection(points[simplices], array=means, linewidths=4, capstyle="round")
        ax.add_collection(coloured)
    sizes = np.ptp(points, axis=0)
    ax.margins(0 if simplices.shape[1] == 3 else 0.05)
    ax.autoscale_view()
    ax.set_aspect("equal" if sizes.max() < _LONGEST_ASPECT * sizes.min() else "auto")
    return coloured


def _in_space(ax: Axes, points: Reals, simplices: Indices, values: Reals) -> Collection:
    corners = points[simplices]
    if simplices.shape[1] == 3:
        coloured = Poly3DCollection(corners, antialiased=False, rasterized=True)
    else:
        coloured = Line3DCollection(corners, linewidths=4)
    coloured.set_array(values[simplices].mean(axis=1))
    ax.add_collection3d(coloured)
    middle, reach = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0).max() / 2
    ax.set(box_aspect=(1, 1, 1), **{f"{axis}lim": (at - reach, at + reach) for axis, at in zip(_AXES, middle)})
    return coloured


def cut(points: Reals, tetrahedra: Indices, values: Reals, axis: int, at: float) -> tuple[Reals, Indices, Reals]:
    """The points, triangles and values in which a plane meets a body."""
    low, high = points[tetrahedra, axis].min(), points[tetrahedra, axis].max()
    if not low <= at <= high:
        raise ValueError(f"the slice misses the body, whose {_AXES[axis]} runs from {low:g} to {high:g}")
    beyond = points[:, axis] - at if at < high else at - points[:, axis]
    ordered = np.take_along_axis(tetrahedra, np.argsort(beyond[tetrahedra], axis=1), axis=1)
    kept = (beyond[ordered] <= 0).sum(axis=1)
    triangles = []
    for count in (1, 2, 3):
        edges = [edge for edge in combinations(range(4), 2) if edge[0] < count <= edge[1]]
        # Four edges come as a strip, so that their first three and their last three are triangles.
        triangles += [ordered[kept == count][:, edges[start:start + 3]] for start in range(len(edges) - 2)]
    near, far = np.concatenate(triangles).reshape(-1, 2).T
    if len(near) == 0:
        raise ValueError(f"the plane {_AXES[axis]} = {at:g} passes between the parts of the body; name another slice")
    share = beyond[near] / (beyond[near] - beyond[far])
    places = points[near] + share[:, None] * (points[far] - points[near])
    corners = np.arange(len(near), dtype=np.int32).reshape(-1, 3)
    return np.delete(places, axis, axis=1), corners, values[near] + share * (values[far] - values[near])

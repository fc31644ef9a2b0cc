"""A mesh as arrays."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from steklov._errors import BadInput
from steklov.v1 import steklov_pb2 as pb

#: Numbers in one message, which then has about 1 MB.
_CHUNK = 1 << 17

_GREATEST_NUMBER = 1 << 30

_Groups = Mapping[Any, ArrayLike]

#: A group's key, and its number.
_Label = tuple[str, int]


class Mesh:
    """Lines, triangles or tetrahedra.

    Args:
        points: a row of coordinates for each vertex.
        cells: a row of 2, 3 or 4 vertex indices, from 0, for each cell.
        regions: by name or number, the indices of its cells, or a mask of booleans over all cells.
        boundaries: likewise, a row of vertex indices for each of its faces. In 1D a flat list serves too.
    """

    def __init__(
        self,
        points: ArrayLike,
        cells: ArrayLike,
        regions: _Groups | None = None,
        boundaries: _Groups | None = None,
    ) -> None:
        self._cells = _indices(cells, "cells")
        if self._cells.ndim != 2 or self._cells.shape[1] not in (2, 3, 4):
            raise BadInput(
                f"mesh: cells has the shape {self._cells.shape}, but needs 2, 3 or 4 corners a row; "
                "for quadratic elements, give the corners and set mesh.order"
            )
        self._dimension = self._cells.shape[1] - 1
        self._points, self._height = _placed(_array(points, "points").astype(np.float64), self._dimension)
        self._regions = [(label, self._region(label[0], cells)) for label, cells in _labelled(regions, "regions")]
        self._boundaries = [(label, self._faces(label[0], rows)) for label, rows in _labelled(boundaries, "boundaries")]

    def _region(self, key: str, members: ArrayLike) -> NDArray[np.int32]:
        what = f"region {key!r}"
        given = _array(members, what)
        if given.dtype == bool:
            if given.shape != (len(self._cells),):
                raise BadInput(f"mesh: the mask of {what} needs an entry for each cell")
            given = np.flatnonzero(given)
        if given.ndim != 1:
            raise BadInput(f"mesh: {what} needs a flat list of the indices of its cells")
        if len(np.unique(given)) < len(given):
            raise BadInput(f"mesh: {what} lists a cell twice; a mask must be of booleans, such as tags == 1")
        return _indices(given, what)

    def _faces(self, key: str, members: ArrayLike) -> NDArray[np.int32]:
        faces = _indices(members, f"boundary {key!r}")
        if faces.ndim < 2 and self._dimension == 1 and len(np.unique(faces)) == faces.size:
            return faces.reshape(-1, 1)
        if faces.ndim != 2:
            raise BadInput(
                f"mesh: boundary {key!r} needs a row of {self._dimension} vertex indices for each of its faces; "
                "or name it by a condition, in the problem's boundaries table"
            )
        return faces

    def _head(self) -> pb.MeshArrays:
        return pb.MeshArrays(dimension=self._dimension, axes=self._points.shape[1], height=self._height)

    def _chunks(self) -> Iterator[pb.MeshArrays]:
        yield from (pb.MeshArrays(points=part) for part in _parts(self._points))
        yield from (pb.MeshArrays(cells=part) for part in _parts(self._cells))
        for label, cells in self._regions:
            yield from (pb.MeshArrays(regions=[part]) for part in _group(label, self._dimension, cells))
        for label, faces in self._boundaries:
            yield from (pb.MeshArrays(boundaries=[part]) for part in _group(label, faces.shape[1] - 1, faces))


def _labelled(groups: _Groups | None, what: str) -> Iterator[tuple[_Label, ArrayLike]]:
    """A key that is a number keeps it. Names are numbered in their order, after those."""
    if not isinstance(groups, Mapping | None):
        raise BadInput(f"mesh: {what} must be a dict by name or number")
    keyed = {_key(key, what): members for key, members in (groups or {}).items()}
    free = count(1 + max((int(key) for key in keyed if key.isdecimal()), default=0))
    for key, members in keyed.items():
        yield (key, int(key) if key.isdecimal() else next(free)), members


def _key(given: Any, what: str) -> str:
    if isinstance(given, str) and not given.isdecimal():
        return given
    if not (1 <= float(given) <= _GREATEST_NUMBER and float(given).is_integer()):
        raise BadInput(f"mesh: {what} go by names, or by whole numbers that start at 1, but one has the key {given}")
    return str(int(given))


def _array(given: ArrayLike, what: str) -> NDArray[Any]:
    try:
        array = np.asarray(given)
    except ValueError:
        raise BadInput(f"mesh: the rows of {what} differ in length") from None
    if array.dtype.kind not in "biuf":
        raise BadInput(f"mesh: {what} must be an array of numbers, with rows of one length")
    return array


def _indices(given: ArrayLike, what: str) -> NDArray[np.int32]:
    array = _array(given, what)
    if array.dtype == bool or not np.all((array >= 0) & (array < 2**31) & (array == np.floor(array))):
        raise BadInput(f"mesh: {what} must hold indices, which are whole numbers from 0")
    return array.astype(np.int32)


def _placed(points: NDArray[np.float64], dimension: int) -> tuple[NDArray[np.float64], float]:
    """The points with as many coordinates as the dimension, or 3 if the mesh is curved; and a flat one's z."""
    rows = points.reshape(-1, 1) if points.ndim == 1 else points
    if rows.ndim != 2 or len(rows) == 0 or not dimension <= rows.shape[1] <= 3:
        raise BadInput(
            f"mesh: points has the shape {points.shape}, but cells of {dimension + 1} corners need a row of "
            f"{dimension} to 3 coordinates for each vertex. Quadrilaterals must be cut into triangles"
        )
    in_space = np.pad(rows, ((0, 0), (0, 3 - rows.shape[1])))
    is_flat = dimension < 3 and np.ptp(in_space[:, 2]) == 0 and not in_space[:, dimension:2].any()
    return (in_space[:, :dimension], float(in_space[0, 2])) if is_flat else (in_space, 0.0)


def _parts(array: NDArray[Any]) -> Iterator[list[Any]]:
    flat = array.ravel()
    return (flat[start:start + _CHUNK].tolist() for start in range(0, max(1, flat.size), _CHUNK))


def _group(label: _Label, dimension: int, members: NDArray[np.int32]) -> Iterator[pb.Group]:
    key, number = label
    name = "" if key.isdecimal() else key
    for place, part in enumerate(_parts(members)):
        yield pb.Group(name=name, number=number, dimension=dimension, members=part, continued=place > 0)

"""The nodes and cells of a result. Each array is put together when it is first used."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from steklov.v1 import steklov_pb2 as pb

Reals = NDArray[np.float64]
Indices = NDArray[np.int32]

#: By dimension, the straight-sided parts of a cell of order 2.
_PARTS = [
    [[0]],
    [[0, 2], [2, 1]],
    [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]],
    [[0, 4, 6, 7], [4, 1, 5, 8], [6, 5, 2, 9], [7, 8, 9, 3], [6, 8, 4, 5], [6, 8, 5, 9], [6, 8, 9, 7], [6, 8, 7, 4]],
]


def _integers(parts: Iterable[Iterable[int]]) -> Indices:
    return np.fromiter(chain.from_iterable(parts), np.int32)


@dataclass
class Grid:
    chunks: list[pb.GridChunk]

    @cached_property
    def points(self) -> Reals:
        coordinates = chain.from_iterable(chunk.points for chunk in self.chunks)
        return np.fromiter(coordinates, np.float64).reshape(self.chunks[0].node_count, -1)

    @cached_property
    def cells(self) -> Indices:
        return _integers(chunk.cells for chunk in self.chunks).reshape(self.chunks[0].cell_count, -1)

    @cached_property
    def regions(self) -> Indices:
        return _integers(chunk.regions for chunk in self.chunks)

    @cached_property
    def subdomains(self) -> Indices:
        return _integers(chunk.subdomains for chunk in self.chunks)

    def simplices(self, species: int) -> Indices:
        """Where a species lives, as points, lines, triangles or tetrahedra of order 1."""
        head = self.chunks[0]
        parts = [chunk.compartment for chunk in self.chunks if species in chunk.compartment.species]
        dimension = parts[0].dimension if parts else head.dimension
        pattern = np.array(_PARTS[dimension] if head.order == 2 else [list(range(dimension + 1))])
        members = _integers(part.members for part in parts)
        if dimension < head.dimension:
            cells = members.reshape(-1, pattern.max() + 1)
        else:
            cells = self.cells[members] if parts else self.cells
        simplices: Indices = cells[:, pattern].reshape(-1, dimension + 1)
        return simplices

"""Sends a typed problem with nothing but the generated stubs, as a client in any language would.

Usage: python3 solve.py HOST:PORT
"""

import sys
from collections.abc import Iterable

import grpc
from steklov.v1 import steklov_pb2 as pb
from steklov.v1 import steklov_pb2_grpc as rpc


def problem() -> pb.Problem:
    """-laplace(u) = 2 pi^2 sin(pi x) sin(pi y), whose solution peaks at 1 in the middle."""
    species = pb.Species(
        name="u",
        diffusion=[pb.Coefficient(expressions=["1"])],
        source=[pb.Coefficient(expressions=["2*pi^2*sin(pi*x)*sin(pi*y)"])],
        dirichlet=[pb.Definition(name="all", expression="0")],
    )
    square = pb.Block(lower=[0, 0], upper=[1, 1], cells=[64, 64])
    return pb.Problem(mesh=pb.Mesh(block=square), species=[species])


def report(events: Iterable[pb.SolveEvent]) -> None:
    points: list[float] = []
    field: list[float] = []
    for event in events:
        points += event.grid.points
        field += event.field.values
        if event.HasField("summary"):
            peak = max(range(len(field)), key=field.__getitem__)
            print(f"{len(field)} values, residual {event.summary.residual:.1e}")
            print(f"peak {field[peak]:.3f} at ({points[2 * peak]}, {points[2 * peak + 1]})")


def main(address: str) -> None:
    with grpc.insecure_channel(address) as channel:
        start = pb.SolveRequest(start=pb.Start(problem=problem(), fields=True))
        report(rpc.SteklovStub(channel).Solve(iter([start])))  # type: ignore[no-untyped-call]


if __name__ == "__main__":
    main(sys.argv[1])

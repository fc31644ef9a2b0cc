"""Prints what a repeated solve from Python costs beyond the server's own time, with all of its arrays read.

Usage, in client/python: python3 overhead.py [HOST:PORT]
"""

import statistics
import sys
import time
from pathlib import Path
from typing import Any

import steklov

WARM_UPS = 500
RUNS = 300

STEADY: dict[str, Any] = {
    "mesh": {"rectangle": {"cells": [32, 32]}},
    "constants": {"k": 1},
    "species": {"u": {"diffusion": 1, "source": "k", "dirichlet": {"all": 0}}},
}
IN_TIME = {**STEADY, "mesh": {"interval": {"cells": 100}}, "time": {"end": 0.1}}
CASES: dict[str, dict[str, Any] | Path] = {
    "steady, 32 x 32": STEADY,
    "heat-sink.toml": Path(__file__).resolve().parents[2] / "examples/heat-sink.toml",
    "in time, 100 cells, 21 frames": IN_TIME,
}


def milliseconds(problem: dict[str, Any] | Path, run: int, server: str | None) -> tuple[float, float]:
    """The server's, and the rest."""
    overrides = {"constants.k": 1 + run / 1000} if isinstance(problem, dict) else None
    started = time.perf_counter()
    result = steklov.solve(problem, overrides, server)
    assert len(result[result.species[0]]) == len(result.points) > result.cells.max()
    whole = time.perf_counter() - started
    own = result.summary["seconds"]["total"]
    return 1000 * own, 1000 * (whole - own)


def main(server: str | None = None) -> None:
    for name, problem in CASES.items():
        own, rest = zip(*[milliseconds(problem, run, server) for run in range(WARM_UPS + RUNS)][WARM_UPS:])
        print(
            f"{name}: the server takes {statistics.median(own):.1f} ms; the rest {statistics.median(rest):.1f} ms, "
            f"and {statistics.quantiles(rest, n=10)[-1]:.1f} ms at the 90th percentile"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])

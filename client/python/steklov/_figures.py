"""A solve's figures, under the names that the command line gives them."""

import math
from collections.abc import Iterable
from typing import Any

from steklov.v1 import steklov_pb2 as pb

_TOTALS = (
    "unknowns",
    "subdomains",
    "interface_unknowns",
    "preconditioner",
    "residual",
    "linear_iterations",
    "nonlinear_iterations",
    "time_steps",
    "evaluations",
    "workers",
)
_SECONDS = ("total", "mesh", "partition", "assemble", "factor", "iterate")


def summary(message: pb.Summary) -> dict[str, Any]:
    """As the JSON summary."""
    return {
        "converged": True,
        **{name: getattr(message, name) for name in _TOTALS},
        "residual_history": [_finite(residual) for residual in message.residual_history],
        "warnings": list(message.warnings),
        "seconds": {name: getattr(message.seconds, name) for name in _SECONDS},
        "species": {species.name: _species(species) for species in message.species},
        "integrals": _named(message.integrals),
    }


def columns(frame: pb.Frame) -> dict[str, float]:
    """As a row of the time series' CSV file."""
    row = {"time": frame.time}
    for species in frame.species:
        row |= {f"{species.name}.{name}": value for name, value in _norms(species).items()}
        row |= {f"{species.name}.probe{number}": value for number, value in enumerate(species.probes, 1)}
    for species in frame.species:
        row |= {f"{species.name}.inflow.{inflow.name}": inflow.value for inflow in species.inflow}
    return row | {f"integrals.{integral.name}": integral.value for integral in frame.integrals}


def report(message: pb.Report) -> dict[str, Any]:
    sizes = ("dimension", "nodes", "cells", "unknowns", "subdomains", "linear", "memory_bytes")
    return {
        **{name: getattr(message, name) for name in sizes},
        "regions": _parts(message.regions),
        "boundaries": _parts(message.boundaries),
        "warnings": list(message.warnings),
    }


def _parts(parts: Iterable[pb.Report.Part]) -> list[dict[str, Any]]:
    return [{"name": part.name, "number": part.number, "elements": part.elements} for part in parts]


def _norms(species: pb.Statistics) -> dict[str, float]:
    errors = ("l2_error", "h1_error") if species.HasField("l2_error") else ()
    return {name: getattr(species, name) for name in ("min", "max", "integral", "l2_norm", *errors)}


def _species(species: pb.Statistics) -> dict[str, Any]:
    estimate = {"mesh_error": species.mesh_error} if species.HasField("mesh_error") else {}
    return {
        **{name: _finite(value) for name, value in (_norms(species) | estimate).items()},
        "probes": [_finite(value) for value in species.probes],
        "inflow": _named(species.inflow),
    }


def _named(figures: Iterable[pb.Figure]) -> dict[str, float | None]:
    return {figure.name: _finite(figure.value) for figure in figures}


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None

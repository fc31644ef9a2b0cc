"""Fits a protein's rates of binding and release to the recovery of a bleached stripe. It needs SciPy.

Usage: python3 fit.py [HOST:PORT]
"""

import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

import steklov

TIMES, MEASURED = np.loadtxt(Path(__file__).with_name("recovery.csv"), delimiter=",", unpack=True)

# Only the free protein diffuses. Both forms start at equilibrium, and are bleached near x = 0.
MODEL = {
    "mesh": {"interval": {"from": 0, "to": 10, "cells": 200}},
    "constants": {"kon": 1, "koff": 1},
    "definitions": {"unbleached": "1 - 0.8*exp(-x^2/2)"},
    "species": {
        "free": {"diffusion": 5, "initial": "unbleached*koff/(kon + koff)"},
        "bound": {"diffusion": 0, "initial": "unbleached*kon/(kon + koff)"},
    },
    "reactions": {"binding": {"equation": "free <-> bound", "forward": "kon", "backward": "koff"}},
    "time": {"end": TIMES[-1], "times": TIMES, "tolerance": 1e-6},
    "output": {"probes": [[0]]},
}


def misfit(rates: NDArray[np.float64], server: str | None) -> NDArray[np.float64]:
    result = steklov.solve(MODEL, set={"constants.kon": rates[0], "constants.koff": rates[1]}, server=server)
    # The series begins at t = 0, where nothing was measured.
    fluorescence = result.series["free.probe1"][1:] + result.series["bound.probe1"][1:]
    return np.asarray(fluorescence - MEASURED)


def main(server: str | None = None) -> None:
    # SciPy's own steps for a derivative are so small that it would see only the error of the time steps.
    fit = least_squares(misfit, x0=[1, 1], bounds=(1e-3, 1e3), diff_step=1e-2, args=(server,))
    variance = 2 * fit.cost / (len(TIMES) - len(fit.x))
    errors = np.sqrt(variance * np.diag(np.linalg.inv(fit.jac.T @ fit.jac)))
    for name, rate, error in zip(("kon", "koff"), fit.x, errors):
        print(f"{name} = {rate:.3f} +- {error:.3f} per second")


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Solves reaction-diffusion systems on a Steklov server.

    result = steklov.solve("schnakenberg.toml", set={"constants.gamma": 200})
    result.plot("u")
"""

from steklov._client import Client
from steklov._errors import (
    BadInput,
    Busy,
    Cancelled,
    InternalError,
    NoConvergence,
    NotFound,
    OverLimit,
    SteklovError,
    SteklovWarning,
    TimedOut,
    Unauthenticated,
    Unavailable,
)
from steklov._job import Job
from steklov._mesh import Mesh
from steklov._progress import Progress
from steklov._request import Overrides, Problem
from steklov._result import Result
from steklov._shared import solve, stop

__all__ = [
    "BadInput",
    "Busy",
    "Cancelled",
    "Client",
    "InternalError",
    "Job",
    "Mesh",
    "NoConvergence",
    "NotFound",
    "OverLimit",
    "Overrides",
    "Problem",
    "Progress",
    "Result",
    "SteklovError",
    "SteklovWarning",
    "TimedOut",
    "Unauthenticated",
    "Unavailable",
    "solve",
    "stop",
]

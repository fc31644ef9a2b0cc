"""Writes Python's values as TOML, for which the standard library has only a reader."""

import json
import numbers
import os
from collections.abc import Mapping

import numpy as np

from steklov._errors import BadInput
from steklov._mesh import Mesh


def document(tables: Mapping[str, object]) -> str:
    return "".join(f"{entry}\n" for entry in _entries(tables, ""))


def value(given: object, key: str) -> str:
    """`key` is for messages."""
    if isinstance(given, (np.ndarray, np.generic)):
        given = given.tolist()
    if isinstance(given, bool):
        return str(given).lower()
    if isinstance(given, numbers.Integral):
        return str(int(given))
    if isinstance(given, numbers.Real):
        return repr(float(given))
    if isinstance(given, (str, os.PathLike)):
        return json.dumps(os.fspath(given), ensure_ascii=False)
    if isinstance(given, Mapping):
        return "{" + ", ".join(_entries(given, f"{key}.")) + "}"
    if isinstance(given, (list, tuple, range)):
        return "[" + ", ".join(value(item, key) for item in given) + "]"
    if isinstance(given, Mesh):
        raise _refusal(key, "pass a Mesh beside the problem, as in solve(problem, mesh=...)")
    raise _refusal(key, f"expected a number, a string, a list or a dict, but found {given!r:.60}")


def _entries(table: Mapping[str, object], prefix: str) -> list[str]:
    return [f"{value(str(name), prefix)} = {value(entry, f'{prefix}{name}')}" for name, entry in table.items()]


def _refusal(key: str, message: str) -> BadInput:
    error = BadInput(f"{key}: {message}")
    error.key = key
    return error

"""The ways to state a problem, and what comes back."""

import json
import os
import subprocess

import numpy as np
import pytest
from conftest import PARABOLA, ROOT

import steklov

TABLE_PROBLEM = """# Température. file = "not-this.csv"
[mesh]
interval = { cells = 2 }
[data.k]
file = "données\\k #1.csv"
[species.u]
diffusion = 1
source = "k(0.5) - u"
"""


def test_a_dict_with_overrides_gives_the_exact_field(client):
    result = client.solve(PARABOLA, {"constants.k": np.float64(2.5), "mesh.rectangle.cells": np.array([4, 2])})
    assert result.points.shape == (9 * 5, 2)
    assert result.cells.shape == (16, 6)
    np.testing.assert_allclose(result["u"], 1 + 2.5 * result.points[:, 0] ** 2, rtol=1e-10)
    np.testing.assert_allclose(result.points[result.cells[:, 3]], result.points[result.cells[:, :2]].mean(axis=1))
    assert result.times.size == 0 and result.series == {}


def test_frames_and_the_time_series_follow_a_decaying_mode(client):
    result = client.solve("""
        mesh.interval = { to = "pi", cells = 200 }
        species.u = { diffusion = 1, initial = "sin(x)", dirichlet = { all = 0 } }
        time = { end = 1, times = [0.25, 1], tolerance = 1e-6 }
        output = { probes = [["pi/2"]], integrals.twice = "2*u", line = { from = 0, to = "pi/2", points = 3 } }
        """)
    decay = np.exp(-np.array([0, 0.25, 1]))
    assert list(result.times) == list(result.series["time"]) == [0, 0.25, 1]
    np.testing.assert_allclose(result.frames("u"), np.outer(decay, np.sin(result.points[:, 0])), atol=1e-4)
    np.testing.assert_array_equal(result["u"], result.frames("u")[-1])
    np.testing.assert_allclose(result.series["u.probe1"], decay, atol=1e-4)
    np.testing.assert_allclose(result.series["integrals.twice"], 4 * decay, atol=1e-3)
    np.testing.assert_allclose(result.series["u.inflow.left"][1:], -decay[1:], atol=1e-3)
    points, values = result.along_line("u")
    np.testing.assert_allclose(values, decay[-1] * np.sin(points[:, 0]), atol=1e-4)


def test_the_summary_and_the_columns_are_the_command_lines(client, tmp_path):
    problem = ROOT / "examples/layered-wall.toml"
    overrides = {"time.frames": 2, "output.probes": [[20]], "output.integrals.all": "in_sealant"}
    flags = [f"--set={key}={value}" for key, value in overrides.items()]
    command = [os.environ["STEKLOV_COMMAND"], "solve", problem, "--json", "--threads=1", "--out", tmp_path, *flags]
    expected = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    result = client.solve(problem, overrides)

    def shape(value):
        return {key: shape(entry) for key, entry in value.items()} if isinstance(value, dict) else type(value)

    assert shape(result.summary) == shape(expected)
    assert result.summary["species"]["in_barrier"]["probes"] == [None]
    assert result.summary["integrals"] == pytest.approx(expected["integrals"], rel=1e-6)
    assert ",".join(result.series) == (tmp_path / "layered-wall.csv").read_text().splitlines()[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "windows-1252"])
def test_a_file_brings_those_that_it_names(client, tmp_path, encoding):
    (tmp_path / "données").mkdir()
    (tmp_path / "données/k #1.csv").write_text("0,10\n1,30\n")
    (tmp_path / "p.toml").write_text(TABLE_PROBLEM, encoding, newline="\r\n")
    np.testing.assert_allclose(client.solve(tmp_path / "p.toml")["u"], 20)


@pytest.mark.parametrize(
    "written", ['"""Bé’s.csv"""', "'''Bé’s.csv'''", "'Bé’s.csv'", '"Be\u0301’s.csv"', r'"B\u00e9’s.csv"']
)
def test_however_a_name_is_written(client, tmp_path, written):
    (tmp_path / "Bé’s.csv").write_text("0,10\n1,30\n")
    (tmp_path / "p.toml").write_text(TABLE_PROBLEM.replace('"données\\k #1.csv"', written), "utf-8", newline="\r")
    np.testing.assert_allclose(client.solve(tmp_path / "p.toml")["u"], 20)


def test_an_override_may_name_a_file_in_place_of_one_that_is_missing(client, tmp_path):
    (tmp_path / "p.toml").write_text(TABLE_PROBLEM, "utf-8")
    with pytest.raises(steklov.BadInput, match=r"p.toml:5:1: data.k.file: there is no file /.*/données/k #1.csv"):
        client.solve(tmp_path / "p.toml")
    # Longer than a message may be, and its last row counts.
    (tmp_path / "long.csv").write_text("".join(f"{-x},0.{'0' * 40}\n" for x in range(100_000)) + "0.5,7\n")
    np.testing.assert_allclose(client.solve(tmp_path / "p.toml", {"data.k.file": tmp_path / "long.csv"})["u"], 7)


def test_a_mesh_and_fields_larger_than_a_message(client):
    x = np.linspace(0, 1, 600_001)
    cells = np.column_stack([np.arange(len(x) - 1), np.arange(1, len(x))])
    mesh = steklov.Mesh(x, cells, regions={"near": x[1:] <= 0.5, "far": np.flatnonzero(x[1:] > 0.5)})
    result = client.solve({"species": {"u": {"diffusion": 0, "source": "1 + x - u"}}}, mesh=mesh)
    np.testing.assert_allclose(result["u"], 1 + result.points[:, 0], rtol=1e-6)
    assert list(np.bincount(result.regions)) == [0, 300_000, 300_000]


def test_arrays_with_regions_and_boundaries(client):
    points = [[0, 0, 5], [1, 0, 5], [2, 0, 5], [0, 1, 5], [1, 1, 5], [2, 1, 5]]
    cells = [[0, 1, 4], [0, 4, 3], [1, 2, 5], [1, 5, 4]]
    mesh = steklov.Mesh(points, cells, {"soft": [0, 1], "hard": [2, 3]}, {"cold": [[0, 3]], "hot": [[2, 5]]})
    problem = {"species": {"T": {"diffusion": {"soft": 1, "hard": 3}, "dirichlet": {"cold": 0, "hot": "4*z/5"}}}}
    result = client.solve(problem, mesh=mesh)
    np.testing.assert_allclose(result["T"], np.interp(result.points[:, 0], [0, 1, 2], [0, 3, 4]), atol=1e-9)
    assert [part["name"] for part in client.check(problem, mesh=mesh)["boundaries"]] == ["cold", "hot"]


def test_a_region_keeps_its_number(client):
    mesh = steklov.Mesh([0, 1, 3, 7], [[0, 1], [1, 2], [2, 3]], {"rest": [2], np.float64(2): [0], 1: [1]}, {"end": [3]})
    species = {"u": {"diffusion": 1, "dirichlet": {"end": 1}}}
    result = client.solve({"species": species}, {"output.integrals.i": {"of": "u", "over": "region 1"}}, mesh=mesh)
    assert list(result.regions) == [2, 1, 3]
    assert result.summary["integrals"]["i"] == pytest.approx(2)


def test_arrays_of_a_bent_line(client):
    mesh = steklov.Mesh([[0, 0], [3, 4], [3, 6]], [[0, 1], [1, 2]])
    result = client.solve({"species": {"u": {"diffusion": 1, "source": "1 - u"}}}, mesh=mesh)
    assert result.summary["species"]["u"]["integral"] == pytest.approx(7)


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (([[0, 0], [1, 0], [1, 1], [0, 1]], [[0, 1, 2, 3]]), "Quadrilaterals"),
        (([0, 1], [[0, 0.5]]), "whole numbers"),
        (([0, 1], [[0, 2**32 + 1]]), "whole numbers"),
        (([0, 1], [0, 1]), "corners a row"),
        (([0, 1], [[0, 1]], {"r": [True, False]}), "mask"),
        (([0, 1, 2, 3], [[0, 1], [1, 2], [2, 3]], {"r": [0, 1, 1]}), "must be of booleans"),
        (([0, 1, 2], [[0, 1], [1, 2]], None, {"b": [1, 0, 0]}), "a row of 1"),
        (([[0, 0], [1, 0], [0, 1]], [[0, 1, 2]], None, {"b": [0, 1]}), "a row of 2"),
        (([0, 1], [[0, 1]], {0: [0]}), "start at 1"),
    ],
)
def test_wrong_arrays_are_refused(arguments, cause):
    with pytest.raises(steklov.BadInput, match=cause):
        steklov.Mesh(*arguments)


def test_only_the_summary_on_request(client):
    result = client.solve(PARABOLA, fields=False, timeout=np.inf)
    assert result.summary["species"]["u"]["max"] == pytest.approx(2)
    with pytest.raises(LookupError, match="fields=False"):
        result["u"]


def test_a_doubtful_answer_warns_at_the_callers_line(client):
    with pytest.warns(steklov.SteklovWarning, match="too coarse") as caught:
        client.solve(PARABOLA, {"mesh.order": 1, "species.u.source": "1e4*sin(9*x)"})
    assert caught[0].filename == __file__


def test_so_does_a_misspelt_constant(client):
    with pytest.warns(steklov.SteklovWarning, match="constants.K is set, but nothing uses it; did you mean 'k'"):
        client.solve(PARABOLA, {"constants.K": 2})

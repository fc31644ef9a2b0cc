import numpy as np
import pytest
from conftest import PARABOLA
from matplotlib import pyplot

from steklov import _plot


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def on(region, name):
    return {name: {"region": region, "diffusion": 0, "source": f"1 + x - {name}"}}


def test_a_flat_field_has_its_range_as_the_colour_bars(client):
    result = client.solve(PARABOLA)
    field, bar = result.plot().axes
    assert bar.get_ylim() == pytest.approx((1, 2))
    assert (field.get_title(), field.get_xlim()) == ("u", pytest.approx((0, 1)))


def test_rounding_is_not_drawn_as_a_pattern(client):
    result = client.solve(PARABOLA, {"constants.k": 1e-14})
    assert result.plot().axes[1].get_ylim() == pytest.approx((0.9, 1.1))


def test_a_curve_breaks_where_the_mesh_does(client):
    mesh = {"interval": {"to": 3, "cells": 3}, "keep": "x < 1 or x > 2"}
    result = client.solve({"mesh": mesh, "species": {"u": {"diffusion": 1, "dirichlet": {"left": 0, "right": 1}}}})
    np.testing.assert_allclose(result.plot().axes[0].lines[0].get_ydata(), [0, 0, np.nan, 1, 1], atol=1e-9)


def test_a_line_is_a_curve_at_the_time_asked_for(client):
    result = client.solve("""
        mesh = { interval = { cells = 4 }, order = 2 }
        species.u = { diffusion = 0, initial = "x^2", source = 1 }
        time = { end = 2, frames = 2 }
        """)
    ax = pyplot.subplot()
    assert result.plot("u", time=0.9, ax=ax) is ax.figure
    x, u = ax.lines[0].get_data()
    np.testing.assert_allclose(u, np.linspace(0, 1, 9) ** 2 + 1)
    assert ax.get_title() == "u, t = 1"


def test_a_level_curve_leaves_room_for_later_ones(client):
    level = {"diffusion": 1, "initial": "1 + 1e-14*x", "source": 10}
    result = client.solve({"mesh": {"interval": {"cells": 2}}, "species": {"u": level}, "time": {"end": 1}})
    (ax,) = result.plot(time=0).axes
    assert ax.get_ylim() == pytest.approx((0.9, 1.1), abs=0.02)
    result.plot(ax=ax)
    assert ax.get_ylim()[1] > 11


@pytest.mark.parametrize("mesh", [{"rectangle": {"cells": [2, 2]}}, {"box": {"cells": [2, 2, 2]}}])
@pytest.mark.parametrize("order", [1, 2])
def test_each_species_is_drawn_where_it_lives(client, mesh, order):
    species = on("near", "inside") | on("top", "wall")
    result = client.solve({"mesh": {**mesh, "order": order}, "regions": {"near": "x < 0.5"}, "species": species})
    inside, wall = (ax.collections[0].get_array() for ax in result.plot().axes[::2])
    assert (inside.min(), inside.max()) == pytest.approx((1, 1.5))
    assert 1 < wall.min() < 1.3 and 1.7 < wall.max() < 2


@pytest.mark.parametrize("at", [0, 0.37, 0.5, 1])
def test_a_slice_covers_the_body_once(client, at):
    result = client.solve(PARABOLA, {"mesh.box": {"to": [1, 2, 3], "cells": [2, 2, 2]}})
    places, triangles, values = _plot.cut(result.points, result._grid.simplices(0), result.points @ [1, 2, 3], 0, at)
    sides = places[triangles[:, 1:]] - places[triangles[:, :1]]
    assert abs(np.linalg.det(sides)).sum() / 2 == pytest.approx(6)
    np.testing.assert_allclose(values, at + places @ [2, 3], atol=1e-12)
    assert result.plot(slice=("x", at)).axes[0].get_title() == f"u, x = {at}"


def test_a_notebook_gets_a_table_and_pictures(client):
    result = client.solve(PARABOLA)
    assert "<th>u</th><td>1</td><td>2</td>" in result._repr_html_()
    assert 'src="data:image/png;base64,iVBOR' in result._repr_html_()
    assert result.plot()._repr_mimebundle_()["image/png"].startswith(b"\x89PNG")

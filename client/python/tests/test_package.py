"""The package as it is installed, with a server of its own."""

import multiprocessing
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from conftest import ENDLESS, PARABOLA, ROOT
from google.protobuf import descriptor_pb2

import steklov
from steklov.v1 import steklov_pb2

FIVE_LINES = """
import steklov
result = steklov.solve("heat-sink.toml", set={"solver.tolerance": 1e-10})
print(round(result["T"].max()), steklov.__file__)
result.plot("T").savefig("T.png")
"""


def run(*command, **options):
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE, timeout=120, **options).stdout


def is_running(pid):
    """A process whose parent has died may stay listed, as a zombie."""
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], text=True, stdout=subprocess.PIPE).stdout
    return state.strip()[:1] not in ("", "Z")


def test_the_stubs_are_those_of_the_contract(tmp_path):
    protoc = [sys.executable, "-m", "grpc_tools.protoc", f"-I{ROOT}/proto/src/main/proto"]
    run(*protoc, f"--descriptor_set_out={tmp_path}/set", "steklov/v1/steklov.proto")
    contract = descriptor_pb2.FileDescriptorSet.FromString((tmp_path / "set").read_bytes()).file[0]
    stubs = descriptor_pb2.FileDescriptorProto.FromString(steklov_pb2.DESCRIPTOR.serialized_pb)
    assert re.sub(r" *json_name: .*\n", "", str(contract)) == str(stubs), "run client/python/generate-stubs"


def test_a_wheel_from_a_git_url_solves_and_plots_an_example(tmp_path):
    clone, site = tmp_path / "clone", tmp_path / "site"
    shutil.copytree(ROOT / "client/python", clone / "client/python", ignore=shutil.ignore_patterns("build", "*-info"))
    run("sh", "-c", "git init -q && git add . && git -c user.name=t -c user.email=t@localhost commit -qm t", cwd=clone)
    offline = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir", "--no-compile"]
    url = f"git+{clone.as_uri()}#subdirectory=client/python"
    run(sys.executable, "-m", "pip", "install", *offline, "--target", site, url)
    assert (site / "steklov/py.typed").exists() and (site / "steklov/v1/steklov_pb2.pyi").exists()

    command = Path(os.environ["STEKLOV_COMMAND"])
    run(command, "examples", "heat-sink", cwd=tmp_path)
    environment = {**os.environ, "PYTHONPATH": str(site), "PATH": f"{command.parent}:{os.environ['PATH']}"}
    del environment["STEKLOV_COMMAND"]
    assert run(sys.executable, "-c", FIVE_LINES, cwd=tmp_path, env=environment) == f"80 {site}/steklov/__init__.py\n"
    assert (tmp_path / "T.png").read_bytes().startswith(b"\x89PNG")


def test_the_example_finds_the_rates_that_its_data_were_made_with(capsys, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples/python")
    import fit

    fit.main()
    (kon, kon_error), (koff, koff_error) = (
        map(float, found) for found in re.findall(r"= (\S+) \+- (\S+)", capsys.readouterr().out)
    )
    assert abs(kon - 0.6) < 3 * kon_error < 0.06 and abs(koff - 0.25) < 3 * koff_error < 0.025


def peak(k):
    return steklov.solve(PARABOLA, {"constants.k": k})["u"].max()


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forked_processes_solve_or_say_that_they_cannot():
    assert peak(1) == pytest.approx(2)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        peaks = pool.map_async(peak, [2, 3, 4])
        if steklov._channel.SURVIVES_FORK:
            assert peaks.get(60) == pytest.approx([3, 4, 5])
        else:
            with pytest.raises(steklov.Unavailable, match="spawn"):
                peaks.get(60)
    assert peak(5) == pytest.approx(6)


def test_the_local_server_is_for_its_owner_alone_is_replaced_if_it_dies_and_stops_on_request():
    def local():
        steklov.solve(PARABOLA)
        return steklov._shared._clients[None, "", False]._local

    server = local()
    assert local() is server
    with pytest.raises(steklov.Unauthenticated):
        steklov.solve(PARABOLA, server=server.address)
    with pytest.raises(steklov.Unavailable, match="the local server has stopped, with exit code -9"):
        steklov.solve(PARABOLA, ENDLESS, progress=lambda progress: server._process.kill())
    successor = local()
    steklov.stop()
    assert not successor.is_running()


def test_it_does_not_outlive_a_python_that_is_killed():
    script = "import os, steklov; c = steklov.Client(); print(c._local._process.pid, flush=True); os._exit(0)"
    pid = int(run(sys.executable, "-c", script, cwd=ROOT / "client/python"))
    deadline = time.monotonic() + 60
    while is_running(pid):
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize(
    "variable, value, cause",
    [("STEKLOV_COMMAND", "no-such-steklov", "cannot find the command"), ("JAVA_HOME", "/no/java", "no Java found")],
)
def test_a_server_that_cannot_start_says_why(monkeypatch, variable, value, cause):
    monkeypatch.setenv(variable, value)
    with pytest.raises(steklov.Unavailable, match=cause):
        steklov.Client()

import pickle
import signal
import socket
import threading
import time
import urllib.request

import numpy as np
import pytest
from conftest import ENDLESS, PARABOLA, TOKEN

import steklov


def await_running(server, count):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + 60
    while f"steklov_solves_running {count}.0" not in opener.open(f"http://{server.metrics}/metrics").read().decode():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_bad_input_has_its_line_and_column(client, tmp_path):
    (tmp_path / "p.toml").write_text('[mesh]\ninterval = { cells = 2 }\n[species.u]\ndiffusion = "1 + kk"\n')
    with pytest.raises(steklov.BadInput, match=r"p.toml:4:18: species.u.diffusion: .*'kk'") as caught:
        client.solve(tmp_path / "p.toml")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.key, error.line, error.column) == ("species.u.diffusion", 4, 18)


def test_in_a_dict_it_has_only_its_key(client):
    with pytest.raises(steklov.BadInput, match="^species.u.sorce: .*did you mean 'source'") as caught:
        client.solve({**PARABOLA, "species": {"u": {"diffusion": 1, "sorce": 1}}})
    assert caught.value.line is None
    with pytest.raises(steklov.BadInput, match="^time.end: expected a number"):
        client.solve({**PARABOLA, "time": {"end": None}})


def test_a_blow_up_keeps_the_frames_that_it_reached(client):
    problem = {
        "mesh": {"interval": {"cells": 2}},
        "species": {"u": {"diffusion": 1, "source": "u^2", "initial": 1}},
        "time": {"end": 2, "times": [0.5, 2]},
    }
    with pytest.raises(steklov.NoConvergence) as caught:
        client.solve(problem)
    np.testing.assert_allclose(caught.value.partial.series["u.max"], [1, 2], rtol=1e-2)
    assert not caught.value.partial.summary["converged"]


def test_too_large(client):
    with pytest.raises(steklov.OverLimit):
        client.solve(PARABOLA, {"mesh.refine": 20})


def test_a_timeout_ends_the_solve(client, server):
    with pytest.raises(steklov.TimedOut):
        client.solve(PARABOLA, ENDLESS, timeout=0.3)
    await_running(server, 0)


def test_ctrl_c_cancels_the_solve_and_leaves_the_client_usable(client, server):
    def interrupt():
        await_running(server, 1)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    # A test that is started in the background inherits a deaf ear.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt) as kept_as_a_notebook_keeps_it:
        client.solve(PARABOLA, ENDLESS)
    await_running(server, 0)
    assert kept_as_a_notebook_keeps_it.traceback
    assert client.solve(PARABOLA).summary["converged"]


def test_progress_comes_as_a_line_or_to_a_function(client, capsys):
    def stop_once_under_way(progress):
        if progress.time > 0:
            raise InterruptedError(progress)

    with pytest.raises(InterruptedError, match=r"t = [\d.]+ of 1e\+06"):
        client.solve(PARABOLA, ENDLESS, progress=stop_once_under_way)
    assert capsys.readouterr().err == ""
    client.solve(PARABOLA, progress=True)
    *lines, erased, rest = capsys.readouterr().err.split("\r")
    assert "".join(lines).strip() and erased.isspace() and rest == ""


def test_tokens(server, monkeypatch):
    with pytest.raises(steklov.Unauthenticated):
        steklov.solve(PARABOLA, server=server.address, tls=server.certificate)
    monkeypatch.setenv("STEKLOV_TOKEN", TOKEN)
    assert steklov.solve(PARABOLA, server=server.address, tls=server.certificate).summary["converged"]


@pytest.mark.parametrize("tls", [False, True])
def test_a_server_that_is_not_trusted_is_unavailable(server, tls):
    with pytest.raises(steklov.Unavailable, match="agree on TLS"):
        steklov.solve(PARABOLA, server=server.address, token=TOKEN, tls=tls)


def test_so_is_one_that_is_not_there():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(steklov.Unavailable, match="cannot reach"):
            steklov.solve(PARABOLA, server=f"127.0.0.1:{deaf.getsockname()[1]}")


def test_jobs(client):
    submitted = client.submit(PARABOLA, {"constants.k": 3}, name="steep")
    job = client.job(submitted.id)
    assert job.result()["u"].max() == pytest.approx(4)
    assert (job.name, job.state()) == ("steep", "done")

    endless = client.submit(PARABOLA, ENDLESS)
    assert [listed.id for listed in client.jobs()] == [job.id, endless.id]
    with pytest.raises(steklov.TimedOut):
        endless.result(timeout=0.1)
    assert endless.cancel() == "cancelled"
    with pytest.raises(steklov.Cancelled):
        endless.result()
    with pytest.raises(steklov.NotFound):
        client.job("0123")


def test_every_kind_of_failure_has_an_exception_of_its_own():
    kinds = steklov.v1.steklov_pb2.Failure.Kind.values()
    failures = [steklov.v1.steklov_pb2.Failure(kind=kind) for kind in kinds]
    assert len({type(steklov._errors.from_failure(failure, None)) for failure in failures}) == len(kinds)

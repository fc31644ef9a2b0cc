import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import matplotlib
import pytest

import steklov

ROOT = Path(__file__).resolve().parents[3]
TOKEN = "a-token-for-the-tests"

# Its solution is 1 + k x^2, which elements of order 2 hold exactly.
PARABOLA = {
    "mesh": {"rectangle": {"cells": [3, 2]}, "order": 2},
    "constants": {"k": 1},
    "species": {"u": {"diffusion": 1, "source": "-2*k", "dirichlet": {"all": "1 + k*x^2"}}},
    "solver": {"tolerance": 1e-12},
}
ENDLESS = {"time": {"end": 1e6, "scheme": "euler", "step": 0.1}}

os.environ.setdefault("STEKLOV_COMMAND", str(ROOT / "steklov"))
os.environ.pop("STEKLOV_TOKEN", None)
matplotlib.use("agg")


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::steklov.SteklovWarning")


@dataclass
class Server:
    address: str
    metrics: str
    certificate: Path


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """With TLS, a token and jobs."""
    folder = tmp_path_factory.mktemp("server")
    (folder / "tokens").write_text(TOKEN)
    openssl = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out certificate"
    subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run(openssl.split() + subject, cwd=folder, check=True, capture_output=True)
    flags = "--port 0 --metrics-port 0 --until-input-closes --drain-seconds 0 --threads 1 --state state"
    security = "--token-file tokens --tls-cert certificate --tls-key key"
    command = [os.environ["STEKLOV_COMMAND"], "serve", *flags.split(), *security.split()]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=folder, text=True, **pipes) as process:
        address, metrics = (process.stdout.readline().split()[-1] for _ in range(2))
        yield Server(address, metrics, folder / "certificate")


@pytest.fixture
def client(server):
    with steklov.Client(server.address, token=TOKEN, tls=server.certificate) as connected:
        yield connected

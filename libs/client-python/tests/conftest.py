"""The real service, as built, for the whole test run."""

import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import OPERATOR_KEY, ROOT, Firm


@pytest.fixture(scope="session")
def url():
    env = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
    env |= {"NETROUND_OPERATOR_KEY": OPERATOR_KEY, "NETROUND_LOG_LEVEL": "warn"}
    with tempfile.TemporaryDirectory(prefix="netround-python-") as data:
        command = ["node", ROOT / "dist/netround.js", "serve", "--port", "0", "--data-dir", data]
        with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server:
            try:
                said = ""
                while not (address := re.search(r"http://127\.0\.0\.1:\d+", said)):
                    line = server.stdout.readline()
                    assert line, f"The service did not start:\n{said}"
                    said += line
                ThreadPoolExecutor(1).submit(server.stdout.read)
                yield address[0]
            finally:
                server.terminate()


@pytest.fixture(autouse=True)
def state_dir(tmp_path, monkeypatch):
    monkeypatch.setenv("NETROUND_STATE_DIR", str(tmp_path / "state"))
    return tmp_path / "state"


@pytest.fixture
def firm(url):
    return Firm(url)


@pytest.fixture(params=[False, True], ids=["open", "sealed"])
def sealed(request):
    return request.param

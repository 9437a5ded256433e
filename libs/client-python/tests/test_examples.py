import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from support import ASSETS, OPERATOR_KEY, ROOT, Firm

HERE = Path(__file__).parent
PYTHON = [sys.executable, HERE.parent / "examples/paper_policy.py"]
TYPESCRIPT = ["node", HERE / "testing/manager.js"]


def start(*command, **env):
    return subprocess.Popen(command, env=os.environ | env, stdout=subprocess.PIPE, text=True)


def test_the_whole_day_example_runs(url, sealed):
    example = [sys.executable, HERE.parent / "examples/whole_day.py", *["--sealed"] * sealed]
    printed, _ = start(*example, NETROUND_URL=url, NETROUND_OPERATOR_KEY=OPERATOR_KEY).communicate()
    assert "The rebalance is completed" in printed
    assert printed.count("bp together") == 3


def test_the_first_listing_of_the_docs_runs(url, monkeypatch):
    firm = Firm(url, [1e7])
    firm.open(assets=[ASSETS[0] | {"symbol": symbol} for symbol in ("AAPL", "MSFT")], quorum=1)
    monkeypatch.setenv("NETROUND_URL", url)
    monkeypatch.setenv("NETROUND_API_KEY", firm.keys[0])
    names = {}
    exec(
        re.search(r"```python\n(.*?)```", (ROOT / "docs/manager-optimiser.md").read_text("utf-8"), re.DOTALL)[1], names
    )
    assert names["result"].status == "completed"
    assert np.sign(names["result"].trades).to_dict() == {"AAPL": 1, "MSFT": -1}


def test_typescript_and_cvxpy_managers_together_reach_the_reference_net(url, sealed):
    folder = os.environ.get("NETROUND_REFERENCE_DATA")
    assert folder, "Set NETROUND_REFERENCE_DATA to the folder that holds cases/day-paper-1.json."
    file = Path(folder, "cases/day-paper-1.json")
    scenario, expected = (json.loads(path.read_bytes()) for path in (file, file.with_suffix(".expected.json")))
    managers = scenario["managers"]

    held = dict.fromkeys((asset["symbol"] for asset in scenario["assets"]), 0)
    for manager in managers:
        for symbol, weight in zip(manager["symbols"], manager["weights"], strict=True):
            held[symbol] += weight * manager["nav"]
    assets = [asset | {"position": held[asset["symbol"]] / asset["price"]} for asset in scenario["assets"]]
    firm = Firm(url, [manager["nav"] for manager in managers], **scenario["firm"])
    rebalance_id = firm.open(assets=assets, rounds=5, sealed=sealed)

    processes = [
        start(*(PYTHON if i % 2 else TYPESCRIPT), file, manager["name"], NETROUND_URL=url, NETROUND_API_KEY=key)
        for i, (manager, key) in enumerate(zip(managers, firm.keys, strict=True))
    ]
    for process in processes:
        assert "The rebalance is completed" in process.communicate()[0]
    last = expected["admm"][4]
    assert np.abs(firm.net(rebalance_id).to_numpy() - last["net"]).max() < 1e-5
    assert firm.result(rebalance_id)["cost"]["final"] == pytest.approx(last["cost"], abs=1e-7)

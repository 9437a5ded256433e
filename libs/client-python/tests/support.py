from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pandas as pd

from netround import Client, join_rebalance

ROOT = Path(__file__).parents[3]
VECTORS = ROOT / "libs/sealing/test-vectors.json"
OPERATOR_KEY = "operator-key-for-tests-0123456789abcdef"

ASSETS = [
    {"symbol": "AAA", "price": 50, "spread": 0.0004, "dailyVolatility": 0.02, "dollarVolume": 4e7},
    {"symbol": "NA", "price": 20, "spread": 0.001, "dailyVolatility": 0.03, "dollarVolume": 1e7, "lotSize": 100},
    {"symbol": "HALT", "price": 9, "spread": 0.001, "dailyVolatility": 0.03, "dollarVolume": 1e7, "halted": True},
    {"symbol": "BAN", "price": 9, "spread": 0.001, "dailyVolatility": 0.03, "dollarVolume": 1e7, "restricted": True},
]
WISHES = [{"AAA": 0.05, "NA": -0.02}, {"AAA": 0.04}, {"NA": 0.03, "AAA": -0.01}]


class Firm:
    def __init__(self, url, navs=(6e6, 3e6, 1e6), **settings):
        self.url, self.navs = url, navs
        created = Client(url, OPERATOR_KEY).request("POST", "/v1/firms", {"name": "Test fund", **settings})
        self.admin = Client(url, created["apiKey"])
        hired = [{"name": f"pm-{i + 1}", "nav": nav} for i, nav in enumerate(navs)]
        self.keys = [self.admin.request("POST", "/v1/managers", manager)["apiKey"] for manager in hired]
        self.managers = [Client(url, key) for key in self.keys]

    def open(self, **settings):
        day = {"tradeDate": "2026-03-02", "assets": ASSETS, "settle": "last", "roundTimeoutSeconds": 120}
        return self.admin.request("POST", "/v1/rebalances", day | settings)["id"]

    def start(self, rebalance_id, strategies):
        """Starts a thread for each manager that has a strategy, and returns their futures."""
        threads = ThreadPoolExecutor(len(strategies))
        pairs = zip(self.managers, strategies, strict=True)
        return [threads.submit(join_rebalance, client, rebalance_id, mine) for client, mine in pairs if mine]

    def result(self, rebalance_id):
        return self.admin.poll("GET", f"/v1/rebalances/{rebalance_id}/result")

    def net(self, rebalance_id):
        return pd.Series({row["symbol"]: row["weight"] for row in self.result(rebalance_id)["net"]})


def wishing(wish):
    """A manager that minds missing `wish` by ½ · 0.05 · (x − wish)². Its answer has a closed form."""
    wish = pd.Series(wish)

    def strategy(turn):
        if turn.round == 0:
            return wish
        return (0.05 * wish - turn.premium + turn.stiffness * turn.anchor) / (0.05 + turn.stiffness)

    return strategy


class Watched(httpx.HTTPTransport):
    """The real network, with `after(request)` called between the service's answer and the client's reading it."""

    def __init__(self, after):
        super().__init__()
        self.after = after

    def handle_request(self, request):
        response = super().handle_request(request)
        response.read()
        self.after(request)
        return response

"""Gives Schemathesis's requests a key of a role that their route allows, and ids that exist."""

import json
import os
import re
import zlib
from typing import Any

import schemathesis
from schemathesis import Case, HookContext, Response
from schemathesis.core.failures import Failure
from schemathesis.openapi.checks import RejectedPositiveData

WORLD: dict[str, Any] = json.loads(os.environ["WORLD"])
UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
DATE = re.compile(r"\d{4}-\d\d-\d\d")
# An object with no text of its own, such as a missing body, prints where it is in memory.
ADDRESS = re.compile(r" at 0x[0-9a-f]+")
LONGEST_WAIT = 0.01
CASES = open(os.environ["CASES"], "w", buffering=1)

# The rules that the document gives in words, since OpenAPI 3.0 has no plain way to state them.
IN_WORDS = re.compile(
    r".* is repeated"
    r"|managerId: is needed for a manager's key.*"
    r"|.*dollarVolume: must be 0, or a cent or more",
    re.DOTALL,
)
NEEDED_WITH_A_FILE = ("tradeDate", "kind")


@schemathesis.hook
def before_call(ctx: HookContext, case: Case, kwargs: dict[str, Any]) -> None:
    # The request as it was generated holds none of the ids and keys that differ from run to run.
    parts = ascii((case.method, case.path, case.path_parameters, case.query, case.media_type, case.body))
    generated = ADDRESS.sub("", parts)
    print(generated, file=CASES)
    draw = zlib.crc32(generated.encode())
    roles = case.operation.definition.raw.get("x-roles")
    if roles:
        role = "rotating" if case.path == "/v1/me/rotate" else roles[draw % len(roles)]
        case.headers["Authorization"] = f"Bearer {WORLD['keys'][role]}"
    # A random run reuses ids from earlier answers, and with those it would soon revoke the keys that it runs on.
    could_lock_out = case.method != "GET" and case.path.startswith(("/v1/keys", "/v1/managers", "/v1/firms"))
    if could_lock_out or draw % 11 > 0:
        use_real_ids(case, draw >> 8)
    shorten_wait(case)
    # The routes that take a webhook's URL are left out of the run. No other method on their paths may carry one.
    if case.path.startswith("/v1/webhooks") and isinstance(case.body, dict):
        case.body.pop("url", None)


@schemathesis.hook
def after_call(ctx: HookContext, case: Case, response: Response) -> None:
    if case.path == "/v1/me/rotate" and response.status_code < 300:
        WORLD["keys"]["rotating"] = response.json()["apiKey"]


@schemathesis.hook
def filter_failure(ctx: HookContext, failure: Failure, case: Case, response: Response) -> bool:
    """Keeps every failure but the refusal of a request that breaks only such rules."""
    if not isinstance(failure, RejectedPositiveData) or response.status_code != 400:
        return True
    faults = response.json().get("errors")
    return not faults or not all(is_in_words(fault, case) for fault in faults)


def is_in_words(fault: dict[str, str], case: Case) -> bool:
    if (field := fault.get("field")) in NEEDED_WITH_A_FILE:
        return case.media_type != "application/json" and field not in case.query
    return IN_WORDS.fullmatch(f"{fault.get('field')}: {fault['message']}") is not None


def use_real_ids(case: Case, draw: int) -> None:
    """Replaces only well-formed values, so that a request which is meant to be invalid stays so."""
    # A copy, since cases can share one dictionary, and the next would be drawn from this one's real id.
    given = case.path_parameters = dict(case.path_parameters)
    if UUID.fullmatch(str(given.get("id"))):
        resource = case.path.split("/")[2]
        ids = WORLD["ids"].get("sealed" if "/sealed/" in case.path else resource, [given["id"]])
        given["id"] = ids[draw % len(ids)]
    if case.method == "GET" and DATE.fullmatch(str(given.get("tradeDate"))):
        given["tradeDate"] = WORLD["tradeDate"]
    if isinstance(given.get("round"), int) and 0 <= given["round"] <= 1_000_000:
        given["round"] %= 2


def shorten_wait(case: Case) -> None:
    waits = case.query.get("wait")
    try:
        if float(waits[0] if isinstance(waits, list) and len(waits) == 1 else waits) > LONGEST_WAIT:
            case.query["wait"] = LONGEST_WAIT
    except (TypeError, ValueError, OverflowError):
        pass

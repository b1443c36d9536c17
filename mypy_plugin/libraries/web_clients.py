"""The timeouts of requests and httpx, which are in seconds."""

from __future__ import annotations

from .common import table
from .parameters import Taking
from .stdlib.times import SECOND, by_keyword

_TIMEOUT = by_keyword("timeout")
_REQUESTS = {"request get options head post put patch delete stream send build_request": _TIMEOUT}
_PHASES = [(None, phase, SECOND) for phase in ("connect", "read", "write", "pool")]

RULES = (
    table("requests.api", _REQUESTS)
    | table("requests.sessions.Session", _REQUESTS)
    | table("httpx._api", _REQUESTS)
    | table("httpx._client.Client", _REQUESTS)
    | table("httpx._client.AsyncClient", _REQUESTS)
    | table(
        "httpx",
        {
            "_client.Client _client.AsyncClient _client.BaseClient.build_request": _TIMEOUT,
            "_config.Timeout": Taking((0, "timeout", SECOND), *_PHASES),
            "_config.Limits": by_keyword("keepalive_expiry"),
        },
    )
)

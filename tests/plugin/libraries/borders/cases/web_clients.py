from typing import Literal, assert_type

import httpx
import requests

from sitypes import Quantity, Time


def fetch(url: str, span: Quantity[Time], poll: Quantity[Literal["ms"]]) -> None:
    assert_type(requests.get(url, timeout=span), requests.Response)
    requests.post(url, timeout=(span, 30))
    requests.post(url, timeout=(span, poll))  # E: arg-type
    requests.Session().get(url, timeout=poll)  # E: arg-type
    assert_type(httpx.get(url, timeout=span), httpx.Response)
    httpx.Client(timeout=httpx.Timeout(span, connect=poll / 1000))
    httpx.Timeout(span, connect=poll)  # E: arg-type
    httpx.Client(timeout=poll)  # E: arg-type
    httpx.Client().put(url, timeout=poll)  # E: arg-type

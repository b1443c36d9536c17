import asyncio
import datetime
import multiprocessing
import queue
import random
import select
import selectors
import socket
import statistics
import subprocess
import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Literal, assert_type

from sitypes import Length, Quantity, Time
from sitypes import units as u

Milliseconds = Quantity[Literal["ms"]]


async def sleeps(span: Quantity[Time], poll: Milliseconds, x: Quantity[Length]) -> None:
    time.sleep(span)
    time.sleep(span / u.s)
    time.sleep(0.1)
    time.sleep(poll / 1000)
    time.sleep(poll)  # E: arg-type: "sleep"
    time.sleep(x)  # E: arg-type
    time.sleep([span])  # E: arg-type
    assert_type(await asyncio.sleep(span, "done"), str)
    await asyncio.sleep(delay=poll)  # E: arg-type
    assert_type(await asyncio.wait_for(asyncio.sleep(1, b""), span), bytes)
    await asyncio.wait_for(asyncio.sleep(1), timeout=poll)  # E: arg-type
    async with asyncio.timeout(span):
        asyncio.get_running_loop().call_later(span, print, x)
    async with asyncio.timeout(poll):  # E: arg-type
        asyncio.get_running_loop().call_later(poll, print)  # E: arg-type


class Worker(threading.Thread): ...


def timeouts(span: Quantity[Time], limit: Quantity[Time] | None, poll: Milliseconds) -> None:
    Worker().join(limit)
    Worker().join(poll)  # E: arg-type
    threading.Event().wait(timeout=span)
    threading.Lock().acquire(True, span)
    threading.Lock().acquire(timeout=poll)  # E: arg-type
    threading.Timer(poll, print)  # E: arg-type
    multiprocessing.Process().join(span)
    multiprocessing.Event().wait(poll)  # E: arg-type
    assert_type(subprocess.run(["ls"], timeout=span, text=True).stdout, str)
    assert_type(subprocess.check_output(["ls"], timeout=limit), bytes)
    subprocess.run(["ls"], timeout=poll)  # E: arg-type
    subprocess.Popen(["ls"]).communicate(timeout=poll)  # E: arg-type
    socket.socket().settimeout(span)
    socket.socket().settimeout(poll)  # E: arg-type
    select.select([], [], [], span)
    select.poll().poll(poll)
    select.poll().poll(span * 1000)
    select.poll().poll(span)  # E: arg-type
    selectors.DefaultSelector().select(poll)  # E: arg-type


def results(
    jobs: queue.LifoQueue[Quantity[Length]],
    job: Future[str],
    span: Quantity[Time],
    poll: Milliseconds,
) -> None:
    print(jobs.get(timeout=span) + 1 * u.m)
    print(jobs.get(timeout=span) + span)  # E: dimension
    jobs.put(0, timeout=span)
    jobs.put(span, timeout=span)  # E: arg-type
    jobs.get(True, poll)  # E: arg-type
    assert_type(job.result(span), str)
    wait([job], poll)  # E: arg-type
    assert_type(next(ThreadPoolExecutor().map(str.upper, ["a"], timeout=span)), str)


def spans(span: Quantity[Time], poll: Milliseconds, shift: Quantity[Literal["h"]]) -> None:
    assert_type(datetime.timedelta(0, span, hours=shift, milliseconds=poll), datetime.timedelta)
    datetime.timedelta(minutes=span / 60)
    datetime.timedelta(minutes=span)  # E: arg-type: "minutes"
    datetime.timedelta(span)  # E: arg-type: "days"
    datetime.datetime.fromtimestamp(span, datetime.UTC)
    datetime.datetime.fromtimestamp(poll)  # E: arg-type


def defaults_without_a_unit(x: Quantity[Length], xs: list[Quantity[Length]]) -> None:
    print(random.gauss(x, x) + random.gauss(sigma=x) + random.triangular(high=x))
    random.gauss(x)  # E: dimension: "sigma"
    random.normalvariate(mu=x)  # E: dimension: "sigma"
    random.triangular(x)  # E: dimension: "high"
    statistics.NormalDist(x)  # E: dimension: "sigma"
    statistics.median_grouped(xs)  # E: dimension: "interval"


def thousandfold(span: Quantity[Time], wait: Quantity[Literal["ms"]]) -> None:
    time.sleep(span / 1000)
    time.sleep(span * 1000)  # E: arg-type: already in s
    elapsed = (time.time() - time.time()) * 1000
    print(elapsed > wait, elapsed / 1000 > span, elapsed > 250)
    print(elapsed > span)  # E: dimension

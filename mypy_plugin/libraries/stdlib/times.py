"""Clocks, sleeps, timeouts and spans of time."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import Unit
from sitypes._notation.unit_text import parse_unit

from ...algebra.values import INTEGER, Value
from ...operands.call import Call, Rule
from ..common import table
from ..parameters import Taking
from ..soft import Soft

SECOND, _MILLISECOND, _NANOSECOND = map(parse_unit, ("s", "ms", "ns"))
_SECONDS = Soft(lambda call: Value(SECOND, is_soft=True))
_NANOSECONDS = Soft(lambda call: Value(_NANOSECOND, dtype=INTEGER, is_soft=True))
_SPANS = {
    "days": "d",
    "seconds": "s",
    "microseconds": "µs",
    "milliseconds": "ms",
    "minutes": "min",
    "hours": "h",
    "weeks": "week",
}
_PANDAS_UNITS = {"W": "week", "D": "d", "hr": "h", "m": "min", "sec": "s", "us": "µs"} | {
    unit: unit for unit in ("d", "h", "min", "s", "ms", "ns")
}


def _at(position: int | None, keyword: str = "timeout", unit: Unit = SECOND) -> Rule:
    return Taking((position, keyword, unit))


def by_keyword(keywords: str) -> Rule:
    return Taking(*((None, keyword, SECOND) for keyword in keywords.split()))


def _span_of_pandas(call: Call) -> Type:
    """`Timedelta(wait, "ms")` or `Timedelta(milliseconds=wait)`."""
    parameters = [(None, name, parse_unit(unit)) for name, unit in _SPANS.items()]
    unit = unit_of_span(call.text(1, "unit") or "")
    return Taking(*parameters, *([(0, "", unit)] if unit else []))(call)


def unit_of_span(name: str) -> Unit | None:
    """For the names that `timedelta`, NumPy and pandas have."""
    text = _SPANS.get(name) or _SPANS.get(f"{name}s") or _PANDAS_UNITS.get(name)
    return parse_unit(text) if text else None


_FIRST, _SECOND, _THIRD, _NAMED = _at(0), _at(1), _at(2), _at(None)
_TLS = by_keyword("ssl_handshake_timeout ssl_shutdown_timeout happy_eyeballs_delay")
_LOOP: dict[str, Rule] = {
    "time": _SECONDS,
    "call_later": _at(0, "delay"),
    "call_at": _at(0, "when"),
    "shutdown_default_executor": _FIRST,
    "create_connection create_server create_unix_connection create_unix_server start_tls "
    "connect_accepted_socket": _TLS,
}
_SIMPLE_QUEUE: dict[str, Rule] = {"SimpleQueue.get": _SECOND, "SimpleQueue.put": _THIRD}
_QUEUE: dict[str, Rule] = {"Queue.get": _SECOND, "Queue.put": _THIRD}
_WAITS: dict[str, Rule] = {
    "Event.wait Condition.wait": _FIRST,
    "Condition.wait_for Condition.acquire": _SECOND,
    "Barrier": _THIRD,
}
_SOCKET: dict[str, Rule] = {"socket.settimeout": _at(0, "value"), "setdefaulttimeout": _FIRST}

# By the module that defines each in mypy's stubs. A subclass has its base's rules.
_BY_MODULE: dict[str, dict[str, Rule]] = {
    "time": {
        "time monotonic perf_counter process_time thread_time": _SECONDS,
        "clock_gettime clock_getres mktime": _SECONDS,
        "time_ns monotonic_ns perf_counter_ns process_time_ns thread_time_ns": _NANOSECONDS,
        "clock_gettime_ns": _NANOSECONDS,
        "sleep ctime gmtime localtime": _at(0, ""),
        "clock_settime": _at(1, ""),
    },
    "timeit": {"default_timer timeit Timer.timeit": _SECONDS},
    "datetime": {
        "timedelta": Taking(
            *((at, name, parse_unit(unit)) for at, (name, unit) in enumerate(_SPANS.items()))
        ),
        "timedelta.total_seconds datetime.timestamp": _SECONDS,
        "date.fromtimestamp datetime.fromtimestamp datetime.utcfromtimestamp": _at(0, "timestamp"),
    },
    "pandas": {
        "_libs.tslibs.timedeltas.Timedelta core.tools.timedeltas.to_timedelta": _span_of_pandas
    },
    "genericpath": {"getatime getctime getmtime": _SECONDS},
    "asyncio.tasks": {"sleep": _at(0, "delay"), "wait_for": _SECOND, "wait as_completed": _NAMED},
    "asyncio.timeouts": {
        "timeout": _at(0, "delay"),
        "timeout_at Timeout Timeout.reschedule": _at(0, "when"),
    },
    "asyncio.events.AbstractEventLoop": _LOOP,
    "asyncio.base_events.BaseEventLoop": _LOOP,
    "asyncio.streams": {"open_connection start_server StreamWriter.start_tls": _TLS},
    "concurrent.futures._base": {
        "Future.result Future.exception": _FIRST,
        "as_completed wait": _SECOND,
        "Executor.map": _NAMED,
    },
    "threading": _WAITS
    | {
        "Thread.join Barrier.wait": _FIRST,
        "Semaphore.acquire _RLock.acquire": _SECOND,
        "Timer": _at(0, "interval"),
    },
    "_thread": {"LockType.acquire lock.acquire RLock.acquire": _SECOND},
    "queue": _QUEUE | _SIMPLE_QUEUE,
    "_queue": _SIMPLE_QUEUE,
    "multiprocessing": {
        "process.BaseProcess.join pool.ApplyResult.get pool.ApplyResult.wait": _FIRST,
        "pool.IMapIterator.next connection._ConnectionBase.poll": _FIRST,
        "managers.BaseManager.join": _FIRST,
        "connection.wait synchronize.SemLock.acquire": _SECOND,
        "context.BaseContext.Barrier managers.SyncManager.Barrier": _THIRD,
    },
    "multiprocessing.queues": _QUEUE,
    "multiprocessing.synchronize": _WAITS,
    "subprocess": {
        "run call check_call check_output": _NAMED,
        "Popen.wait": _FIRST,
        "Popen.communicate TimeoutExpired": _SECOND,
    },
    "socket": _SOCKET | {"create_connection": _SECOND},
    "_socket": _SOCKET,
    "socketserver": {"BaseServer.serve_forever": _at(0, "poll_interval")},
    "ssl": {"get_server_certificate": _at(3)},
    "select": {
        "select": _at(3),
        "epoll.poll": _FIRST,
        "kqueue.control": _THIRD,
        "poll.poll devpoll.poll": _at(0, "timeout", _MILLISECOND),
    },
    "selectors": {
        "BaseSelector.select DefaultSelector.select SelectSelector.select KqueueSelector.select "
        "_PollLikeSelector.select": _FIRST
    },
    "signal": {
        "setitimer": Taking((1, "seconds", SECOND), (2, "interval", SECOND)),
        "sigtimedwait": _SECOND,
    },
    "sched": {"scheduler.enter": _at(0, "delay"), "scheduler.enterabs": _at(0, "time")},
    "faulthandler": {"dump_traceback_later": _FIRST},
    "sqlite3": {"Connection": _SECOND},
    "_sqlite3": {"connect": _SECOND},
    "urllib.request": {"urlopen OpenerDirector.open": _THIRD},
    "http.client": {"HTTPConnection": _THIRD, "HTTPSConnection": _NAMED},
    "ftplib": {"FTP": _at(4), "FTP.connect": _THIRD, "FTP_TLS": _NAMED},
    "imaplib": {"IMAP4 IMAP4.open": _THIRD, "IMAP4_SSL": _NAMED},
    "poplib": {"POP3": _THIRD, "POP3_SSL": _NAMED},
    "smtplib": {"SMTP": _at(3), "LMTP": _at(4), "SMTP_SSL": _NAMED},
}

RULES = {
    name: rule
    for module, rules in _BY_MODULE.items()
    for name, rule in table(module, rules).items()
}

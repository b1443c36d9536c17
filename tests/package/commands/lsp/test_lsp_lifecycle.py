"""The protocol's rules for starting and ending, with messages written out by hand."""

import json
import subprocess
import sys

import pytest
from support.commands import SITYPES, environment

HOVER = {"textDocument": {"uri": "untitled:a"}, "position": {"line": 0, "character": 0}}


@pytest.fixture
def server(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*SITYPES, "lsp"], cwd=tmp_path, env=environment(), **pipes) as process:
        yield process
        process.kill()


def send(server, method, params=None, **fields):
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.stdin.flush()


def error_code(server, method, params=None):
    """Of the next message, which must be the reply."""
    send(server, method, params, id=method)
    headers = dict(line.split(b": ") for line in iter(server.stdout.readline, b"\r\n"))
    reply = json.loads(server.stdout.read(int(headers[b"Content-Length"])))
    assert reply["id"] == method
    return reply.get("error", {}).get("code")


def test_requests_at_the_wrong_time_are_refused(server):
    document = {"uri": "untitled:a", "languageId": "python", "version": 1, "text": "("}
    send(server, "textDocument/didOpen", {"textDocument": document})
    assert error_code(server, "textDocument/hover", HOVER) == -32002
    assert error_code(server, "shutdown") == -32002
    assert error_code(server, "initialize", {"capabilities": {}}) is None
    assert error_code(server, "initialize", {"capabilities": {}}) == -32600
    assert error_code(server, "textDocument/hover", HOVER) is None
    assert error_code(server, "textDocument/hover", {"position": 3}) == -32602
    assert error_code(server, "$/unheardOf") == -32601
    assert error_code(server, "shutdown") is None
    assert error_code(server, "textDocument/hover", HOVER) == -32600
    send(server, "exit")
    assert server.wait(60) == 0


def test_exit_without_shutdown_is_a_failure(server):
    send(server, "exit")
    assert server.wait(60) == 1


def test_it_ends_with_the_editor_though_its_input_stays_open(server):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
        start = {"capabilities": {}, "processId": editor.pid}
        assert error_code(server, "initialize", start) is None
        assert error_code(server, "textDocument/hover", HOVER) is None
        editor.kill()
    assert server.wait(60) == 1

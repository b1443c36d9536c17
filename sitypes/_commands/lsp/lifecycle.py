"""The protocol's rules for a server's start and end, where pygls leaves them out."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol

_POLL_SECONDS = 0.5


class StrictProtocol(LanguageServerProtocol):
    """Every request gets an answer, even one that is malformed or comes at the wrong time."""

    _is_initialized = False
    is_shut_down = False

    def structure_message(self, data: dict[str, Any]) -> Any:
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if "id" not in data or "method" not in data:
                raise
            invalid = types.ErrorCodes.InvalidParams, f"Invalid parameters for {data['method']}"
            self._refuse(data["id"], *self._objection(data["method"]) or invalid)
            return None

    def handle_message(self, message: Any) -> None:
        if message is None:
            return
        method = getattr(message, "method", None)
        if method and (objection := self._objection(method)):
            if hasattr(message, "id"):
                self._refuse(message.id, *objection)
            return
        self._is_initialized |= method == types.INITIALIZE
        self.is_shut_down |= method == types.SHUTDOWN
        super().handle_message(message)

    def _objection(self, method: str) -> tuple[int, str] | None:
        if method == types.EXIT:
            return None
        if self.is_shut_down:
            return types.ErrorCodes.InvalidRequest, "The server has been shut down"
        if not self._is_initialized and method != types.INITIALIZE:
            return types.ErrorCodes.ServerNotInitialized, "The server is not initialized"
        if self._is_initialized and method == types.INITIALIZE:
            return types.ErrorCodes.InvalidRequest, "The server is already initialized"
        return None

    def _refuse(self, request: int | str, code: int, message: str) -> None:
        self._send_response(request, None, types.ResponseError(code, message))


def end_with(process_id: int, clean_up: Callable[[], None]) -> None:
    """End this process when that one ends, even if something else holds our input open."""
    is_parent = os.getppid() == process_id

    def watch() -> None:
        # A parent that nobody has reaped still answers to its id, but we are no longer its child.
        while _is_alive(process_id) and (os.getppid() == process_id or not is_parent):
            time.sleep(_POLL_SECONDS)
        clean_up()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _is_alive(process_id: int) -> bool:
    try:
        if sys.platform == "win32":  # There, any signal would end the process.
            import _winapi

            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process_id)
            try:
                return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
            finally:
                _winapi.CloseHandle(handle)
        os.kill(process_id, 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    return True

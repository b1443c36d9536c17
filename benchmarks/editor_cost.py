"""How long the language server takes over ordinary actions, against its own cold start."""

import asyncio
import sys
import time
from collections.abc import Awaitable, Callable, Iterator
from pathlib import Path
from statistics import median

import workloads
from lsprotocol import types
from measuring import Row
from pygls.lsp.client import LanguageClient

MODULES = 20
LINES = 200
LONG_FILE = 1000
# Long enough for the server to finish what it does in a pause.
PAUSE_SECONDS = 12
TRACK = """\
import numpy as np
from sitypes import Length, Time
from sitypes.arrays import QuantityArray

def track(x: QuantityArray[Length], t: QuantityArray[Time]) -> None:
    print(np.gradient(x, t) + x)
"""


class _Editor:
    """Each action returns when the diagnostics for its text have arrived."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._client = LanguageClient("benchmark", "1")
        self._published: asyncio.Queue[types.PublishDiagnosticsParams] = asyncio.Queue()
        self._client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(
            lambda params: self._published.put_nowait(params)
        )
        self._version = 0

    async def start(self, name: str) -> None:
        await self._client.start_io(sys.executable, "-m", "sitypes", "lsp", cwd=self.folder)
        start = types.InitializeParams(types.ClientCapabilities(), root_uri=self.folder.as_uri())
        await self._client.initialize_async(start)
        await self.open(name)

    async def stop(self) -> None:
        await self._client.shutdown_async(None)
        self._client.exit(None)
        await self._client.stop()

    async def open(self, name: str) -> None:
        self._version += 1
        text = (self.folder / name).read_text()
        item = types.TextDocumentItem(self._uri(name), "python", self._version, text)
        self._client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        await self._checked()

    async def edit(self, name: str, old: str, new: str) -> None:
        """`{}` in `new` becomes a number, so that no text comes twice."""
        self._version += 1
        text = (self.folder / name).read_text().replace(old, new.format(self._version), 1)
        document = types.VersionedTextDocumentIdentifier(self._version, self._uri(name))
        change = types.TextDocumentContentChangeWholeDocument(text)
        self._client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
        await self._checked()

    def close(self, name: str) -> None:
        document = types.TextDocumentIdentifier(self._uri(name))
        self._client.text_document_did_close(types.DidCloseTextDocumentParams(document))

    async def _checked(self) -> None:
        while (published := await self._published.get()).version != self._version:
            pass
        if any(each.message.startswith("Units are not checked:") for each in published.diagnostics):
            raise SystemExit(published.diagnostics[0].message)

    def _uri(self, name: str) -> str:
        return (self.folder / name).as_uri()


async def _seconds(action: Callable[[], Awaitable[None]], rounds: int = 1) -> float:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        await action()
        times.append(time.perf_counter() - start)
    return median(times)


async def _first_answer(folder: Path, name: str) -> float:
    editor = _Editor(folder)
    seconds = await _seconds(lambda: editor.start(name))
    await editor.stop()
    return seconds


async def _measure(folder: Path, rounds: int) -> list[Row]:
    last = f"part_{MODULES - 1}.py"
    await _first_answer(folder, "track.py")  # It writes the bytecode.
    cold = median([await _first_answer(folder, "track.py") for _ in range(3)])
    editor = _Editor(folder)
    await editor.start(last)

    def retype(name: str, new: str = "return 1.{} * ") -> Callable[[], Awaitable[None]]:
        return lambda: editor.edit(name, "return ", new)

    async def close_and_edit() -> None:
        editor.close("track.py")
        await retype(last)()

    async def save_as() -> None:
        (folder / "copy.py").write_text(TRACK)
        await editor.open("copy.py")

    async def rename_import() -> None:
        (folder / f"part_{MODULES - 2}.py").rename(folder / "renamed.py")
        await editor.edit(last, f"import part_{MODULES - 2}", "import renamed")

    times = {f"an edit in {LINES} lines": await _seconds(retype(last), 3 * rounds)}
    times["an edit that leaves a syntax error"] = await _seconds(
        retype(last, "return ({} "), rounds
    )
    await editor.open("long.py")
    times[f"an edit in {LONG_FILE} lines"] = await _seconds(retype("long.py"), rounds)
    await asyncio.sleep(PAUSE_SECONDS)
    times["opening the first NumPy file"] = await _seconds(lambda: editor.open("track.py"))
    times["an edit in the NumPy file"] = await _seconds(
        lambda: editor.edit("track.py", "+ x", "+ {} * x"), rounds
    )
    times["closing it, and an edit"] = await _seconds(close_and_edit)
    times["saving it under a new name"] = await _seconds(save_as)
    times["renaming an imported module"] = await _seconds(rename_import)
    await editor.stop()

    editor = _Editor(folder)
    await editor.start("part_0.py")
    times["opening the first NumPy file with no pause before"] = await _seconds(
        lambda: editor.open("track.py")
    )
    await editor.stop()
    return [
        Row(f"editor: {action}", seconds / cold, 1, f"{seconds:.3f} s against {cold:.3f} s cold")
        for action, seconds in times.items()
    ]


def editor(folder: Path, rounds: int) -> Iterator[Row]:
    """The work is done in other processes, so these are times on the clock."""
    for number in range(MODULES):
        imports = f"import part_{number - 1}\n" if number else ""
        source = imports + workloads.scalar_code(LINES, seed=number)
        (folder / f"part_{number}.py").write_text(source)
    (folder / "long.py").write_text(workloads.scalar_code(LONG_FILE, seed=MODULES))
    (folder / "track.py").write_text(TRACK)
    yield from asyncio.run(_measure(folder.resolve(), rounds))

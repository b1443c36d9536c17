"""A check that keeps the pass's report on each of its files."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TextIO

from sitypes_mypy.inference import report as reporting
from sitypes_mypy.plugin import SitypesPlugin

from sitypes._commands.check import CannotCheck
from sitypes._commands.check.run import Check, Outcome


class ReportingCheck(Check, ABC):
    """Checks each of its files again, since a module from mypy's cache gives no report."""

    @abstractmethod
    def text_of(self, file: str) -> bytes:
        """What mypy reads in the place of the file."""

    def run(self, other_text: TextIO) -> Outcome:
        reporting.keep_reports()
        reporting.reports.clear()
        with TemporaryDirectory() as folder:
            shadows = []
            for index, file in enumerate(filter(os.path.isfile, self.targets.files)):
                shadow = Path(folder, f"{index}.py")
                try:
                    shadow.write_bytes(self.text_of(file))
                except OSError as error:
                    raise CannotCheck(f"cannot read {file}: {error.strerror}") from None
                shadows.append([file, str(shadow)])
            self._forced |= {"shadow_file": shadows, "preserve_asts": True, "num_workers": 0}
            SitypesPlugin.never_cached = frozenset(self.targets.files.values())
            try:
                return super().run(other_text)
            finally:
                SitypesPlugin.never_cached = frozenset()

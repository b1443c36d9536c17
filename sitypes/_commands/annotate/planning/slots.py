"""A place in a signature that may take a unit: a parameter, a result, a tuple's member."""

from __future__ import annotations

import ast
from dataclasses import dataclass

from sitypes._commands.annotate.model import Form, Reading, Stated, Unclear
from sitypes._commands.annotate.planning.plan import (
    Plan,
    is_dimensional,
    not_a_float,
)
from sitypes._commands.annotate.reading.documented_types import DocumentedType
from sitypes._commands.annotate.source.annotations import Leaf, Part
from sitypes._commands.annotate.source.expressions import last_name


@dataclass
class Slot:
    plan: Plan
    subject: str
    line: int
    reading: Reading
    annotation: ast.expr | None = None
    documented: DocumentedType = DocumentedType()
    optional: bool = False
    refusal: str | None = None  # why no annotation can be added
    form: Form = Form.SCALAR  # of an annotation to add

    @property
    def is_float(self) -> bool:
        """Whether this is a float, or a container of floats, that an annotation can describe."""
        if self.annotation is not None:
            return self.plan.has_float(self.annotation, self.reading)
        if self.refusal or self.documented.template is None:
            return False
        is_hinted = isinstance(self.reading, Unclear) and not self.reading.weak
        return self.documented.is_float or isinstance(self.reading, Stated) or is_hinted

    @property
    def gains_unit(self) -> bool:
        return self.is_float and is_dimensional(self.reading)

    @property
    def carries_unit(self) -> bool:
        return self.gains_unit or (
            self.annotation is not None and self.plan.has_unit(self.annotation)
        )

    @property
    def is_settled(self) -> bool:
        """Whether the text states this slot's unit, and the slot has it or can take it."""
        return isinstance(self.reading, Stated) and (self.is_float or self.carries_unit)

    @property
    def takes_arrays(self) -> bool:
        if self.annotation is None:
            return self.form is not Form.SCALAR and not self.refusal
        return any(part.form is not Form.SCALAR for part in self.plan.parts(self.annotation))

    def respect_evidence(self) -> None:
        """`Any` may stand for a table or a tuple, and stays if the docs or the code say so."""
        is_doubted = self.refusal or self.documented.template != "{}"
        if self.annotation is None or not is_doubted or not isinstance(self.reading, Stated):
            return
        if any(part.node is self.annotation for part in self._loose_parts()):
            cause = self.refusal or f"the type is {self.documented.text}, not float"
            self.reading = Unclear(f'"{self.reading.text}" is stated, but {cause}')

    def _loose_parts(self) -> list[Part]:
        parts = self.plan.parts(self.annotation) if self.annotation else []
        return [part for part in parts if part.leaf is Leaf.LOOSE and part.form is Form.LIKE]

    def new_annotation(self) -> str | None:
        plan, template = self.plan, self.documented.template
        if not self.is_float or template is None or plan.is_left_to_infer(self.reading):
            return None
        if self.takes_arrays and not plan.is_declared(self.reading):
            return None  # as it stands, it takes anything
        count = template.count("{}")
        text = template.format(*(plan.type_for(self.reading, self.form) for _ in range(count)))
        return f"{text} | None" if self.optional or self.documented.optional else text

    def report(self, *, is_begun: bool) -> None:
        """`is_begun`: the function gets annotations, so that a missing unit matters."""
        if cause := self._cause(is_begun):
            line = self.reading.line if self.reading else 0
            self.plan.report(line or self.line, self.subject, cause)

    def _cause(self, is_begun: bool) -> str | None:
        reading = self.reading
        if reading is None:
            is_missed = is_begun and self.is_float and not self.plan.options.infer
            return "no unit is stated" if is_missed else None
        if isinstance(reading, Unclear):
            return reading.cause if self._may_be_number() else None
        if self.annotation is not None:
            return self.plan.obstacle(self.annotation, reading)
        if self.is_float or not is_dimensional(reading) or not self._may_be_number():
            return None
        if self.refusal:
            return f'"{reading.text}" is stated, but {self.refusal}'
        return not_a_float(self.documented.text, reading)

    def _may_be_number(self) -> bool:
        if self.annotation is None:
            return not self.documented.text.lower().startswith(("str", "bool", "{"))
        return any(
            part.leaf is not Leaf.HAS_UNIT and last_name(part.node) not in ("str", "bool")
            for part in self.plan.parts(self.annotation)
        )

"""A place in a signature that may take a unit: a parameter, a result, a tuple's member."""

from __future__ import annotations

from dataclasses import dataclass

import libcst as cst

from sitypes._annotate.documented import DocumentedType
from sitypes._annotate.expressions import Leaf, parts_of
from sitypes._annotate.model import Reading, Stated, Unclear
from sitypes._annotate.plan import Plan, has_float, has_unit, is_dimensional, not_a_float, obstacle


@dataclass
class Slot:
    subject: str
    line: int
    reading: Reading
    annotation: cst.BaseExpression | None = None
    documented: DocumentedType = DocumentedType()
    optional: bool = False
    refusal: str | None = None  # why no annotation can be added

    @property
    def is_float(self) -> bool:
        """Whether this is a float, or a container of floats, that an annotation can describe."""
        if self.annotation is not None:
            return has_float(self.annotation)
        if self.refusal or self.documented.template is None:
            return False
        is_hinted = isinstance(self.reading, Unclear) and not self.reading.weak
        return self.documented.is_float or isinstance(self.reading, Stated) or is_hinted

    @property
    def gains_unit(self) -> bool:
        return self.is_float and is_dimensional(self.reading)

    @property
    def carries_unit(self) -> bool:
        return self.gains_unit or (self.annotation is not None and has_unit(self.annotation))

    @property
    def is_settled(self) -> bool:
        """Whether the text states this slot's unit, and the slot has it or can take it."""
        return isinstance(self.reading, Stated) and (self.is_float or self.carries_unit)

    def new_annotation(self, plan: Plan) -> str | None:
        template = self.documented.template
        if not self.is_float or template is None:
            return None
        text = template.format(*(plan.type_for(self.reading) for _ in range(template.count("{}"))))
        return f"{text} | None" if self.optional or self.documented.optional else text

    def report(self, plan: Plan, *, is_begun: bool) -> None:
        """`is_begun`: the function gets annotations, so that a missing unit matters."""
        if cause := self._cause(plan, is_begun):
            line = self.reading.line if self.reading else 0
            plan.report(line or self.line, self.subject, cause)

    def _cause(self, plan: Plan, is_begun: bool) -> str | None:
        reading = self.reading
        if reading is None:
            return "no unit is stated" if is_begun and self.is_float else None
        if isinstance(reading, Unclear):
            return reading.cause if self._may_be_number() else None
        if self.annotation is not None:
            return obstacle(plan, self.annotation, reading)
        if self.is_float or not is_dimensional(reading) or not self._may_be_number():
            return None
        if self.refusal:
            return f'"{reading.text}" is stated, but {self.refusal}'
        return not_a_float(self.documented.text, reading)

    def _may_be_number(self) -> bool:
        if self.annotation is None:
            return not self.documented.text.lower().startswith(("str", "bool", "{"))
        return any(
            part.leaf is not Leaf.HAS_UNIT
            and not (isinstance(part.node, cst.Name) and part.node.value in ("str", "bool"))
            for part in parts_of(self.annotation)
        )

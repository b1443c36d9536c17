"""The state of the pass over one module, and over one function in it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, Protocol

from mypy.nodes import (
    Context,
    Expression,
    FuncDef,
    FuncItem,
    MypyFile,
    NameExpr,
    OpExpr,
    Statement,
    SymbolNode,
    TypeInfo,
    Var,
)
from mypy.types import Instance, Type

from sitypes._algebra.unit import Unit

from ...algebra import terms
from ...algebra.equations import MODULE_LEVEL, Equations, Role, Unknown, unknowns_in
from ...algebra.values import Form, Value
from ...checked_types import type_tree
from ...diagnostics.mismatch import Mismatch
from ...operands.scope import Scope
from .clues import Clues
from .shapes import LOST, Function, Number, Shape, Signature

# The two operands, as they are written.
Texts = tuple[Expression | None, Expression | None]


class Binding(NamedTuple):
    """`is_owned` says that mypy's type for the variable may be wrong about its unit."""

    shape: Shape
    is_owned: bool = False
    line: int = 0
    source: Expression | None = None


class Argument(NamedTuple):
    shape: Shape
    expression: Expression | None = None
    keyword: str | None = None


@dataclass(eq=False)
class Finding:
    """`is_scale` marks a mismatch that a switch between systems of units could explain."""

    mismatch: Mismatch
    place: Context
    frame: Frame
    is_note: bool = False
    is_scale: bool = False
    # A fit may use a temperature, or the logarithm of a quantity, as a number.
    may_be_fit: bool = False
    # It stands only if something in the function had to take a unit that nobody declared.
    needs_fit: bool = False
    # Or if a value of unknown unit may have made up for it.
    needs_gap: bool = False
    # Under `infer`, the note that stands in its place.
    assumption: Mismatch | None = None
    is_withdrawn: bool = False
    switch_line: int = 0


class Read(NamedTuple):
    """A variable as a statement finds it. One that the statement assigns has no binding."""

    name: NameExpr
    binding: Binding | None


class Steps(Protocol):
    """The parts of the pass that call each other."""

    def evaluate(self, frame: Frame, expression: Expression) -> Shape: ...
    def member(self, frame: Frame, owner: Shape, name: str, place: Context) -> Shape: ...
    def call(
        self, frame: Frame, callee: Shape, arguments: Sequence[Argument], place: Context
    ) -> Shape: ...
    def assign(self, frame: Frame, target: Expression, shape: Shape, source: Context) -> None: ...
    def assign_in_class(
        self, frame: Frame, name: NameExpr, shape: Shape, source: Expression | None, place: Context
    ) -> None: ...
    def define(self, frame: Frame, statement: Statement) -> None: ...
    def is_own(self, node: SymbolNode) -> bool: ...
    def definer(self, variable: Var) -> FuncDef | None: ...
    def level_of(self, info: TypeInfo) -> int: ...
    def is_open(self, frame: Frame, typ: Type | None, written: Type | None) -> bool: ...
    def slot(
        self,
        frame: Frame,
        typ: Type | None,
        written: Type | None,
        name: str,
        *,
        source: object = None,
    ) -> Shape: ...
    def signature(self, frame: Frame, function: Function) -> Signature | None: ...
    def variable(self, frame: Frame, variable: Var) -> Binding | None: ...
    def attribute(self, frame: Frame, variable: Var) -> Binding | None: ...
    def prepare_class(self, frame: Frame, info: TypeInfo) -> None: ...


class Flow:
    """One module. The pass reports at the nodes that it owns, and mypy's types at all others."""

    scope: Scope
    frame: Frame
    text_type: Instance

    def __init__(self, module: MypyFile, steps: Steps, *, infers: bool, uses_units: bool) -> None:
        self.module = module
        self.steps = steps
        self.infers = infers
        self.uses_units = uses_units or infers
        self.equations = Equations()
        # Those of the code in hand, which may yet be taken back, and those of finished functions.
        self.findings: list[Finding] = []
        self.final_findings: list[Finding] = []
        self.shapes: dict[Expression, Shape] = {}
        self.owned: set[Context] = set()
        # The operations that the pass has checked, with their results.
        self.checked: dict[Context, list[Shape]] = {}
        # The values that it has compared with what is expected of them, and those it couldn't.
        self.delivered: set[Context] = set()
        self.around: set[Context] = set()
        self.undecided: set[Context] = set()
        self.reads: dict[Statement, tuple[list[Statement], list[Read]]] = {}
        self.owned_variables: set[Var] = set()
        self.attributes: dict[Var, Binding] = {}
        # Names and attributes that are assigned in more than one place, so are no constants.
        self.changing: set[str] = set()
        self.nonlocals: set[str] = set()
        self.annotations: dict[Var, Type | None] = {}
        self.rebound: set[Var] = set()
        self.assigned_at: dict[Context, int] = {}
        self.owns_all = False
        # Methods that differ from those of their base classes only where a unit is left open.
        self.fitting_overrides: set[str] = set()
        # Likewise the objects that are given where a protocol is expected.
        self.conforming: set[Context] = set()
        # Functions that are too long for the pass, and those that are too simple to need it.
        self.skipped: list[FuncDef] = []
        self.left_to_types: list[FuncDef] = []
        self.consulted_modules: set[str] = set()
        self.frames: list[Frame] = []
        # The unit that a library function gives for °C, by its name and number of arguments.
        self.results_for_points: dict[tuple[str, int], Unit | None] = {}
        self.unit_parameters = cache(type_tree.unit_parameters)
        self.shapes_by_type: dict[int, tuple[Type, Shape]] = {}
        # The full names that the results depend on.
        self.consulted: set[str] = set()

    def touch(self) -> None:
        """Make the pass the owner of the expression in hand, and of those around it."""
        self.equations.insights += 1

    @contextmanager
    def aside(self) -> Iterator[None]:
        """What is solved or found within leaves no trace."""
        count, insights = len(self.findings), self.equations.insights
        with self.equations.trial():
            yield
        del self.findings[count:]
        self.equations.insights = insights

    def current(self, number: Number) -> Number:
        """The number with what is known of its unit by now."""
        unit = number.value.unit
        if unit is None or not unknowns_in(unit):
            return number
        solved = self.equations.resolved(unit)
        if solved is unit:
            return number
        result = number.in_unit(solved)
        result.parts = number.parts
        result.soft = number.soft and self.equations.resolved(number.soft)
        if number.marks & terms.COMPUTED and not unknowns_in(solved):
            result.marks &= ~terms.COMPUTED
            if solved.offset is None:
                result.marks &= ~terms.DIFFERENCE
            else:
                is_difference = number.marks & terms.DIFFERENCE
                result.value = result.value._replace(
                    unit=solved.interval if is_difference else None
                )
        return result


@dataclass(eq=False)
class Loop:
    depth: int
    breaks: list[dict[Var, Binding]] = field(default_factory=list)
    continues: list[dict[Var, Binding]] = field(default_factory=list)


class Frame:
    """A function, a class body or the top level. Each branch adds a layer of variables."""

    def __init__(
        self, flow: Flow, parent: Frame | None, function: FuncItem | None, level: int
    ) -> None:
        self.flow = flow
        self.equations = flow.equations
        self.parent = parent
        self.function = function
        self.level = level
        self.layers: list[dict[Var, Binding]] = [{}]
        self.declared: dict[Var, Shape] = {}
        self.parameters: dict[Var, Shape] = {}
        self.expected: Shape | None = None
        self.returned: list[Shape] = []
        self.yielded: list[Shape] = []
        self.info: TypeInfo | None = None
        self.receiver: Shape | None = None
        self.loops: list[Loop] = []
        self.switches: list[Expression] = []
        self.switched_lines: set[int] = set()
        self.switched_variables: set[Var] = set()
        self.switched_parameters: dict[Var, Shape] = {}
        self.open_parameters: dict[int, Shape] = {}
        self.object_parameters: dict[int, Shape] = {}
        self.defaults: list[tuple[int, float]] = []
        # By the position of a parameter, what it is multiplied by in place; and its later values.
        self.changes: dict[int, Shape] = {}
        self.changed_values: dict[Shape, int] = {}
        self.result_type: Type | None = None
        self.recursive_result: Shape | None = None
        self.returns_by_switch = False
        self.definitions: list[FuncDef] = []
        self.outer_names: set[str] = set()
        self.stored_parts: dict[tuple[Shape, str], Shape] = {}
        self.pick_numbers: dict[Hashable, int] = {}
        self.fields: dict[Shape, dict[object, Shape]] = {}
        # What has been stored in each new array, while all its indices have been literal.
        self.entries: dict[Number, dict[str, Number]] = {}
        self.first_bindings: dict[Var, Binding] = {}
        self.statement: Statement | None = None
        self.fits: dict[Statement, bool] = {}
        self.long_fits: dict[Statement, bool] = {}
        # Their arguments must be plain, unless the function turns out to be a fit.
        self.logarithms: list[tuple[str, Unit, Finding]] = []
        # The unknown for each base unit to each variable exponent, and the faults if they are tied.
        self.power_units: dict[tuple[Unit, Hashable], Unit] = {}
        self.open_powers: dict[tuple[Unit, Hashable], Unit] = {}
        self.variable_powers: list[Finding] = []
        self.narrowed: set[str] = set()
        self.tests: dict[object, Expression] = {}
        self.repeats = self.lambda_depth = self.call_depth = 0
        self.assumptions: list[tuple[Context, Mismatch]] = []
        self.reads: list[Read] = []
        self.was_read: set[Shape] = set()
        self.constants: dict[object, Number] = {}
        self.named: set[Number] = set()
        self.fitted: list[Unit] = []
        self.has_fit = self.has_fitted_exponent = False
        # Its products and powers, and the value that each name was last given where it is read.
        self.products: list[OpExpr] = []
        self.sources: dict[Expression, Expression | None] = {}
        self.lines_with_constants: set[int] = set()
        self.clues = Clues()
        self.gaps: list[tuple[int, str]] = []
        self.due: tuple[Expression, Type] | None = None

    def share_doubts(self, outer: Frame) -> None:
        """What a lambda or a class body leaves undecided is judged with the code around it."""
        self.logarithms, self.variable_powers = outer.logarithms, outer.variable_powers
        self.power_units = outer.power_units

    def evaluate(self, expression: Expression) -> Shape:
        return self.flow.steps.evaluate(self, expression)

    def find(self, variable: Var) -> Binding | None:
        frame: Frame | None = self
        while frame is not None:
            for layer in reversed(frame.layers):
                if variable in layer:
                    return layer[variable]
            frame = frame.parent
        return None

    def bind(self, variable: Var, binding: Binding) -> None:
        self.layers[-1][variable] = binding
        if binding.is_owned:
            self.flow.owned_variables.add(variable)

    def fail(self, mismatch: Mismatch, place: Context, *, is_scale: bool = False) -> Finding:
        finding = Finding(mismatch, place, self, is_scale=is_scale and bool(self.switches))
        finding.switch_line = self.switches[-1].line if self.switches else 0
        self.flow.findings.append(finding)
        return finding

    def note(self, mismatch: Mismatch, place: Context) -> None:
        self.flow.findings.append(Finding(mismatch, place, self, is_note=True))

    def is_owned(self, *nodes: Context | None) -> bool:
        return self.flow.infers or not self.flow.owned.isdisjoint(nodes)

    def new_unit(
        self, name: str, level: int | None = None, source: object = None, annotation: str = ""
    ) -> Unit:
        level = self.level if level is None else level
        return self.equations.new(Unknown(name, level, source=source, annotation=annotation))

    def new_factor_unit(
        self, name: str, role: Role, options: Iterable[Unit] = (), source: object = None
    ) -> Unit:
        unit = self.equations.new(Unknown(name, self.level, role, tuple(options), source))
        if role is Role.FITTED:
            self.fitted.append(unit)
            self.has_fit = True
        return unit

    def new_coefficient(self, name: str, source: object, *, is_reference: bool = True) -> Unit:
        """For a short number, which gets a note if it needs a unit."""
        unknown = Unknown(name, self.level, Role.FITTED, (), source, is_reference=is_reference)
        self.fitted.append(self.equations.new(unknown))
        return self.fitted[-1]

    def blank(self, value: Value, name: str = "zeros", level: int | None = None) -> Number:
        """Zeros, which take the unit of what is stored in them."""
        self.flow.touch()
        return Number(value._replace(unit=self.new_unit(name, level)), marks=terms.BLANK)

    def anything(self, name: str, level: int | None = None, source: object = None) -> Number:
        return Number(Value(self.new_unit(name, level, source), Form.EITHER), parts={})

    def unknown(self, name: str = "value", cause: Context | None = None) -> Shape:
        """A value that nothing is known of. Under `infer` it still has one unit."""
        if cause is not None:
            self.gaps.append((cause.line, name))
        return self.anything(name, source=cause) if self.flow.infers else LOST

    @property
    def is_module(self) -> bool:
        return self.level == MODULE_LEVEL and self.function is None and self.info is None

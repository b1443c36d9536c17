"""The pass over one module: its top level first, then each function when it is first needed."""

from __future__ import annotations

from typing import Protocol

from mypy import nodes
from mypy.nodes import (
    ClassDef,
    Context,
    Decorator,
    Expression,
    FuncDef,
    MypyFile,
    NameExpr,
    Statement,
    SymbolNode,
    TypeInfo,
    Var,
)
from mypy.plugin import CheckerPluginInterface
from mypy.types import CallableType, Type

from ..algebra import terms
from ..algebra.equations import CLASS_LEVEL, MODULE_LEVEL
from ..bridge import private_api, syntax
from ..checked_types import type_tree
from ..diagnostics import flow_messages
from ..diagnostics.value_messages import Place, Role
from . import conclusions, enum_members, headers, overrides, survey
from .evaluation import (
    assignments,
    attribute_stores,
    calls,
    expressions,
    members,
    statements,
    variables,
)
from .model import instances, shape_types
from .model.fitting import Delivery
from .model.flow import Binding, Flow, Frame
from .model.rule_scope import RuleScope
from .model.shapes import (
    LOST,
    Function,
    Number,
    Shape,
    Signature,
    has_unknowns,
)
from .numbers import constants
from .triage import Triage

LONGEST_FUNCTION = 5000
_LONG_CHAIN, _DEEPEST_CALLS = 50, 200


class Others(Protocol):
    """What the other modules have found."""

    def binding(self, frame: Frame, variable: Var) -> Binding | None: ...
    def signature(self, frame: Frame, fullname: str) -> Signature | None: ...
    def says_plain(self, module: MypyFile, written: Type | None, typ: Type | None) -> bool: ...


class Analysis:
    def __init__(
        self,
        module: MypyFile,
        api: CheckerPluginInterface,
        modules: dict[str, MypyFile],
        others: Others,
        *,
        infers: bool,
        uses_units: bool,
        is_in_full: bool,
    ) -> None:
        self.flow = flow = Flow(module, self, infers=infers, uses_units=uses_units)
        self.top = flow.frame = Frame(flow, None, None, MODULE_LEVEL)
        flow.scope = RuleScope(api, modules, flow)
        flow.text_type = flow.scope.types.instance("builtins.str")
        self.signatures: dict[FuncDef, Signature | None] = {}
        self._others = others
        self._triage = None if is_in_full else Triage(flow.scope.types, infers)
        self._checks_untyped = infers or api.options.check_untyped_defs
        self._survey = survey.of(module)
        flow.changing, flow.nonlocals = self._survey.changing, self._survey.nonlocals
        flow.annotations = self._survey.annotations
        self._parents: dict[FuncDef, Frame] = {}
        self._methods: dict[TypeInfo, list[FuncDef]] = {}
        self._levels: dict[TypeInfo, int] = {}
        self._expanded: set[FuncDef] = set()
        self._active: dict[FuncDef, Frame] = {}

    def run(self) -> None:
        self.flow.frames.append(self.top)
        statements.run(self.top, self.flow.module.defs)
        self._finish(self.top)

    def _finish(self, frame: Frame) -> None:
        for function in frame.definitions:
            self.analyse(function)
        conclusions.close(frame)

    # The steps that the parts of the pass take through each other

    evaluate = staticmethod(expressions.evaluate)
    member = staticmethod(members.member)
    call = staticmethod(calls.call_of)

    def assign(self, frame: Frame, target: Expression, shape: Shape, source: Context) -> None:
        if isinstance(target, NameExpr) and isinstance(target.node, Var):
            frame.bind(target.node, Binding(shape, frame.is_owned(source), source.line))
        else:
            assignments.assign(frame, target, shape, None, source)

    def is_own(self, node: SymbolNode) -> bool:
        info = getattr(node, "info", None)
        module = info.module_name if info else node.fullname.rpartition(".")[0]
        return module in ("", self.flow.module.fullname)

    def definer(self, variable: Var) -> FuncDef | None:
        return self._survey.definers.get(variable)

    def level_of(self, info: TypeInfo) -> int:
        return self._levels.get(info, CLASS_LEVEL)

    # Annotations

    def is_open(self, frame: Frame, typ: Type | None, written: Type | None) -> bool:
        return self.flow.infers and not self._others.says_plain(self.flow.module, written, typ)

    def slot(
        self,
        frame: Frame,
        typ: Type | None,
        written: Type | None,
        name: str,
        level: int | None = None,
        source: object = None,
    ) -> Shape:
        """What an annotation expects. Under `infer`, what it leaves open is unknown."""
        open_name = name if self.is_open(frame, typ, written) else None
        return shape_types.Reader(
            frame, name=open_name, level=level, source=source, is_declared=True
        ).read(typ)

    def variable(self, frame: Frame, variable: Var) -> Binding | None:
        if not self.is_own(variable):
            return self._others.binding(frame, variable)
        if variable not in self.flow.annotations:
            return None
        return Binding(
            self.slot(frame, variable.type, self.flow.annotations[variable], variable.name)
        )

    # Classes

    def attribute(self, frame: Frame, variable: Var) -> Binding | None:
        flow = self.flow
        if not self.is_own(variable):
            return self._others.binding(frame, variable)
        if variable not in flow.attributes and variable in flow.annotations and flow.infers:
            level = self.level_of(variable.info)
            shape = self.slot(
                frame, variable.type, flow.annotations[variable], variable.name, level, variable
            )
            if (has_unknowns(shape) or instances.held_by(shape)) and not variable.info.type_vars:
                flow.attributes[variable] = Binding(shape, True, variable.line)
                instances.keep_in_class(frame, shape, level, variable)
        elif variable not in flow.attributes and (definer := self.definer(variable)):
            self.analyse(definer)
            flow.frame = frame
        return flow.attributes.get(variable)

    def prepare_class(self, frame: Frame, info: TypeInfo) -> None:
        """An instance is used from outside only once the methods have settled the class's units."""
        for base in reversed(info.mro):
            methods = self._methods.pop(base, [])
            if any(method in self._active for method in methods):
                continue
            for method in sorted(methods, key=lambda method: method.name != "__init__"):
                self.analyse(method)
        self.flow.frame = frame

    def assign_in_class(
        self, frame: Frame, name: NameExpr, shape: Shape, source: Expression | None, place: Context
    ) -> None:
        variable, flow, info = name.node, self.flow, frame.info
        assert isinstance(variable, Var) and info is not None
        frame.bind(variable, Binding(shape, frame.is_owned(source), place.line))
        declaring = members.declaring(info, name.name)
        is_constant = isinstance(shape, Number) and shape.constant is not None
        if info.is_enum and name.name in info.enum_members:
            enum_members.check(frame, info, shape, source, place)
        if declaring is None or (variable not in flow.annotations and declaring is variable):
            attribute_stores.define(frame, variable, shape, frame.is_owned(source), place.line)
        elif is_constant and isinstance(shape, Number):
            value = flow.scope.types.value_of(variable.type)
            is_offset = constants.is_offset(shape) and "dataclass" not in info.metadata
            if (
                (variable.is_final or variable.is_classvar or is_offset)
                and value
                and name.name not in flow.changing
                and not shape.is_zero
                and variables.keeps_value(value.unit)
            ):
                is_plain = not type_tree.mentions_quantity(*filter(None, [variable.type]))
                flow.attributes[variable] = Binding(
                    shape if is_plain else Number(value, shape.constant, marks=terms.DECLARED)
                )
        elif declaring.type is not None and type_tree.mentions_quantity(declaring.type):
            expected = shape_types.Reader(frame, is_declared=True).read(declaring.type)
            Delivery(frame, Place(Role.ASSIGNMENT, name.name), source, place).check(shape, expected)

    def define(self, frame: Frame, statement: Statement) -> None:
        """Note a function for later, or follow the body of a class."""
        if isinstance(statement, nodes.OverloadedFuncDef):
            for item in (
                (*statement.items, statement.impl) if statement.is_property else (statement.impl,)
            ):
                if item is not None:
                    self.define(frame, item)
        elif isinstance(statement, Decorator):
            self.define(frame, statement.func)
        elif isinstance(statement, FuncDef):
            outer = (
                frame.parent
                if frame.info is not None and frame.function is None and frame.parent
                else frame
            )
            self._parents[statement] = outer
            outer.definitions.append(statement)
            if outer is not frame and frame.info is not None:
                self._methods.setdefault(frame.info, []).append(statement)
        elif (
            isinstance(statement, ClassDef)
            and statement.info
            and statement.info.typeddict_type is None
        ):
            # A class within a function has units of its own, which may depend on the function's.
            level = frame.level + 1 if frame.function else max(frame.level, CLASS_LEVEL)
            self._levels[statement.info] = level
            body = Frame(self.flow, frame, None, level)
            body.info, body.definitions = statement.info, frame.definitions
            body.share_doubts(frame)
            statements.run(body, statement.defs)

    # Functions

    def signature(self, frame: Frame, function: Function) -> Signature | None:
        node = function.node
        if (
            isinstance(node, FuncDef)
            and node.name == "__init__"
            and node.info
            and node.info.names["__init__"].plugin_generated
        ):
            return self._of_fields(frame, node)
        if isinstance(node, FuncDef) and node in self._parents:
            # A nested function sees the variables around it as they are when it is first called.
            is_nested = self._parents[node].function is not None
            if not (self.flow.infers or is_nested):
                return None
            signature = self.analyse(node, only_if_open=not is_nested)
            self.flow.frame = frame
            return signature
        return self._others.signature(frame, function.fullname) if function.fullname else None

    def _of_fields(self, frame: Frame, initializer: FuncDef) -> Signature | None:
        """The parameters of a dataclass are its attributes."""
        parameters = {}
        for index, name in enumerate(initializer.arg_names):
            variable = members.declaring(initializer.info, name) if name and index else None
            binding = self.attribute(frame, variable) if variable else None
            if binding is not None:
                parameters[index] = binding.shape
        parameters |= self._of_init_only_fields(frame, initializer)
        level = self.level_of(initializer.info) + 1
        return Signature(parameters, None, level) if parameters else None

    def _of_init_only_fields(self, frame: Frame, initializer: FuncDef) -> dict[int, Shape]:
        """Those declared with `InitVar`, which go to `__post_init__` in their order."""
        fields = private_api.init_only_fields(initializer.info)
        method = fields and members.of_class(
            frame, initializer.info, "__post_init__", None, initializer
        )
        inferred = self.signature(frame, method) if isinstance(method, Function) else None
        return {
            initializer.arg_names.index(name): inferred.parameters[index]
            for index, name in enumerate(fields.arg_names if fields else ())
            if inferred and index in inferred.parameters and name in initializer.arg_names
        }

    def analyse(self, function: FuncDef, *, only_if_open: bool = False) -> Signature | None:
        if function in self.signatures or function not in self._parents:
            return self.signatures.get(function)
        if function in self._active:
            return self._so_far(self._active[function]) if self.flow.infers else None
        declared = function.type if isinstance(function.type, CallableType) else None
        if declared is None and not self._checks_untyped:
            return None
        if len(self._active) > _DEEPEST_CALLS:
            self.flow.frame.note(flow_messages.too_deep(function.name, _DEEPEST_CALLS), function)
            return None
        if len(self._active) == _LONG_CHAIN and function not in self._expanded:
            # Each callee then finds its own callees done, and the stack stays short.
            for callee in self._callees_first(function):
                self.analyse(callee, only_if_open=True)
            return self.analyse(function, only_if_open=only_if_open)
        parent = self._parents[function]
        if self._triage and parent is self.top and self._triage.is_left_to_types(function):
            self.signatures[function] = None
            self.flow.left_to_types.append(function)
            return None
        level = max(parent.level, self.level_of(function.info)) + 1
        frame = Frame(self.flow, parent, function, level)
        headers.declare(frame, function, declared)
        if (
            only_if_open
            and not (frame.open_parameters or frame.object_parameters)
            and frame.expected is not None
            and not (has_unknowns(frame.expected) or instances.held_by(frame.expected))
        ):
            return None
        self._active[function] = frame
        self.flow.frames.append(frame)
        line, count = frame.equations.line, len(self.flow.findings)
        try:
            if self.flow.infers and function.info:
                overrides.inherit(frame, function)
            if self._survey.sizes.get(function, 0) > LONGEST_FUNCTION:
                frame.note(flow_messages.too_long(function.name, LONGEST_FUNCTION), function)
                frame.gaps.append((function.line, "its length"))
                frame.returned.append(LOST)
                self.flow.skipped.append(function)
            else:
                statements.run(frame, function.body)
            self._finish(frame)
            self.signatures[function] = (
                conclusions.signature_of(frame) if self.flow.infers else None
            )
        finally:
            del self._active[function]
            frame.equations.line = line
            # A caller that was only trying a reading would throw them away.
            self.flow.final_findings += self.flow.findings[count:]
            del self.flow.findings[count:]
        return self.signatures[function]

    def _callees_first(self, function: FuncDef) -> list[FuncDef]:
        """The top-level functions that one reaches by name, each ahead of its callers."""
        order, pending = [], [(function, False)]
        while pending:
            caller, is_ready = pending.pop()
            if is_ready:
                order.append(caller)
            elif caller not in self._expanded:
                self._expanded.add(caller)
                pending.append((caller, True))
                pending += (
                    (callee, False)
                    for callee in syntax.functions_named_in(caller)
                    if self._parents.get(callee) is self.top and callee not in self._active
                )
        return order[:-1]

    def _so_far(self, frame: Frame) -> Signature:
        """A function that calls itself gets its own unknowns."""
        if frame.expected is None and frame.recursive_result is None:
            frame.recursive_result = frame.anything("result")
        parameters = {
            i: shape if not frame.switches else LOST for i, shape in frame.open_parameters.items()
        }
        return Signature(parameters, frame.expected or frame.recursive_result, frame.level + 1000)

"""Evaluates an expression on units instead of numbers."""

import ast
import math
import zlib
from collections import ChainMap
from dataclasses import replace
from functools import partial
from pathlib import Path

from . import carriers, contract
from .annotations import declared, is_generic
from .carriers import Table, element, joined
from .contract import bind, common, constant, is_blank, operate, require, stored
from .measures import INFER, ONE, Collection, Measure, Mistake, measure_of
from .rescaling import apply

OPERATORS = {
    ast.Add: "add",
    ast.Sub: "sub",
    ast.Mult: "mul",
    ast.Div: "truediv",
    ast.FloorDiv: "floordiv",
    ast.Mod: "mod",
    ast.Pow: "pow",
    ast.MatMult: "matmul",
    ast.Lt: "lt",
    ast.LtE: "le",
    ast.Gt: "gt",
    ast.GtE: "ge",
    ast.Eq: "eq",
    ast.NotEq: "ne",
}
LOGARITHMS = {"math.log", "math.log10", "np.log"}
MODULES = {"functools", "itertools", "json", "math", "np", "operator", "statistics"}
_LIBRARY_BODY = ast.parse((Path(__file__).parents[1] / "library.py").read_text()).body
LIBRARY = {
    node.name: node for node in _LIBRARY_BODY if isinstance(node, ast.FunctionDef | ast.ClassDef)
}
LIBRARY_CONSTANTS = {
    node.targets[0].id: constant(node.value.value, False)
    for node in (*_LIBRARY_BODY, *LIBRARY["Factors"].body)
    if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant)
}


class Scope:
    """A declared variable keeps its unit, and any other takes that of each new value.

    An instance of a class is a dictionary of its members, and a function is a Python callable.
    """

    def __init__(self, variables):
        self.variables, self.declared = variables, set()

    def assign(self, target, value):
        match target:
            case ast.Tuple([first, ast.Starred(rest)]):
                self.assign(first, element(value))
                self.assign(rest, value)
            case ast.Tuple(targets):
                for each, item in zip(targets, value, strict=True):
                    self.assign(each, item)
            case ast.Name(name) if name not in self.declared:
                self.variables[name] = _named(name, value)
            case ast.Attribute(ast.Name(owner), name) if is_blank(
                self.variables[owner].get(name, Collection(None))
            ):
                self.variables[owner][name] = stored(value)
            case ast.Subscript(ast.Name(name)) if is_blank(self.variables[name]):
                self.fill(name, value)
            case _:
                require(value, self.value(target))

    def fill(self, name, value):
        """A blank container takes the unit of the first thing that is put in it."""
        is_array = isinstance(self.variables[name], Measure)
        self.variables[name] = stored(value, axes=1) if is_array else Collection(stored(value))

    def value(self, node):
        match node:
            case None | ast.Constant(None):
                return None
            case ast.Constant(value):
                return value if isinstance(value, str) else constant(value, True)
            case ast.Name(name) if isinstance(self.variables.get(name), Mistake):
                raise Mistake(*self.variables[name].args)
            case ast.Name(name):
                return self.variables[name] if name in self.variables else _function(name)
            case ast.Attribute(ast.Name("math"), "pi" | "inf" | "nan" as name):
                return constant(getattr(math, name), False)
            case ast.Attribute(ast.Name("Factors"), name):
                return LIBRARY_CONSTANTS[name]
            case ast.Attribute(ast.Name("constants"), name):
                return constant(math.exp(measure_of(name).unit.logs[-1]), False)
            case ast.Attribute(ast.Name("u"), name):
                return replace(measure_of(name), unit=measure_of(name).unit.coherent)
            case ast.Attribute() if _is_in_module(node):
                return _function(ast.unparse(node))
            case ast.Attribute(owner, name):
                owner = self.value(owner)
                return owner[name] if isinstance(owner, dict) else apply(f".{name}", owner)
            case ast.BinOp(ast.Call(first, [left]), ast.Sub(), ast.Call(second, [right])) if (
                ast.unparse(first) == ast.unparse(second) and ast.unparse(first) in LOGARITHMS
            ):
                return self.value(ast.Call(first, [ast.BinOp(left, ast.Div(), right)], []))
            case ast.BinOp(left, op, right):
                return _binary(OPERATORS[type(op)], self.value(left), self.value(right))
            case ast.UnaryOp(ast.USub(), operand):
                return operate("mul", constant(-1, True), self.value(operand))
            case ast.UnaryOp(_, operand) | ast.Compare(operand, [ast.Is()]):
                return self.value(operand)
            case ast.Compare(left, [ast.In()], [right]):
                return operate("eq", stored(self.value(left)), element(self.value(right)))
            case ast.Compare(left, ops, comparators):
                values = [self.value(each) for each in (left, *comparators)]
                names = [OPERATORS[type(op)] for op in ops]
                return list(map(_compare, names, values, values[1:]))[-1]
            case ast.BoolOp(_, values):
                return common(self.values(values))
            case ast.IfExp(test, body, orelse):
                self.value(test)
                return common(self.values([body, orelse]))
            case ast.NamedExpr(target, value):
                self.assign(target, self.value(value))
                return self.value(target)
            case ast.Tuple(items):
                return tuple(map(stored, self.values(items)))
            case ast.Dict([ast.Constant(), *_] as keys, items):
                values = map(stored, self.values(items))
                return Table(zip((key.value for key in keys), values, strict=True))
            case ast.List(items) | ast.Dict(_, items):
                return Collection(common(self.values(items)))
            case ast.ListComp(item) | ast.SetComp(item) | ast.GeneratorExp(item):
                return self.comprehension(item, node.generators)
            case ast.DictComp(_, item, loops):
                return self.comprehension(item, loops)
            case ast.Subscript(owner, index):
                return self.item(self.value(owner), index)
            case ast.Lambda(ast.arguments(args=args), body):
                return partial(self.call_lambda, [each.arg for each in args], body)
            case ast.Call(ast.Name("len"), [ast.List(items)]):
                return constant(len(self.values(items)), True)
            case ast.Call(callee, arguments, keywords):
                given = {each.arg: self.value(each.value) for each in keywords}
                return self.callee(callee)(*self.values(arguments), **given)
        raise NotImplementedError(ast.unparse(node))

    def values(self, nodes):
        """A starred collection counts as two of its elements."""
        values = []
        for node in nodes:
            is_starred = isinstance(node, ast.Starred)
            values += [element(self.value(node.value))] * 2 if is_starred else [self.value(node)]
        return values

    def comprehension(self, item, loops):
        inner = Scope(self.variables.new_child())
        for loop in loops:
            inner.assign(loop.target, element(inner.value(loop.iter)))
            inner.values(loop.ifs)
        return Collection(stored(inner.value(item)))

    def item(self, owner, index):
        if isinstance(owner, tuple | dict):
            return owner[index.value]
        if isinstance(index, ast.Slice):
            return stored(owner)
        index = self.value(index)
        if isinstance(index, tuple):
            return element(element(owner))
        return stored(owner) if isinstance(index, Measure) and index.axes else element(owner)

    def call_lambda(self, names, body, *arguments):
        return Scope(self.variables.new_child(bind(names, map(stored, arguments), {}))).value(body)

    def callee(self, node):
        if not isinstance(node, ast.Attribute) or _is_in_module(node):
            return self.value(node)
        owner = self.value(node.value)
        if isinstance(owner, Table):
            owner = joined(owner)
        if isinstance(owner, dict):
            return owner[node.attr]
        if node.attr == "append" and is_blank(owner):
            return partial(self.fill, node.value.id)
        if isinstance(owner, Collection):
            return partial(carriers.METHODS[node.attr], owner)
        return partial(contract.call_method, node.attr, owner)


def _named(name, value):
    """A name remembers a constant. A plain variable gets a made-up value."""
    if not isinstance(value, Measure):
        return value
    if value.constant is not None:
        return replace(value, is_literal=False)
    is_plain = value.unit.equals(ONE) and not INFER.get()
    return stored(value, sample=2 + zlib.crc32(name.encode()) / 2**32 if is_plain else None)


def _compare(name, left, right):
    if isinstance(left, tuple):
        return [operate(name, *pair) for pair in zip(left, right, strict=True)][0]
    return operate(name, left, right)


def _is_in_module(node):
    while isinstance(node, ast.Attribute):
        node = node.value
    return isinstance(node, ast.Name) and node.id in MODULES


def _binary(name, left, right):
    if isinstance(left, dict):
        return left[f"__{name}__"](right)
    if isinstance(left, Collection):
        return joined(left, right) if name == "add" else left
    return operate(name, left, right)


def _function(name):
    if name in LIBRARY_CONSTANTS:
        return LIBRARY_CONSTANTS[name]
    if name in LIBRARY:
        return partial(_run_generic, LIBRARY[name])
    return carriers.FUNCTIONS.get(name) or partial(contract.call, name)


def _run_generic(definition, *arguments, **keywords):
    """Call a function or a dataclass of the library by running its body on the given units."""
    if isinstance(definition, ast.ClassDef):
        fields = [each.target.id for each in definition.body if isinstance(each, ast.AnnAssign)]
        instance = bind(fields, map(stored, arguments), keywords)
        for method in definition.body[len(fields) :]:
            instance[method.name] = partial(_run_generic, method, instance)
        return instance
    annotations = {each.arg: each.annotation for each in definition.args.args}
    variables = bind(annotations, arguments, keywords)
    for name, value in variables.items():
        if annotations[name] and not is_generic(annotations[name]):
            variables[name] = declared(annotations[name])
            require(value, variables[name])
        elif not (isinstance(value, Measure) and value.fits_any_unit):
            variables[name] = stored(value)
        if isinstance(value, Measure) and value.point:
            raise Mistake("a type variable bound to a temperature point")
    return stored(Scope(ChainMap(variables)).value(definition.body[0].value))

"""Runs a program on units instead of numbers, through every branch."""

import ast
import math
from collections import ChainMap
from dataclasses import replace
from functools import partial
from pathlib import Path

from . import contract
from .annotations import Signature, declared, is_generic
from .contract import common, constant, operate, require, stored
from .measures import Collection, Measure, Mistake, measure_of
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
LIBRARY = {
    node.name: node
    for node in ast.parse((Path(__file__).parents[1] / "library.py").read_text()).body
    if isinstance(node, ast.FunctionDef | ast.ClassDef)
}


def first_mistake(source):
    """The line and the reason of the first broken rule, or None for a correct program."""
    try:
        Frame(ChainMap({"CUBE": constant(3, False)})).run(ast.parse(source).body)
    except Mistake as mistake:
        return mistake.args[1], mistake.args[0]
    return None


class Frame:
    """A scope. A variable keeps the type of its declaration or its first value."""

    def __init__(self, variables, result=None):
        self.variables, self.result = variables, result

    def child(self, variables, result=None):
        return Frame(self.variables.new_child(dict(variables)), result)

    def run(self, statements):
        for statement in statements:
            try:
                self.execute(statement)
            except Mistake as mistake:
                raise Mistake(*mistake.args, statement.lineno) from None

    def execute(self, statement):
        match statement:
            case ast.FunctionDef(name, ast.arguments(args=args, defaults=defaults), body):
                parameters = {each.arg: declared(each.annotation, each.arg) for each in args}
                for default, due in zip(
                    defaults[::-1], reversed(parameters.values()), strict=False
                ):
                    require(self.value(default), due, takes_literal=True)
                self.variables[name] = Signature(parameters, declared(statement.returns))
                self.child(parameters, self.variables[name].result).run(body)
            case ast.ClassDef(name):
                fields = self.child({})
                fields.run(statement.body)
                self.variables[name] = Signature(*[fields.variables.maps[0]] * 2)
            case ast.Return(value):
                require(self.value(value), self.result, takes_literal=True)
            case ast.AnnAssign(target, ast.Name("Final"), value) | ast.Assign([target], value):
                self.assign(target, self.value(value))
            case ast.AnnAssign(ast.Name(name), annotation, ast.Lambda(arguments, body)):
                due = self.variables[name] = declared(annotation)
                names = [each.arg for each in arguments.args]
                inner = self.child(zip(names, due.parameters.values(), strict=True))
                require(inner.value(body), due.result)
            case ast.AnnAssign(ast.Name(name), annotation, value):
                self.variables[name] = declared(annotation)
                require(self.value(value), self.variables[name], takes_literal=True)
            case ast.AugAssign(target, op, value):
                self.assign(target, self.value(ast.BinOp(target, op, value)))
            case ast.If(test, body, orelse) | ast.While(test, body, orelse):
                self.value(test)
                self.run(body + orelse)
            case ast.For(target, iterable, body):
                self.assign(target, _element(self.value(iterable)))
                self.run(body)
            case ast.Expr(value):
                self.value(value)
            case _:
                raise NotImplementedError(ast.unparse(statement))

    def assign(self, target, value):
        if isinstance(target, ast.Tuple):
            for each, item in zip(target.elts, value, strict=True):
                self.assign(each, item)
        elif isinstance(target, ast.Name) and target.id not in self.variables:
            self.variables[target.id] = stored(value)
        else:
            require(value, self.value(target))

    def value(self, node):
        match node:
            case None | ast.Constant(None):
                return None
            case ast.Constant(value):
                return value if isinstance(value, str) else constant(value, True)
            case ast.Name(name):
                return self.variables[name]
            case ast.Attribute(ast.Name("math"), name):
                return constant(getattr(math, name), False)
            case ast.Attribute(ast.Name("u"), name):
                return replace(measure_of(name), unit=measure_of(name).unit.coherent)
            case ast.Attribute(owner, name):
                owner = self.value(owner)
                return owner[name] if isinstance(owner, dict) else apply(f".{name}", owner)
            case ast.BinOp(left, op, right):
                return operate(OPERATORS[type(op)], self.value(left), self.value(right))
            case ast.UnaryOp(ast.USub(), operand):
                return operate("mul", constant(-1, True), self.value(operand))
            case ast.UnaryOp(_, operand) | ast.Compare(operand, [ast.Is()]):
                return self.value(operand)
            case ast.Compare(left, ops, comparators):
                values = [self.value(each) for each in (left, *comparators)]
                names = [OPERATORS[type(op)] for op in ops]
                return list(map(operate, names, values, values[1:]))[-1]
            case ast.BoolOp(_, values):
                return [self.value(each) for each in values][-1]
            case ast.IfExp(test, body, orelse):
                self.value(test)
                return common([self.value(body), self.value(orelse)])
            case ast.NamedExpr(target, value):
                self.assign(target, self.value(value))
                return self.value(target)
            case ast.Tuple(items):
                return tuple(stored(self.value(each)) for each in items)
            case ast.List(items) | ast.Dict(_, items):
                return Collection(common([self.value(each) for each in items]))
            case ast.ListComp(element, [loop]) | ast.GeneratorExp(element, [loop]):
                self.assign(loop.target, _element(self.value(loop.iter)))
                self.run(ast.copy_location(ast.Expr(each), each) for each in loop.ifs)
                return Collection(stored(self.value(element)))
            case ast.Subscript(owner, index):
                return self.item(self.value(owner), index)
            case ast.Call(callee, arguments, keywords):
                given = {each.arg: self.value(each.value) for each in keywords}
                return self.call(callee, [self.value(each) for each in arguments], given)
        raise NotImplementedError(ast.unparse(node))

    def item(self, owner, index):
        if isinstance(owner, tuple):
            return owner[index.value]
        if isinstance(index, ast.Slice):
            return stored(owner)
        index = self.value(index)
        if isinstance(index, tuple):
            return _element(_element(owner))
        return stored(owner) if isinstance(index, Measure) and index.axes else _element(owner)

    def call(self, callee, arguments, keywords):
        if isinstance(callee, ast.Name) and callee.id in self.variables:
            signature = self.variables[callee.id]
            for name, value in _bind(signature.parameters, arguments, keywords).items():
                require(value, signature.parameters[name])
            return signature.result
        if isinstance(callee, ast.Name) and callee.id in LIBRARY:
            return _run_generic(LIBRARY[callee.id], *arguments, **keywords)
        name = ast.unparse(callee)
        if name.replace(".", "").isidentifier() and name.partition(".")[0] not in self.variables:
            return contract.call(name, arguments, keywords)
        owner = self.value(callee.value)
        if isinstance(owner, dict):
            return owner[callee.attr](*arguments)
        if isinstance(owner, Collection) and callee.attr == "append":
            return require(arguments[0], owner.element)
        return apply(f".{callee.attr}()", owner, *arguments, **keywords)


def _element(values):
    if isinstance(values, Collection):
        return values.element
    return replace(stored(values), axes=values.axes - 1)


def _bind(names, arguments, keywords):
    return dict(zip(names, arguments, strict=False)) | keywords


def _run_generic(definition, *arguments, **keywords):
    """Call a function or a dataclass of the library by running its body on the given units."""
    if isinstance(definition, ast.ClassDef):
        fields = [each.target.id for each in definition.body if isinstance(each, ast.AnnAssign)]
        instance = _bind(fields, map(stored, arguments), keywords)
        for method in definition.body[len(fields) :]:
            instance[method.name] = partial(_run_generic, method, instance)
        return instance
    annotations = {each.arg: each.annotation for each in definition.args.args}
    variables = _bind(annotations, arguments, keywords)
    for name, value in variables.items():
        if annotations[name] and not is_generic(annotations[name]):
            variables[name] = declared(annotations[name])
            require(value, variables[name])
        elif not (isinstance(value, Measure) and value.fits_any_unit):
            variables[name] = stored(value)
        if isinstance(value, Measure) and value.point:
            raise Mistake("a type variable bound to a temperature point")
    return stored(Frame(ChainMap(variables)).value(definition.body[0].value))

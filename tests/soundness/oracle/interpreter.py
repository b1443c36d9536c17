"""Runs a program on units instead of numbers, through every branch."""

import ast
from collections import ChainMap

from .annotations import Signature, declared
from .carriers import element
from .contract import constant, require, stored
from .expressions import Scope
from .measures import Collection, Measure, Mistake


def first_mistake(source):
    """The line and the reason of the first broken rule, or None for a correct program."""
    try:
        Frame(ChainMap({"CUBE": constant(3, False)})).run(ast.parse(source).body)
    except Mistake as mistake:
        return mistake.args[1], mistake.args[0]
    return None


class Frame(Scope):
    """The scope of a function that returns `result`."""

    def __init__(self, variables, result=None):
        super().__init__(variables)
        self.result = result

    def run(self, statements):
        for statement in statements:
            try:
                self.execute(statement)
            except Mistake as mistake:
                raise Mistake(*mistake.args, statement.lineno) from None

    def execute(self, statement):
        match statement:
            case ast.FunctionDef(name):
                self.variables[name] = self.function(statement)
            case ast.ClassDef(name):
                self.variables[name] = self.constructor(statement)
            case ast.Return(value):
                require(self.value(value), self.result, takes_literal=True)
            case ast.Expr(ast.Yield(value)):
                require(self.value(value), self.result.element)
            case ast.Expr(ast.YieldFrom(values)):
                require(self.value(values), self.result)
            case ast.AnnAssign(ast.Name(name), ast.Name("Final"), value):
                value = self.value(value)
                is_constant = isinstance(value, Measure) and value.constant is not None
                self.variables[name] = (
                    constant(value.constant, False) if is_constant else stored(value)
                )
            case ast.AnnAssign(target, annotation, value):
                self.assign(target, declared(annotation))
                require(self.value(value), declared(annotation), takes_literal=True)
            case ast.Assign(targets, value):
                for target in targets:
                    self.assign(target, self.value(value))
            case ast.AugAssign(target, op, value):
                self.assign(target, self.value(ast.BinOp(target, op, value)))
            case ast.If(test, body, orelse) | ast.While(test, body, orelse):
                self.value(test)
                self.run(body + orelse)
            case ast.For(target, iterable, body):
                self.assign(target, element(self.value(iterable)))
                self.run(body)
            case ast.Try(body, handlers, _, finalbody):
                self.run([*body, *(line for each in handlers for line in each.body), *finalbody])
            case ast.Match(_, cases):
                self.run(line for each in cases for line in each.body)
            case ast.Expr(value) | ast.Assert(value):
                self.value(value)
            case _:
                raise NotImplementedError(ast.unparse(statement))

    def function(self, definition, instance=None):
        """Check a function's defaults and body, and give its signature."""
        arguments = definition.args
        named = [each for each in arguments.args + arguments.kwonlyargs if each.arg != "self"]
        parameters = {each.arg: declared(each.annotation, each.arg) for each in named}
        defaults = arguments.defaults + arguments.kw_defaults
        for default, due in zip(defaults[::-1], reversed(parameters.values()), strict=False):
            require(self.value(default), due, takes_literal=True)
        variables, others = parameters | {"self": instance}, None
        if arguments.vararg:
            others = declared(arguments.vararg.annotation)
            variables[arguments.vararg.arg] = Collection(others)
        signature = Signature(parameters, declared(definition.returns), others)
        Frame(self.variables.new_child(variables), signature.result).run(definition.body)
        return signature

    def constructor(self, definition):
        """Check a class. Without `__init__` it takes its fields, as a dataclass does."""
        instance = {}
        methods = [each for each in definition.body if isinstance(each, ast.FunctionDef)]
        fields = [each for each in definition.body if each not in methods]
        Frame(self.variables.new_child(instance)).run(fields)
        parameters = dict(instance)
        for method in methods:
            signature = self.function(method, instance)
            instance[method.name] = signature.result if method.decorator_list else signature
            if method.name == "__init__":
                parameters = signature.parameters
        return Signature(parameters, instance)

"""Runs a program on units instead of numbers, through every branch."""

import ast
from collections import ChainMap

from .annotations import Signature, declared
from .carriers import element
from .contract import common, constant, is_blank, require, stored
from .expressions import Scope
from .measures import INFER, UNDECIDED, Collection, Measure, Mistake


def first_mistake(source, infer=False):
    """The line and the reason of the first broken rule, or None for a correct program.

    With `infer`, a mistake is one that no choice of the unknown units would mend.
    """
    setting = INFER.set(infer)
    try:
        Frame(ChainMap({"CUBE": constant(3, False)})).run(ast.parse(source).body)
    except Mistake as mistake:
        return mistake.args[1], mistake.args[0]
    finally:
        INFER.reset(setting)
    return None


class Frame(Scope):
    """The scope of a function that returns `result`."""

    def __init__(self, variables, result=None):
        super().__init__(variables)
        self.result = result
        self.callers_arrays = {
            name for name, value in variables.maps[0].items() if getattr(value, "axes", 0)
        }

    def run(self, statements):
        for statement in statements:
            try:
                self.execute(statement)
            except Mistake as mistake:
                raise Mistake(*mistake.args, statement.lineno) from None

    def execute(self, statement):
        match statement:
            case ast.FunctionDef(name, arguments, [ast.Return(value)], returns=None):
                self.variables[name] = self.value(ast.Lambda(arguments, value))
            case ast.FunctionDef(name):
                self.variables[name] = self.function(statement)
            case ast.ClassDef(name, [ast.Attribute(attr="Enum")], body=[member, *methods]):
                self.variables[name] = {member.targets[0].id: self.member(member, methods)}
            case ast.ClassDef(name):
                self.variables[name] = self.constructor(statement)
            case ast.Return(value):
                require(self.value(value), self.result, takes_literal=True)
            case ast.Expr(ast.Yield(value)):
                require(self.value(value), self.result.element)
            case ast.Expr(ast.YieldFrom(values)):
                require(self.value(values), self.result)
            case ast.AnnAssign(target, ast.Name("Final"), value):
                self.assign(target, self.value(value))
            case ast.AnnAssign(target, annotation, value):
                self.declare(target, declared(annotation), value)
            case ast.Assign(targets, value):
                for target in targets:
                    self.assign(target, self.value(value))
            case ast.AugAssign(target, ast.Mult()) if is_blank(self.value(target)):
                # A zero that is only ever scaled is right in any unit, and in none.
                raise Mistake(UNDECIDED)
            case ast.AugAssign(ast.Name(name) as target, op, value) if name in self.callers_arrays:
                require(self.value(ast.BinOp(target, op, value)), self.value(target))
            case ast.AugAssign(target, op, value):
                self.assign(target, self.value(ast.BinOp(target, op, value)))
            case ast.If(test, body, orelse):
                self.value(test)
                self.branch([body, orelse])
            case ast.While(test, body):
                self.value(test)
                self.branch([body, []], is_loop=True)
            case ast.For(target, iterable, body):
                self.assign(target, element(self.value(iterable)))
                self.branch([body, []], is_loop=True, dropped=ast.unparse(target))
            case ast.Try(body, handlers, _, finalbody):
                self.branch([body, *(each.body for each in handlers)])
                self.run(finalbody)
            case ast.Match(_, cases):
                self.branch([each.body for each in cases])
            case ast.Expr(value) | ast.Assert(value):
                stored(self.value(value))
            case _:
                raise NotImplementedError(ast.unparse(statement))

    def declare(self, target, due, value):
        match value:
            case ast.Call(ast.Name("field"), keywords=[ast.keyword(value=ast.Lambda(body=body))]):
                value = body
        if isinstance(target, ast.Name):
            self.variables[target.id] = due
            if not (isinstance(due, Measure) and due.unit.unknowns):
                self.declared.add(target.id)
        else:
            self.variables["self"][target.attr] = due
        require(self.value(value), due, takes_literal=True)

    def branch(self, bodies, is_loop=False, dropped=None):
        """Run each from the same start. A name that they leave in two units is wrong once read."""
        own = self.variables.maps[0]
        before, ends = dict(own), []
        for body in bodies:
            self.run(body)
            if not (body and isinstance(body[-1], ast.Return)):
                ends.append(dict(own))
            own.clear()
            own.update(before)
        for name in dict.fromkeys(name for end in ends for name in end if name != dropped):
            values = [end[name] for end in ends if name in end]
            is_unchanged = all(value is values[0] for value in values)
            try:
                own[name] = values[0] if is_unchanged else common(values)
            except Mistake as mistake:
                if is_loop:
                    raise
                own[name] = mistake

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

    def member(self, assignment, methods):
        """The one member of an enumeration, whose value goes to `__init__` if there is one."""
        try:
            value = self.value(assignment.value)
            instance = {"value": stored(value)}
            for method in methods:
                self.function(method, instance)(value)
        except Mistake as mistake:
            raise Mistake(*mistake.args, assignment.lineno) from None
        return instance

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

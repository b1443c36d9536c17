"""Reads an annotation as a value of the type that it declares."""

import ast
from dataclasses import dataclass, replace

from .contract import bind, require
from .measures import DIMENSIONS, INFER, Collection, Measure, measure_of, unknown


@dataclass(frozen=True)
class Signature:
    """A function, known by its annotations. `others` is the type of its `*arguments`."""

    parameters: dict
    result: object
    others: object = None

    def __call__(self, *arguments, **keywords):
        for name, value in bind(self.parameters, arguments, keywords).items():
            require(value, self.parameters[name])
        for value in arguments[len(self.parameters) :]:
            require(value, self.others)
        return self.result


def declared(annotation, name=""):
    """Types don't count an array's axes, so a name that starts with "m" marks a matrix.

    `Stripped[...]` stands where an annotation was taken away, and gives only the value's form.
    """
    match annotation:
        case ast.Name("float" | "int"):
            return Measure(unknown()) if INFER.get() else Measure()
        case ast.Subscript(ast.Name("Stripped"), inner):
            return _with_unknown_units(declared(inner, name))
        case ast.Constant(None):
            return None
        case ast.BinOp(left=inner) | ast.Subscript(ast.Name("Final"), inner):
            return declared(inner)
        case ast.Subscript(ast.Name("Quantity"), argument):
            return _dimension(argument)
        case ast.Subscript(ast.Name("Annotated"), ast.Tuple([_, ast.Constant(text)])):
            return measure_of(text)
        case ast.Subscript(ast.Name("ComplexQuantity"), argument):
            return replace(_dimension(argument), sort=complex)
        case ast.Subscript(ast.Name("QuantityArray"), argument):
            return replace(_dimension(argument), axes=2 if name.startswith("m") else 1)
        case ast.Subscript(ast.Name("dict"), ast.Tuple([_, element])):
            return Collection(declared(element))
        case ast.Subscript(ast.Name("list" | "deque" | "Iterator"), element):
            return Collection(declared(element))
        case ast.Subscript(ast.Name("tuple"), ast.Tuple(items)):
            return tuple(map(declared, items))
        case ast.Subscript(ast.Name("Callable"), ast.Tuple([ast.List(parameters), result])):
            return Signature(dict(enumerate(map(declared, parameters))), declared(result))
    raise NotImplementedError(ast.unparse(annotation))


def _with_unknown_units(value):
    if isinstance(value, Collection):
        return Collection(_with_unknown_units(value.element))
    if isinstance(value, tuple):
        return tuple(map(_with_unknown_units, value))
    return value and Measure(unknown(), value.axes, value.sort)


def is_generic(annotation):
    return any(
        isinstance(node, ast.Name) and node.id in ("D", "E", "T") for node in ast.walk(annotation)
    )


def _dimension(node):
    match node:
        case ast.Name(name):
            return measure_of(DIMENSIONS[name])
        case ast.Subscript(ast.Name("Literal"), ast.Constant(text)):
            return measure_of(text)
        case ast.Subscript(ast.Name("Sqrt"), base):
            return Measure(_dimension(base).unit ** 0.5)
        case ast.Subscript(ast.Name("Mul" | "Div" as name), ast.Tuple([left, right])):
            sign = 1 if name == "Mul" else -1
            return Measure(_dimension(left).unit * _dimension(right).unit ** sign)
        case ast.Subscript(ast.Name("Pow"), ast.Tuple([base, *literals])):
            numerator, denominator = [*(ast.literal_eval(each.slice) for each in literals), 1][:2]
            return Measure(_dimension(base).unit ** (numerator / denominator))
    raise NotImplementedError(ast.unparse(node))

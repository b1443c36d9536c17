"""Takes annotations and literals' units away from a program, for `infer` to find them again."""

import ast
import copy

# The parameters that bind a generic program's type variables.
KEPT = {"d", "e", "self"}
# A simple factor hides no unit, so one that loses its unit becomes a fitted coefficient.
FITTED = (7.31, 0.837, 12.9)


def stripped(source, rng):
    """The program with less declared, and the same with `Stripped[...]` around what went."""
    tree = ast.parse(source)
    share = rng.choice((0.1, 0.2, 0.3, 0.5, 1.0))
    for parent in list(ast.walk(tree)):
        _strip_literals(parent, rng, share)
        name = "returns" if isinstance(parent, ast.FunctionDef) else "annotation"
        annotation = getattr(parent, name, None)
        may_go = _holds_a_unit(annotation) and getattr(parent, "arg", "") not in KEPT
        if may_go and rng.random() < share:
            setattr(parent, name, ast.Subscript(ast.Name("Stripped"), annotation))
    bare = _Eraser(rng).visit(copy.deepcopy(tree))
    return (ast.unparse(ast.fix_missing_locations(each)) + "\n" for each in (bare, tree))


def _holds_a_unit(annotation):
    text = ast.unparse(annotation) if annotation else ""
    return ("Quantity" in text or "Annotated" in text) and not text.startswith("Callable")


def _strip_literals(parent, rng, share):
    def strip(node):
        literal = isinstance(node, ast.BinOp) and _literal_of(node)
        if not literal or rng.random() >= share:
            return node
        return literal if _gives_a_unit(parent) else ast.Constant(rng.choice(FITTED))

    if isinstance(parent, ast.BinOp) and _literal_of(parent):
        return
    for name, child in ast.iter_fields(parent):
        setattr(parent, name, [*map(strip, child)] if isinstance(child, list) else strip(child))


def _literal_of(node):
    """The 2.0 of `2.0 * u.m * u.s ** (-1)`, or None."""
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return None
    if not all(each.id == "u" for each in ast.walk(node.right) if isinstance(each, ast.Name)):
        return None
    if not ast.unparse(node.right).startswith("u."):
        return None
    return node.left if isinstance(node.left, ast.Constant) else _literal_of(node.left)


def _gives_a_unit(parent):
    if isinstance(parent, ast.BinOp) and isinstance(parent.op, ast.Add | ast.Sub):
        return any(isinstance(side, ast.Name) for side in (parent.left, parent.right))
    return isinstance(parent, ast.Compare | ast.Return | ast.AnnAssign)


def _inside(annotation):
    match annotation:
        case ast.Subscript(ast.Name("Stripped"), inner):
            return inner
    return None


class _Eraser(ast.NodeTransformer):
    """Drops each marked annotation, or writes it as code without sitypes would."""

    def __init__(self, rng):
        self.rng = rng

    def visit_arg(self, node):
        if _inside(node.annotation) and self.rng.random() < 0.5:
            node.annotation = None
        return self.generic_visit(node)

    def visit_FunctionDef(self, node):
        if _inside(node.returns) and self.rng.random() < 0.5:
            node.returns = None
        return self.generic_visit(node)

    def visit_ClassDef(self, node):
        # A field needs an annotation.
        for each in node.body:
            if isinstance(each, ast.AnnAssign):
                each.annotation = self.visit(each.annotation)
        return self.generic_visit(node)

    def visit_AnnAssign(self, node):
        if _inside(node.annotation) and self.rng.random() < 0.5:
            return ast.Assign([node.target], node.value)
        return self.generic_visit(node)

    def visit_Subscript(self, node):
        inner = _inside(node)
        return _Plain().visit(inner) if inner else self.generic_visit(node)


class _Plain(ast.NodeTransformer):
    NAMES = {
        "Quantity": "float",
        "Annotated": "float",
        "ComplexQuantity": "complex",
        "QuantityArray": "np.ndarray",
    }

    def visit_Subscript(self, node):
        name = self.NAMES.get(ast.unparse(node.value))
        return ast.Name(name) if name else self.generic_visit(node)

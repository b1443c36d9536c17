"""Corrections to what mypy has inferred for a call."""

from __future__ import annotations

from mypy.nodes import AssignmentStmt, CallExpr, Context, ForStmt, OpExpr
from mypy.plugin import AttributeContext, FunctionContext, MethodContext
from mypy.subtypes import is_subtype
from mypy.types import AnyType, FunctionLike, Instance, TupleType, Type, get_proper_type
from mypy.typevars import fill_typevars_with_any

from sitypes._algebra.unit import ONE

from .. import names
from ..algebra.values import Form
from ..checked_types import type_tree
from ..operands.operand import Operand, combined
from ..operands.scope import Scope
from . import like_calls, unknown_results
from .operator_table import OPERATORS
from .rule_calls import RuleCalls

# The run-time classes that a quantity is an instance of, and the checked class for each.
_AT_RUN_TIME = {
    "builtins.float": names.QUANTITY,
    "numbers.Real": names.QUANTITY,
    "numbers.Complex": names.COMPLEX_QUANTITY,
    "numbers.Number": names.COMPLEX_QUANTITY,
    "builtins.complex": names.COMPLEX_QUANTITY,
    names.NDARRAY: names.QUANTITY_ARRAY,
}

# Through these, the items of a plain array would be `Any`.
ITERATING = frozenset({"builtins.zip", "builtins.enumerate", "builtins.max", "builtins.min"})
PLAIN_SHAPE = f"{names.NDARRAY}.shape"
_SHAPE = f"{names.CHECKED_ARRAYS}.Shape"
_FLOAT = "builtins.float"


def narrow_like_float(scope: Scope, ctx: FunctionContext) -> Type:
    """Make `isinstance(length, float)` true for mypy, as it is at run time."""
    if [len(given) for given in ctx.args] != [1, 1]:
        return ctx.default_return_type
    if type_tree.mentions(names.LIKES, *ctx.arg_types[0]):
        like_calls.leave_open(scope, ctx.arg_types[0][0], ctx.args[1][0])
    pending = (
        list(ctx.args[1])
        if type_tree.mentions(unknown_results.QUANTITIES, *ctx.arg_types[0])
        else []
    )
    while pending:
        tested = pending.pop()
        if isinstance(tested, OpExpr):
            pending += (tested.left, tested.right)
        elif classes := scope.checker.known_type(tested):
            scope.checker.set_known_type(tested, _with_checked_classes(scope, classes))
    return ctx.default_return_type


def _with_checked_classes(scope: Scope, classes: Type) -> Type:
    classes = get_proper_type(classes)
    if isinstance(classes, TupleType):
        return classes.copy_modified(items=[_with_checked_classes(scope, c) for c in classes.items])
    if not isinstance(classes, FunctionLike) or not classes.is_type_obj():
        return classes
    checked = _AT_RUN_TIME.get(classes.type_object().fullname)
    if checked is None or not scope.types.is_loaded(checked.rpartition(".")[0]):
        return classes
    either = [fill_typevars_with_any(classes.type_object()), scope.types.instance(checked)]
    return Instance(scope.types.instance("types.UnionType").type, either)


def sharpen(
    scope: Scope, rules: RuleCalls, fullname: str, ctx: FunctionContext | MethodContext
) -> Type:
    """A plain number for the `Any` that stubs give for `x**y`, which would swallow any unit."""
    declared = ctx.default_return_type
    if fullname.startswith("numpy.") and isinstance(ctx.context, CallExpr):
        from ..libraries.numpy import blanks

        if blanks.is_blank(scope, ctx.context) and scope.touches_quantities(ctx.context):
            declared = blanks.like_other_branch(scope, ctx.context, declared)
            if scope.types.mentions_quantity(declared):
                return declared
    is_iterator = fullname.endswith((".__iter__", ".zip", ".enumerate"))
    is_vague = is_iterator or _is_vague(scope, declared, ctx)
    if not is_vague or not _may_meet_quantities(scope, ctx.context):
        return declared
    if is_iterator and not isinstance(get_proper_type(declared), AnyType):
        return _with_plain_items(scope, ctx)
    operator = OPERATORS.get(fullname.rpartition(".")[2])
    if operator is None or not isinstance(ctx, MethodContext):
        return rules.sharpen(fullname, ctx) or declared
    types = [ctx.type, *(typ for given in ctx.arg_types for typ in given)]
    operands = [Operand(scope, typ) for typ in types]
    if not all(operand.unit is ONE for operand in operands):
        return declared
    if operator.symbol == "**" and all(type_tree.is_instance(t, "builtins.int") for t in types):
        return scope.types.named("builtins.int")
    value = combined(operands, ONE)
    if value.form is not Form.SCALAR and not scope.types.is_loaded(names.CHECKED_ARRAYS):
        return declared
    if operator.is_comparison:
        return declared if value.form is Form.SCALAR else scope.types.truth_of(value.form)
    return scope.types.type_of(
        value._replace(form=Form.EITHER) if operator.symbol == "@" else value
    )


def _is_vague(scope: Scope, declared: Type, ctx: FunctionContext | MethodContext) -> bool:
    if isinstance(get_proper_type(declared), AnyType):
        return True
    if not isinstance(ctx.context, CallExpr) or scope.types.mentions_quantity(declared):
        return False
    due = scope.checker.due or declared
    if type_tree.is_instance(declared, "numpy.floating") and type_tree.is_instance(due, _FLOAT):
        return True
    if _has_open_dtype(declared) and not is_subtype(declared, due):
        return True
    # Several overloads fit an open dtype, and mypy gives `Any` unless their results agree.
    return any(_has_open_dtype(typ) for given in ctx.arg_types for typ in given)


def _has_open_dtype(typ: Type) -> bool:
    typ = get_proper_type(typ)
    if not isinstance(typ, Instance) or typ.type.fullname != names.NDARRAY:
        return False
    return any(isinstance(part, AnyType) for part in type_tree.walk(typ.args[-1]))


def _may_meet_quantities(scope: Scope, context: Context) -> bool:
    """A script's variables, as in `c = np.cos(angle)`, go on to its other statements."""
    if scope.touches_quantities(context):
        return True
    if scope.checker.function is not None:
        return False
    symbols = scope.checker.module.names.values()
    return isinstance(scope.statement_at(context), AssignmentStmt | ForStmt) and any(
        names.package_of(symbol.fullname or "") == "sitypes" for symbol in symbols
    )


def _with_plain_items(scope: Scope, ctx: FunctionContext | MethodContext) -> Type:
    """An iterator over arrays, with a plain number or row wherever it has `Any` for one."""

    def item(declared: Type, source: Type) -> Type:
        value = scope.types.value_of(source)
        if value is None or value.unit is not ONE or value.form is Form.SCALAR:
            return declared
        is_any = isinstance(get_proper_type(declared), AnyType)
        return scope.types.type_of(value._replace(form=Form.EITHER)) if is_any else declared

    iterator = get_proper_type(ctx.default_return_type)
    sources = [typ for given in ctx.arg_types for typ in given]
    if isinstance(ctx, MethodContext):
        sources = [ctx.type]
    if not (isinstance(iterator, Instance) and len(iterator.args) == 1 and sources):
        return iterator
    if not scope.types.is_loaded(names.CHECKED_ARRAYS):
        return iterator
    row = get_proper_type(iterator.args[0])
    if iterator.type.fullname == "builtins.zip":
        if not isinstance(row, TupleType) or len(row.items) > len(sources):
            return iterator
        row = row.copy_modified(items=list(map(item, row.items, sources)))
        return iterator.copy_modified(args=[row])
    return iterator.copy_modified(args=[item(row, sources[0])])


def sharpen_shape(scope: Scope, ctx: AttributeContext) -> Type:
    """Integers for the `Any` in the shape of a plain array."""
    declared = get_proper_type(ctx.default_attr_type)
    if isinstance(declared, Instance) and declared.type.fullname == "builtins.tuple":
        declared = get_proper_type(declared.args[0])
    if isinstance(declared, AnyType) and scope.types.is_loaded(names.CHECKED_ARRAYS):
        is_needed = _may_meet_quantities(scope, ctx.context)
        return scope.types.named(_SHAPE) if is_needed else ctx.default_attr_type
    return ctx.default_attr_type


def blur_partial(scope: Scope, ctx: FunctionContext | MethodContext) -> Type:
    """Making or calling a `functools.partial` with a quantity, where its function takes none."""
    result = scope.types.normalise(ctx.default_return_type)
    given = [typ for types in ctx.arg_types for typ in types]
    if isinstance(ctx, MethodContext):
        extra = ctx.type.extra_attrs if isinstance(ctx.type, Instance) else None
        function = extra.attrs.get("__mypy_partial") if extra else None
    else:
        function = given.pop(0) if given else None
    if function is not None and scope.types.mentions_quantity(function):
        return result
    blurred = unknown_results.blurred(scope.types, result)
    if blurred is result or not type_tree.mentions(unknown_results.QUANTITIES, *given):
        return result
    scope.report_unchecked("partial", ctx.context)
    # A new instance lacks the signature from which mypy would restore the plain result.
    return Instance(blurred.type, blurred.args) if isinstance(blurred, Instance) else blurred

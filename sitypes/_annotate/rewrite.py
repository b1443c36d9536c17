"""From the text of one file to its annotated text."""

from __future__ import annotations

import ast
import re
import warnings
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from difflib import SequenceMatcher

import libcst as cst

from sitypes._annotate.expressions import code_of, subscript_items
from sitypes._annotate.functions import plan_function
from sitypes._annotate.imports import Names
from sitypes._annotate.model import Finding, Options, SkippedFile
from sitypes._annotate.neighbours import loosen_fields, loosen_neighbour
from sitypes._annotate.plan import Plan
from sitypes._annotate.scopes import last_name, survey
from sitypes._annotate.variables import plan_variables

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


@dataclass(frozen=True)
class Rewritten:
    source: str
    findings: list[Finding]  # at their lines in the original text
    counts: Counter[str]


def annotate_source(source: str, options: Options, contested: Collection[str] = ()) -> Rewritten:
    try:
        return _annotate(source, options, contested)
    except (RecursionError, MemoryError):
        raise SkippedFile("an expression is nested too deeply") from None


def _annotate(source: str, options: Options, contested: Collection[str]) -> Rewritten:
    syntax_error = _syntax_error(source)
    module = _parse(source, syntax_error)
    found = survey(module)
    plan = Plan(found, options, Names(module, found, contested), source)
    scopes = found.root.walk()
    signatures = {
        scope: plan_function(plan, scope)
        for scope in scopes
        if isinstance(scope.node, cst.FunctionDef)
    }
    for scope in scopes:
        plan_variables(plan, scope, signatures)
        if isinstance(scope.node, cst.ClassDef):
            loosen_fields(plan, scope)
    for scope, signature in signatures.items():
        if not signature.is_begun:
            loosen_neighbour(plan, scope)
    if plan.added or plan.replaced:
        changed = plan.names.add_imports(module.visit(_Applier(plan)))
        source = _keep_untouched_lines(source, module.code, changed.code)
        if syntax_error is None and (error := _syntax_error(source)):
            raise SkippedFile(f"the annotated code would not compile: {error.msg}")
    return Rewritten(source, sorted(plan.findings), plan.counts)


def _syntax_error(source: str) -> SyntaxError | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(source, "<source>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
    except SyntaxError as error:
        return error
    except ValueError as error:
        return SyntaxError(str(error))
    return None


def _parse(source: str, error: SyntaxError | None) -> cst.Module:
    """LibCST also reads syntax newer than this Python's, whose messages are the better ones."""
    # Deep nesting, which Python refuses, can overflow the stack of LibCST's parser.
    if error is not None and not re.match("invalid syntax|expected|f-string|multiple", error.msg):
        raise SkippedFile(f"cannot parse: {error.msg}", error.lineno)
    try:
        return cst.parse_module(source)
    except (cst.ParserSyntaxError, cst.CSTValidationError) as refusal:
        if error is not None:
            raise SkippedFile(f"cannot parse: {error.msg}", error.lineno) from None
        raise SkippedFile(f"LibCST cannot parse it: {str(refusal).splitlines()[0]}") from None


def split_lines(source: str) -> list[str]:
    """Lines as Python counts them; `str.splitlines` also splits at form feeds."""
    return _LINE.findall(source)


def _keep_untouched_lines(source: str, before: str, after: str) -> str:
    """LibCST drops some odd spacing when it prints; take unchanged lines from the source."""
    if before == source:
        return after
    original, old, new = split_lines(source), split_lines(before), split_lines(after)
    if len(original) != len(old):
        raise SkippedFile("LibCST cannot reproduce its layout")
    lines = []
    for tag, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        lines += original[start:end] if tag == "equal" else new[new_start:new_end]
    text = "".join(lines)
    return text + "\r" if source.endswith("\r") and not text.endswith("\r") else text


class _Applier(cst.CSTTransformer):
    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.plan = plan
        self._annotation_depth = 0

    def on_visit(self, node: cst.CSTNode) -> bool:
        self._annotation_depth += isinstance(node, cst.Annotation)
        return self._annotation_depth > 0 or not isinstance(node, cst.BaseExpression)

    def on_leave(  # type: ignore[override]
        self, original_node: cst.CSTNode, updated_node: cst.CSTNode
    ) -> cst.CSTNode:
        self._annotation_depth -= isinstance(original_node, cst.Annotation)
        if isinstance(original_node, cst.SimpleString):
            return self._requoted(original_node)
        if isinstance(original_node, cst.Param | cst.FunctionDef | cst.Assign):
            added = self.plan.added.get(original_node)
            return updated_node if added is None else _annotated(updated_node, added)
        return self.plan.replaced.get(original_node) or self._without_dropped(
            original_node, updated_node
        )

    def _without_dropped(self, original: cst.CSTNode, updated: cst.CSTNode) -> cst.CSTNode:
        """A union without the members that the plan drops."""
        dropped = self.plan.dropped
        if isinstance(original, cst.BinaryOperation) and {original.left, original.right} & dropped:
            assert isinstance(updated, cst.BinaryOperation)
            kept = updated.right if original.left in dropped else updated.left
            return kept.with_changes(
                lpar=[*updated.lpar, *kept.lpar], rpar=[*kept.rpar, *updated.rpar]
            )
        if isinstance(original, cst.Subscript) and last_name(original.value) == "Union":
            assert isinstance(updated, cst.Subscript)
            pairs = zip(subscript_items(original), updated.slice, strict=False)
            members = [member for item, member in pairs if item not in dropped]
            if len(members) < len(updated.slice):
                members[-1] = members[-1].with_changes(comma=updated.slice[-1].comma)
                union = updated.with_changes(slice=members)
                return union if members[1:] else subscript_items(union)[0]
        return updated

    def _requoted(self, node: cst.SimpleString) -> cst.SimpleString:
        inner = self.plan.unquoted(node)
        if inner is None:
            return node
        refined = inner.visit(self)
        assert isinstance(refined, cst.CSTNode)
        if refined.deep_equals(inner):
            return node
        return node.with_changes(value=f"{node.prefix}{node.quote}{code_of(refined)}{node.quote}")


def _annotated(node: cst.CSTNode, expression: cst.BaseExpression) -> cst.CSTNode:
    annotation = cst.Annotation(expression)
    if isinstance(node, cst.FunctionDef):
        return node.with_changes(returns=annotation)
    if isinstance(node, cst.Param):
        equal = node.equal
        if isinstance(equal, cst.AssignEqual) and equal.whitespace_after.empty:
            equal = cst.AssignEqual()  # `x=1` becomes `x: T = 1`, as PEP 8 has it
        return node.with_changes(annotation=annotation, equal=equal)
    assert isinstance(node, cst.Assign)
    (target,) = node.targets
    equal = cst.AssignEqual(target.whitespace_before_equal, target.whitespace_after_equal)
    return cst.AnnAssign(target.target, annotation, node.value, equal, node.semicolon)

"""What a module tells the others of its functions and variables."""

from __future__ import annotations

from collections.abc import Iterator

from mypy.nodes import FuncDef, Var

from ..algebra import terms
from . import summaries
from .analysis import Analysis
from .model.shapes import Shape, Thing, numbers_in
from .summaries import Data


def entries_of(analysis: Analysis, writer: summaries.Writer) -> Iterator[tuple[str, Data]]:
    prefix = f"{analysis.flow.module.fullname}."
    nodes: list[Var | FuncDef] = [
        *analysis.top.layers[0],
        *analysis.flow.attributes,
        *analysis.signatures,
        # The fields of a dataclass, which its own module may never use.
        *(variable for variable in analysis.flow.annotations if variable.info),
    ]
    for node in sorted(dict.fromkeys(nodes), key=lambda node: node.fullname):
        # A property's setter has the name of its getter.
        is_setter = (
            isinstance(node, FuncDef)
            and node.is_decorated
            and not node.is_property
            and node.info
            and getattr(node.info.names[node.name].node, "is_property", False)
        )
        if (
            node.fullname.startswith(prefix)
            and not is_setter
            and (data := entry_now(analysis, writer, node))
        ):
            yield node.fullname[len(prefix) :], data


def entry_now(analysis: Analysis, writer: summaries.Writer, node: object) -> Data:
    node = getattr(node, "items", [node])[0] if getattr(node, "is_property", False) else node
    node = getattr(node, "func", node)
    if isinstance(node, FuncDef):
        signature = analysis.analyse(node, only_if_open=True) if analysis.flow.infers else None
        return signature and signature.level < 1000 and ["function", writer.signature(signature)]
    if not isinstance(node, Var):
        return None
    binding = analysis.attribute(analysis.top, node) if node.info else analysis.top.find(node)
    if binding is None or not (
        binding.is_owned or analysis.flow.infers or _says_more_than_its_type(binding.shape)
    ):
        return None
    if (
        node in analysis.flow.annotations
        and not any(numbers_in(binding.shape))
        and not isinstance(binding.shape, Thing)
    ):
        return None
    return ["variable", writer.binding(binding)]


def _says_more_than_its_type(shape: Shape) -> bool:
    return any(
        n.factors or n.constant is not None or n.soft or n.marks & terms.RADIANS
        for n in numbers_in(shape)
    )

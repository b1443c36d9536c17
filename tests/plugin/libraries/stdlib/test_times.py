"""The table of timeouts, against the stubs of the standard library that mypy ships."""

import ast
from pathlib import Path

import mypy
from sitypes_mypy.libraries.lookup import rule_for
from sitypes_mypy.libraries.parameters import Taking
from sitypes_mypy.libraries.stdlib.times import RULES

STUBS = Path(mypy.__file__).parent / "typeshed/stdlib"
COMPLETE = ("asyncio", "concurrent.futures", "queue", "select", "socket", "subprocess", "threading")


def functions(node, owner):
    """The full name, the positional parameters and all the parameters of each definition."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.ClassDef):
            yield from functions(child, f"{owner}.{child.name}")
        elif isinstance(child, ast.If):
            yield from functions(child, owner)
        elif isinstance(child, ast.FunctionDef | ast.AsyncFunctionDef):
            names = [parameter.arg for parameter in child.args.posonlyargs + child.args.args]
            names = names[1:] if names[:1] in (["self"], ["cls"]) else names
            name = owner if child.name in ("__init__", "__new__") else f"{owner}.{child.name}"
            yield name, names, names + [parameter.arg for parameter in child.args.kwonlyargs]


def declared():
    packages = {name.partition(".")[0] for name in RULES}
    for path in STUBS.rglob("*.pyi"):
        module = ".".join(path.relative_to(STUBS).with_suffix("").parts).removesuffix(".__init__")
        if module.partition(".")[0] in packages:
            yield from functions(ast.parse(path.read_text("utf-8")), module)


DECLARED = list(declared())


def test_each_parameter_is_where_the_stubs_have_it():
    compared = [
        (name, positional.index(keyword), position)
        for name, positional, _ in DECLARED
        if isinstance(rule := rule_for(name), Taking)
        for position, keyword, _ in rule.parameters
        if position is not None and keyword in positional
    ]
    assert len(compared) > 70
    assert [name for name, found, position in compared if found != position] == []


def test_every_public_timeout_has_a_rule():
    timed = {name for name, _, parameters in DECLARED if "timeout" in parameters}
    public = {name for name in timed if "._" not in name.replace("._base", "")}
    # The event loop calls these itself.
    public = {name for name in public if "IocpProactor" not in name}
    assert {name for name in public if name.startswith(COMPLETE) and not rule_for(name)} == set()

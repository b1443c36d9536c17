"""Builds functions for `sitypes annotate`, and shortens what it writes."""

import re
from textwrap import dedent, indent


def short(source):
    """`Quantity[Literal["m"]]` as `<m>`, its `QuantityLike` as `<m...>`, no unit as `<?>`."""
    source = re.sub(r'QuantityLike\[Literal\["(.*?)"\]\]', r"<\1...>", source)
    return re.sub(r'Quantity\[Literal\["(.*?)"\]\]', r"<\1>", source).replace(
        "Quantity[Any]", "<?>"
    )


def function(header, docstring, body="return a"):
    text = indent(dedent(docstring).strip("\n"), "    ").lstrip()
    return f'def {header}:\n    """{text}\n    """\n    {body}\n'


def signature(result):
    return short(re.search(r"def (.*):\n", result.source)[1])


def causes(result):
    return [f"{finding.subject}: {finding.cause}" for finding in result.findings]

"""Text that gives a unit for each of two systems: "Temperature in °F [IP] or °C [SI]"."""

from __future__ import annotations

import re

from sitypes._commands.annotate.model import System, Unclear

_TAG = r" ?[\[(](?:(SI|[Mm]etric)|IP|I-P|US|USCS|[Ii]mperial|English)(?: units)?[\])]"
_ANY_TAG = re.compile(_TAG)
_PAIR = re.compile(rf"(.*(?:\b[Ii]n |[,:] )|)(.+?){_TAG},? or (?:in )?(.+?)(?:{_TAG}(.*))?")
_TWO_SYSTEMS = "it has a unit for each of two systems; choose one with --system si or --system ip"


def in_system(text: str, system: System | None) -> str | Unclear:
    """The text with only the unit of that system."""
    tags = list(_ANY_TAG.finditer(text))
    if not tags:
        return text
    pair = _PAIR.fullmatch(text)
    if pair is None and len(tags) == 1 and tags[0][1] and system is not System.IP:
        return _ANY_TAG.sub("", text)
    if pair is None:
        return Unclear(f'"{tags[0][0].strip()}" names a system of units, not a unit', weak=True)
    if system is None:
        return Unclear(_TWO_SYSTEMS)
    opening, first, first_is_si, second, _, rest = pair.groups()
    return (
        opening + (first if bool(first_is_si) == (system is System.SI) else second) + (rest or "")
    )

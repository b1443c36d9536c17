"""Half-typed code is made parsable, and the rest of it stays where it is."""

import pytest

from sitypes._commands.lsp.mending import mend

SOURCE = """\
from sitypes import Length, Quantity

@decorated(1)
class Cart(Base):
    def move(self, d: Quantity[Length], *, times: int = 2) -> None:
        first = d * 2
        table = {
            "a": f(d, [1, 2]),
        }
        if d > first and times:
            print(f"{d} m")
        else:
            raise ValueError("no")
        try:
            first += d
        except (KeyError, OSError) as error:
            pass
last = 1
"""


@pytest.mark.parametrize("earlier", [None, mend(SOURCE, None)], ids=["just opened", "being edited"])
def test_every_line_can_be_cut_anywhere(earlier):
    lines = SOURCE.split("\n")
    for index, line in enumerate(lines[:-2]):
        for cut in range(len(line)):
            typed = [*lines[:index], line[:cut], *lines[index + 1 :]]
            mended = mend("\n".join(typed), earlier)
            assert not mended.is_lost, typed[index]
            assert mended.tree.body[-1].lineno == len(lines) - 1, typed[index]
            assert bool(mended.faults) == bool(mended.intact)
            if earlier:
                assert set(mended.intact) <= {index + 1}, typed[index]


def test_several_faults_and_hopeless_text():
    mended = mend("a = (\nb = 1\nc = 2 +\nd = 3\n", None)
    assert [fault.line for fault in mended.faults] == [1, 3]
    assert mended.text == "a = _unknown_\nb = 1\nc = _unknown_\nd = 3\n"
    hidden = mend("a = 1 +\nb = 1\nc = 'open\n", None)
    assert hidden.text == "a = _unknown_\nb = 1\nc = _unknown_\n"
    assert mend("not Python at all\n" * 50, None).is_lost
    assert mend("\0", None).is_lost

"""The programs of the quick run that sitypes judges wrongly, by mode and seed.

Each is a strict xfail, so its line must go once the fault is mended.
"""

KNOWN_FAULTS = {
    ("default", 523): "a needless factor is missed on a product with a plain number",
    ("infer", 73): "the logarithm of a quantity gets only a note in a function that has a fit",
    ("infer", 195): "the logarithm of a quantity gets only a note in a function that has a fit",
}

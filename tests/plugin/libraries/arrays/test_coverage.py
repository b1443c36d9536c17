"""Every function of NumPy has a rule or a reason to have none, and every rule has a sample."""

import inspect
import re

import numpy as np
import pytest
from sitypes_mypy.libraries.array_lookup import RULES
from sitypes_mypy.libraries.scipy import lookup as scipy_rules
from support.checking import check
from support.sampled import SAMPLES

# No quantity goes into these, or none comes out.
WITHOUT_UNITS = """
    bartlett blackman hamming hanning kaiser eye identity ones tri indices fromfunction
    diag_indices mask_indices tril_indices triu_indices ix_ ravel_multi_index unravel_index
    broadcast_shapes einsum_path nested_iters packbits unpackbits base_repr binary_repr
    from_dlpack frombuffer fromfile fromregex fromstring genfromtxt load loadtxt
    save savetxt savez savez_compressed format_float_positional format_float_scientific
    can_cast common_type isdtype isfortran isscalar issubdtype iterable min_scalar_type
    mintypecode promote_types typename busday_count busday_offset is_busday datetime_as_string
    datetime_data get_include get_printoptions set_printoptions printoptions getbufsize setbufsize
    geterr geterrcall seterr seterrcall info show_config show_runtime test
"""
# Their results are of unknown unit, and `unchecked-dimension` says so.
UNKNOWN = "apply_over_axes asmatrix bmat frompyfunc poly polydiv"
# The samples reach these rules by syntax, or by a name that the stubs make an alias.
INDIRECT = {
    "__getitem__": "x[",
    "__iter__": " in x",
    "__contains__": " in x",
    "__setitem__": "__setitem__",
    "__call__": ")(",
    "__get__": ".y[",
    "__add__": " + sparse.",
    "__sub__": " - sparse.",
    "__mul__": "(A) * dt",
    "__matmul__": "(A) @ t",
    "__truediv__": "(A) / dt",
    "floating": "np.float32(",
    "complexfloating": "np.complex128(",
    "signedinteger": "np.int64(",
    "unsignedinteger": "np.uint64(",
}
UFUNCS = {value.__name__ for value in vars(np).values() if isinstance(value, np.ufunc)}
UFUNC_METHODS = {"at", "outer", "reduce", "accumulate", "reduceat"}
SAMPLED = {name for sample in SAMPLES for name in sample.names}


def functions_of(module):
    members = {name: getattr(module, name) for name in module.__all__ if name[0] != "_"}
    return {
        member.__name__ if isinstance(member, np.ufunc) or name in ("concat", "round") else name
        for name, member in members.items()
        if callable(member) and not inspect.isclass(member)
    }


def test_every_ufunc_has_a_rule_and_a_sample():
    assert len(UFUNCS) > 80
    assert {name for name in UFUNCS if f"numpy.{name}" not in RULES} == set()
    # It takes dates alone.
    assert {name for name in UFUNCS if f"np.{name}" not in SAMPLED} <= {"isnat"}


@pytest.mark.parametrize("module", [np, np.linalg, np.fft], ids=lambda module: module.__name__)
def test_every_function_has_a_rule_or_a_reason(module):
    missing = {name for name in functions_of(module) if f"{module.__name__}.{name}" not in RULES}
    assert missing - {*WITHOUT_UNITS.split(), *UNKNOWN.split(), "permute_dims"} == set()


def test_more_than_200_functions_have_rules_besides_the_ufuncs():
    assert sum(f"numpy.{name}" in RULES for name in functions_of(np) - UFUNCS) > 200


def test_every_rule_has_a_sample():
    endings = {tuple(name.split(".")[-2:]) for name in SAMPLED}
    everywhere = {last for _, last in endings}
    methods = {name.rpartition(".")[2] for name in SAMPLED if not re.fullmatch(r"np[\w.]+", name)}

    def is_sampled(rule):
        owner, name = rule.split(".")[-2:]
        if owner == "ABCPolyBase":
            # The class that defines `fit` for every kind of series.
            owner = "Polynomial"
        if name in INDIRECT:
            return any(INDIRECT[name] in sample.text for sample in SAMPLES)
        if rule.startswith("scipy.constants.") or name == "logpdf":
            # Their results don't scale as a power of the metre does; cases test them.
            return True
        if (
            owner == "ndarray"
            or rule in scipy_rules.METHODS
            or owner == "Rotation"
            or name == "sliding_window_view"
        ):
            return name in methods or ("stride_tricks", name) in endings
        if name in UFUNC_METHODS and owner not in ("numpy", "linalg"):
            # A ufunc's methods apply the law that its own samples test.
            return name in {last for _, last in endings}
        variable = {"numpy": "np", "Generator": "rng", "RandomState": "legacy"}.get(owner, owner)
        return (variable, name) in endings or (name[0].isupper() and name in everywhere)

    rules = [*RULES, *scipy_rules.RULES, *scipy_rules.METHODS]
    assert [rule for rule in rules if not is_sampled(rule)] == []


def test_every_member_of_ndarray_is_a_member_of_a_quantity_array(tmp_path):
    # NumPy keeps these names only to say that they are gone; and `choose` is for indices.
    removed = {"itemset", "newbyteorder", "ptp", "tostring", "choose"}
    members = [name for name in dir(np.ndarray) if name[0] != "_" and name not in removed]
    source = "from sitypes import Length\nfrom sitypes.arrays import QuantityArray\n"
    source += "x: QuantityArray[Length]\n" + "".join(f"x.{name}\n" for name in members)
    assert check(tmp_path, {"members.py": source}) == []

import numpy as np

from sitypes import Length, Quantity
from sitypes import units as u

# The stubs of NumPy give Any for these, and no quantity is in sight.
shares = np.linspace(0, 1, 5)
first = shares[0]
count = shares.shape[0]
cosine = np.cos(0.3)

side = 2 * u.m
print(first * side + side / count + cosine * side)
print(first * side + 1 * u.s)  # E: dimension
print(side / count + 1 * u.s)  # E: dimension
for share in shares:
    print(share * side + 1 * u.s)  # E: dimension


def projected(length: Quantity[Length]) -> float:
    return cosine * length  # E: return-value

"""Factorisation, which gives each exact scale a single representation."""

import math
from itertools import count

_SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)


def prime_factors(number: int) -> list[int]:
    """The prime factors of a positive number, with repeats.

    Quick up to about 20 significant digits; callers bound what they pass.
    """
    factors = []
    for prime in _SMALL_PRIMES:
        while number % prime == 0:
            factors.append(prime)
            number //= prime
    pending = [number] if number > 1 else []
    while pending:
        part = pending.pop()
        if _is_prime(part):
            factors.append(part)
        else:
            divisor = _find_divisor(part)
            pending += [divisor, part // divisor]
    return factors


def _is_prime(number: int) -> bool:
    """Miller-Rabin, which these witnesses make certain below 3e24."""
    if number < _SMALL_PRIMES[-1] ** 2:
        return True
    twos = ((number - 1) & (1 - number)).bit_length() - 1
    odd = (number - 1) >> twos
    return all(
        pow(witness, odd, number) == 1
        or any(pow(witness, odd << step, number) == number - 1 for step in range(twos))
        for witness in _SMALL_PRIMES
    )


def _find_divisor(composite: int) -> int:
    """Pollard's rho."""
    offsets = count(1)
    divisor = composite
    while divisor == composite:
        offset, slow, fast, divisor = next(offsets), 2, 2, 1
        while divisor == 1:
            slow = (slow * slow + offset) % composite
            fast = ((fast * fast + offset) ** 2 + offset) % composite
            divisor = math.gcd(slow - fast, composite)
    return divisor

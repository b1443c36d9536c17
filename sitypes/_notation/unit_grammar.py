"""The grammar of unit text: from tokens to a flat list of factors."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from sitypes._algebra.errors import UnitError
from sitypes._algebra.formula import FROM_SUPERSCRIPT, number_unit
from sitypes._catalogue.lookup import find, unit_named
from sitypes._catalogue.spellings import AS_DIVISOR, PER_TIME
from sitypes._notation.unit_kinds import Factor
from sitypes._notation.unit_tokens import Token, quote, refusal

MAX_NESTING = 32
MAX_EXPONENT = 1000
MAX_EXPONENT_DENOMINATOR = 10**6
MAX_DIGITS = 18

_POWERS_BEFORE = {"square": 2, "sq": 2, "cubic": 3, "cu": 3, "reciprocal": -1, "inverse": -1}
_POWERS_AFTER = {"squared": 2, "cubed": 3}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_OPERANDS = ("word", "number", "tens", "irrational", "open", "root")


class _Division(NamedTuple):
    sign: Token
    divisor_start: int


def _is_reciprocal(texts: list[str]) -> bool:
    return "".join(texts).lstrip("^*").startswith(("-1", "⁻¹"))


class Parser:
    """Recursive descent. Each method returns the flat list of factors that it has read."""

    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text = text
        self.tokens = tokens
        self.place = 0
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.place]

    @property
    def last(self) -> Token:
        return self.tokens[self.place - 1]

    @property
    def touching(self) -> bool:
        return self.last.end == self.next.start

    def take(self) -> Token:
        self.place += 1
        return self.last

    def refuse(self, token: Token, cause: str, advice: str = "") -> UnitError:
        return refusal(self.text, token.start, cause, advice)

    def unexpected(self, due: str) -> UnitError:
        stop = self.last if self.next.role in ("end", "solidus") else self.next
        if stop.text == "." and due == "a unit":
            return self.refuse(stop, "unexpected '.'", "a symbol takes no full stop")
        if self.next.role == "end":
            return self.refuse(self.next, f"missing {due}")
        return self.refuse(self.next, f"unexpected {quote(self.next.text)}", f"expected {due}")

    def read_all(self) -> list[Factor]:
        factors = self.product()
        if self.next.role != "end":
            raise self.unexpected("a unit, an operator or the end")
        return factors

    def product(self) -> list[Factor]:
        start = self.next.start
        factors = [] if self.at_division() else self.power()
        division = None
        while True:
            if self.at_division():
                division = _Division(self.take(), self.next.start)
                factors += self.raised(self.power(), Fraction(-1), division.sign)
                continue
            before = self.last
            joint = self.joint()
            if joint is None:
                return factors
            operand_start = self.next.start
            operand = self.power()
            if division is None:
                factors += operand
            elif division.sign.role == "word" and joint != "times":
                # In names the SI lets "per" govern the rest: joule per kilogram kelvin.
                factors += self.raised(operand, Fraction(-1), division.sign)
            else:
                raise self.ambiguous_divisor(start, division, before.end, operand_start)

    def at_division(self) -> bool:
        return self.next.role == "solidus" or self.next.text == "per"

    def joint(self) -> str | None:
        """Pass over what joins two factors of a product, and return its role."""
        token = self.next
        if token.role == "times":
            return self.take().role
        if token.text == "-" and self.touching and self.last.role != "irrational":
            following = self.tokens[self.place + 1]
            if following.role == "word" and following.start == token.end:
                return self.take().role
        if token.role not in _OPERANDS:
            return None
        if token.role in ("number", "tens"):
            advice = "write an exponent as in 'm^2', and a factor first, as in '1000 m'"
            raise self.refuse(token, f"stray number {quote(token.text)}", advice)
        # A subscript ends its symbol, as in mₑc².
        is_run_on = self.touching and self.last.role == "word" and self.last.text != "mₑ"
        if is_run_on and token.role != "root":
            advice = "put a space or '*' between the factors of a product"
            if token.role == "open":
                from sitypes._notation.unit_advice import after_bracket

                advice = after_bracket(self.last.text)
            raise self.refuse(token, f"unexpected {quote(token.text)}", advice)
        return "space"

    def ambiguous_divisor(
        self, start: int, division: _Division, divisor_end: int, operand_start: int
    ) -> UnitError:
        while self.next.role != "solidus" and self.joint():
            self.power()
        text, end = self.text, self.last.end
        head, tail = text[:start].lstrip(), text[end:].rstrip()
        above = text[start : division.sign.start].strip()
        divisor, rest = text[division.divisor_start : divisor_end], text[operand_start:end]
        below = f"{head}{above or 1}/({divisor} {rest}){tail}"
        beside = f"{head}{'' if above in ('', '1') else above + ' '}{rest}/{divisor}{tail}"
        advice = f"write {quote(below)} or {quote(beside)}"
        return refusal(text, operand_start, "ambiguous product after a division", advice)

    def power(self) -> list[Factor]:
        first = self.next
        leading = Fraction(1)
        if first.text in _POWERS_BEFORE:
            leading = Fraction(_POWERS_BEFORE[self.take().text])
        elif first.role == "root" or first.text == "sqrt":
            self.take()
            leading = Fraction(1, 2)
        factors = self.operand()
        token, base = self.next, self.last
        exponent = self.exponent()
        entry = factors[0].entry
        if exponent != 1 and base.role == "word" and entry and entry.row.is_run_together:
            from sitypes._notation.unit_advice import run_together

            advice = run_together(entry, exponent)
            raise self.refuse(token, f"ambiguous power of {quote(base.text)}", advice)
        return self.raised(factors, leading * exponent, token)

    def raised(self, factors: list[Factor], exponent: Fraction, token: Token) -> list[Factor]:
        result = [factor._replace(exponent=factor.exponent * exponent) for factor in factors]
        for factor in result:
            if abs(factor.exponent) > MAX_EXPONENT:
                raise self.refuse(token, "exponent too large", f"the limit is {MAX_EXPONENT}")
            if factor.exponent.denominator > MAX_EXPONENT_DENOMINATOR:
                advice = "the limit is six decimals; write a fraction, as in 'm^(1/3)'"
                raise self.refuse(token, "exponent too fine", advice)
        return result

    def operand(self) -> list[Factor]:
        if self.next.role not in _OPERANDS or self.next.role == "root" or self.at_division():
            raise self.unexpected("a unit")
        token = self.take()
        if token.role == "open":
            return self.bracketed(token)
        if token.role == "irrational":
            return [Factor(number_unit(token.text.replace("pi", "π")), Fraction(1), None, token)]
        if token.role == "tens":
            return [Factor(number_unit(token.text.replace("0*", "e", 1)), Fraction(1), None, token)]
        if token.role == "number":
            if not self.number(token):
                raise self.refuse(token, "a factor of zero", "a unit's factor must be positive")
            return [Factor(number_unit(token.text), Fraction(1), None, token)]
        entry = find(self.in_rate(token.text))
        if entry is None:
            from sitypes._notation.unit_advice import diagnose

            follows_solidus = self.text[: token.start].rstrip().endswith("/")
            raise self.refuse(token, *diagnose(token.text, follows_solidus))
        return [Factor(entry.unit, Fraction(1), entry, token)]

    def in_rate(self, word: str) -> str:
        """What the word just taken means in `Mb/s`, `r/min` or `t/a`, though not alone."""
        after = [token.text for token in self.tokens[self.place : self.place + 5]]
        if word in AS_DIVISOR:
            is_divisor = any(token.text in ("/", "per") for token in self.tokens[: self.place])
            return AS_DIVISOR[word] if is_divisor or _is_reciprocal(after) else word
        if word in PER_TIME and len(after) > 1:
            is_divided = after[0] in ("/", "per")
            after = after[1:] if is_divided or self.next.role == "times" else after
            divisor = find(after[0]) if is_divided or _is_reciprocal(after[1:]) else None
            if divisor and divisor.unit.coherent is unit_named("s"):
                return PER_TIME[word]
        return word

    def bracketed(self, opening: Token) -> list[Factor]:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise self.refuse(opening, "brackets nested too deeply", f"the limit is {MAX_NESTING}")
        factors = self.product()
        self.close(opening)
        self.depth -= 1
        return factors

    def close(self, opening: Token) -> None:
        if self.next.text != _CLOSING[opening.text]:
            raise self.unexpected(quote(_CLOSING[opening.text]))
        self.take()

    def number(self, token: Token) -> Fraction:
        mantissa, _, tens = token.text.lower().partition("e")
        if abs(int(tens or 0)) > MAX_EXPONENT:
            raise self.refuse(token, "exponent too large", f"the limit is {MAX_EXPONENT}")
        if len(mantissa.replace(".", "").strip("0")) > MAX_DIGITS:
            advice = f"the limit is {MAX_DIGITS} significant digits"
            raise self.refuse(token, "number too long", advice)
        return Fraction(token.text)

    def exponent(self) -> Fraction:
        """The exponent after an operand, which is 1 if none is written."""
        token, base = self.next, self.last
        if token.role == "raised":
            return Fraction(int(self.take().text.translate(FROM_SUPERSCRIPT)))
        if token.text in _POWERS_AFTER:
            return Fraction(_POWERS_AFTER[self.take().text])
        if token.role == "power":
            self.take()
            if self.next.role == "open":
                return self.bracketed_exponent()
            exponent = self.signed_number()
        elif self.at_attached_exponent():
            exponent = self.signed_number()
            if not self.last.text.isdigit():
                advice = "write an exponent that is not a whole number as in 'm^1.5'"
                raise self.refuse(token, "unclear exponent", advice)
        else:
            return Fraction(1)
        if base.role != "number" and self.next.role == "solidus":
            divisor = self.tokens[self.place + 1]
            if divisor.role == "number" and self.touching:
                advice = f"write '^({exponent}/{divisor.text})', or bracket what is divided"
                raise self.refuse(token, "ambiguous exponent", advice)
        return exponent

    def at_attached_exponent(self) -> bool:
        """As in `m2` and `s-1`. After a number it would be a guess: `10-3`."""
        if not self.touching or self.last.role not in ("word", "close"):
            return False
        if self.next.role == "sign":
            following = self.tokens[self.place + 1]
            return following.role == "number" and following.start == self.next.end
        return self.next.role == "number"

    def signed_number(self) -> Fraction:
        sign = -1 if self.next.role == "sign" and self.take().text == "-" else 1
        if self.next.role != "number":
            raise self.unexpected("an exponent")
        return sign * self.number(self.take())

    def bracketed_exponent(self) -> Fraction:
        opening = self.take()
        exponent = self.signed_number()
        if self.next.role == "solidus":
            self.take()
            denominator = self.signed_number()
            if not denominator:
                raise self.refuse(self.last, "division by zero in an exponent")
            exponent /= denominator
        self.close(opening)
        return exponent

"""The currencies of ISO 4217. Each is a base dimension, since no fixed factor joins two."""

from sitypes._catalogue.row import Row

# Only these are names in `sitypes.units`, where each name slows every import and every check.
MOST_TRADED = "USD EUR JPY GBP CNY AUD CAD CHF HKD SGD SEK KRW NOK NZD INR MXN ZAR BRL DKK PLN"
# The list of 2026, and the codes withdrawn since 2023. CUP is the cup, in capitals.
OTHERS = """
    AED AFN ALL AMD ANG AOA ARS AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BSD BTN BWP BYN
    BZD CDF CHE CHW CLF CLP COP COU CRC CVE CZK DJF DOP DZD EGP ERN ETB FJD FKP GEL GHS GIP GMD
    GNF GTQ GYD HNL HRK HTG HUF IDR ILS IQD IRR ISK JMD JOD KES KGS KHR KMF KPW KWD KYD KZT LAK
    LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXV MYR MZN NAD NGN NIO NPR
    OMR PAB PEN PGK PHP PKR PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SHP SLE SLL SOS SRD SSP STN
    SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USN UYI UYU UYW UZS VED VES VND VUV
    WST XAD XAF XAG XAU XBA XBB XBC XBD XCD XCG XDR XOF XPD XPF XPT XSU XTS XUA XXX YER ZMW ZWG
    ZWL
    Cuban_peso
"""
_SIGNS = {"USD": " ~US$", "EUR": " ~€", "GBP": " ~£", "INR": " ~₹"}
_NAMES = {"USD": "~US_dollar", "EUR": "~euro"}


def currency_row(code: str) -> Row:
    symbols = code + _SIGNS.get(code, "")
    return Row(symbols, _NAMES.get(code, ""), "", text_prefixes="m c k M G T")


def is_currency(word: str) -> bool:
    return word in _CODES


_CODES = frozenset(f"{MOST_TRADED} {OTHERS}".split())
GROUPS = {"Money": [currency_row(code) for code in MOST_TRADED.split()]}

"""Any text in LaTeX, and the room that it takes there."""

import re
import unicodedata

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρςστυφχψωϵϑϕΓΔΘΛΞΠΣΥΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau "
            "upsilon varphi chi psi omega epsilon vartheta phi "
            "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
        ),
        strict=True,
    )
)
_SPECIAL = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "[": "{[}",  # after \\ these two would be read as its arguments
    "*": "{*}",
    "−": "$-$",
    "≈": r"$\approx$",
    "±": r"$\pm$",
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),  # noqa: RUF001 (LaTeX has no names for these)
    **{letter: f"$\\{name}$" for letter, name in _GREEK.items()},
}
_ANY_SPECIAL = re.compile("|".join(map(re.escape, _SPECIAL)))

# Points, in LaTeX's usual font at a size of 8. Other fonts for papers are narrower.
_DIGIT = 4.25
_CAPITAL = 6.65
_WIDEST = 8.75
_WIDTHS = {
    **dict.fromkeys(",.:;'!il[]|", 2.4),
    **dict.fromkeys(" -()Ifjrst", 3.35),
    **dict.fromkeys("0123456789acegoz/$?*", _DIGIT),
    **dict.fromkeys("bdhknpquvxyJS", 4.75),
    **dict.fromkeys("BCEFLPRTZ", 6.25),
    **dict.fromkeys("ADGHKNOQUVXYw+=<>±−&_", _CAPITAL),
    **dict.fromkeys("m%#", 7.1),
}


def escape(text: str) -> str:
    return _ANY_SPECIAL.sub(lambda match: _SPECIAL[match[0]], text)


def width_of(text: str) -> float:
    """The text's width in points, rather too many than too few."""
    return sum(_WIDTHS.get(unicodedata.normalize("NFD", letter)[0], _WIDEST) for letter in text)


def shortened(text: str, points: float) -> str:
    """The text, without as much of its middle as it must lose to fit."""
    short = text
    half = len(text) // 2
    while width_of(short) > points:
        half -= 1
        short = f"{text[:half]}..{text[-half:]}"
    return short

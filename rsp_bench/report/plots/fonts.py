"""The installed fonts that have the letters of users' names."""

import logging
from contextlib import suppress

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

_NO_LETTER = 0x0378  # unassigned in Unicode: only a font of placeholders, such as a Mac's LastResort, claims it


def fonts_for(letters: set[str]) -> list[str]:
    """The font families in which to draw these letters. Each has some that those before it lack."""
    families = ["DejaVu Sans"]
    letters = _lacking(FT2Font(font_manager.findfont(families[0])), letters)
    if not letters:
        return families
    # Not matplotlib's cached list, which misses the fonts installed since it was made.
    for path in sorted(font_manager.findSystemFonts(), key=lambda path: (len(path), path)):
        if not letters:
            break
        with suppress(Exception):  # a damaged or odd font is passed over, whatever FreeType says of it
            font = FT2Font(path)
            if not _usable(font):
                continue
            rest = _lacking(font, letters)
            if rest != letters:
                font_manager.fontManager.addfont(path)
                families.append(font.family_name)
                letters = rest
    if letters:
        sample = "".join(sorted(letters)[:8])
        logging.getLogger("rsp_bench").warning(
            f"No installed font has {sample}, so the figures show boxes. Noto has most scripts."
        )
    return families


def _lacking(font: FT2Font, letters: set[str]) -> set[str]:
    return {letter for letter in letters if not font.get_char_index(ord(letter))}


def _usable(font: FT2Font) -> bool:
    placeholders = font.get_char_index(_NO_LETTER) or "lastresort" in font.family_name.replace(" ", "").lower()
    complete = font.get_sfnt_table("OS/2") is not None  # matplotlib needs it to lay out and embed the font
    return bool(font.scalable and complete and not placeholders)

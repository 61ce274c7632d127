"""Bytes to text. An encoding is assumed only where the text that results bears it out."""

import codecs
import re
from collections.abc import Callable

from rsp_bench.formats.files import LineError
from rsp_bench.problem.errors import InputError, quote

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE = 200_000  # characters that are judged


def _korean(text: str) -> bool:
    """Nearly all everyday Hangul. Accented Latin letters turn into rare syllables, and Chinese into Hanja."""
    foreign = re.findall(r"[^\x00-\x7f]", text)
    everyday = [letter for letter in foreign if "가" <= letter <= "힣" and len(letter.encode("euc_kr")) == 2]
    return bool(re.search("[가-힣]{2}", text)) and len(everyday) >= 0.9 * len(foreign)


def _western(text: str) -> bool:
    """Accents stand among plain letters. Other scripts give long runs of them, and UTF-8 gives pairs such as Ã©."""
    return not re.search(r"[^\x00-\x7f]{4}|[ÂÃ][\x80-\xbf]", text)


_GUESSES: dict[str, Callable[[str], bool]] = {"cp949": _korean, "cp1252": _western}


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, with \\n for every line end, and the encoding that it had."""
    declared = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding) or _unmarked_utf16(data)
    used = declared or "utf-8"
    try:
        text = data.decode(used)
    except LookupError:
        raise InputError(f"unknown encoding {quote(used)}. Try utf-8, cp1252 or cp949.") from None
    except ValueError as error:
        if declared or not (guess := _guess(data)):
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise LineError(line, f"this is not {used} text. Name its code page, as in --encoding cp1250.") from None
        text, used = guess
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), used


def _guess(data: bytes) -> tuple[str, str] | None:
    for encoding, plausible in _GUESSES.items():
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if plausible(text[:_SAMPLE]):
            return text, encoding
    return None


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators leave a zero in every second byte."""
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None

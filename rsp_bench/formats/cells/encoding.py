"""Bytes to text. An encoding is assumed only where the text that results bears it out."""

import codecs
import math
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress

from rsp_bench.base.errors import InputError, printable, quote
from rsp_bench.base.files import LineError
from rsp_bench.formats.cells.web_encodings import as_in_a_browser

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE = 200_000  # characters that are judged


def _korean_odds(text: str) -> float:
    """How much likelier the text is as Korean than as Chinese in GBK, whose bytes can be read as Hangul too.

    Korean has mostly plain syllables, without a doubled consonant or a rare vowel. Chinese gives any, and Hanja.
    """
    logarithm = 0.0
    for letter in set(re.findall(r"[가-힣一-鿿]", text)):
        plain = re.fullmatch("[ᄀᄂᄃᄅᄆᄇᄉᄋᄌᄎ-ᄒ][ᅡᅢᅥᅦᅧᅨᅩᅪᅭᅮᅯᅲᅳᅵ][ᆨᆫᆯᆷᆸᆼ]?", unicodedata.normalize("NFD", letter))
        if plain:
            logarithm += math.log(4)
        elif letter >= "가":  # a rarer syllable
            logarithm += math.log(0.2)
        else:  # Hanja
            logarithm += math.log(0.02)
    return math.exp(min(logarithm, 50))


def _hangul(text: str) -> bool:
    """Whether the text is nearly all everyday Hangul, ASCII aside. Accented Latin letters turn into rare syllables."""
    foreign = re.findall(r"[^\x00-\x7f]", text)
    everyday = [letter for letter in foreign if "가" <= letter <= "힣" and len(letter.encode("euc_kr")) == 2]
    return bool(re.search("[가-힣]{2}", text)) and len(everyday) >= 0.9 * len(foreign)


def _chinese(text: str) -> bool:
    """Whether the text, ASCII aside, is nearly all the 3,755 everyday characters of GB 2312 and its punctuation."""
    codes = _codes(text, "gbk")
    everyday = [code for code in codes if (0xB0 <= code[0] <= 0xD7 or code[0] in (0xA1, 0xA3)) and code[-1] >= 0xA1]
    return bool(re.search("[一-鿿]{2}", text)) and len(everyday) >= 0.9 * len(codes)


def _codes(text: str, encoding: str) -> list[bytes]:
    return [letter.encode(encoding, "replace") for letter in re.findall(r"[^\x00-\x7f]", text)]


def _japanese(text: str) -> bool:
    """Whether the text, ASCII aside, is mostly kana, punctuation and the everyday kanji of JIS X 0208.

    Words in half-width kana do not count against it.
    """
    codes = _codes(re.sub("[ｦ-ﾟ]{3,}", "", text), "cp932")
    everyday = [code for code in codes if code[0] <= 0x98 and code[0] not in range(0x84, 0x88)]
    return bool(re.search("[ぁ-ー一-鿿]{2}", text)) and len(everyday) >= 0.8 * len(codes) > 0


def _traditional(text: str) -> bool:
    """Whether the text, ASCII aside, is mostly the everyday characters of Big5.

    Some must end in a low byte, as none of GB 2312 or EUC does.
    """
    codes = _codes(text, "cp950")
    everyday = [code for code in codes if 0xA1 <= code[0] <= 0xC6]
    is_big5 = any(code[-1] < 0x80 for code in everyday)
    return is_big5 and bool(re.search("[一-鿿]{2}", text)) and len(everyday) >= 0.8 * len(codes)


def _western(text: str) -> bool:
    """Whether accents stand among plain letters. Other scripts give long runs of them, and UTF-8 pairs such as Ã©."""
    return not re.search(r"[^\x00-\x7f]{4}|[ÂÃ][\x80-\xbf]|[ƒ\u201a†‡\u02c6‰\u2039\u02dc¤¦¨¬¯][^\x00-\x7f]", text)


_GUESSES: dict[str, Callable[[str], bool]] = {
    "cp949": _hangul,
    "gbk": _chinese,
    "cp932": _japanese,
    "cp950": _traditional,
    "cp1252": _western,
}
_OTHERS = ("cp932", "cp950", "gbk", "cp949", "euc_jp", "cp1250", "cp1251", "cp1253")  # for the user to choose from
_SURE = 200  # odds


def decode(data: bytes, encoding: str | None = None, labelled: bool = False) -> tuple[str, str]:
    """The text, with \\n for every line end, and the encoding that it had.

    `labelled` says that `encoding` is a web page's label.
    """
    declared = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding) or _unmarked_utf16(data)
    used = declared or "utf-8"
    try:
        text = _named(data, used, labelled) if used == encoding else data.decode(used)
    except LookupError:
        raise InputError(f"unknown encoding {quote(used)}. Try utf-8, cp1252 or cp949.") from None
    except ValueError as error:
        if declared or not (decodings := _decodings(data)):
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            advice = f"Save it as UTF-8, or name a call list's code page with --encoding NAME.{_choices(data)}"
            raise LineError(line, f"this is not {used} text. {advice}") from None
        used, text = next(iter(decodings.items()))
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), used


def _named(data: bytes, encoding: str, labelled: bool) -> str:
    """The text in a named encoding.

    A user's name for it means Python's codec, and the larger one of a browser only where that fails. A web page's label
    means the browser's first.
    """
    if not labelled:
        with suppress(LookupError, UnicodeDecodeError):
            return data.decode(encoding)
    text = as_in_a_browser(data, encoding)
    return data.decode(encoding) if text is None else text


def _choices(data: bytes) -> str:
    """Lines of advice with the first foreign word in each code page that fits. The user can tell the right one."""
    words = {}
    for encoding in _OTHERS:
        with suppress(UnicodeDecodeError):
            if word := re.search(r"[A-Za-z]{0,10}[^\x00-\x7f]\w{0,10}", data.decode(encoding)):
                words[encoding] = printable(word[0])
    return "".join(f"\n  --encoding {encoding} gives {word}" for encoding, word in words.items())


def _decodings(data: bytes) -> dict[str, str]:
    """The text in the likeliest encoding, if any is plausible, and in a second if Korean and Chinese are close."""
    texts = {}
    for encoding, plausible in _GUESSES.items():
        with suppress(UnicodeDecodeError):
            text = data.decode(encoding)
            if plausible(text[:_SAMPLE]):
                texts[encoding] = text
    if not {"cp949", "gbk"} <= texts.keys():
        return dict(list(texts.items())[:1])
    odds = _korean_odds(texts["cp949"][:_SAMPLE])
    likeliest = ["cp949", "gbk"] if odds >= 1 else ["gbk", "cp949"]
    in_doubt = 1 / _SURE < odds < _SURE
    return {encoding: texts[encoding] for encoding in (likeliest if in_doubt else likeliest[:1])}


def doubt_about(data: bytes) -> str | None:
    """A question for the user, if there are too few letters to tell the guessed encoding from another."""
    words = {name: re.findall(r"[^\x00-\x7f]+", text[:_SAMPLE])[0][:20] for name, text in _decodings(data).items()}
    if len(words) < 2:
        return None
    (used, word), (other, others_word) = words.items()
    return f"is it {word} or {others_word}? It is read as the first, in {used}; --encoding {other} gives the second."


def _unmarked_utf16(data: bytes) -> str | None:
    """The kind of UTF-16 that bytes without a mark are in, if any. Its digits leave a zero in every second byte."""
    head = data[:2000]
    even = head[::2].count(0)
    odd = head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None

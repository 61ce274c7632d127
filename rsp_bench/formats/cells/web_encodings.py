"""Text as a browser decodes it, by the WHATWG Encoding Standard. Python's codecs of those names know less."""

import codecs
import re

_LARGER = {"gbk": "gb18030", "x-user-defined": "cp1252", "iso-2022-jp": "iso2022_jp_ext"}
_EUC_JP = re.compile(rb"([\xa1-\xfe]{2})|[\x00-\x7f]+|\x8f?..|.", re.DOTALL)


def as_in_a_browser(data: bytes, label: str) -> str | None:
    """The text that browsers show under that label, or None if they know no such label.

    Raises UnicodeDecodeError where they would show a replacement mark.
    """
    import webencodings  # most files have no label

    if not (known := webencodings.lookup(label)) or known.name == "replacement":
        return None
    if known.name == "euc-jp":
        return "".join(_jis(each[1]) if each[1] else each[0].decode("euc_jp") for each in _EUC_JP.finditer(data))
    return data.decode(_LARGER.get(known.name, known.codec_info.name), "rsp_bench.browser")


def _jis(pair: bytes) -> str:
    """A character of JIS X 0208 by its row and cell, from Microsoft's table, which has those of NEC and IBM too."""
    lead, trail = divmod(((pair[0] & 0x7F) - 0x21) * 94 + (pair[1] & 0x7F) - 0x21, 188)
    letter = bytes([lead + (0x81 if lead < 0x1F else 0xC1), trail + (0x40 if trail < 0x3F else 0x41)])
    return letter.decode("cp932")


def _known_to_a_browser(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    at = error.start
    first = error.object[at]
    pair = error.object[at : at + 2]
    if error.encoding == "gb18030" and first == 0x80:
        return "€", at + 1
    if error.encoding == "charmap" and 0x80 <= first <= 0x9F:  # a gap in a Windows code page
        return chr(first), at + 1
    if error.encoding == "big5hkscs":
        return pair.decode("cp950"), at + 2
    if error.encoding == "iso2022_jp_ext" and len(pair) == 2 and all(0x21 <= each <= 0x7E for each in pair):
        return _jis(pair), at + 2
    raise error


codecs.register_error("rsp_bench.browser", _known_to_a_browser)

"""Code pages, told by a page's label or by the text."""

import pytest

from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import write
from tests.support.lists import read, refused


@pytest.mark.parametrize("name", ["中远海运天秤座", "新上海", "东方香港", "长荣海运"])
def test_chinese_is_never_taken_for_korean_in_silence(name):
    parsed = read_instance(write("calls.csv", f"ship,ETA,moves\n{name},0,5\n".encode("gbk")), ReadOptions())
    assert parsed.instance.names == (name,) or "--encoding gbk" in parsed.warnings[0]


@pytest.mark.parametrize(
    ("label", "name", "expected"),
    [
        ("EUC-JP", b"\xb4\xdd\xad\xa1", "丸①"),
        ("x-euc-jp", b"\xfc\xe2\xb6\xb6\x8e\xb1\x8f\xb0\xa1", "髙橋ｱ丂"),
        ("ISO-2022-JP", b"\x1b$B4]-!\x1b(B", "丸①"),
        ("gb2312", b"\xb0\xd7\x80", "白€"),
        ("big5", b"\xa5\xd5\xa3\xe1", "白€"),
        ("latin1", b"Caf\xe9 \x80\x81", "Café €"),  # a control character is no part of a name
    ],
)
def test_a_label_means_what_it_does_to_a_browser(label, name, expected):
    """The letters are those of the indexes of the WHATWG Encoding Standard."""
    page = b"<meta charset=%s><table><tr><td>ship<td>ETA<td>stay<tr><td>%s<td>0<td>4</table>" % (label.encode(), name)
    assert read(page).instance.names == (expected,)


@pytest.mark.parametrize(
    ("name", "ship"),
    [
        ("windows31j.html", "大和丸"),
        ("sjis.html", "さくらⅡ"),
        ("ksc5601.html", "똠방호"),
        ("meta_utf16.html", "Alba"),
        ("shift_jis.csv", "かもめ丸"),
        ("api_list.json", "Ivory Gull"),
    ],
)
def test_names(name, ship):
    assert read(name).instance.names[0] == ship


@pytest.mark.parametrize(
    ("label", "encoding", "ship"),
    [
        ("x-sjis", "cp932", "髙砂丸"),
        ("GB2312", "gb18030", "𠮷祥"),
        ("big5", "cp950", "長榮"),
        ("latin1", "cp1252", "Cœur"),
        ("x-cp1250", "cp1250", "Łódź"),
        ("cp949", "cp949", "똠방호"),
        ("Windows-31J", "utf-8", "大和"),
    ],
)
def test_a_page_label(label, encoding, ship):
    head = f"<!-- <meta charset=koi8-r> --><meta charset='{label}'>"
    page = f"{head}<table><tr><td>Ship<td>ETA<td>Stay<tr><td>{ship}<td>0<td>1"
    assert read(page.encode(encoding)).instance.names == (ship,)


@pytest.mark.parametrize(
    ("encoding", "ship"),
    [
        *(("cp932", ship) for ship in ("大和丸", "さくら", "コスモス", "第八ふじ丸")),
        *(("cp950", ship) for ship in ("長榮海運", "萬海三號", "台北")),
        *(("cp1252", ship) for ship in ("L’Étoile", "Ærø", "Ångström", "Åsa")),
    ],
)
def test_a_code_page_is_told_by_its_text(encoding, ship):
    assert read(f"Ship,ETA,Stay\n{ship},0,1".encode(encoding)).instance.names == (ship,)


def test_a_refusal_shows_what_each_code_page_gives():
    for encoding, ship in (("cp1251", "Владивосток"), ("cp950", "陽明")):
        assert f"--encoding {encoding} gives {ship}" in refused(f"Ship,ETA,Stay\n{ship},0,1".encode(encoding))
    assert read("Ship,ETA,Stay\n髙,0,1".encode("cp932"), encoding="Windows-31J").instance.names == ("髙",)

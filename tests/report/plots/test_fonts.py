"""With stand-ins for the odd fonts of other machines."""

import logging

import matplotlib
import pytest
from fontTools.ttLib import TTFont
from matplotlib import font_manager

from rsp_bench.report.plots.fonts import fonts_for
from rsp_bench.report.plots.style import new_figure, rendered, styled


def stand_in(path, family, letters, without=None):
    font = TTFont(font_manager.findfont("DejaVu Sans"))
    for table in font["cmap"].tables:
        table.cmap |= dict.fromkeys(map(ord, letters), "A") if table.isUnicode() else {}
    for record in font["name"].names:
        record.string = family if record.nameID in (1, 4, 6, 16) else record.string
    if without:
        del font[without]
    font.save(path)
    return str(path)


@pytest.mark.parametrize(
    "odd", [("Last Resort", "한"), ("Boxes", "한\u0378"), ("Bare", "한", "OS/2")], ids=lambda odd: odd[0]
)
def test_an_odd_font_is_passed_over(odd, tmp_path, monkeypatch, caplog):
    fonts = [stand_in(tmp_path / "a.ttf", *odd)]
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: fonts)
    monkeypatch.setattr(font_manager.fontManager, "addfont", lambda _: None)
    with caplog.at_level(logging.WARNING):
        assert fonts_for({"한"}) == ["DejaVu Sans"]
    assert "No installed font has 한" in caplog.text
    fonts.append(stand_in(tmp_path / "longer.ttf", "Korean", "한"))
    assert fonts_for({"한"}) == ["DejaVu Sans", "Korean"]


def test_a_users_mathtext_setting_puts_no_tex_on_the_axes():
    with matplotlib.rc_context({"axes.formatter.use_mathtext": True}), styled([]):
        (figure := new_figure(2)).subplots().plot([1, 2])
        assert b"mathdefault" not in rendered(figure, "svg")

"""A page's tables are read as a browser shows them."""

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.cells.web_page import page_grids
from tests.support.files import write

HEAD = "<tr><th>Vessel<th>ETA<th>Moves"
CALLS = f"<table>{HEAD}<tr><td>Alba<td>0<td>400<tr><td>Bora<td>1<td>200</table>"


def cells(page):
    return [row.cells for row in page_grids(page, None)[0].rows]


def read(page, **options):
    return rsp_bench.read(write("calls.html", page), **options)


@pytest.mark.parametrize(
    ("style", "row"),
    [
        ("", '<td style="display:none">9001<td>400'),
        ("", "<td hidden>9001<td>400"),
        ("", '<td><div style="color: red; DISPLAY: none !important"><div>1</div>2</div>400'),
        ("", "<td><span hidden><span>1</span>2</span>400<sup>3</sup><!-- 4 -->"),
        ("", '<td><b style="visibility:hidden">1</b><i style="opacity:0">2</i><i style="opacity:0.5">400</i>'),
        ("", "<td><template>1</template><script>2</script>400"),
        ("", '<td hidden style="display:table-cell">400'),
        ("/* a */ .key, #x {display: none}", "<td class='a key'>1<td id=x>2<td>400"),
        ("td:first-child {display: none} a::before {display: none}", "<td>1<td>400"),
        (".a.on {display: block} .a {display: none}", "<td><p class=a>1<p class='a on'>400"),
        (".a {display: none !important}", "<td class=a style='display: block'>1<td>400"),
        ("@media print {td {display: none}} @media (max-width: 600px) {td {display: none}}", "<td>400"),
        (".a {display: none} @media (min-width: 768px) {.b {display: table-cell}}", "<td class='a b'>400"),
        (".sr-only {position: absolute; clip: rect(0, 0, 0, 0)}", "<td>400<span class=sr-only>1</span>"),
        ("", "<td>400<table><tr><td>1</table>"),
        ("", "<td><table><tr><td>400</table>"),
    ],
)
def test_only_what_is_shown_is_read(style, row):
    assert cells(f"<style>{style}</style><table><tr>{row}</table>") == [["400"]]


def test_an_invisible_cell_keeps_its_place():
    assert cells("<table><tr><td style='visibility: hidden'>1<td>2</table>") == [["", "2"]]


def test_hidden_groups_of_rows_and_hidden_columns_are_warned_of(caplog):
    read(f"<table><col span=2><col style='visibility: collapse'>{HEAD}<tbody hidden><tr><td>Ghost<td>2<td>300</table>")
    assert "hides row 2" in caplog.text
    assert "comes from 'Moves', which the sheet hides" in caplog.text


def test_a_hidden_table_is_read_only_if_asked_for_or_alone(caplog):
    ghost = f"<div hidden><table>{HEAD}<tr><td>Ghost<td>2<td>300</table></div>"
    assert read(ghost + CALLS).names == ("Alba", "Bora")
    assert (read(ghost + CALLS, sheet="1").names, caplog.text) == (("Ghost",), "")
    assert read(ghost).names == ("Ghost",)
    assert "hides row 2" in caplog.text


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("<tr><td rowspan=0>a<td>b<tr><td>c<tbody><tr><td>d", ["ab", "ac", "d"]),
        ("<tbody><tr><td rowspan=2>a<td>b<tbody><tr><td>c<td>d", ["ab", "cd"]),
        ("<thead><tr><th rowspan=2>a<th>b<tbody><tr><td>c<td>d", ["ab", "cd"]),
        ("<tfoot><tr><td>z<tbody><tr><td>b<thead><tr><td>a", ["a", "b", "z"]),
        ("<tr><td>a<td rowspan=2 colspan=2>b<td>c<tr><td>d<td>e<tr><td>f<td>g", ["ab-c", "db-e", "fg"]),
    ],
)
def test_spans_and_groups_of_rows(table, expected):
    assert ["".join(cell or "-" for cell in row) for row in cells(f"<table>{table}</table>")] == expected


def test_a_list_inside_a_frame():
    assert read(f"<table><tr><td>Menu<td>{CALLS}<tr><td>Imprint</table>").names == ("Alba", "Bora")


def test_a_huge_span_beside_the_list_does_no_harm():
    assert read(f"{CALLS}<table><tr><td colspan=1000 rowspan=0>x{'<tr><td>x' * 2000}</table>").ships == 2


@pytest.mark.parametrize(
    ("page", "message"),
    [
        pytest.param("<tr><td colspan=1999><td>x" * 6000, "too many empty or merged cells", id="spans"),
        pytest.param("<tr><td>" + "<div>" * 5000, "too many tags open", id="nesting"),
    ],
)
def test_a_small_page_that_would_fill_the_memory(page, message):
    with pytest.raises(InputError, match=message):
        cells(f"<table>{page}")

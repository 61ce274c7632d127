"""Tables of published costs, and the cases that their rows name."""

import openpyxl
import pytest

from rsp_bench import InputError
from rsp_bench.experiment.config import Overrides, load_experiment
from tests.support.files import CALLS, write

CASES = "[{file: lists/a.csv, name: first}, {file: lists/b.csv}, {name: '7', ships: 3, berths: 1}]"


def known(content, cases=CASES, name="values.csv"):
    write("study/lists/a.csv", CALLS)
    write("study/lists/b.csv", CALLS.replace("720", "100"))
    if content is not None:
        write(f"study/{name}", content)
    config = write("study/x.yaml", f"algorithms: [fcfs]\ncases: {cases}\nbest_known: {name}")
    return {case.name: case.known for case in load_experiment(config, Overrides()).cases if case.known}


@pytest.mark.parametrize("name", ["first", "a.csv", "a", "A.CSV"])
def test_a_row_names_a_case_its_file_or_the_files_stem(name):
    assert known(f"file,best\n{name},12\nother,none yet") == {"first": (12, None, 0.5)}


def test_a_cases_own_name_comes_before_its_file():
    assert known("case,best\na.csv,1\nfirst,2\n7,3") == {"first": (2, None, 0.5), "7": (3, None, 0.5)}


@pytest.mark.parametrize(
    "content",
    [
        "file,bound,best,our_bound\nb.csv,1200,1409.25,7",
        "file,lower_bound,best_found\nb.csv,1200,1409.25\nb.csv,1200,1409.25\na.csv,3,-",
        'Table 2\n\nInstance,Best known,Lower bound\r\nb,"1,409.25","1,200"\r\nSource: ours',
        "case;best;bound\nb;1.409,25;1.200",
        "case\tbest\tbound\nb\t1 409,25\t1 200".encode("utf-16"),
    ],
)
def test_as_people_write_it(content):
    assert known(content) == {"b": (1409.25, 1200, pytest.approx(0.005))}


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["case", "best"], [7, 1.409]):
        book.active.append(row)
    (tmp_path / "study").mkdir()
    book.save("study/values.xlsx")
    assert known(None, name="values.xlsx")["7"].best == 1.409


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "values.csv: no such file"),
        ("file,cost\nb,1", "line 1: no column for best"),
        ("what,best\nb,1", "line 1: no column for file"),
        ("file,best,best\nb,1,2", "both 'best' and 'best'"),
        ("file,best\nc,1", "no row has a value for any of the cases, which are: first, b, 7"),
        ("file,best\nb,12*", r"line 2: best '12\*' is not a number"),
        ("file,best\nb,-1", "line 2: best '-1' is negative"),
        ("file,best\nb,1,409", "line 2: it has more cells than the header"),
        ('file,best\nb,"1,409"', "line 2: '1,409' may have a decimal mark or a thousands separator"),
        ("file;best\nb;1.409", "line 2: '1.409' may have"),
        ("file,best,bound\nb,5,6", "line 2: the bound, 6, is above the best cost, 5"),
        ("file,best\nb,5\nb,6", "line 3: line 2 has other values"),
    ],
)
def test_a_mistake_is_named(content, message):
    with pytest.raises(InputError, match=message):
        known(content)


def test_one_value_is_not_taken_for_the_variants_of_a_file():
    swept = "[{file: lists/b.csv, sweep: {berths: [1, 2]}}]"
    with pytest.raises(InputError, match=r"line 2 of values\.csv fits both 'b berths=1' and 'b berths=2'"):
        known("file,best\nb.csv,5", swept)
    assert list(known("case,best\nb berths=2,5", swept)) == ["b berths=2"]

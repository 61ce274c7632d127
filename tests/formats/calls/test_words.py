"""What a header is about, in each language."""

import pytest

from rsp_bench.formats.calls.words import work_time
from tests.support.lists import read_text


@pytest.mark.parametrize(
    "header",
    [
        "Nombre del buque;Fecha estimada de llegada;Fecha estimada de salida",
        "Navio;Previsão de Atracação;Previsão Saída",
        "Nom du navire;Arrivée prévue;Départ prévu",
        "Schiffsname;Voraussichtliche Ankunft;Abfahrtszeit",
        "Nave;Data e ora di arrivo;Partenza prevista",
        "Scheepsnaam;Verwachte aankomst;Vertrektijd",
        "中文船名;预计靠泊时间;计划离泊时间",
        "本船名;着岸予定日時;離岸予定日時",
        "Vessel;ETA_Berth;ETD_Berth",
        "Vessel;Actual time of berthing (LT);Actual departure",
    ],
)
def test_headers_in_each_language(header):
    parsed = read_text(f"{header}\nAlba;2027-04-05 06:00;2027-04-05 18:30\n")
    assert (parsed.instance.names, parsed.instance.duration[0, 0, 0], parsed.warnings) == (("Alba",), 12.5, [])


@pytest.mark.parametrize(
    "header",
    ["Fecha llegada;Hora llegada;Descarga;Carga", "Ankunftsdatum;Ankunftszeit;Löschen;Laden", "入港日;入港時刻;揚;積"],
)
def test_split_times_and_moves_in_other_languages(header):
    instance = read_text(f"{header}\n2027-04-05;06:00;100;20\n").instance
    assert (instance.epoch.hour, instance.duration[0, 0, 0]) == (6, 1)


def test_settled_names_come_first_and_hide_no_others():
    terminal = {"berths": ["A", {"name": "B", "max_length": 100}]}
    instance = read_text("ETA,Moves,Eslora,Llegada,Movimientos\n3,120,300,9,5\n", terminal=terminal).instance
    assert (instance.arrival[0], instance.duration[0, 0, 0], instance.usable[0].tolist()) == (3, 1, [True, False])
    assert read_text("ETA,TEU,Movimientos\n0,4200,120\n").instance.duration[0, 0, 0] == 1


@pytest.mark.parametrize(
    "header", ["Planned work start", "Work start (est.)", "Gate start", "반입마감시한(작업완료일시)"]
)
def test_other_headers_are_no_times_of_work(header):
    assert work_time(header) is None

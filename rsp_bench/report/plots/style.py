"""What all figures share: colours, the scale for gaps, and saving."""

import io
import logging
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle
from typing import Any, NamedTuple

import matplotlib
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rsp_bench.base.errors import listing, plural
from rsp_bench.experiment.manifest import AlgorithmEntry
from rsp_bench.report.names import told_apart
from rsp_bench.report.plots.fonts import fonts_for

WIDTH = 9  # inches

# From Okabe and Ito's palette and Paul Tol's muted one, both made for colour-blind readers. Markers differ too.
_OWN = {
    "fcfs": ("#777777", "X"),
    "sfla": ("#56B4E9", "v"),
    "ivgga": ("#009E73", "^"),
    "rcmga": ("#CC79A7", "<"),
    "aea": ("#0072B2", ">"),
    "acs": ("#E69F00", "s"),
    "pacs": ("#D55E00", "o"),
    "fcfs-fast": ("#AAAAAA", "P"),
    "anneal": ("#332288", "D"),
    "exact": ("#000000", "*"),
}
SPARE_COLOURS = ("#882255", "#44AA99", "#999933", "#AA4499", "#117733", "#DDCC77")
_MARKERS = "XDs^P*vo<>"
_DASHES = ("-", "--", ":", "-.")
_SETTINGS: dict[Any, Any] = {
    "text.parse_math": False,  # a name such as $x$ stays text
    "text.usetex": False,
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.use_mathtext": False,  # its TeX would be shown as it is
    "grid.color": "#E8E8E8",
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "savefig.dpi": 130,
}


class Look(NamedTuple):
    colour: str
    marker: str
    dashes: Any
    name: str  # short enough for a figure


def looks(algorithms: Sequence[AlgorithmEntry]) -> dict[str, Look]:
    """The look of each algorithm, by label. Its variants share its colour, and differ in marker and dashes."""
    spare = cycle(SPARE_COLOURS)
    own = dict(_OWN)
    seen = Counter[str]()
    result = {}
    names = short_names(each.label for each in algorithms)
    for at, each in enumerate(algorithms):
        name = each.name if each.built_in else f"user's {each.name}"
        if name not in own:
            own[name] = next(spare), _MARKERS[at % len(_MARKERS)]
        colour, marker = own[name]
        variant = seen[name]
        markers = marker + _MARKERS.replace(marker, "")
        result[each.label] = Look(
            colour, markers[variant % len(markers)], _DASHES[variant % len(_DASHES)], names[each.label]
        )
        seen[name] += 1
    return result


def short(name: str, most: int = 26) -> str:
    """The name with its middle cut out if it is too long. The end stays: it often tells a variant from the next."""
    return name if len(name) <= most else name[: (most - 1) // 2] + "…" + name[-(most // 2) :]


def short_names(names: Iterable[str], most: int = 26) -> dict[str, str]:
    return told_apart(names, lambda name: short(name, most))


def value_scale(axes: Axes, values: Sequence[float]) -> None:
    """A logarithmic axis for the values of a sweep, if the lower ones would else lie on top of each other."""
    if len(values) > 2 and 0 < 50 * min(values) <= max(values) and sorted(values)[1] < max(values) / 20:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.10g}"))
        axes.xaxis.set_minor_locator(ticker.NullLocator())


@contextmanager
def styled(texts: Iterable[str]) -> Iterator[None]:
    """Draw and save figures inside this. `texts` are the users' names that they will show."""
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    with matplotlib.rc_context(_SETTINGS | {"font.family": fonts_for(set("".join(texts)))}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def new_figure(height: float) -> Figure:
    return Figure(figsize=(WIDTH, height), layout="constrained")


def say_what_is_shown(figure: Figure, left_out: Sequence[str] = (), **shown_of_all: tuple[int, int]) -> None:
    """Write a line above a figure that lacks something: case=(6, 7) is 6 of 7 cases. A caption repeats the line."""
    parts = [
        f"It shows {shown} of {plural(total, noun)}." for noun, (shown, total) in shown_of_all.items() if shown < total
    ]
    if left_out:
        parts.append(f"Not shown: {listing(short_names(left_out).values(), most=4)}.")
    if parts:
        figure.suptitle(" ".join(parts), x=0.005, ha="left", size=8, color="#555555")


def gap_scale(axes: Axes, which: str, highest: float) -> None:
    """Make an axis linear up to 0.1% and logarithmic above, so that 0 shows and a tenfold cost flattens nothing."""
    axis = getattr(axes, f"{which}axis")
    getattr(axes, f"set_{which}scale")("symlog", linthresh=0.1, linscale=0.5)
    getattr(axes, f"set_{which}lim")(-0.03, max(1.6 * highest, 1.2))
    axis.set_major_locator(ticker.FixedLocator([0, *(10.0**power for power in range(-1, 13))]))
    axis.set_major_formatter(ticker.FuncFormatter(lambda value, _: f"{value:,g}%"))
    axis.set_minor_locator(ticker.NullLocator())


def rendered(figure: Figure, kind: str) -> bytes:
    """The bytes of a png, pdf or svg file, without a date or version, so that equal figures are equal files."""
    blank = {"png": ["Software"], "pdf": ["Creator", "Producer", "CreationDate"], "svg": ["Creator", "Date"]}[kind]
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, metadata=dict.fromkeys(blank))
    figure.set_layout_engine("none")  # a second format need not be laid out again
    return buffer.getvalue()

"""A table for a paper of one's own. It needs the booktabs package."""

import re

from rsp_bench.report.text_table import Entry, Tabular

_COLUMNS = 5  # of costs, which fit a page's width; the rest go into further tables
_SPECIAL = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "[": "{[}",  # after \\ these two would be read as its arguments
    "*": "{*}",
    "−": "$-$",
    "≈": r"$\approx$",
}
_MARKS = {"+": "+", "−": "-", "≈": r"\approx", "?": "?"}


def escape(text: str) -> str:
    return re.sub("|".join(map(re.escape, _SPECIAL)), lambda match: _SPECIAL[match[0]], text)


def _cell(entry: Entry) -> str:
    text = rf"\textbf{{{escape(entry.text)}}}" if entry.best else escape(entry.text)
    return text + (rf"\rlap{{$^{{{_MARKS[entry.mark]}}}$}}" if entry.mark else "")


def latex_table(table: Tabular) -> str:
    lines = [
        r"% Needs \usepackage{booktabs}. Names in other scripts need LuaLaTeX or XeLaTeX, and a font that has them."
    ]
    for begin in range(table.keys, len(table.header), _COLUMNS):
        part = table.columns(begin, begin + _COLUMNS)
        caption = (
            f"{table.title}. The lowest of each case is bold. {table.note}"
            if begin == table.keys
            else f"{table.title}, continued."
        )
        lines += [
            r"\begin{table}[htbp]",
            r"\centering\footnotesize",
            rf"\caption{{{escape(caption.strip())}}}\smallskip",
            rf"\begin{{tabular}}{{l{'r' * (len(part.header) - 1)}}}",
            r"\toprule",
            " & ".join(map(escape, part.header)) + r" \\",
            r"\midrule",
            *("{}" + " & ".join(map(_cell, row)) + r" \\" for row in part.rows),
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
        ]
    return "\n".join(lines) + "\n"

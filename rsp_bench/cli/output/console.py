"""Results go to standard output, and everything else to standard error. No text is read as markup."""

import logging

from rich.console import Console
from rich.text import Text

out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True, soft_wrap=True)


def complain(message: str) -> None:
    err.print(Text.assemble(("Error: ", "bold red"), message))


class _Notices(logging.Handler):
    """Shows each message once, however many workers send it."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._shown:
            self._shown.add(message)
            if record.levelno > logging.INFO:
                err.print(Text.assemble(("Warning: ", "bold yellow"), message))
            else:
                err.print(message)


def show_notices() -> None:
    log.setLevel(logging.INFO)
    log.addHandler(_Notices())
    log.propagate = False


log = logging.getLogger("rsp_bench")
show_notices()

"""One visit of a ship, as a list or an instance file gives it."""

from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.base.settings import Amount, Distance, Hours, Name, Settings
from rsp_bench.problem.terminal import Terminal


class Misfit(InputError):
    """A ship that no berth or quay can take."""


class UnknownQuay(InputError):
    """A ship that is confined to a quay which the terminal lacks."""


class Call(Settings):
    """A ship's call. Without a waiting cost it has the terminal's. `position` and `quay` count only on a quay."""

    name: Name
    arrival: Hours
    containers: Amount
    waiting_cost: Amount | None = None
    deadline: Hours | None = None
    length: Amount | None = None
    draught: Amount | None = None
    position: Distance | None = None  # the preferred one
    quay: Name | None = None  # the only one that it may use
    promised: Hours | None = None  # the latest finish that costs nothing

    def fitting(self, terminal: Terminal) -> list[bool]:
        """Whether it may use each of the terminal's named berths or quays. Raises InputError if it may use none."""
        places = terminal.places
        confined = self.quay.casefold() if self.quay and terminal.quays else None
        if terminal.quays and not self.length:
            raise InputError("has no length, which a quay needs")
        allowed = [place for place in places if confined in (None, place.name.casefold())]
        if not allowed:
            raise UnknownQuay(f"names the quay {quote(self.quay)}, but there is only {listing(p.name for p in places)}")
        reasons = {place.name: place.bars(self.length, self.draught) for place in allowed}
        if all(reasons.values()):
            raise Misfit(f"fits no {places[0].kind}: {'; '.join(map(str, reasons.values()))}")
        return [place.name in reasons and not reasons[place.name] for place in places]

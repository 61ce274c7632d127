"""The fields of an Instance, and what becomes of each when ships are picked, the clock is shifted, or it is stored."""

from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.problem.berth import Closure
from rsp_bench.problem.clock import HOUR
from rsp_bench.problem.commitments import Commitments
from rsp_bench.problem.geometry import Geometry
from rsp_bench.problem.lateness import Lateness
from rsp_bench.problem.terminal import Terminal

Stored = Mapping[str, Any]  # arrays, and what JSON can hold. Every release reads the keys that earlier ones wrote


def _same(value: Any, *_: object) -> Any:
    return value


def _rows(values: NDArray[Any], ships: NDArray[np.int64]) -> NDArray[Any]:
    return values[ships]


class Field(NamedTuple):
    """How one field is sliced, shifted, stored and loaded. These functions are never given a value of None."""

    only: Callable[[Any, NDArray[np.int64]], Any] = _same  # for some of the ships
    shifted: Callable[[Any, float], Any] = _same  # on a clock that starts so many hours earlier
    packed: Callable[[Any], Any] = _same
    unpacked: Callable[[Any], Any] = _same
    keys: tuple[str, ...] = ()  # if it is stored in several parts: their keys, of which the first is never missing

    def pack(self, name: str, value: Any) -> Stored:
        return dict(zip(self.keys, self.packed(value), strict=True)) if self.keys else {name: self.packed(value)}

    def unpack(self, name: str, stored: Stored) -> Any:
        """The field's value from what was stored, or None if it is not there."""
        parts = [stored.get(key) for key in self.keys or (name,)]
        if parts[0] is None:
            return None
        return self.unpacked(parts if self.keys else parts[0])


def _pack_commitments(it: Commitments) -> tuple[Any, ...]:
    return it.kept, it.fixed, (it.now, it.move_cost, it.dropped), it.sailed, it.states, it.as_kept


def _unpack_commitments(parts: list[Any]) -> Commitments:
    kept, fixed, (now, move_cost, dropped), sailed, states, as_kept = parts
    return Commitments(kept, fixed, now, move_cost, tuple(dropped), tuple(sailed or ()), states, as_kept)


def _pack_terminal(terminal: Terminal) -> dict[str, Any]:
    berths = {} if terminal.quays else {"berths": terminal.berths}
    return berths | terminal.model_dump(mode="json", exclude_unset=True, by_alias=True)


FIELDS = {
    "names": Field(only=lambda names, ships: tuple(names[ship] for ship in ships), unpacked=tuple),
    "arrival": Field(_rows, np.add),
    "wait_rate": Field(_rows),
    "deadline": Field(_rows, np.add),
    "opens": Field(shifted=lambda opens, hours: np.where(opens > 0, opens + hours, 0)),  # 0 is "always open"
    "closes": Field(shifted=np.add),
    "duration": Field(_rows),
    "handling_cost": Field(_rows),
    "terminal": Field(packed=_pack_terminal, unpacked=Terminal.parse),
    "epoch": Field(
        shifted=lambda epoch, hours: epoch - hours * HOUR, packed=datetime.isoformat, unpacked=datetime.fromisoformat
    ),
    "berth_names": Field(unpacked=tuple),
    "geometry": Field(Geometry.only, Geometry.shifted, unpacked=Geometry._make, keys=Geometry._fields),
    "closures": Field(
        shifted=lambda closures, hours: tuple(each.shifted(hours) for each in closures),
        unpacked=lambda closures: tuple(map(Closure._make, closures)),
    ),
    "commitments": Field(
        Commitments.only,
        Commitments.shifted,
        _pack_commitments,
        _unpack_commitments,
        keys=("kept", "fixed", "commitments", "sailed", "states", "as_kept"),
    ),
    "offsets": Field(
        shifted=lambda offsets, hours: tuple((since + hours, offset) for since, offset in offsets),
        unpacked=lambda offsets: tuple(map(tuple, offsets)),
    ),
    "promises": Field(Lateness.only, Lateness.shifted, np.array, Lateness._make),
    "buffer": Field(),
    "move_cost": Field(),
    "has_max_wait": Field(_rows),
}

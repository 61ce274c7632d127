"""How long an experiment will still take, going by its recent runs."""

from collections import deque
from datetime import timedelta

_MARKS = 60  # at least a second of work apart


class Pace:
    """Estimates the time left from the time that runs took. The clock on the wall would also count compiling."""

    def __init__(self) -> None:
        self._seconds = 0.0
        self._marks = deque([(0.0, 0.0)], maxlen=_MARKS)  # the seconds worked, and the share done by then

    def note(self, share: float, more_seconds: float) -> None:
        self._seconds += more_seconds
        last_seconds, last_share = self._marks[-1]
        if self._seconds - last_seconds >= 1 and share > last_share:
            self._marks.append((self._seconds, share))

    def remaining(self) -> timedelta | None:
        """The time left at the recent pace; None while it is too early to say.

        The first stretch is left out, since libraries load in it and stored runs pass in no time.
        """
        if len(self._marks) < 3:
            return None
        began, first_share = self._marks[1]
        now, share = self._marks[-1]
        return timedelta(seconds=round((now - began) * (1 - share) / (share - first_share)))

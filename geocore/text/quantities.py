"""Values of a message that ``Presentation.say`` shows in its reader's units and zone."""

from __future__ import annotations

from ..errors import Message

KNOTS, HOUR, UTC = "{kt} kt", "{hour:02d}:00 UTC", "UTC"  # their templates
ZONE = Message.of(UTC, {})


def knots(kt: float | str) -> Message:
    """A limit of the wind, such as an isotach."""
    return Message.of(KNOTS, {"kt": kt})


def hour_utc(hour: int) -> Message:
    return Message.of(HOUR, {"hour": hour})

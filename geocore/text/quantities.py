"""Values of a message that ``Presentation.say`` shows in its reader's units and zone."""

from __future__ import annotations

from ..errors import Message

KNOTS, HOUR, UTC = "{kt} kt", "{hour:02d}:00 UTC", "UTC"  # their templates
MOMENT, ESTIMATE = "{moment} UTC", "{estimate} m/s"
STORMS = NAMED, UNNAMED = "{storm_id} {name}", "{storm_id}"
# Classes of estimated wind. One of 10 kt is shown as the one of 5 m/s that takes its place.
WIND_CLASSES = BETWEEN, FROM, UNDER = "{low}–{high} kt", "≥ {low} kt", "< {high} kt"
ZONE = Message.of(UTC, {})


def knots(kt: float | str) -> Message:
    """A limit of the wind, such as an isotach."""
    return Message.of(KNOTS, {"kt": kt})


def estimate(wind_ms: float) -> Message:
    """An estimated wind, as it is stored."""
    return Message.of(ESTIMATE, {"estimate": wind_ms})


def storm(storm_id: str, name: str | None) -> Message:
    """``199426 ORCHID``, which in Japanese is ``平成6年台風第26号``."""
    return Message.of(NAMED if name else UNNAMED, {"storm_id": storm_id, "name": name or ""})


def moment(time: object) -> Message:
    """``2024-08-28 00:45 UTC``, of a NumPy or Python time in UTC."""
    return Message.of(MOMENT, {"moment": str(time)[:16].replace("T", " ")})


def hour_utc(hour: int) -> Message:
    return Message.of(HOUR, {"hour": hour})

"""How values are shown to a reader: language, time zone and units. Stored values never change."""

from __future__ import annotations

import dataclasses
import datetime as dt
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import Message, TaifuError
from ..model.agencies import JMA, KM_PER_NM, MS_PER_KT, Agency
from ..model.records import Storms, storm_title
from ..model.strengths import SAFFIR_SIMPSON, strengths_of
from ..selection.designations import DISASTER_NAMES, designation_of, era_year
from ..text import quantities
from ..text.messages import either, phrase
from ..text.translation import LANGUAGES, translate

# In Japanese, JMA's strengths are adjectives, and there is none below typhoon force.
_JAPANESE_STRENGTHS = {64: "強い", 85: "非常に強い", 105: "猛烈な"}
# JMA defines its storm area as 25 m/s, although 50 kt rounds to 26.
_JMA_ISOTACHS_MS: dict[float, int] = {50: 25}
# JMA prints a storm's wind in steps of 5 m/s at 40 kt, and from 50 kt on.
JMA_ROUNDS_AT_KT, JMA_ROUNDS_FROM_KT, JMA_STEP_MS = 40, 50, 5
_BARB_SPEED = "{barb} kt"


def barb_speed(kt: int) -> Message:
    """What a part of a barb stands for. WMO reads 10 kt as 5 m/s, whatever the agency."""
    return Message.of(_BARB_SPEED, {"barb": kt})


@dataclasses.dataclass(frozen=True)
class Presentation:
    """``local`` gives times in the agency's zone, winds in m/s and distances in km.

    Otherwise they are in UTC, knots and nautical miles, as best tracks record them.
    """

    language: str = "en"
    local: bool = False

    def __post_init__(self) -> None:
        if self.language not in LANGUAGES:
            choices, found = either(LANGUAGES), repr(self.language)
            raise TaifuError(
                phrase("the language is {choices}, not {found}", choices=choices, found=found)
            )

    @property
    def is_japanese(self) -> bool:
        return self.language == "ja"

    def tr(self, text: str) -> str:
        return translate(text, self.language)

    def say(self, text: str, agency: Agency) -> str:
        """Translated, with its ``quantities`` in the units and the zone shown."""
        return self.tr(self._converted(text, agency))

    def _converted(self, value: Any, agency: Agency) -> Any:
        if not isinstance(value, Message):
            return value
        values: Any = value.values
        if value.template in quantities.STORMS:
            return self.storm_name(values["storm_id"], values["name"])
        if value.template == quantities.ESTIMATE:
            return self.estimate(values["estimate"])
        if self.local and value.template == quantities.KNOTS:
            return self.isotach(float(values["kt"]), agency)
        if self.local and value.template in (*quantities.WIND_CLASSES, _BARB_SPEED):
            limits = {key: kt // 2 for key, kt in values.items()}
            return value.template.replace("kt", "m/s").format(**limits)
        if self.local and value.template == quantities.HOUR:
            return f"{self.clock(dt.datetime(2000, 1, 1, values['hour']), agency):%H:%M %Z}"
        if self.local and value.template == quantities.MOMENT:
            return self.time(dt.datetime.fromisoformat(values["moment"]), agency)
        if self.local and value.template == quantities.UTC:
            return str(self.zone(agency))
        converted = {key: self._converted(each, agency) for key, each in values.items()}
        return Message.of(value.template, converted)

    def zone(self, agency: Agency) -> dt.timezone:
        """``str`` of it is its name, such as JST."""
        if not self.local:
            return dt.timezone.utc
        return dt.timezone(dt.timedelta(hours=agency.utc_offset_h), agency.zone)

    def clock(self, time: np.datetime64 | dt.datetime, agency: Agency) -> dt.datetime:
        """The same moment in the zone shown. A time without a zone is in UTC."""
        moment: Any = time if isinstance(time, dt.datetime) else time.astype("M8[s]").item()
        return moment.replace(tzinfo=moment.tzinfo or dt.timezone.utc).astimezone(self.zone(agency))

    def time(self, time: np.datetime64 | dt.datetime, agency: Agency) -> str:
        """``2018-09-04 03:00 UTC``, or ``2018-09-04 12:00 JST``."""
        return f"{self.clock(time, agency):%Y-%m-%d %H:%M %Z}"

    def day(self, time: np.datetime64 | dt.datetime, agency: Agency, timed: bool = False) -> str:
        """``4 Sep``, or ``9月4日``, whose zone the caller names; or ``4 Sep 03:00 UTC``."""
        moment = self.clock(time, agency)
        month = moment.ctime().split()[1]  # not by strftime, which follows the computer's locale
        day = f"{moment.month}月{moment.day}日" if self.is_japanese else f"{moment.day} {month}"
        return f"{day} {moment:%H:%M %Z}" if timed else day

    @property
    def wind_unit(self) -> str:
        return "m/s" if self.local else "kt"

    def wind_value(self, wind_kt: Any) -> Any:
        """A number or an array, in ``wind_unit``."""
        return wind_kt * MS_PER_KT if self.local else wind_kt

    def wind(self, wind_kt: float) -> str:
        """A limit, such as that of a class: ``105 kt``, or ``54 m/s``."""
        return f"{self.wind_value(wind_kt):.0f} {self.wind_unit}"

    def estimate_value(self, wind_ms: Any) -> Any:
        """An estimated wind or winds, which are stored in m/s, in ``wind_unit``."""
        return wind_ms if self.local else wind_ms / MS_PER_KT

    def estimate(self, wind_ms: float) -> str:
        """``62 kt``, or ``32 m/s``. Its error allows no decimal."""
        return f"{self.estimate_value(wind_ms):.0f} {self.wind_unit}"

    def storm_wind_value(self, wind_kt: Any, agency_code: str) -> Any:
        """A storm's recorded wind or winds in ``wind_unit``, as their agency prints them."""
        value = self.wind_value(wind_kt)
        if not self.local or agency_code != JMA.code:
            return value
        in_steps = (wind_kt == JMA_ROUNDS_AT_KT) | (wind_kt >= JMA_ROUNDS_FROM_KT)
        step = np.where(in_steps, JMA_STEP_MS, 1)
        return step * np.round(value / step)

    def storm_wind(self, wind_kt: float, agency: Agency) -> str:
        """``105 kt``, or from JMA ``55 m/s``."""
        return f"{self.storm_wind_value(wind_kt, agency.code):.0f} {self.wind_unit}"

    def isotach(self, isotach_kt: float, agency: Agency) -> str:
        """The wind at the edge of an area, as the agency states it."""
        if self.local and agency.code == JMA.code and isotach_kt in _JMA_ISOTACHS_MS:
            return f"{_JMA_ISOTACHS_MS[isotach_kt]} m/s"
        return self.wind(isotach_kt)

    @property
    def distance_unit(self) -> str:
        return "km" if self.local else "nm"

    def distance_value(self, km: Any) -> Any:
        """A number or an array, in ``distance_unit``."""
        return km if self.local else np.round(km / KM_PER_NM, 6)

    def distance(self, km: float) -> str:
        """``150 nm``, or ``278 km``."""
        return f"{self.distance_value(km):,.0f} {self.distance_unit}"

    def strengths(self, agency: Agency) -> list[tuple[str, int]]:
        """The agency's words for strength, each with its least wind in kt, weakest first."""
        if self.is_japanese and agency.code == JMA.code:
            return [(words, kt) for kt, words in _JAPANESE_STRENGTHS.items()]
        named: dict[int, str] = {kt: words for words, kt in agency.strengths}
        if SAFFIR_SIMPSON.is_used_by(agency):
            named.clear()  # its categories take the place of such words as major hurricane
        named.update(strengths_of(agency))
        return [(self.tr(words), kt) for kt, words in named.items()]

    def strength(self, wind_kt: float | None, agency: Agency) -> str:
        """``Very strong typhoon``, or ``非常に強い``; empty for a wind too weak or not known."""
        reached = [words for words, kt in self.strengths(agency) if (wind_kt or 0) >= kt]
        return reached[-1] if reached else ""

    def storm_label(self, storm_id: str, name: str | None, season: float | None = None) -> str:
        """Short, for a map: ``Jebi 2018`` or ``平成30年台風第21号``; without a season, no year."""
        designation = designation_of(storm_id)
        if self.is_japanese and designation:
            return (era_year(storm_id) if season else "") + f"台風第{designation.serial}号"
        if not name:
            return storm_id
        return f"{name.title()} {season:.0f}" if season else name.title()

    def storm_name(self, storm_id: str, name: str | None) -> str:
        """For a table: ``199426 ORCHID``, or ``平成6年台風第26号``."""
        if self.is_japanese and (designation := designation_of(storm_id)):
            return self.storm_label(storm_id, name, designation.season)
        return storm_title(storm_id, name)

    def storm_title(self, storm_id: str, name: str | None, season: float | None = None) -> str:
        """``VERA 1959 (195915)``, or ``昭和34年台風第15号 VERA（伊勢湾台風）``.

        JMA's ids hold their season, so it need not be given for them.
        """
        designation = designation_of(storm_id)
        season = season or (designation.season if designation else None)
        if self.is_japanese and designation:
            title = " ".join(filter(None, [self.storm_label(storm_id, name, season), name]))
            return f"{title}（{DISASTER_NAMES[storm_id]}）" if storm_id in DISASTER_NAMES else title
        year = f" {season:.0f}" if season else ""
        return f"{name}{year} ({storm_id})" if name else storm_id


PLAIN = Presentation()
PRELIMINARY_MARK = "†"  # after a storm in a list
PRELIMINARY_KEY = phrase("† Preliminary track")


def common_agency(agencies: Sequence[Agency]) -> Agency:
    """The only agency, or a nameless one with the zone that all share, else with UTC."""
    if len(agencies) == 1:
        return agencies[0]
    zones = {(agency.zone, agency.utc_offset_h) for agency in agencies}
    zone, utc_offset_h = zones.pop() if len(zones) == 1 else ("UTC", 0)
    return Agency("", "", 0, (), zone=zone, utc_offset_h=utc_offset_h)


def preliminary_note(count: int, storm_count: int) -> list[Message]:
    """What a figure must say, if so many of its tracks are preliminary."""
    if count and storm_count == 1:
        return [phrase("Preliminary track")]
    return [phrase("Preliminary tracks: {count}", count=f"{count:,}")] if count else []


def preliminary_notes(storms: Storms) -> list[Message]:
    return preliminary_note(int(storms.is_preliminary.sum()), len(storms))

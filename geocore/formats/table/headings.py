"""What the headings of a table of tracks mean, in Japanese or English."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...model.quadrant_radii import QUADRANT_NAMES
from ...text.angles import DEGREES, LAT, LON
from ...text.headings import HeadingError, has_positions, plain_heading
from ...text.limits import FIRST_YEAR, LAST_YEAR
from ...text.lines import Slot, quoted
from ...text.messages import phrase
from ..jma.storms import PRESSURE_HPA, RADII, RADIUS_NM, WIND_KT

# JMA's heading of each column, in JMA's order, with full-width brackets made plain.
JMA_COLUMNS = {
    "年": Slot("year", phrase("year"), 1, 4, FIRST_YEAR, LAST_YEAR),
    "月": Slot("month", phrase("month"), 1, 2, 1, 12),
    "日": Slot("day", phrase("day"), 1, 2, 1, 31),
    "時(UTC)": Slot("hour", phrase("hour"), 1, 2, 0, 23),
    "台風番号": Slot("intl_no", phrase("international number"), 1, 4, 0, 9999),
    "台風名": Slot("name", phrase("name"), 1, 20),
    "階級": Slot("grade", phrase("grade"), 1, 1, 0, 9),
    "緯度": Slot("lat", LAT, 1, 4, -90, 90, DEGREES),
    "経度": Slot("lon", LON, 1, 5, -180, 360, DEGREES),
    "中心気圧": Slot("pres_hpa", phrase("central pressure"), 1, 4, *PRESSURE_HPA, "hPa"),
    "最大風速": Slot("wind_kt", phrase("maximum wind"), 1, 3, *WIND_KT, "kt"),
    "50KT長径方向": Slot("r50_dir", phrase("50 kt direction"), 1, 1, 0, 99),
    "50KT長径": Slot("r50_long", phrase("longest 50 kt radius"), 1, 4, *RADIUS_NM, "nm"),
    "50KT短径": Slot("r50_short", phrase("shortest 50 kt radius"), 1, 4, *RADIUS_NM, "nm"),
    "30KT長径方向": Slot("r30_dir", phrase("30 kt direction"), 1, 1, 0, 99),
    "30KT長径": Slot("r30_long", phrase("longest 30 kt radius"), 1, 4, *RADIUS_NM, "nm"),
    "30KT短径": Slot("r30_short", phrase("shortest 30 kt radius"), 1, 4, *RADIUS_NM, "nm"),
    "上陸": Slot("landfall", phrase("landfall mark"), 1, 1, 0, 1),
}
JMA_ORDER = [slot.name for slot in JMA_COLUMNS.values()]
JMA_YEARS = JMA_COLUMNS["年"]._replace(low=1950, high=2051)  # which its numbers can tell apart
CIRCLE_LENGTHS = [field for field in RADII if not field.endswith("dir")]
AZIMUTHS = {f"r{kt}_deg": phrase("{kt} kt azimuth of the longest radius", kt=kt) for kt in (50, 30)}
QUADRANT_RADII = {
    f"r{kt}_{side}": phrase("{kt} kt radius, {side}", kt=kt, side=name)
    for kt in (34, 50, 64)
    for side, name in QUADRANT_NAMES.items()
}
# What only the tables of other sources than JMA have.
OTHERS_SLOTS = {
    **{name: Slot(name, label, 1, 3, 0, 360, "°") for name, label in AZIMUTHS.items()},
    **{name: Slot(name, label, 1, 4, *RADIUS_NM, "nm") for name, label in QUADRANT_RADII.items()},
    "rmw_nm": Slot("rmw_nm", phrase("radius of maximum wind"), 1, 4, *RADIUS_NM, "nm"),
    "status": Slot("status", phrase("class"), 1, 20),
    "event": Slot("event", phrase("record identifier"), 1, 1),
}
SLOTS = {
    **{slot.name: slot for slot in JMA_COLUMNS.values()},
    **OTHERS_SLOTS,
    "agency": Slot("agency", phrase("source"), 1, 20),
    "avg_min": Slot("avg_min", phrase("averaging period"), 1, 2, 1, 1440, "min"),
    "time": Slot("time", phrase("time"), 1, 20),
    "minute": Slot("minute", phrase("minute"), 1, 2, 0, 59),
    "season": Slot("season", phrase("season"), 1, 4, FIRST_YEAR, LAST_YEAR),
    "below_34kt": Slot("below_34kt", phrase("mark for winds under 34 kt"), 1, 1, 0, 1),
    "interp": Slot("interp", phrase("mark for positions between fixes"), 1, 1, 0, 1),
    "prelim": Slot("prelim", phrase("mark for preliminary tracks"), 1, 1, 0, 1),
}

# The patterns below are matched against a heading in small letters, without its unit, its
# punctuation and these words.
_FILLERS = {"the", "of", "or", "and", "in", "at", "x", "jma", "center", "centre", "greater", "の"}
_STORM = "(?:typhoon|storm|tropicalcyclone|cyclone|tc|ty)"
_NUMBER = "(?:number|num|no|id|code|serial)"
_MEANINGS = {
    "year": "年|西暦年?|year|yr|yyyy|yy",
    "month": "月|month|mon|mo|mm",
    "day": "日|day|dy|dd",
    "hour": "時|hours?|hr|hh",
    "minute": "分|minutes?",
    "season": "season|シーズン|発生年",
    # A date, a time of day or both: only the values can tell.
    "time": "(解析|観測)?(日時|時刻|時間|日付|日付時刻|年月日時?(刻|分)?)"
    "|(iso|analysis|obs|observation|valid)?(date|time|datetime|datehour|timestamp)(analysis)?",
    "intl_no": f"台風(番号|no|id|号数?)|国際番号|(international|intl|int){_STORM}?{_NUMBER}+"
    f"|(typhoon|storm|ty){_NUMBER}+",
    "name": f"台風名称?|名前|名称|国際名|アジア名|英語?名|(international|english)?{_STORM}?name"
    f"{_STORM}?",
    "grade": f"(台風)?階級|グレード|{_STORM}?(grade|class|classification)(code|name)?",
    "lat": "(中心)?(緯度|北緯)|c?lat|latitude",
    "lon": "(中心)?(経度|東経)|c?lon|lng|longitude",
    "pres_hpa": "(中心|最低)?気圧|(central|min|minimum)?(sealevel)?(pressure|press?|prs|m?slp)"
    "|pmin",
    "wind_kt": "(中心付近の?)?(最大)?風速|(max|maximum)?(sustained)?(winds?|wnd)(speed|spd|max)?"
    "|vmax|msws?|wspd|maxws",
    "landfall": "上陸(フラグ|の?有無)?|(indicator|is)?(landfall|landing|landed)"
    "(passage|flag|mark|indicator)?",
    "below_34kt": "below34",
    "agency": "agency",
    "avg_min": "avgmin",
    "prelim": "prelim",
    "status": f"{_STORM}?status",
    "rmw_nm": "rmw",
    "interp": "(is)?(interp(olated|olation)?|intp)(flag|mark)?|(補間|内挿)(フラグ)?",
}
# Headings that often mean something else, and give way to any of those above.
_LOOSE_MEANINGS = {
    "intl_no": f"番号|号数?|{_NUMBER}|serial{_NUMBER}|(tropicalcyclone|cyclone|tc){_NUMBER}+"
    f"|(track|atcf){_NUMBER}",
    "name": f"台風|{_STORM}",
    "grade": "種別|分類|category|type",
    "lon": "long",
    "event": "event|record(identifier|type)?",
}
_ISOTACHS = {"50": r"(?<!\d)50(?!\d)|暴風域?", "30": r"(?<!\d)30(?!\d)|強風域?"}
_RADIUS_FILLERS = re.compile("radius|radii|rad|winds?|axis|以上|風速|の$|^[のr]")
_RADIUS_PARTS = {
    "dir": "(長径|長半径|最大半径)?の?(方向|方位|向き)"
    "|(long\\w*|major)?dir(ection)?(long\\w*)?|dlr?",
    "long": "長径|長半径|最大半径|long|longest|longeast|longer|major|max|maximum|t?lr?",
    "short": "短径|短半径|最小半径|short|shortest|shorter|minor|min|minimum|t?sr?",
}
# Kaggle's copy of HURDAT2 calls the winds of 34, 50 and 64 kt low, moderate and high.
_QUADRANT_ISOTACHS = {"34": 34, "50": 50, "64": 64, "low": 34, "moderate": 50, "high": 64}
_QUADRANT_FILLERS = {"r", "rad", "radius", "radii", "extent", "wind", "winds"}
_BY_UNIT = {"hPa": "pres_hpa", "kt": "wind_kt"}
UNKNOWN_ISOTACH = "radius"  # the field of a radius that does not say of which wind it is

# Longer spellings stand before those that they contain.
_UNITS = {
    "JST": r"jst|日本標準時|日本時間|japan standard time|japan time|asia.tokyo",
    "UTC": r"utc|gmt|協定世界時|世界標準時|世界時|(?<=[ (_.])z",
    "km/h": r"km[ /._]?hr?(-1)?|kph|km per hour",
    "m/s": r"m[ /._]?s(ec)?(\^?-1)?|mps|met(er|re)s per second|メートル毎秒|m/秒",
    "kt": r"kts?|kn|knots?|ノット",
    "km": r"km|kilomet(er|re)s?|キロメートル|キロ",
    "nm": r"nmi?|nautical.miles?|海里",
    "hPa": r"h ?pa|mb|mbar|millibars?|ヘクトパスカル",
    "tenths": r"(0[._]1|1/10|tenths?( of( an?)?)?)[ _.]?(deg(rees?)?|度|°)?[ne]?|[x×*] ?10",
    "degrees": r"(decimal.)?deg(rees?)?(.?(north|east|n|e))?|°[ne]?|(?<![緯経])度|(?<=[(_.])[ne]",
    # Known to be units or zones, but not read.
    "?": r"mph|mi|miles?|k?pa|inhg|mmhg|local|lst|[kcehmp][sd]t|pht|hkt|現地時[間刻]",
}
_UNIT_PATTERNS = {
    unit: re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])") for unit, pattern in _UNITS.items()
}
_OFFSET = re.compile(r"(?:(?:utc|gmt) ?|(?<=[ (]))([+-])(\d\d?)(?::?(\d\d))?h?(?!\d)")
# R writes "UTC+9" and "UTC-9" alike, as "UTC.9".
_LOST_SIGN = re.compile(r"(utc|gmt)[._]+0?[1-9]")
_BRACKETS = re.compile(r"\(([^()]*)\)?")
_AVERAGING = re.compile(r"10[ ._-]?min(ute)?s?(.(mean|average))?|10分間?(平均)?")
TIME_PATTERN = re.compile(r"(?<![a-z])(?=[ymd/. -]*yy)[ymd/. -]{6,10}[ t]?[hms:]*(?![a-z])")

_JMA_WORDS = re.compile("台風|中心気圧|international|intl|typhoon")
_STORM_WORDS = re.compile("storm|cyclone|central ?pres|landfall")
# Columns of IBTrACS, of observations at a place, and of Taifu's own launches and forecasts.
_FOREIGN = re.compile(r"sid$|(usa|wmo) |station|site$|launch|fcst id|地点|観測所")
# Columns of weather reports, which a table of tracks seldom has.
_UNLIKELY = re.compile("temp|humid|rain|precip|depth|ship|気温|湿度|降水")


class Heading(NamedTuple):
    text: str
    field: str = ""  # a key of SLOTS, UNKNOWN_ISOTACH, or "" for a column of no use
    unit: str = ""  # or zone: a key of _UNITS, an offset such as "+09:00", or unknown words
    loose: bool = False
    is_jmas: bool = False
    # A layout adds the place of its column, from 0, and its cells in a sample of the rows.
    place: int = 0
    cells: Sequence[str] = ()

    @property
    def shown(self) -> str:
        return quoted(self.text) if self.text else phrase("column {number}", number=self.place + 1)

    @property
    def label(self) -> str:
        return SLOTS[self.field].label

    @property
    def texts(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def mostly(self, read: Callable[[str], object]) -> bool:
        """Whether ``read`` gives a value, and not None, for most of the texts below it."""
        return 2 * sum(read(text) is not None for text in self.texts) > len(self.texts)

    def refusal(self, template: str, /, **values: object) -> HeadingError:
        return HeadingError.of(template, heading=self.shown, **values)


def _names_jma(headings: Sequence[Heading]) -> bool:
    """Whether a header has words or radii that only JMA's tracks have."""
    return any(
        each.field in RADII or _JMA_WORDS.search(plain_heading(each.text))
        for each in headings
        if each.field
    )


def heads_tracks(headings: Sequence[Heading]) -> bool:
    """Whether a header is that of tracks, and not of anything else with times and places."""
    fields = {each.field for each in headings}
    has_place = {"lat", "lon"} <= fields or has_positions([each.text for each in headings])
    others = [" ".join(_words(plain_heading(each.text))) for each in headings if not each.field]
    if not (has_place and fields & {"time", "day", "hour"}) or any(map(_FOREIGN.match, others)):
        return False
    strengths = {each.field for each in headings if not each.loose}
    strengths &= {"grade", "pres_hpa", "wind_kt"}
    if _names_jma(headings) or (strengths and {"agency", "intl_no"} <= fields):
        return True
    if any(map(_UNLIKELY.match, others)):
        return False
    if any(each.field and _STORM_WORDS.search(plain_heading(each.text)) for each in headings):
        return True
    if strengths and any(each.field and "track" in each.text.lower() for each in headings):
        return True
    return len(strengths) >= 2 and ("grade" in strengths or bool(fields & {"intl_no", "name"}))


def is_unit(text: str) -> bool:
    """Whether a cell holds only a unit or zone, as in a row of units under the header."""
    rest, unit = _take_unit(plain_heading(f"({text})"))
    return bool(unit) and not _words(rest)


@lru_cache(maxsize=1024)
def read_heading(text: str) -> Heading:
    if len(text) > 200:
        return Heading(text)
    if text.lower() in AZIMUTHS:
        return Heading(text, text.lower())
    # Pandas tells repeated headings apart by ".1", and R by "...7".
    plain = re.sub(r"(?<=\D)\.\d$|\.\.\.\d+$", "", plain_heading(text))
    plain = re.sub(r"(30|50|34|64)[ _.-]?(kts?|knots?|ノット)", r" \1 ", plain)
    plain = re.sub(r"15 ?m/s(?=.*径)", " 30 ", re.sub(r"25 ?m/s(?=.*径)", " 50 ", plain))
    plain, patterns = TIME_PATTERN.subn(" ", _AVERAGING.sub(" ", plain))
    plain, unit = _take_unit(plain)

    field, loose = _meaning(plain)
    if not field and "(" in plain:
        field, loose = _meaning(_BRACKETS.sub(" ", plain))
        # What is left in brackets is a translation of the heading, or else an unknown unit.
        for remark in _BRACKETS.findall(plain):
            if _words(remark) and not _meaning(remark)[0]:
                unit = remark.strip()
    if not _words(plain):  # nothing but a unit, a zone or a pattern such as yyyymmddhh
        field = "time" if patterns or is_zone(unit) else _BY_UNIT.get(unit, "")
    return Heading(text, field, unit, loose, letters(text) in _JMA_LETTERS)


def is_zone(unit: str) -> bool:
    return unit in ("UTC", "JST") or bool(re.fullmatch(r"[+-](0\d|1[0-4]):[0-5]\d", unit))


def _take_unit(plain: str) -> tuple[str, str]:
    """A heading without its unit or zone, and that unit."""
    units = []
    if offset := _OFFSET.search(plain):
        sign, hours, minutes = offset.groups("00")
        stated = f"{sign}{int(hours):02d}:{minutes}"
        units.append({"+00:00": "UTC", "+09:00": "JST"}.get(stated, stated))
        plain = plain.replace(offset.group(), " ")
    elif lost := _LOST_SIGN.search(plain):
        return plain.replace(lost.group(), " "), lost.group()
    for unit, pattern in _UNIT_PATTERNS.items():
        if found := pattern.search(plain):
            units.append(found.group() if unit == "?" else unit)
            plain = pattern.sub(" ", plain)
    if "tenths" in units and "degrees" in units:
        units.remove("degrees")
    return plain, " and ".join(dict.fromkeys(units))


def _meaning(plain: str) -> tuple[str, bool]:
    """The field that a heading without its unit names, and whether it does so only loosely."""
    key = "".join(_words(plain))
    for loose, meanings in ((False, _MEANINGS), (True, _LOOSE_MEANINGS)):
        for field, pattern in meanings.items():
            if re.fullmatch(pattern, key):
                return field, loose
    words = sorted(word for word in _words(plain) if word not in _QUADRANT_FILLERS)
    if len(words) == 2 and words[0] in _QUADRANT_ISOTACHS and words[1] in QUADRANT_NAMES:
        return f"r{_QUADRANT_ISOTACHS[words[0]]}_{words[1]}", False
    isotachs = [knots for knots, pattern in _ISOTACHS.items() if re.search(pattern, key)]
    rest = re.sub("|".join(_ISOTACHS.values()), "", key)
    for part, pattern in _RADIUS_PARTS.items():
        if re.fullmatch(pattern, rest) or re.fullmatch(pattern, _RADIUS_FILLERS.sub("", rest)):
            if len(isotachs) == 1:
                return f"r{isotachs[0]}_{part}", False
            if re.search("[長短]径|(long|short)estradius", key):
                return UNKNOWN_ISOTACH, False
    return "", False


def _words(plain: str) -> list[str]:
    return [word for word in re.findall(r"\d+|[a-z]+|[^\W\da-z_]+", plain) if word not in _FILLERS]


def letters(text: str) -> str:
    """What is left of a text however it is spelt, and whether or not R has made a name of it."""
    return re.sub(r"^X(?=\d)|[\W_]", "", text.upper())


_JMA_LETTERS = set(map(letters, JMA_COLUMNS))

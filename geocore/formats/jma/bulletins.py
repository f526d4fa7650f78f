"""JMA's typhoon bulletins in XML: VPTW60 to 65, and the older series VPTW40 and VPTW50.

A bulletin is read whole or not at all, since a forecast without one of its circles would mislead.
Full-width brackets and digits are plain by the time that the text comes here.
"""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np

from ...errors import Message
from ...model.agencies import JMA
from ...model.forecasts import (
    ANALYSIS,
    ESTIMATE,
    FORECAST,
    GALE_RADII,
    STORM_RADII,
    WARNING_RADII,
    Forecasts,
)
from ...model.records import to_columns
from ...model.report import Report, unknown_code
from ...text.limits import FIRST_YEAR, LAST_YEAR
from ...text.lines import Fault, a_number
from ...text.messages import either, phrase
from ...text.xml_tree import Element, parse_xml
from .storms import PRESSURE_HPA, RADIUS_NM, WIND_KT, identity

T = TypeVar("T")

# Each series counts its own serials, so the older ones add their name to a bulletin's id.
_OLDER_SERIES = {"(3日予報)": "-VPTW40", "(5日予報)": "-VPTW50"}
_IS_REAL = {"通常": True, "訓練": False, "試験": False}
_IS_CANCELLED = {"発表": False, "訂正": False, "遅延": False, "取消": True}
_KINDS = {"実況": ANALYSIS, "推定": ESTIMATE, "予報": FORECAST, "延長予報": FORECAST}
_AREAS = {"強風域": GALE_RADII, "暴風域": STORM_RADII, "暴風警戒域": WARNING_RADII}
_DIRECTIONS = {"北東": 1, "東": 2, "南東": 3, "南": 4, "南西": 5, "西": 6, "北西": 7, "北": 8}
_NO_AREA, _SYMMETRIC = 0, 9
# The classes that the best track spells otherwise. The last two are those east of 180°.
_STATUSES = {"LOW": "L", "Hurricane": "TY", "Tropical Storm": "TS+"}
_ENDINGS = ("台風消滅", "台風発生の可能性が小さくなった")
_IN_DEGREES = "中心位置(度)"  # its twin is in degrees and minutes
_POSITION = re.compile(r"([+-]\d\d?(?:\.\d+)?)([+-]\d{1,3}(?:\.\d+)?)/")
_PROPERTY = "Item/Kind/Property/"
_A_TIME = phrase("a time such as 2024-08-28T09:00:00+09:00")


class _Damaged(Exception):
    def __init__(self, element: Element, expected: Message, found: str | None = None) -> None:
        name, found = element.name.rpartition("/")[2], element.text if found is None else found
        self.line, self.fault = element.line, Fault(0, name, found, expected)


def parse(data: bytes, report: Report) -> Forecasts:
    root = parse_xml(data, report.file)
    report.ends_whole = True  # or it would be no XML
    try:
        if _chosen(root.first("Control/Status"), _IS_REAL):
            return _bulletin(root, report)
        report.warn(None, phrase("this bulletin is a drill or a test, and is left out"))
    except _Damaged as damage:
        report.reject(damage.line, damage.fault, phrase("the bulletin"))
    return Forecasts.empty()


def _bulletin(root: Element, report: Report) -> Forecasts:
    event = _matched(root.first("Head/EventID"), r"[A-Z]+\d+", phrase("an id such as TC2412"))
    serial = _required(root.first("Head/Serial"), (0, 9999))
    title = root.first("Control/Title").text
    series = next((name for end, name in _OLDER_SERIES.items() if title.endswith(end)), "")
    header = {
        "fcst_id": f"{event}-{serial}{series}",
        "storm_id": event,
        "serial": serial,
        "t_issued": _time(root.first("Control/DateTime")),
        "agency": JMA.code,
        **report.origin(0),
    }
    points = []
    if not _chosen(root.first("Head/InfoType"), _IS_CANCELLED):
        parts = list(root.all("Body/MeteorologicalInfos/MeteorologicalInfo"))
        points = [_point(part, report) for part in parts]
        _check_order(root, parts, points)
        header.update(_names(parts[0]), t_base=points[0]["time"])
    columns = to_columns([header], Forecasts.TYPES)
    return Forecasts(columns, to_columns(points, Forecasts.MEMBER_TYPES), np.array([len(points)]))


def _check_order(root: Element, parts: list[Element], points: list[dict[str, Any]]) -> None:
    kinds = [point["kind"] for point in points]
    if kinds[:1] != [ANALYSIS] or ANALYSIS in kinds[1:]:
        raise _Damaged(root.first("Body"), phrase("one analysis (実況), before any forecast"))
    for part, before, point in zip(parts[1:], points, points[1:]):
        if point["time"] <= before["time"]:
            raise _Damaged(part.first("DateTime"), phrase("a time after the one before"))


def _names(analysis: Element) -> dict[str, Any]:
    part = analysis.first(_PROPERTY + "TyphoonNamePart")
    names = {
        "name": part.first("Name").text.upper() or None,
        "ended": part.first("Remark").text.startswith(_ENDINGS),
    }
    if (number := _number(part.first("Number"), (1, 9999))) is not None:
        names["storm_id"] = identity(number)["storm_id"]
    return names


def _point(part: Element, report: Report) -> dict[str, Any]:
    time, centre = part.first("DateTime"), part.first(_PROPERTY + "CenterPart")
    kind = _chosen(time, _KINDS, time.attributes.get("type", "").partition(" ")[0])
    point = {
        "kind": kind,
        "time": _time(time),
        "status": _status(part.first(_PROPERTY + "ClassPart/TyphoonClass"), report),
        "pres_hpa": _number(centre.first("Pressure"), PRESSURE_HPA),
    }
    for name, label in (("wind_kt", "最大風速"), ("gust_kt", "最大瞬間風速")):
        wind = part.first(_PROPERTY + "WindPart/WindSpeed", type=label, unit="ノット")
        point[name] = _number(wind, WIND_KT) or None  # 0 means that none is given
    if kind == FORECAST:
        circle = centre.first("ProbabilityCircle")
        point["prob_nm"] = _required(circle.first("Axes/Axis/Radius", unit="海里"), RADIUS_NM)
        point.update(_position(circle.first("BasePoint", type=_IN_DEGREES)))
    else:
        point.update(_position(centre.first("Coordinate", type=_IN_DEGREES)))
    for area in part.all(_PROPERTY + "WarningAreaPart"):
        point.update(zip(_chosen(area, _AREAS, area.attributes.get("type", "")), _radii(area)))
    return point


def _status(element: Element, report: Report) -> str | None:
    code = element.text.rpartition("(")[2].rstrip(")")
    status = _STATUSES.get(code, code) or None
    if status and all(status != each.status for each in JMA.classes):
        report.warn(element.line, unknown_code(phrase("class"), status))
    return status


def _position(element: Element) -> dict[str, float]:
    """Longitudes run on beyond 180°, as in the best track."""
    found = _POSITION.fullmatch(element.text)
    if not found or abs(float(found[1])) > 90 or abs(float(found[2])) > 360:
        raise _Damaged(element, phrase("a position such as +29.2+130.0/"))
    return {"lat": float(found[1]), "lon": round(float(found[2]) % 360, 6)}


def _radii(area: Element) -> tuple[int, int, int]:
    """The direction of the longest radius, that radius and the shortest."""
    axes = list(area.all("Circle/Axes/Axis"))
    radii = [axis.first("Radius", unit="海里") for axis in axes]  # kilometres are rounded
    if not any(each.text for each in area.all("Circle/Axes/Axis/Radius")):
        return _NO_AREA, 0, 0
    if len(axes) > 2:
        raise _Damaged(axes[2], phrase("at most two axes"), str(len(axes)))
    nm = [_required(radius, RADIUS_NM) for radius in radii]
    if min(nm) == max(nm):
        return _SYMMETRIC if nm[0] else _NO_AREA, nm[0], nm[0]
    return _chosen(axes[nm.index(max(nm))].first("Direction"), _DIRECTIONS), max(nm), min(nm)


def _time(element: Element) -> np.datetime64:
    text = _matched(element, r"[-\d]{10}T[:\d]{8}(Z|[+-]\d\d:\d\d)", _A_TIME)
    try:
        time = dt.datetime.fromisoformat(text.replace("Z", "+00:00"))
    except ValueError:
        raise _Damaged(element, _A_TIME) from None
    if not FIRST_YEAR <= time.year <= LAST_YEAR:
        raise _Damaged(element, _A_TIME)
    return np.datetime64(int(time.timestamp()), "s")


def _number(element: Element, limits: tuple[int, int]) -> int | None:
    return _required(element, limits) if element.text else None


def _required(element: Element, limits: tuple[int, int]) -> int:
    text = element.text
    if not (text.isdecimal() and len(text) < 9 and limits[0] <= int(text) <= limits[1]):
        raise _Damaged(element, a_number(*limits))
    return int(text)


def _matched(element: Element, pattern: str, expected: Message) -> str:
    if not re.fullmatch(pattern, element.text):
        raise _Damaged(element, expected)
    return element.text


def _chosen(element: Element, meanings: Mapping[str, T], word: str | None = None) -> T:
    """The meaning of a word, by default the element's text."""
    word = element.text if word is None else word
    if word not in meanings:
        raise _Damaged(element, either(list(meanings)), word)
    return meanings[word]

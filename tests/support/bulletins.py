"""Writes invented bulletins in the layout of JMA's XML, independently of the reader."""

import datetime as dt
from typing import NamedTuple, Optional

START = dt.datetime(2040, 8, 1)
TITLES = {
    60: "台風解析・予報情報（５日予報）（Ｈ３０）",
    50: "台風解析・予報情報（５日予報）",
    40: "台風解析・予報情報（３日予報）",
}
OPPOSITE = {"北": "南", "北東": "南西", "東": "西", "南東": "北西"}
OPPOSITE.update({other: one for one, other in OPPOSITE.items()})
ELEMENTS = 'xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/"'


class Point(NamedTuple):
    """An area is None, a radius in nm, or a direction with the longest and the shortest radius."""

    lead: int
    lon: float
    lat: float
    circle: Optional[int] = None  # only a forecast has one
    storm: object = None  # in a forecast, the warning area
    gale: object = None
    wind: Optional[int] = 80  # None leaves out all but the position, as in an extended forecast
    pres: int = 960
    kind: str = "台風(TY)"


COURSE = (
    Point(0, 135.0, 25.0, storm=60, gale=("北東", 240, 160)),
    Point(1, 135.0, 25.2, storm=60, gale=("北東", 240, 160)),
    Point(12, 134.5, 27.0, 30, 90),
    Point(24, 135.0, 29.5, 50, ("東", 130, 100)),
    Point(48, 139.0, 33.0, 90, 140, wind=60, kind="台風(STS)"),
    Point(72, 146.0, 37.0, 140, wind=0, pres=996, kind="温帯低気圧(LOW)"),
)


def tag(name, *content, **attributes):
    given = "".join(f' {key}="{value}"' for key, value in attributes.items())
    inner = "\n".join(str(each) for each in content if each != "")
    inner = f"\n{inner}\n" if "<" in inner else inner
    return f"<{name}{given}>{inner}</{name}>" if inner else f"<{name}{given}/>"


def local(time):
    return f"{time + dt.timedelta(hours=9):%Y-%m-%dT%H:%M:%S}+09:00"


def axes(area):
    def axis(direction, nm):
        km = nm and int(round(nm * 1.852, -1))
        radii = (tag("jmx_eb:Radius", n, unit=u) for n, u in ((km, "km"), (nm, "海里")))
        return tag("jmx_eb:Axis", tag("jmx_eb:Direction", direction), *radii)

    if isinstance(area, tuple):
        return tag("jmx_eb:Axes", axis(area[0], area[1]), axis(OPPOSITE[area[0]], area[2]))
    return tag("jmx_eb:Axes", axis("", area or ""))


def position(name, point):
    minutes = "".join(f"{int(x):+d}{round(abs(x) % 1 * 60):02d}" for x in (point.lat, point.lon))
    return (
        tag(name, f"{minutes}/", type="中心位置（度分）"),
        tag(name, f"{point.lat:+.1f}{point.lon:+.1f}/", type="中心位置（度）"),
    )


def info(point, base, names):
    is_forecast, has_wind = point.circle is not None, point.wind is not None
    if is_forecast:
        kind = "予報" if has_wind else "延長予報"
        circle = *position("jmx_eb:BasePoint", point), axes(point.circle)
        centre, areas = [tag("ProbabilityCircle", *circle)], {"暴風警戒域": point.storm}
    else:
        kind = "推定" if point.lead else "実況"
        centre = list(position("jmx_eb:Coordinate", point))
        areas = {"暴風域": point.storm, "強風域": point.gale}
    kind += f"　{point.lead}時間後" if point.lead else ""
    parts = [] if point.lead else [names]
    parts.append(tag("ClassPart", tag("jmx_eb:TyphoonClass", point.kind if has_wind else "")))
    pressure = tag("jmx_eb:Pressure", point.pres, unit="hPa") if has_wind else ""
    parts.append(tag("CenterPart", *centre, pressure))
    if has_wind:
        speeds = (
            tag("jmx_eb:WindSpeed", point.wind // 2, unit="m/s", type="最大風速"),
            tag("jmx_eb:WindSpeed", point.wind, unit="ノット", type="最大風速"),
            tag("jmx_eb:WindSpeed", point.wind * 3 // 2, unit="ノット", type="最大瞬間風速"),
        )
        circles = (
            tag("WarningAreaPart", tag("jmx_eb:Circle", axes(area)), type=name)
            for name, area in areas.items()
        )
        parts.append("\n".join([tag("WindPart", *speeds), *circles]))
    time = tag("DateTime", local(base + dt.timedelta(hours=point.lead)), type=kind)
    kinds = (tag("Kind", tag("Property", part)) for part in parts)
    return tag("MeteorologicalInfo", time, tag("Item", *kinds))


def bulletin(
    points=COURSE,
    serial=1,
    hour=0,
    event="TC4007",
    number="4001",
    name="TEST",
    remark="",
    delay_min=45,
    info_type="発表",
    status="通常",
    series=60,
    start=START,
):
    """The analysis is ``hour`` hours after the start, and is sent ``delay_min`` minutes later."""
    base = start + dt.timedelta(hours=hour)
    sent = f"{base + dt.timedelta(minutes=delay_min):%Y-%m-%dT%H:%M:%SZ}"
    names = tag("TyphoonNamePart", tag("Name", name), tag("Number", number), tag("Remark", remark))
    title = tag("Title", TITLES.get(series, series))
    head = tag("EventID", event), tag("InfoType", info_type), tag("Serial", serial)
    infos = tag("MeteorologicalInfos", *(info(each, base, names) for each in points))
    report = tag(
        "Report",
        tag("Control", title, tag("DateTime", sent), tag("Status", status)),
        tag("Head", *head, xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/"),
        tag("Body", infos).replace("<Body", f"<Body {ELEMENTS}"),
        xmlns="http://xml.kishou.go.jp/jmaxml1/",
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{report}\n'


def moved(points, east=0, north=0):
    """Longitudes beyond 180° are written as western ones."""
    return [
        each._replace(lon=(each.lon + east + 180) % 360 - 180, lat=each.lat + north)
        for each in points
    ]


def life():
    """A depression, a storm with an hourly bulletin between two forecasts, and its end."""
    low = Point(0, 135.5, 24.0, wind=30, pres=1002, kind="熱帯低気圧(TD)")
    ahead = Point(24, 135.0, 28.0, 80, wind=35, kind="台風(TS)")
    end = Point(0, 135.0, 27.0, wind=30, pres=1000, kind="熱帯低気圧(TD)")
    return [
        bulletin([low, ahead], 1, 0, number="", name="", remark="台風発生予想"),
        bulletin(COURSE, 2, 3, remark="台風発生"),
        bulletin(moved(COURSE[:2], north=0.5), 3, 4),
        bulletin(moved(COURSE, north=1), 4, 6),
        bulletin([end], 5, 9, remark="台風消滅（熱帯低気圧化）"),
    ]


def saved(folder, texts):
    folder.mkdir(exist_ok=True)
    for place, text in enumerate(texts, len(list(folder.iterdir()))):
        (folder / f"{place:03d}.xml").write_text(text, "utf-8")
    return folder

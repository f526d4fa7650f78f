"""Invented stations in the layouts of IGRA's list and records."""

import datetime as dt

from .invented import START

ISLAND, HILL = "ZZM00090001", "ZZM00090002"
_LISTED = (
    (ISLAND, "ŠIMA ISLAND"),
    (HILL, "HILL TOWN"),
    ("ZZM00090003", "HILL TOWN AIRPORT (90003-0)"),
    ("ZZM00090004", "PORT NORTH"),
    ("ZZM00090005", "PORT SOUTH"),
    ("", ""),
)
STATION_LIST = "".join(
    f"{key:11}  20.0000  135.0000   10.0    {name:30} 2039 2040   1234\n" for key, name in _LISTED
)
_NONE = -9999
# Pressure in hPa, height in m, temperature and dew-point depression in °C.
_AIR = (
    *((1008, 10, 28, 3), (925, 770, 23, 3), (850, 1500, 19, 4), (700, 3150, 10, 6)),
    *((500, 5880, -5, 9), (400, 7600, -15, 10), (300, 9700, -30, 10), (250, 10980, -40, 10)),
    *((200, 12450, -52, 10), (150, 14250, -65, 10), (100, 16650, -77, 10)),
)


def _level(kind, pres_hpa, height_m, temp_c, depression_c, direction, speed_ms):
    pres, temp, depression = (
        _NONE if value is None else round(scale * value)
        for value, scale in ((pres_hpa, 100), (temp_c, 10), (depression_c, 10))
    )
    air = f"{pres:6d} {height_m:5d} {temp:5d} {_NONE} {depression:5d}"
    return f"{kind} {_NONE} {air} {direction:5d} {round(10 * speed_ms):5d} \n"


def launch(station=ISLAND, time=START, lon=135, lat=20, wind=(270, 15), air=_AIR, winds_only=False):
    """The wind, as direction and m/s, is the same at every height."""
    if winds_only:
        levels = [_level(30, None, height_m, None, None, *wind) for _, height_m, *_ in air]
    else:
        levels = [_level(10 if place else 21, *row, *wind) for place, row in enumerate(air)]
    header = f"#{station} {time:%Y %m %d %H %H%M} {len(levels):4d} invented invented "
    return header + f"{round(lat * 1e4):7d} {round(lon * 1e4):8d}\n" + "".join(levels)


def record(station=ISLAND, count=8, start=START, step_h=12, **settings):
    times = (start + dt.timedelta(hours=step_h * place) for place in range(count))
    return "".join(launch(station, time, **settings) for time in times)

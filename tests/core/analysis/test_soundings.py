"""Sounding indices against MetPy and reference values, and what stays NULL."""

import datetime as dt

import metpy.calc as metpy
import numpy as np
import pytest
from metpy.units import units

import geocore
from support import brute, igra, invented
from support.data import SAMPLE_LAUNCHES, real
from support.frames import read
from support.igra import NONE, Level
from support.invented import Fix

INDICES = [
    "pw_mm",
    "cape",
    "cin",
    "lcl_hpa",
    "k_index",
    "showalter",
    "shear_ms",
    "freeze_m",
    "tropo_hpa",
    "maxwind_ms",
]
HEAD, _, REST = SAMPLE_LAUNCHES.read_text().partition("040080001\n")
LINES = REST.partition("\n63\n")[0].splitlines()


def close_cape(value):
    return pytest.approx(value, rel=0.1, abs=50)


def test_reference_values(archive):
    launches = archive.launches
    assert launches.pw_mm.tolist() == pytest.approx([57.5, 54.6, 61.6, 63.0, 57.8], abs=0.5)
    assert launches.k_index.tolist() == pytest.approx([31.0, 31.2, 34.6, 34.8, 27.0], abs=0.5)
    assert launches.showalter.tolist() == pytest.approx([1.2, 1.5, 0.9, -0.3, -0.5], abs=0.5)
    assert launches.lcl_hpa.tolist() == pytest.approx([976, 882, 985, 936, 961], abs=5)
    assert launches.cape[:4].tolist() == close_cape([1836, 662, 923, 952])
    # MetPy says 0 here. The area is about 3,300 J/kg before the virtual temperature adds to it.
    assert 3300 < launches.cape[4] < 3300 * 1.15


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("source", ["archive", "sample"])
@pytest.mark.parametrize("number", range(4))
def test_indices_agree_with_metpy(request, source, number):
    data = request.getfixturevalue(source)
    launch = data.launches.iloc[number]
    levels = data.levels.query("launch_id == @launch.launch_id")

    def column(name, unit):
        return levels[name].to_numpy(float, na_value=np.nan) * units(unit)

    pres, temp = column("pres_hpa", "hPa"), column("temp_c", "degC")
    dewpt = metpy.dewpoint_from_relative_humidity(temp, column("rh_pct", "percent"))
    moist = ~np.isnan(dewpt.m)
    assert levels.dewpt_c.to_numpy() == pytest.approx(dewpt.m, abs=0.2, nan_ok=True)
    assert launch.pw_mm == pytest.approx(
        metpy.precipitable_water(pres[moist], dewpt[moist]).m, abs=0.5
    )
    assert launch.k_index == pytest.approx(metpy.k_index(pres, temp, dewpt).m, abs=0.5)
    assert launch.showalter == pytest.approx(metpy.showalter_index(pres, temp, dewpt).m[0], abs=0.5)
    assert launch.lcl_hpa == pytest.approx(metpy.lcl(pres[0], temp[0], dewpt[0])[0].m, abs=5)
    dry_above = np.where(moist, dewpt.m, -120) * units.degC
    cape, cin = metpy.surface_based_cape_cin(pres, temp, dry_above)
    assert [launch.cape, launch.cin] == close_cape([cape.m, cin.m])
    speed = column("wind_ms", "m/s")
    wind = metpy.wind_components(speed, column("wind_dir", "degree"))
    shear = metpy.bulk_shear(pres, *wind, bottom=850 * units.hPa, depth=650 * units.hPa)
    assert launch.shear_ms == pytest.approx(np.hypot(*shear).m, abs=0.1)
    assert launch.maxwind_ms == np.nanmax(speed.m)
    freezing, _ = metpy.find_intersections(
        column("height_m", "m"), temp, np.zeros(len(temp)) * units.degC
    )
    assert launch.freeze_m == pytest.approx(freezing[0].m, abs=2)


def plain_cape(pres, temp, dewpt):
    """With MetPy's parcel. MetPy's own CAPE can skip a layer that is buoyant from its base."""
    lcl_hpa = metpy.lcl(pres[0], temp[0], dewpt[0])[0].m
    pres, temp, dewpt, parcel = metpy.parcel_profile_with_lcl(pres, temp, dewpt)
    carried = metpy.saturation_mixing_ratio(pres, parcel)
    around = metpy.saturation_mixing_ratio(pres, dewpt)
    excess = metpy.virtual_temperature(parcel, carried).m_as("K")
    excess -= metpy.virtual_temperature(temp, around).m_as("K")
    up, step = np.linspace(-np.log(lcl_hpa), -np.log(pres[-1].m), 5000, retstep=True)
    excess = np.interp(up, -np.log(pres.m), excess)
    buoyant = np.flatnonzero(excess > 0)
    return max(287.05 * step * excess[buoyant[0] : buoyant[-1]].sum(), 0) if len(buoyant) else 0


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "source",
    [
        "RPM00098433-data-portion.txt",
        "UKM00003808-data-trimmed.txt",
        "USM00072403-data-beg2016.txt.zip",
        "NIM00065201-data.txt.zip",
        "BNM00065344-data.txt.zip",
        (1008, 9, 28),
        (835, 1611, 27),
        (650, 3650, 18),
    ],
    ids=str,
)
def test_stations_indices_agree_with_metpy(source):
    if isinstance(source, str):
        data = geocore.read(real(f"igra/{source}"))
    else:
        data = read(igra.launch(igra.atmosphere(*source), lat=-30))
    launches, all_levels = data.launches.dropna(subset=["cape", "pw_mm"]), data.levels
    assert len(launches)
    for launch in launches[:: len(launches) // 6 + 1].itertuples():
        levels = all_levels[all_levels.launch_id == launch.launch_id]
        levels = levels.dropna(subset=["pres_hpa", "temp_c"]).drop_duplicates("pres_hpa")
        pres, temp = levels.pres_hpa.values * units.hPa, levels.temp_c.values * units.degC
        moist = levels.dropna(subset="dewpt_c")
        dewpt = np.interp(np.log(pres.m), np.log(moist.pres_hpa[::-1]), moist.dewpt_c[::-1], -120)
        water = metpy.precipitable_water(
            moist.pres_hpa.values * units.hPa, moist.dewpt_c.values * units.degC
        )
        dewpt *= units.degC
        assert launch.pw_mm == pytest.approx(water.m, abs=0.5)
        assert launch.lcl_hpa == pytest.approx(metpy.lcl(pres[0], temp[0], dewpt[0])[0].m, abs=5)
        assert launch.cape == close_cape(plain_cape(pres, temp, dewpt))
        if pres[0].m < 850:
            assert np.isnan([launch.k_index, launch.showalter, launch.shear_ms]).all()
            continue
        assert launch.k_index == pytest.approx(metpy.k_index(pres, temp, dewpt).m, abs=0.5)
        showalter = metpy.showalter_index(pres, temp, dewpt).m[0]
        assert launch.showalter == pytest.approx(showalter, abs=0.5)


def test_indices_agree_with_noaas_derived_values():
    ours = geocore.read(real("igra/USM00074794-data-portion.txt")).launches[:10]
    lines = real("igra/USM00074794-drvd-portion.txt").read_text().splitlines()
    headers = [line for line in lines if line.startswith("#")]

    def noaas(column):
        values = np.array([int(line[column - 1 : column + 5]) for line in headers])
        return np.where(values == -99999, np.nan, values)

    assert ours.k_index.values == pytest.approx(noaas(134), abs=0.6, nan_ok=True)
    assert ours.lcl_hpa.values == pytest.approx(noaas(86) / 100, abs=3, nan_ok=True)
    above_ground_m = (ours.freeze_m - ours.height_m).to_numpy(float)
    assert above_ground_m == pytest.approx(noaas(80), abs=30)


def station_indices(levels):
    return read(igra.launch(levels)).launches.iloc[0][INDICES].astype(float)


AIR = igra.atmosphere(940, 646, 26)


@pytest.mark.parametrize(
    ("levels", "unknown"),
    [
        ([AIR[0]._replace(height=NONE), *AIR[1:]], ""),
        ([Level(10, 100000, 98, 300, 900), *AIR], ""),
        ([*AIR[::-1], Level(30, height=900, direction=10, speed=10)], ""),
        ([AIR[0]._replace(kind=20, elapsed=3), *AIR[1:], Level(1, direction=90, speed=50)], ""),
        ([AIR[0]._replace(kind=20), *AIR[1:]], "pw_mm cape cin lcl_hpa"),
        ([AIR[0]._replace(temp=NONE), *AIR[1:]], "pw_mm cape cin lcl_hpa"),
        ([each._replace(height=NONE) for each in AIR], "freeze_m tropo_hpa"),
        (
            [each._replace(temp=NONE) for each in AIR],
            "pw_mm cape cin lcl_hpa k_index showalter freeze_m tropo_hpa",
        ),
        ([each._replace(pres=NONE) for each in AIR], " ".join(INDICES[:-1])),
    ],
    ids=[
        *("no surface height", "a level underground", "any order", "first level at 3 s"),
        *("no surface", "surface without temperature", "no heights", "winds only", "no pressures"),
    ],
)
def test_a_stations_profile_gives_what_can_be_known(levels, unknown):
    found = station_indices(levels)
    assert found.index[found.isna()].tolist() == unknown.split()
    assert found.dropna().tolist() == station_indices(AIR)[found.notna()].tolist()


def test_a_surface_marked_above_any_station_gives_no_parcel():
    found = station_indices(igra.atmosphere(140, 14000, -60))
    assert found[["pw_mm", "cape", "cin", "lcl_hpa"]].isna().all()


def test_a_frozen_surface_without_a_height_and_two_tropopauses():
    levels = [
        each._replace(kind=22) if each.pres in (25000, 10000) else each
        for each in igra.atmosphere(940, 646, -3)
    ]
    found = station_indices([levels[0]._replace(height=NONE), *levels[1:]])
    assert (found.freeze_m, found.tropo_hpa) == pytest.approx((646, 250), abs=2)


def analysed(lines):
    return read(f"{HEAD}1\n" + "\n".join([*lines, "63"])).launches.iloc[0][INDICES].astype(float)


def hpa(line):
    return int(line[4:9]) / 10


@pytest.mark.slow
@pytest.mark.parametrize(
    ("lines", "unknown"),
    [
        (
            [line for line in LINES if hpa(line) >= 600],
            "pw_mm cape cin k_index showalter shear_ms freeze_m tropo_hpa",
        ),
        ([line for line in LINES if hpa(line) >= 400], "cape shear_ms tropo_hpa"),
        ([line for line in LINES if hpa(line) <= 850], "pw_mm cape cin lcl_hpa"),
        (
            [line for line in LINES if not 450 < hpa(line) < 850],
            "pw_mm cape cin k_index showalter freeze_m",
        ),
        (
            [f"{line[:25]}   {line[28:]}" for line in LINES],
            "pw_mm cape cin lcl_hpa k_index showalter",
        ),
        ([line[:28] for line in LINES], "shear_ms maxwind_ms"),
        ([*LINES[:6], *LINES[5:]], ""),
        (LINES[::-1], ""),
        ([], " ".join(INDICES)),
    ],
    ids=[
        "short",
        "no top",
        "no surface",
        "gap",
        "no humidity",
        "no wind",
        "repeat",
        "reversed",
        "empty",
    ],
)
def test_what_cannot_be_known_is_null_and_the_rest_is_kept(lines, unknown):
    found = analysed(lines)
    assert found.index[found.isna()].tolist() == unknown.split()
    kept = found.dropna().index.drop(["maxwind_ms", "pw_mm"], errors="ignore")
    assert found[kept].tolist() == analysed(LINES)[kept].tolist()


def test_the_tropopause_is_the_reported_one_or_else_wmos():
    unmarked = [f"17{line[2:]}" for line in LINES]
    assert analysed(unmarked).tropo_hpa == 105
    assert (
        analysed([f"05{line[2:]}" if hpa(line) == 150 else line for line in unmarked]).tropo_hpa
        == 150
    )


def test_a_launch_names_the_nearest_active_storm():
    near = invented.storm([Fix(0, 178, 0), Fix(6, 184, 0)])
    far = invented.storm([Fix(0, 150, 0), Fix(6, 151, 0)], "4002")
    later = invented.storm([Fix(7, 181.5, 1), Fix(12, 181.5, 1)], "4003")
    times = (invented.START + dt.timedelta(hours=hours) for hours in (3.5, 30))
    launches = read(
        far + near + later, *(invented.launch(lon=-178.5, lat=1, time=time) for time in times)
    ).launches
    assert launches.storm_id[0] == "204001"
    assert launches.storm_km[0] == pytest.approx(brute.km(-178.5, 1, 181.5, 0), abs=0.05)
    assert launches.iloc[1][["storm_id", "storm_km"]].isna().all()

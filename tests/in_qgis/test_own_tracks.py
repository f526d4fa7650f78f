"""A table's own source in QGIS: drawn, credited and exported under its own name."""

import html

import processing
import pytest
from qgis.core import QgsProject

from support.qgis_checks import evaluate, file_of, picture, pixel_of, yellow
from support.qgis_layouts import legend, make, text
from tools import user

RUN = "O'Neil's <b>run</b> [+10%]"


def table(path, source=RUN, avg_min="", lon=135):
    rows = (
        f"A1,2085-08-01 {6 * n:02d}:00,{20 + n},{lon},HU,80,960,150,0,0,0,{source},{avg_min}\n"
        for n in range(4)
    )
    radii = "r34_ne,r34_se,r34_sw,r34_nw"
    path.write_text(f"storm_id,time,lat,lon,status,wind_kt,pres_hpa,{radii},agency,avg_min\n")
    with path.open("a") as file:
        file.writelines(rows)
    return path


def tip(kind):
    layer = user.layer(kind)
    return evaluate(layer, next(layer.getFeatures()), layer.mapTipTemplate())


@pytest.mark.maps
@pytest.mark.parametrize(
    ("avg_min", "period"), [(2, "2-minute mean"), ("", "averaging period not stated")]
)
def test_an_own_source_is_drawn_and_credited_also_in_a_reopened_project(tmp_path, avg_min, period):
    user.drop(table(tmp_path / "mine.csv", avg_min=avg_min))
    drawn = yellow(picture())
    assert (drawn[pixel_of(136.2, 21.2)], drawn[pixel_of(133.8, 21.2)]) == (True, False)
    assert QgsProject.instance().write(str(tmp_path / "mine.qgz"))
    user.new_project()
    assert QgsProject.instance().read(str(tmp_path / "mine.qgz"))
    user.settle()
    page = make()
    assert f"{RUN} classes, {period}" in legend(page)
    assert text(page, "credit").startswith(f"Source: {RUN}. ")
    assert f"80 kt ({period})" in tip("fixes")
    assert "JMA" not in f"{text(page, 'credit')} {text(page, 'title')} {legend(page)}"


def test_two_own_sources_keep_their_names_as_text_in_map_tips(tmp_path):
    user.drop(table(tmp_path / "a.csv"), table(tmp_path / "b.csv", "Other", 10, lon=160))
    assert f"Hurricane [{html.escape(RUN, quote=False)}]" in tip("fixes")
    assert "34 kt" in tip("wind_areas")


def test_an_own_sources_geopackage_is_analysed_under_its_name(tmp_path):
    user.drop(table(tmp_path / "mine.csv", avg_min=1))
    given = {"INPUT": str(file_of(user.layer("tracks"))), "OUTPUT": str(tmp_path / "out.gpkg")}
    processing.run("taifu:footprint", given)
    user.new_project()
    user.drop(tmp_path / "out.gpkg")
    assert user.layer("footprint").metadata().rights()[0].startswith(f"Source: {RUN}. ")

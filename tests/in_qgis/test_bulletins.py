"""JMA's bulletins in QGIS's own Python: dropped, listed in the Browser, and asked about sites."""

import shutil

import processing
from qgis.core import QgsApplication, QgsVectorLayer

from support.bulletins import bulletin, life, saved
from support.qgis_checks import file_of
from tools import user


def test_dropped_bulletins_become_one_import_that_outlook_reads(tmp_path):
    user.drop(*sorted(saved(tmp_path / "in", life()).iterdir()))
    assert len(user.layers("forecasts")) == 1
    counts = {"tracks": 1, "fixes": 5, "forecasts": 3, "forecast_points": 17, "forecast_areas": 32}
    assert {name: user.layer(name).featureCount() for name in counts} == counts
    assert all(each.geometry().isGeosValid() for each in user.layer("forecast_areas").getFeatures())

    (tmp_path / "sites.csv").write_text("name,lon,lat\nFar,120,20\nNear,135,29.5\n")
    given = {
        "INPUT": str(file_of(user.layer("forecasts"))),
        "SITES": str(tmp_path / "sites.csv"),
        "ISSUED": "2040-08-01 04:00",
        "OUTPUT": str(tmp_path / "outlook.gpkg"),
        "LOAD": False,
    }
    processing.run("taifu:outlook", given)
    rows = QgsVectorLayer(f"{given['OUTPUT']}|layername=outlook").getFeatures()
    assert [(row["site"], row["warned"]) for row in rows] == [("Near", True), ("Far", False)]


def test_the_browser_offers_bulletins_and_leaves_other_xml_alone(tmp_path):
    folder = saved(tmp_path / "in", [bulletin(), bulletin([], series="気象警報・注意報")])
    archive = shutil.make_archive(str(tmp_path / "in"), "zip", folder)
    providers = QgsApplication.dataItemProviderRegistry().providers()
    provider = next(each for each in providers if each.name() == "Taifu")
    paths = folder / "000.xml", archive, folder / "001.xml"
    items = [provider.createDataItem(str(path), None) for path in paths]
    assert [item is not None for item in items] == [True, True, False]

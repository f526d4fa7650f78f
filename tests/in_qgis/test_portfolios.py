"""Sites with columns of their own, from workbooks and layers, through QGIS's own GDAL."""

import contextlib
import sqlite3

import processing
import pytest
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingException, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from support.data import SAMPLE_TRACKS
from support.workbooks import Cell, office_workbook, save_workbook

pytestmark = pytest.mark.maps
HEADINGS = ["name", "lon", "lat"]


@pytest.fixture
def exposure(tmp_path):
    def stored(sites, columns):
        given = {"INPUT": [str(SAMPLE_TRACKS)], "SITES": sites, "OVERWRITE": True, "LOAD": False}
        processing.run("taifu:exposure", {**given, "OUTPUT": str(tmp_path / "out.gpkg")})
        with contextlib.closing(sqlite3.connect(tmp_path / "out.gpkg")) as db:
            return db.execute(f"SELECT DISTINCT {columns} FROM exposure ORDER BY fid").fetchall()

    return stored


def test_a_workbook_reads_as_in_the_command(exposure, tmp_path):
    path = office_workbook(tmp_path / "物件.xlsx")
    assert exposure(str(path), "site, 証券, 郵便, 金額, 始期") == [
        ("東崎", "007", "001-0007", 12_000_000_000, "2020-04-01"),
        ("西崎", "010", None, 5000, "2020-04-02"),
    ]


def test_a_sheet_in_the_project_is_the_one_that_is_read(exposure, tmp_path):
    far_below = {1: HEADINGS, 2: ["b", 134, 33], 30_000: ["c", 134, 33], 1_048_576: [Cell(None)]}
    sheets = {"A": [HEADINGS, ["a", 134, 33]], "B": far_below}
    path = save_workbook(tmp_path / "sites.xlsx", sheets)
    with pytest.raises(QgsProcessingException, match="'A', 'B'"):
        exposure(str(path), "site")
    assert exposure(f"{path}|layername=B", "site") == [("b",), ("c",)]
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(f"{path}|layername=A", "sheet"))
    assert exposure(layer.id(), "site") == [("a",)]


@pytest.mark.clock
def test_a_layers_columns_keep_their_types(exposure):
    fields = "name:string", "key:long", "renewal:date", "seen:datetime", "insured:boolean"
    layer = QgsVectorLayer("Point?crs=EPSG:4326&field=" + "&field=".join(fields), "sites", "memory")
    feature = QgsFeature(layer.fields())
    seen = QDateTime(QDate(2040, 1, 2), QTime(0, 30), Qt.TimeSpec.UTC)
    feature.setAttributes(["A", 2**53 + 1, QDate(2041, 4, 1), seen, True])
    feature.setGeometry(QgsGeometry.fromWkt("POINT (133.9 33.4)"))
    layer.dataProvider().addFeature(feature)
    assert exposure(layer, "key, renewal, seen, insured, in_hpa <= pres_hpa") == [
        (2**53 + 1, "2041-04-01", "2040-01-02T00:30:00.000Z", 1, 1)
    ]

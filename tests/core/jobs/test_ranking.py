"""The order of a site's storms, and what the worst is called."""

import datetime as dt
import re

import pytest

from geocore.jobs.site_report import SiteReport
from geocore.progress import silent
from support import bulletins, invented
from support.data import real
from support.invented import Fix


@pytest.fixture
def tracks(tmp_path):
    """Four storms straight over one place. Those of the 1950s have no winds and no radii."""
    text = ""
    for year, hpa, kt in [(1958, 990, None), (1959, 930, None), (1980, 920, 95), (1981, 970, 60)]:
        radii = {"r30": (9, 150, 150)} if kt else {}
        fixes = [Fix(6 * i, 134 + i, 30, pres=hpa, wind=kt, **radii) for i in range(3)]
        text += invented.storm(fixes, f"{year % 100}01", start=dt.datetime(year, 8, 1))
    (tmp_path / "tracks.txt").write_text(text)
    return tmp_path / "tracks.txt"


def test_storms_without_radii_stand_by_their_pressure(taifu, tracks, tmp_path):
    order = ["198001", "195901", "198101", "195801"]
    printed = taifu("exposure", tracks, "--site", "135,30").stdout
    assert re.findall(r"^\d{6}", printed, re.MULTILINE) == order
    assert "since 1980" in printed
    taifu("convert", tracks, "-o", tmp_path / "tracks.gpkg")
    report = SiteReport([tmp_path / "tracks.gpkg"], (135, 30), 300, None, [], silent)
    assert report.storms.columns["storm_id"].tolist() == order
    assert report.findings[1].startswith("Worst storm since 1980: 198001")


@pytest.mark.parametrize(("storms", "is_qualified"), [("5901,8101", True), ("8001,8101", False)])
def test_the_worst_of_picked_storms_claims_no_seasons(taifu, tracks, storms, is_qualified):
    printed = taifu("summary", tracks, "--site", "135,30", "--storm", storms).stdout
    assert ("since" in printed, "with radii" in printed) == (False, is_qualified)


def test_the_isewan_typhoon_leads_at_nagoya(taifu):
    printed = taifu("exposure", real("jma/bst_all.zip"), "--site", "136.9,35.17").stdout
    assert "195915" in re.findall(r"^\d{6}", printed, re.MULTILINE)[:2]
    assert "since 1977" in printed


def test_the_findings_of_another_agency_beside_bulletins(taifu, tmp_path):
    rows = (f"WP012040,2040-08-01 {6 * i:02d}:00,{29 + i},135,70,960" for i in range(3))
    (tmp_path / "jtwc.csv").write_text("storm_id,time,lat,lon,wind,pres\n" + "\n".join(rows) + "\n")
    later = bulletins.bulletin(number="4109", start=dt.datetime(2041, 8, 1))
    taifu("convert", "jtwc.csv", bulletins.saved(tmp_path / "sent", [later]), "-o", "both.gpkg")
    report = SiteReport([tmp_path / "both.gpkg"], (135, 30), 300, None, [], silent)
    assert "Approaches: 1, or 1.00 a year" in report.findings

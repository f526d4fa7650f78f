"""The table on a summary's page: its sites, ranked by what the map shows."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Any, NamedTuple

from qgis.core import (
    QgsExpression,
    QgsLayoutFrame,
    QgsLayoutItemManualTable,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsMapSettings,
    QgsPrintLayout,
    QgsTableCell,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor

from ...geocore.geopackage.provenance import seasons_in
from ...geocore.geopackage.stored_file import StoredFile
from ...geocore.model.agencies import STORM_KT, averaging_of, isotachs_of
from ...geocore.model.coverage import spans
from ...geocore.present.qml import keys
from ...geocore.present.symbology import INK
from ...geocore.text.display import fit_for_xml, wrap
from ...geocore.text.messages import phrase, sentence
from ...geocore.text.quantities import knots
from ..presenting import agencies_of, agency_of, presentation
from ..resources import tr
from .layout_items import add_text, font_of, text_format, width_mm
from .legend import features_on_map
from .loaded import source_path, variable

_MOST_LINES = 20
_SIZE_PT, _LINE_MM, _PADDING_MM, _CAPTION_MM = 7.5, 3.8, 0.5, 5
_NAME_LENGTH, _HEADING_LENGTH = 24, 12  # of a line, in Latin letters
_STORM_FORCE_KT = 50
_Site = dict[str, Any]  # the fields that have a value


class _Column(NamedTuple):
    field: str
    heading: list[str]  # its lines
    written: Callable[[_Site], str]
    is_number: bool = True


def add(
    page: QgsPrintLayout, layers: list[QgsVectorLayer], settings: QgsMapSettings, box: QRectF
) -> float:
    """Of the sites on the map, at the top of the box. Returns where the room below it begins."""
    features = (each for layer in layers for each in features_on_map(layer, settings))
    sites = [
        {field: value for field, value in zip(each.fields().names(), each) if value or value == 0}
        for each in features
    ]
    known, mapped = set().union(*sites), _mapped_field(layers[0])
    columns = [each for each in _columns(layers[0], known, mapped) if each.field in known]
    numbers = [each.field for each in columns if each.is_number]
    if not numbers:
        return float(box.top())
    ranked_by = mapped if mapped in numbers else numbers[0]
    rows = _ranked_rows(sites, columns, ranked_by)
    caption = tr("Sites, the most exposed first")
    if len(rows) < len(sites):
        caption = tr(
            "The {count} most exposed of {total} sites", count=len(rows), total=f"{len(sites):,}"
        )
    above = QRectF(box.x(), box.y(), box.width(), _CAPTION_MM)
    add_text(page, "table caption", caption, above, font_of(8, bold=True), INK)
    columns.insert(0, _Column("", [], str, is_number=False))
    bottom = _draw(page, columns, rows, ranked_by, box.adjusted(0, _CAPTION_MM, 0, 0))
    notes = _notes(layers[0])
    below = QRectF(box.x(), bottom, box.width(), _LINE_MM * len(notes))
    add_text(page, "table notes", "\n".join(notes), below, font_of(6.5))
    return float(below.bottom())


def _notes(layer: QgsVectorLayer) -> list[str]:
    """Whichever measure the map shows, the table has both winds and counts."""
    shown, agency, mean = presentation(), agency_of([layer]), averaging_of(agencies_of([layer]))
    notes = [phrase("Winds ({mean}) and pressures are estimated, over open sea", mean=mean)]
    if km := variable(layer, keys.WITHIN_KM):  # not in the files of earlier releases
        notes.append(
            phrase(
                "An approach is a storm of {wind} or more within {km} km",
                wind=knots(STORM_KT),
                km=km,
            )
        )
    seasons = seasons_in(StoredFile(source_path(layer) or "").metadata.get("summary", {}))
    if seasons.with_radii and seasons.with_radii != seasons.all:
        counted = phrase("Seasons {seasons}", seasons=spans(seasons.all))
        notes.append(
            phrase(
                "{seasons}, winds and hits {years}",
                seasons=counted,
                years=spans(seasons.with_radii),
            )
        )
    return [shown.say(sentence(each), agency) for each in notes]


def _mapped_field(layer: QgsVectorLayer) -> str:
    renderer = layer.renderer()
    is_graduated = renderer.type() == "graduatedSymbol"
    fields = QgsExpression(renderer.classAttribute()).referencedColumns() if is_graduated else ()
    return min(fields, default="")


def _columns(layer: QgsVectorLayer, known: set[str], mapped: str) -> list[_Column]:
    """How hard, and then how often: a year, or in all where the storms allow no rate."""
    shown, agency = presentation(), agency_of([layer])

    def number(field: str, heading: str, unit: str, value: Callable[[float], str]) -> _Column:
        return _Column(
            field, [*wrap(heading, _HEADING_LENGTH), unit], lambda site: value(site[field])
        )

    def wind(field: str, heading: str) -> _Column:
        return number(field, heading, shown.wind_unit, lambda ms: _whole(shown.estimate_value(ms)))

    def often(total: str, rate: str, heading: str) -> _Column:
        if rate in known:
            return number(rate, heading, tr("per year"), "{:.2f}".format)
        return number(total, heading, tr("in all"), "{:,}".format)

    def storm(site: _Site) -> str:
        return shown.storm_name(site["peak_storm"], site.get("peak_name"))

    columns = [
        _Column("site", [tr("Site")], lambda site: str(site["site"]), is_number=False),
        _Column("peak_storm", [tr("Worst storm")], storm, is_number=False),
        wind("peak_ms", tr("Peak wind")),
        wind("ms_10yr", tr("One season in ten")),
        often("approaches", "appr_yr", tr("Approaches")),
    ]
    isotachs = isotachs_of(agencies_of([layer]))
    kt = next((each for each in isotachs if mapped.startswith(f"hits{each}")), _STORM_FORCE_KT)
    hits = tr("In the {wind} area", wind=shown.isotach(kt, agency))
    columns.append(often(f"hits{kt}", f"hits{kt}_yr", hits))
    if mapped == "low_hpa":
        columns[3] = number(mapped, tr("Site's lowest pressure"), "hPa", _whole)
    return columns


def _whole(value: float) -> str:
    """Halves go up, as in the labels on the map."""
    return str(int(value + 0.5))


def _ranked_rows(sites: list[_Site], columns: list[_Column], field: str) -> list[list[str]]:
    """As many as have room. Values that read the same share a rank."""
    sign = 1 if field == "low_hpa" else -1
    ordered = sorted(sites, key=lambda site: (field not in site, sign * site.get(field, 0)))
    first = ordered[:_MOST_LINES]
    written = next(each.written for each in columns if each.field == field)
    values = [written(site) for site in first if field in site]
    rows = []
    for site in first:
        texts = (each.written(site) if each.field in site else "–" for each in columns)
        rank = str(values.index(written(site)) + 1) if field in site else ""
        rows.append([rank, *("\n".join(wrap(fit_for_xml(text), _NAME_LENGTH)) for text in texts)])
    lines = itertools.accumulate(1 + max(text.count("\n") for text in row) for row in rows)
    return [row for row, count in zip(rows, lines) if count <= _MOST_LINES]


def _draw(
    page: QgsPrintLayout, columns: list[_Column], rows: list[list[str]], ranked_by: str, box: QRectF
) -> float:
    """The column that gives the rank is bold. Returns the table's lower edge."""
    rows = [["\n".join(each.heading) for each in columns], *rows]
    fonts = [font_of(_SIZE_PT, bold=each.field == ranked_by) for each in columns]
    widths = [
        max(width_mm(line, font) for text in texts for line in text.split("\n")) + 0.5
        for font, texts in zip(fonts, zip(*rows))
    ]
    # The type shrinks where the columns are too wide, and they spread where there is room.
    stretch = (box.width() - 2.2 * _PADDING_MM * len(columns)) / sum(widths)
    size_pt = _SIZE_PT * min(stretch, 1)

    def cell(text: str, column: _Column, line: int) -> QgsTableCell:
        made, sides = QgsTableCell(text), Qt.AlignmentFlag
        made.setTextFormat(text_format(font_of(size_pt, bold=column.field == ranked_by), INK))
        made.setHorizontalAlignment(sides.AlignRight if column.is_number else sides.AlignLeft)
        made.setVerticalAlignment(sides.AlignVCenter if line else sides.AlignBottom)
        made.setBackgroundColor(
            QColor("#dfe3e8" if not line else "#fff" if line % 2 else "#f3f4f6")
        )
        return made

    table = QgsLayoutItemManualTable.create(page)
    page.addMultiFrame(table)
    table.setShowGrid(False)
    table.setCellMargin(_PADDING_MM)
    table.setContentTextFormat(text_format(font_of(size_pt), INK))
    table.setTableContents(
        [
            [cell(text, column, line) for text, column in zip(row, columns)]
            for line, row in enumerate(rows)
        ]
    )
    table.setColumnWidths([width * stretch for width in widths])
    lines = (1 + max(text.count("\n") for text in row) for row in rows)
    heights = [count * _LINE_MM for count in lines]
    table.setRowHeights(heights)
    height = sum(heights) + 2 * _PADDING_MM * len(rows) + 1
    frame = QgsLayoutFrame(page, table)
    frame.setId("table")
    table.addFrame(frame)
    frame.attemptMove(QgsLayoutPoint(box.x(), box.y()))
    frame.attemptResize(QgsLayoutSize(box.width(), height))
    return float(box.y() + height)

"""The maps of ``footprint`` and ``climate``: each cell in the colour of its class."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ....errors import Message, TaifuError
from ....layers.grid_layer import GridLayer
from ....model.agencies import STORM_KT, averaging_of
from ....model.catalog import Catalog
from ....text.messages import phrase
from ....text.quantities import knots
from ... import value_classes
from ...presentation import Presentation, common_agency, preliminary_notes
from ...symbology import FEW_STORMS
from ...value_classes import ValueClass
from ..fonts import drawable
from . import storms
from .labels import Labels
from .legend import Group
from .sheet import Drawing, lay_out
from .view import Extent, View, latitude

_PIXELS = 1800  # along the longer side of the image of the cells


class _Theme(NamedTuple):
    """The field that a map shows."""

    field: str
    caption: Message
    classes: list[ValueClass]


def draw_footprint(
    layer: GridLayer,
    catalog: Catalog,
    basis: Sequence[Message],
    extent: Extent | None,
    presentation: Presentation,
) -> Figure:
    """The peak wind, or the lowest pressure of storms without winds; with the tracks of a few."""
    presentation, columns = drawable(presentation), layer.columns
    mean = averaging_of(catalog.storm_agencies)
    winds = value_classes.of_wind(columns["peak_ms"], presentation.local)
    theme = _Theme(
        "peak_ms", phrase("Peak wind, estimated over open sea ({mean})", mean=mean), winds
    )
    title = presentation.tr("Wind footprint: {storms}")
    if np.isnan(columns["peak_ms"]).all() and not np.isnan(columns["low_hpa"]).all():
        pressures = value_classes.of_pressure(columns["low_hpa"])
        theme = _Theme("low_hpa", phrase("Lowest pressure, estimated"), pressures)
        title = presentation.tr("Pressure footprint: {storms}")
    cells, has_tracks = _Cells(layer, theme), 0 < len(catalog.storms) <= FEW_STORMS
    view = _view(extent, storms.places(catalog) if has_tracks else cells.places())
    if len(catalog.storms) == 1:
        # Its title and facts say which storm it is.
        known = [*catalog.coverage.basis(), *preliminary_notes(catalog.storms)]
        basis = [line for line in basis if line not in known]
    drawings = [cells.drawing(view, catalog, basis, presentation)]
    if has_tracks:
        drawings.insert(0, storms.drawing(catalog, view, presentation, is_over_grid=True))
    which = storms.names(catalog, presentation)
    return lay_out(title.format(storms=which), view, drawings, presentation)


def draw_climate(
    layer: GridLayer,
    catalog: Catalog,
    basis: Sequence[Message],
    extent: Extent | None,
    presentation: Presentation,
) -> Figure:
    """Storms a year, or in all where they allow no rate."""
    presentation, coverage = drawable(presentation), catalog.coverage
    passing = phrase("Storms of {wind} or more", wind=knots(STORM_KT))
    if coverage.picked:
        classes = value_classes.fitted(layer.columns["ts"], 1)
        theme = _Theme("ts", phrase("{things}, in all", things=passing), classes)
    else:
        classes = value_classes.of_rate(layer.columns["ts_yr"], len(coverage.seasons()))
        theme = _Theme("ts_yr", phrase("{things}, a year", things=passing), classes)
    cells = _Cells(layer, theme)
    view = _view(extent, cells.places())
    title = presentation.tr("Track density: {storms}").format(
        storms=storms.names(catalog, presentation)
    )
    return lay_out(title, view, [cells.drawing(view, catalog, basis, presentation)], presentation)


def _view(extent: Extent | None, places: np.ndarray) -> View:
    if not extent and not len(places):
        raise TaifuError(
            phrase("no storm reached a cell, so there is nothing to map. Loosen the filters")
        )
    return View.of(extent) if extent else View.around(places)


class _Cells:
    """Those of a layer that have a class."""

    def __init__(self, layer: GridLayer, theme: _Theme) -> None:
        self._theme, self._grid = theme, layer.grid
        values, classes = layer.columns[theme.field], np.full(len(layer), -1)
        for place, each in enumerate(theme.classes):
            classes[(values >= each.lower) & (values <= each.upper)] = place
        self._cells, self._classes = layer.cells[classes >= 0], classes[classes >= 0]

    def places(self) -> np.ndarray:
        grid = self._grid
        row, column = np.divmod(self._cells, grid.width)
        corners = np.column_stack([grid.lon_edges[column], grid.lat_edges[row]])
        return np.vstack([corners, corners + grid.cell_deg])

    def drawing(
        self, view: View, catalog: Catalog, basis: Sequence[Message], presentation: Presentation
    ) -> Drawing:
        agency, theme = common_agency(catalog.storm_agencies), self._theme
        colours = to_rgba_array([*(each.colour for each in theme.classes), "none"])
        image = np.round(255 * colours).astype(np.uint8)[self._sampled(view)]

        def paint(labels: Labels) -> None:
            box = (view.west, view.east, view.bottom, view.top)
            labels.axes.imshow(
                image, extent=box, origin="lower", aspect="auto", interpolation="nearest", zorder=1
            )

        entries = [
            Patch(
                label=presentation.say(each.label, agency),
                facecolor=each.colour,
                edgecolor="#999999",
                linewidth=0.4,
            )
            for each in theme.classes[::-1]
        ]
        facts = [*basis, phrase("In cells of {size}°", size=f"{self._grid.cell_deg:g}")]
        facts += [phrase("No cell reaches the lowest class")] * (not entries)
        legend = [Group(presentation.say(theme.caption, agency), entries, is_wide=True)]
        said = [presentation.say(fact, agency) for fact in facts]
        return Drawing((), legend, said, catalog.storms.credited, mark=paint)

    def _sampled(self, view: View) -> np.ndarray:
        """The class under each pixel of an image of the view, from its lower left; -1 for none."""
        grid, size = self._grid, np.ceil(_PIXELS * np.minimum([1 / view.aspect, view.aspect], 1))
        across, up = ((np.arange(count) + 0.5) / count for count in size)
        rows = grid.row(latitude(view.bottom + up * (view.top - view.bottom)))
        columns = grid.column(view.west + across * view.width) % grid.width
        wanted = rows[:, None] * grid.width + columns
        # A last cell beyond the grid stands for every one that is missing.
        order = np.argsort(self._cells)
        cells = np.append(self._cells[order], grid.size)
        classes = np.append(self._classes[order], -1)
        found = np.searchsorted(cells, wanted)
        return np.where(cells[found] == wanted, classes[found], -1)

"""Styles of the analyses. Each legend begins with what was counted, and over which seasons."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...geometry.wkb import type_of
from ...layers.layer import Layer
from ...layers.schema import ANY, LINE, POINT, POINTS, POLYGON, TABLE
from ...model.agencies import STORM_KT, averaging_of, isotachs_of
from ...model.catalog import Catalog
from ...text.messages import phrase
from ...text.quantities import knots, storm
from .. import value_classes as classes
from ..presentation import preliminary_notes
from ..ranking import worst_storm
from ..value_classes import ValueClass
from . import elements as qml
from . import keys, words
from .elements import Label, Look, Renderer, Symbol
from .words import clock, joined, labelled, map_tip, safe

FEW_SITES, _SITES_WITH_NUMBERS, _LEADING_SITES = 60, 25, 12
_NO_VALUE, _PLAIN = "#d9d9d9", "#7fa8d6"
_WINDS = ("peak_ms", "ms_10yr")  # shown in the reader's unit
_ESTIMATED = phrase("Estimated, over open sea")


class _Theme(NamedTuple):
    """A field that a map can show."""

    name: str  # of the style
    field: str
    captions: list[str]
    classes: list[ValueClass]
    number: str  # an expression of the value, for a label
    none: str = phrase("No estimate")  # for a feature without a class, if there is one


def plain(layer: Layer, catalog: Catalog) -> list[Look]:
    """One colour for all features, which their first field names."""
    named = f'"{layer.schema.names[0]}"'
    if layer.schema.geometry == TABLE:
        return [Look(Renderer(""), display=named)]
    value = ValueClass("", 0, 0, _PLAIN, 0)
    return [
        Look(qml.single(_site_symbol(kind, value, len(layer))), display=named, name=kind)
        for kind in geometry_types(layer)
    ]


def geometry_types(layer: Layer) -> list[str]:
    """That of the default style. Mixed types follow: QGIS opens each as a layer of its own."""
    if layer.schema.geometry != ANY:
        return [layer.schema.geometry.removesuffix(" Z")]
    kinds = list(dict.fromkeys(map(type_of, layer.geometries)))
    return [kinds[0], *kinds] if kinds else [POINT]


def exposure(layer: Layer, catalog: Catalog) -> list[Look]:
    """A site's storms lie on one point, and the worst is drawn last."""
    site_count = len(set(layer.columns["site"]))
    theme = _peak_wind(layer, catalog)
    theme.captions[0] = phrase("Peak wind of the worst storm")
    # One fixed place, so that of a site's identical labels only one finds room.
    beside = {"placement": qml.OVER_POINT, "quadOffset": 5, "xOffset": 4}
    shown = "true" if site_count <= FEW_SITES and len(layer) < 20_000 else "@map_scale < 1e6"
    hours = [f"hours{kt}" for kt in isotachs_of(catalog.storm_agencies)]
    named = safe(words.storm_name('"storm_id"', '"name"'))
    lines = _tip_lines(layer, ["peak_ms", "low_hpa", "min_km", *hours])
    renderer = _renderer(theme, lambda each: _site_symbol(POINT, each, site_count), in_order=True)
    tip = map_tip('"site"', named, clock("t_closest"), *lines)
    return [Look(renderer, [Label('"site"', shown, 9, beside, bold=True)], '"site"', tip)]


def summary(layer: Layer, catalog: Catalog) -> list[Look]:
    """The best measure of risk that the seasons allow comes first."""
    coverage, within = catalog.coverage, f"{layer.question.within_km:g}"
    one_in_ten = _peak_wind(layer, catalog, "ms_10yr")._replace(name=phrase("One season in ten"))
    one_in_ten.captions[0] = phrase("Wind of one season in ten")
    approaches = phrase("Storms within {km} km", km=within)
    themes = [one_in_ten, _peak_wind(layer, catalog)]
    for theme in themes if layer.schema.geometry != POINT else ():
        theme.captions.insert(1, phrase("The highest anywhere on a site"))
    themes.append(_rate(layer, catalog, phrase("Approaches"), approaches, "approaches"))
    themes += _hit_rates(layer, catalog)
    themes.append(_lowest_pressure(layer, catalog))
    themes = [
        theme._replace(none="") if _all_are_classed(layer, theme) else theme
        for theme in [theme for theme in themes if theme.classes] or [themes[2]]
    ]
    has_rates = coverage.seasons_with_radii() and not coverage.picked
    fields = ["ms_10yr", "peak_ms", "appr_yr"] if has_rates else ["peak_ms", "approaches"]
    worst = safe("nullif(" + words.storm_name('"peak_storm"', '"peak_name"') + ", '')")
    lines = [*_tip_lines(layer, [*fields, "low_hpa"]), labelled(worst_storm(catalog), worst)]

    def look(theme: _Theme, geometry: str) -> Look:
        return Look(
            _renderer(theme, lambda each: _site_symbol(geometry, each, len(layer)), in_order=True),
            [_site_label(theme, geometry, layer)],
            '"site"',
            map_tip('"site"', *lines),
            name=geometry if layer.schema.geometry == ANY else theme.name,
            variables={keys.WITHIN_KM: within},
        )

    if layer.schema.geometry != ANY:
        return [look(theme, layer.schema.geometry) for theme in themes]
    return [look(themes[0], kind) for kind in geometry_types(layer)]


def _all_are_classed(layer: Layer, theme: _Theme) -> bool:
    least = min((each.lower for each in theme.classes), default=np.inf)
    least *= classes.KNOTS_STRETCH if theme.field in _WINDS else 1
    return bool((layer.columns[theme.field] >= least).all())


def climate(layer: Layer, catalog: Catalog) -> list[Look]:
    passing = phrase("Storms of {wind} or more", wind=knots(STORM_KT))
    themes = [
        _rate(layer, catalog, phrase("Storm passages"), passing, "ts"),
        *_hit_rates(layer, catalog),
        _rate(layer, catalog, phrase("All tracks"), phrase("Tracks, any stage"), "storms"),
    ]
    themes = [theme for theme in themes if theme.classes] or themes[:1]
    tip = _tip_lines(layer, [theme.field for theme in themes])
    return [_grid_look(layer, theme, map_tip(tip[0], *tip[1:] or ["NULL"])) for theme in themes]


def footprint(layer: Layer, catalog: Catalog) -> list[Look]:
    themes = [_peak_wind(layer, catalog), _lowest_pressure(layer, catalog)]
    themes = [theme for theme in themes if theme.classes] or themes[:1]
    tip = map_tip(
        words.storm_name('"storm_id"', "NULL"), *_tip_lines(layer, ["peak_ms", "low_hpa"])
    )
    return [_grid_look(layer, theme, tip) for theme in themes]


def _storms_basis(catalog: Catalog, with_radii: bool) -> list[str]:
    """Which storms a map of extremes shows."""
    storms = catalog.storms
    if catalog.coverage.picked:
        few = list(map(storm, storms.ids, storms.columns["name"])) if len(storms) <= 3 else []
        basis = few or [phrase("{count} picked storms", count=len(storms))]
    else:
        isotachs = isotachs_of(catalog.storm_agencies)
        basis = [*catalog.coverage.basis(isotachs[0] if with_radii and isotachs else None)]
    return [*basis, *preliminary_notes(storms)]


def _to_class(layer: Layer, field: str) -> np.ndarray:
    """The values that need a class. A site has that of the whole number in its label."""
    values = layer.columns[field]
    return np.append(values, np.floor(values + 0.5)) if "site" in layer.columns else values


def _peak_wind(layer: Layer, catalog: Catalog, field: str = "peak_ms") -> _Theme:
    name, fitted = phrase("Peak wind"), classes.of_wind(_to_class(layer, field))
    captions: list[str] = [name, _ESTIMATED, averaging_of(catalog.storm_agencies)]
    captions += _storms_basis(catalog, with_radii=True)
    none = phrase("{wind}, or no estimate", wind=classes.UNDER_WIND_CLASSES)
    return _Theme(name, field, captions, fitted, words.estimate(f'"{field}"'), none)


def _lowest_pressure(layer: Layer, catalog: Catalog) -> _Theme:
    name = phrase("Lowest pressure, estimated")  # at a site, not at the centre
    captions = [name, *_storms_basis(catalog, with_radii=False)]
    fitted = classes.of_pressure(_to_class(layer, "low_hpa"))
    return _Theme(name, "low_hpa", captions, fitted, "round(\"low_hpa\") || ' hPa'")


def _rate(
    layer: Layer, catalog: Catalog, name: str, counted: str, total: str, kt: int | None = None
) -> _Theme:
    """The yearly rate, or the total where the storms allow no rate. ``kt`` is an isotach."""
    coverage = catalog.coverage
    if coverage.picked:
        captions = [phrase("{things}, in all", things=counted), *_storms_basis(catalog, False)]
        fitted = classes.fitted(layer.columns[total], 1)
        return _Theme(name, total, captions, fitted, f'"{total}"', "0")
    captions = [phrase("{things}, a year", things=counted), *coverage.basis(kt)]
    captions += preliminary_notes(catalog.storms)
    rate = "appr_yr" if total == "approaches" else f"{total}_yr"
    fitted = classes.of_rate(layer.columns[rate], len(coverage.seasons(None, kt)))
    return _Theme(name, rate, captions, fitted, f'format_number("{rate}", 2)', "0")


def _hit_rates(layer: Layer, catalog: Catalog) -> list[_Theme]:
    return [
        _rate(layer, catalog, words, words, f"hits{kt}", kt)
        for kt in isotachs_of(catalog.storm_agencies)
        for words in [phrase("{wind} hits", wind=knots(kt))]
    ]


def _tip_lines(layer: Layer, names: Sequence[str]) -> list[str]:
    fields = map(layer.schema.field, names)
    return [
        labelled(field.label, words.estimate(f'"{field.name}"'))
        if field.name in _WINDS
        else labelled(field.label, f'round("{field.name}", 2)', field.unit)
        for field in fields
    ]


def _renderer(theme: _Theme, symbol_of: Callable[[ValueClass], Symbol], in_order: bool) -> Renderer:
    """``in_order`` draws every feature, also one without a class, and the most severe last."""
    lowest = min((each.lower for each in theme.classes), default=np.inf)
    unclassed = ValueClass(theme.none, 0, max(min(lowest, 1e9) - 5e-7, 0), _NO_VALUE, -1)
    ranges = qml.caption_ranges(theme.captions, symbol_of(unclassed))
    ranges += [(each.label, each.lower, each.upper, symbol_of(each)) for each in theme.classes]
    value = f'"{theme.field}"'
    if not in_order:
        stretched = f"{value} / if({words.IS_LOCAL}, 1, {classes.KNOTS_STRETCH})"
        return qml.graduated(stretched if theme.field in _WINDS else theme.field, ranges)
    if theme.field in _WINDS:  # a class of 10 kt takes the place of one of 5 m/s
        value = f"{words.estimate_value(value)} / if({words.IS_LOCAL}, 1, 2)"
    elif theme.field == "low_hpa":
        value = f"round({value})"
    if theme.none:
        ranges.append((theme.none, 0, unclassed.upper, symbol_of(unclassed)))
    severity = '-"low_hpa"' if theme.field == "low_hpa" else f'"{theme.field}"'
    return qml.graduated(f"coalesce({value}, 0)", ranges, severity)


def _grid_look(layer: Layer, theme: _Theme, tip: str) -> Look:
    cells = phrase("In cells of {size}°", size=f"{layer.question.cell_deg:g}")
    theme = theme._replace(captions=[theme.captions[0], cells, *theme.captions[1:]])
    # An outline in the cell's own colour closes the hairlines between cells.
    renderer = _renderer(theme, lambda each: qml.fill(each.colour, each.colour), in_order=False)
    return Look(renderer, (), f'"{theme.field}"', tip, name=theme.name, captions=theme.captions)


def _site_symbol(geometry: str, value: ValueClass, site_count: int) -> Symbol:
    if geometry == POLYGON:
        return qml.fill(value.colour, "#55555a", 0.12)
    if geometry == LINE:
        return qml.cased_line(value.colour, 0.7 + 0.9 * max(value.rank, 0))
    least, most = (3, 6) if site_count <= FEW_SITES else (1.5, 2.7)
    size = 0.75 * least if value.rank < 0 else least + (most - least) * value.rank
    return qml.marker("circle", round(size, 2), value.colour, "#b026262b", 0.2 * (least / 3))


def _site_label(theme: _Theme, geometry: str, layer: Layer) -> Label:
    """Where labels compete, the most exposed site wins. From afar, only those are named."""
    site_count, sign = len(layer), -1 if theme.field == "low_hpa" else 1
    severities = np.sort(sign * layer.columns[theme.field])
    leading = severities[~np.isnan(severities)][-_LEADING_SITES:]
    is_leading = f'{sign} * "{theme.field}" >= {leading[0]}' if len(leading) else "false"
    is_point = geometry in (POINT, POINTS)
    around = qml.around(3.6 if site_count <= FEW_SITES else 1.6)
    values = [limit for each in theme.classes for limit in (each.lower, each.upper)] or [0, 1]
    ends = "10, 1" if theme.field == "low_hpa" else "1, 10"
    priority = f'scale_linear("{theme.field}", {min(values)}, {max(values)}, {ends})'
    return Label(
        joined("\\n", '"site"', theme.number) if site_count <= _SITES_WITH_NUMBERS else '"site"',
        "true" if site_count <= FEW_SITES else f"@map_scale < 2e6 OR {is_leading}",
        8.5 if site_count <= _SITES_WITH_NUMBERS else 7,
        around if is_point else {"placement": qml.HORIZONTAL},
        defined={"Priority": priority},
        is_obstacle=is_point,
    )

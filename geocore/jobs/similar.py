"""The options of ``similar``, and what is said and printed of the storms that it finds."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ..errors import Message, TaifuError
from ..text.messages import phrase, sentence
from .printed import Printed, Table, cells, storm_titles

if TYPE_CHECKING:
    from ..layers import Layer
    from ..layers.layer import Request
    from ..model.catalog import Catalog
    from .running import Result


def check_count(count: Any) -> None:
    if not (hasattr(count, "real") and count >= 1 and count % 1 == 0):
        raise TaifuError(phrase("a count is a whole number from 1: {found}", found=repr(count)))


def check_points(text: str) -> None:
    from .courses import typed_points

    typed_points(text)


def prepare(request: Request) -> Request:
    from .courses import with_course

    return with_course(request)


def basis(similar: Layer, catalog: Catalog) -> Iterator[Message]:
    from ..present.forecast_symbology import NO_FORECAST_NOTE

    if course := similar.question.course:
        yield phrase("Ranked by mean distance from {course}", course=course.title)
    yield NO_FORECAST_NOTE


def table(result: Result, prints_all: bool) -> Printed:
    from ..present.presentation import PRELIMINARY_KEY

    layer = result.layers["similar"]
    shown = {
        ">Mean\ndistance\nkm": ("mean_km", ".0f"),
        "Formed (UTC)": ("t_formed", ""),
        ">Lowest\nhPa": ("min_hpa", "g"),
        ">Highest\nwind\nkt": ("max_kt", "g"),
    }
    titles = storm_titles(layer.columns["storm_id"], layer.columns["name"], result.catalog)
    rows = zip(*cells(layer, {"": ("rank", "g")}), titles, *cells(layer, shown))
    yield Table(phrase("Storms with a similar track"), [">Rank", "Storm", *shown], rows)
    if any(layer.columns.get("prelim", ())):
        yield sentence(PRELIMINARY_KEY)

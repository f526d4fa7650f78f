"""What a row of the table of jobs holds."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from .basis import seasons
from .options import SITES, Option

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..errors import Message
    from ..layers import Layer
    from ..model.catalog import Catalog
    from ..present.presentation import Presentation
    from .printed import Printed
    from .running import Result


class Picture(NamedTuple):
    title: str
    draw: Callable[[Result, Presentation], Figure]


class Job(NamedTuple):
    name: str  # of the command, and of an analysis's method in the library
    title: str
    about: str
    examples: tuple[str, ...]
    options: tuple[Option, ...]
    # The first is what the library returns. Empty, if its option `layers` chooses data layers.
    layers: tuple[str, ...]
    needs_sites: bool = False
    needs_whole_seasons: bool = False  # for its rates; it warns where they are lacking
    counts_cyclones_once: bool = True  # so that it takes only one track of each
    # The sentences that say what it counted, over which seasons, and what is estimated.
    basis: Callable[[Layer, Catalog], Iterable[Message]] = seasons
    # What the command prints without an output. The second argument asks for every row.
    table: Callable[[Result, bool], Printed] | None = None
    picture: Picture | None = None
    overview: Job | None = None  # whose layers are added where a person looks at the result
    has_geometry: bool = True
    outputs: str = "A {layer_suffixes} file; - prints one layer as CSV."
    processing_id: str = ""  # if it is not the name

    @property
    def algorithm(self) -> str:
        return self.processing_id or self.name

    @property
    def is_analysis(self) -> bool:
        return bool(self.layers)

    @property
    def takes_sites(self) -> bool:
        return any(option.kind == SITES for option in self.options)

    def layer_names(self, given: Mapping[str, Any]) -> tuple[str, ...]:
        """Of the layers that it makes with these options."""
        from ..layers.table import layer_names

        return self.layers or layer_names(given.get("layers"))

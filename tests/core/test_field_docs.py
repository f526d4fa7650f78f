"""The reference of fields is short, yet a reader finds every field under its own layer."""

import re

import pytest

from geocore.layers.table import LAYERS, schema_of
from geocore.model.agencies import AGENCIES, IGRA
from tools import field_docs

SECTIONS = dict(re.findall(r"^## (\w+)\n(.*?)(?=^## |\Z)", field_docs.page(), re.M | re.S))


def explained_in(layer):
    """The names that begin a line of its section."""
    beginnings = re.findall(r"^- (`[`\w, ]+)", SECTIONS[layer], re.M)
    return set(re.findall(r"\w+", " ".join(beginnings)))


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_explains_each_field_or_names_the_layer_that_does(layer):
    found = explained_in(layer)
    for earlier, names in re.findall(r"^- As in \[(\w+)\]\S+ (.*)\.", SECTIONS[layer], re.M):
        there = explained_in(earlier)
        named = there if names == "all its fields" else set(re.findall(r"\w+", names))
        assert named <= there
        found |= named
    schemas = [schema_of(layer, (agency,)) for agency in (*AGENCIES.values(), IGRA)]
    assert found == {name for schema in schemas for name in schema.names}

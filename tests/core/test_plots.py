"""The figures show the data that they are given."""

import io

import numpy as np
import pytest

import geocore
from support import invented
from support.frames import read
from support.invented import Fix


def texts(figure):
    figure.savefig(io.BytesIO(), format="png", dpi=40)
    return " ".join(
        text.get_text() for text in figure.findobj(lambda each: hasattr(each, "get_text"))
    )


def test_a_storms_life(sample):
    figure, fixes = sample.plot(storm=4003), sample.select(storm=4003).fixes
    _, pressure, wind, radii = figure.axes
    assert pressure.lines[0].get_ydata().tolist() == fixes.pres_hpa.tolist()
    assert np.nanmax(wind.lines[0].get_ydata()) == 100
    assert np.nanmax(radii.lines[0].get_ydata()) == fixes.r30_long.max()
    assert all(words in texts(figure) for words in ("HAYATE", "Typhoon", "Landfall"))


def test_a_skew_t(sample):
    launch = sample.launches.iloc[0]
    figure = sample.plot(launch=launch.launch_id)
    labels = {line.get_label() for line in figure.axes[0].lines}
    assert {"Temperature", "Dew point", "Surface parcel", "Dry adiabat", "Moist adiabat"} <= labels
    assert len(figure.axes[1].collections[0].get_offsets()) > 15
    assert f"{launch.cape:,.0f} J/kg" in texts(figure)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (invented.storm([Fix(0, 130, 20, 9, wind=None)], name=r"$\X$"), "Not recorded"),
        (invented.launch([]), "not known"),
        (invented.launch([(2, 8500, 1500, 188)]), "not known"),
    ],
)
def test_sparse_records_still_draw(text, words):
    assert words in texts(read(text).plot())


def test_an_unclear_choice_names_the_ids(sample):
    with pytest.raises(geocore.TaifuError, match="such as 204001"):
        sample.plot()
    with pytest.raises(geocore.TaifuError, match="Did you mean JGQH-20400828T1130"):
        sample.plot(launch="JGQH-20400828")

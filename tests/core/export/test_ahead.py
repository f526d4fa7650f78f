"""The next layer is made while one is written."""

import threading

import pytest

from geocore.export.ahead import made_ahead
from geocore.progress import silent


def test_only_the_next_one_is_made_ahead():
    begun = [threading.Event() for _ in range(3)]
    makers = [lambda _, event=event: event.set() or event for event in begun]
    with made_ahead(makers) as next_layer:
        assert next_layer(silent) is begun[0]
        assert begun[1].wait(30)
        assert not begun[2].is_set()
        assert [next_layer(silent), next_layer(silent)] == begun[1:]


def test_an_error_in_the_making_reaches_the_writer():
    with pytest.raises(ZeroDivisionError), made_ahead([lambda _: 1 / 0]) as next_layer:
        next_layer(silent)


def test_cancelling_stops_the_making():
    stopped = threading.Event()

    def make(progress):
        try:
            while True:
                progress(0.5)
        finally:
            stopped.set()

    def cancel_once_begun(fraction):
        if fraction:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), made_ahead([make]) as next_layer:
        next_layer(cancel_once_begun)
    assert stopped.is_set()

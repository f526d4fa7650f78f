"""A download that stops at the end of a line or storm looks whole."""

import pytest

import geocore
from support.server import SHORTER


@pytest.mark.parametrize(("behaviour", "has_shrunk"), SHORTER)
@pytest.mark.parametrize("wanted", [("--season", 2040), ("--ibtracs", "ACTIVE")])
def test_less_replaces_a_copy_only_if_it_is_known_to_be_whole(
    taifu, tmp_path, server, wanted, behaviour, has_shrunk
):
    taifu("download", *wanted, "--url", f"{server}/good")
    (path,) = tmp_path.iterdir()
    before = path.read_bytes()
    result = taifu("download", *wanted, "--url", f"{server}/{behaviour}")
    assert (path.read_bytes() != before) == (result.exit_code == 0) == has_shrunk
    assert ("cut short" not in result.stderr) == has_shrunk


def test_without_a_length_a_copy_can_grow_but_not_shrink(tmp_path, server):
    def storms_after(behaviour):
        path = geocore.download(tmp_path, season=2040, url=f"{server}/{behaviour}")
        return len(geocore.read(path).storms)

    assert storms_after("shorter-unannounced") == 3
    assert storms_after("unannounced") == storms_after("unannounced") == 4
    with pytest.raises(geocore.TaifuError, match=r"less than the earlier copy.*delete .*bst2040"):
        storms_after("shorter-unannounced")

import matplotlib
import pytest
from matplotlib import font_manager

from stocan_nb.widgets.charts import bars, plain
from stocan_nb.widgets.picture import Picture
from stocan_nb.widgets.saved import saved

pytestmark = pytest.mark.filterwarnings("error")  # matplotlib warns of every box that it draws


def plot(ax, name):
    bars(ax, {name: 1})
    ax.text(0, 0, name)
    return name


@pytest.mark.parametrize("reuse", [False, True])
def test_the_live_picture_leaves_the_glyphs_to_the_browser(reuse):
    assert "山脊" in Picture(plot, reuse=reuse).draw({"name": "山脊"}).svg


def test_a_saved_picture_uses_an_installed_font():
    if not any("CJK" in font.name for font in font_manager.fontManager.ttflist):
        pytest.skip("no CJK font is installed")
    settings, picture = dict.copy(matplotlib.rcParams), Picture(plot, (1,))
    assert saved(picture.draw({"name": "山脊 みず"})) != saved(picture.draw({"name": "水车 한글"}))
    assert settings == dict.copy(matplotlib.rcParams)


def test_wide_characters_count_double():
    assert (plain("山" * 9), plain("山" * 10)) == ("山" * 9, "山" * 8 + "…")
    assert (plain("a" * 18), plain("a" * 19)) == ("a" * 18, "a" * 17 + "…")

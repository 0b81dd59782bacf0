"""A picture as a notebook stores it, to be seen where there is no kernel."""

import io
from typing import Any

from matplotlib.font_manager import FontProperties, findfont
from PIL import Image, ImageDraw, ImageFont, ImageOps

from .picture import Picture
from .settings import own_settings

NOTE_TYPE, NOTE_LINE = 32, 52  # pixels of a saved picture, which is shown at half its size
NO_KERNEL = "A still picture. To use its controls, run this notebook: press ▶▶ in Jupyter."
TOO_OLD = (
    "A still picture. Its controls need ipywidgets 8.1, and this is {}.\n"
    "Run “pip install -U ipywidgets”, and restart Jupyter."
)


def saved(picture: Picture, note: str = "") -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and metadata of its output.

    A front end shows one form of an output, so a `note` has to be part of the picture.
    """
    file, image = io.BytesIO(), picture.image()
    if note:
        image = with_line(image, note)
    image.save(file, "png", compress_level=3)
    about = {"alt": picture.caption, "width": image.width // 2}
    return {"image/png": file.getvalue()}, {"image/png": about}


@own_settings()
def with_line(image: Image.Image, text: str) -> Image.Image:
    """A picture at twice its resolution, with a line or two of text beneath it."""
    lines = text.splitlines()
    taller = ImageOps.expand(image, (0, 0, 0, NOTE_LINE * len(lines)), "white")
    font = ImageFont.truetype(str(findfont(FontProperties(family=["DejaVu Sans"]))), NOTE_TYPE)
    for number, line in enumerate(lines):
        middle = image.width // 2, image.height + NOTE_LINE * (number + 0.5)
        ImageDraw.Draw(taller).text(middle, line, "#444", font, "mm")
    return taller

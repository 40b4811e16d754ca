"""Uploaded pictures are drawn afresh: upright, of a modest size and without their metadata."""

from dataclasses import dataclass
from io import BytesIO
from pathlib import PurePosixPath
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.base import ContentFile
from django.utils.translation import gettext
from PIL import Image, ImageFile, ImageOps

FORMATS = ["PNG", "JPEG", "WEBP", "GIF", "BMP"]
PHOTO_FORMATS = {"JPEG", "MPO", "WEBP"}
LONGEST_SIDE = 2000
MAX_PIXELS = 64_000_000


@dataclass(frozen=True)
class Picture:
    file: "File[bytes]"
    size: tuple[int, int]


def read_picture(upload: "File[Any]") -> Picture:
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # Importing WeasyPrint switches it on.
    try:
        with Image.open(upload, formats=FORMATS) as original:
            suffix = "jpeg" if original.format in PHOTO_FORMATS else "png"
            image = _redraw(original)
    except Image.DecompressionBombError as error:
        raise ValidationError(gettext("The picture is too large. Make it smaller.")) from error
    except (OSError, SyntaxError, ValueError) as error:
        raise ValidationError(
            gettext("This is not a readable picture. Upload a PNG or JPEG file.")
        ) from error
    encoded = BytesIO()
    image.save(encoded, suffix, quality=85)
    name = f"{PurePosixPath(upload.name or 'image').stem}.{suffix}"
    return Picture(ContentFile(encoded.getvalue(), name=name), image.size)


def _redraw(original: Image.Image) -> Image.Image:
    bounds = (LONGEST_SIDE, LONGEST_SIDE)
    original.draft("RGB", bounds)  # A large JPEG is then decoded at a fraction of its size.
    if original.width * original.height > MAX_PIXELS:
        raise Image.DecompressionBombError
    upright = ImageOps.exif_transpose(original)
    if upright.mode == "I;16":
        # Converting a 16-bit scan clips it to white unless it is scaled first.
        upright = upright.point(lambda value: value / 256)
    upright = upright.convert("RGBA")
    upright.thumbnail(bounds)
    # Drawings are often black lines on nothing.
    paper = Image.new("RGB", upright.size, "white")
    paper.paste(upright, mask=upright)
    return paper

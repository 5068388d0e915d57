"""An uploaded picture, decoded and written again, so that only its pixels are ever served."""

import hashlib
import re
from base64 import b64encode
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING

from anyascii import anyascii

from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS

if TYPE_CHECKING:
    from PIL.Image import Image

STORED_NAME = re.compile(r"[a-z0-9-]{1,40}-[0-9a-f]{12}\.(?:png|jpg)")

# What is kept: enough for a printed page, and little enough for a set's file to carry dozens.
_SIDE, _BYTES = 1600, 400_000
_DPI = (120, 120)  # by which LaTeX sizes it


@dataclass(frozen=True, slots=True)
class CleanImage:
    name: str  # with a hash of what was uploaded, so that two pictures never share one
    data: bytes = field(repr=False, compare=False)

    @property
    def address(self) -> str:
        """For a page that stands alone."""
        return f"data:{media_type(self.name)};base64,{b64encode(self.data).decode()}"

    @property
    def size(self) -> tuple[int, int]:
        from PIL import Image

        return Image.open(BytesIO(self.data)).size


def media_type(name: str) -> str:
    return {"png": "image/png", "pdf": "application/pdf"}.get(name[-3:], "image/jpeg")


def clean_image(data: bytes, file_name: str, side: int = _SIDE, size: int = _BYTES) -> CleanImage:
    """Upright, on white, without its metadata, and within `side` pixels and `size` bytes."""
    if len(data) > MAX_PICTURE_BYTES:
        raise Refused(
            Message(
                "The picture is larger than {limit} MB. Save a smaller one.",
                limit=MAX_PICTURE_BYTES // 1_000_000,
            )
        )
    is_png = data.startswith(b"\x89PNG")
    try:
        image = _decoded(data, is_png, side)
    except Refused:
        raise
    except Exception:  # a damaged file raises errors of many kinds
        raise Refused(
            Message("This is not a PNG or JPEG picture, or it is damaged. Save it again as one.")
        ) from None
    written = _encoded(image, is_png)
    if is_png and len(written) > size:
        written = _encoded(image.quantize(), is_png)
    while len(written) > size:
        image.thumbnail((max(image.size) * 4 // 5,) * 2)
        written = _encoded(image.quantize() if is_png else image, is_png)
    return CleanImage(stored_name(file_name, data, ".png" if is_png else ".jpg"), written)


def _decoded(data: bytes, is_png: bool, side: int) -> "Image":
    from PIL import Image, ImageOps, JpegImagePlugin, PngImagePlugin  # grading never waits for it

    # No other decoder sees the file, and these read only its header until asked for more.
    reader = PngImagePlugin.PngImageFile if is_png else JpegImagePlugin.JpegImageFile
    image: Image.Image = reader(BytesIO(data))
    if image.width * image.height > MAX_PICTURE_PIXELS:
        raise Refused(
            Message(
                "The picture has more than {limit} million pixels. Save a smaller one.",
                limit=MAX_PICTURE_PIXELS // 1_000_000,
            )
        )
    image.draft(None, (side, side))
    if image.mode.startswith("I"):  # 16 bits of grey, which converting would clip to white
        image = image.convert("I").point(lambda level: level / 257)
    image = image.convert("RGBA")
    image.thumbnail((side, side))
    ImageOps.exif_transpose(image, in_place=True)
    page = Image.new("RGB", image.size, "white")
    page.paste(image, mask=image)
    return page


def _encoded(image: "Image", is_png: bool) -> bytes:
    image.save(written := BytesIO(), "PNG" if is_png else "JPEG", quality=88, dpi=_DPI)
    return written.getvalue()


def stored_name(file_name: str, data: bytes, suffix: str) -> str:
    given = re.sub("-[0-9a-f]{12}$", "", PureWindowsPath(file_name).stem[:100])
    stem = "-".join(re.findall("[a-z0-9]+", anyascii(given).lower()))[:40] or "picture"
    return f"{stem}-{hashlib.sha256(data).hexdigest()[:12]}{suffix}"

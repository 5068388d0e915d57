"""Pictures to upload."""

from io import BytesIO

from PIL import Image, ImageDraw


def png(size=(480, 200), colour="teal", format="PNG", **options):
    """A ball on a beam."""
    image = Image.new("RGB", size, "white")
    pen = ImageDraw.Draw(image)
    pen.line([(0, 0.9 * size[1]), (size[0], 0.4 * size[1])], "black", 5)
    pen.circle((size[0] / 2, 0.44 * size[1]), 0.2 * size[1], colour)
    image.save(written := BytesIO(), format, **options)
    return written.getvalue()

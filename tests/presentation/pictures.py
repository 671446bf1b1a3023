from io import BytesIO

from PIL import Image


def raster(kind="PNG", mode="RGB"):
    Image.new(mode, (60, 20)).save(stream := BytesIO(), kind)
    return stream.getvalue()


def svg(inside='<rect width="9" height="9"/>', before=""):
    return f'{before}<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{inside}</svg>'

"""The streams of a PDF that WeasyPrint has made and not yet written."""

import zlib
from collections.abc import Iterator
from hashlib import md5
from typing import Any


def page_contents(pdf: Any) -> list[bytes]:
    """Each page's content stream, before it is compressed."""
    pages = (pdf.objects[number] for number in pdf.pages["Kids"][::3])
    return [_joined(pdf.objects[int(page["Contents"].split()[0])]) for page in pages]


def replace_attachment(pdf: Any, old: bytes, new: bytes) -> None:
    (stream,) = (one for one in _streams(pdf) if one.stream == [old])
    stream.stream = [new]
    checksum = md5(new, usedforsecurity=False).hexdigest()
    stream.extra["Params"].update(CheckSum=f"<{checksum}>", Size=len(new))


def compress(pdf: Any) -> None:
    """At zlib's usual level. pydyf's own takes several times as long, to save little."""
    for stream in _streams(pdf):
        if stream.compress:
            stream.stream, stream.compress = [zlib.compress(_joined(stream))], False
            stream.extra["Filter"] = "/FlateDecode"


def forgo_object_streams(pdf: Any) -> None:
    """With them, pyHanko needs quadratic time to validate a countersigned file."""
    write = pdf.write
    pdf.write = lambda output, version, identifier, compress: write(
        output, version, identifier, False
    )


def _streams(pdf: Any) -> Iterator[Any]:
    import pydyf

    return (one for one in pdf.objects if isinstance(one, pydyf.Stream))


def _joined(stream: Any) -> bytes:
    """Its operators as one piece, which it keeps, so that they are joined only once."""
    import pydyf

    whole: bytes = pydyf.Stream(stream.stream).data
    stream.stream = [data := whole.partition(b"stream\n")[2].removesuffix(b"\nendstream")]
    return data

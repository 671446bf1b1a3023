"""A signature's visible box. WeasyPrint draws it, since pyHanko's own text can break PDF/A."""

from datetime import datetime

from sitegen.outputs.signer import Signer
from sitegen.outputs.templating import render
from sitegen.outputs.typesetter import typesetting


def stamp_pdf(signer: Signer, when: datetime, width: float, height: float) -> bytes:
    html = render("stamp.html", signer=signer, when=when, width=width, height=height)
    with typesetting("the signature") as typesetter:
        data: bytes = typesetter.lay_out(html).write_pdf()
    return data

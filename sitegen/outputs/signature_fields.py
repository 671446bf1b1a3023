"""The cover's two signature fields, made with the PDF, since none can be added once it is signed.

An empty field's appearance reads "Not signed", and a signature's appearance replaces it. So no
page's content depends on signing.
"""

from typing import Any

import pydyf

from sitegen.outputs.figures import POINTS_PER_PIXEL

FIELDS = ("Proponent", "Verifier")
PRINTED = 4  # the annotation flag that PDF/A demands
SIGNATURES_EXIST = 1


def field_boxes(cover: Any) -> dict[str, list[float]]:
    """Each field's rectangle in PDF points, from the element that keeps its place."""
    boxes = {}
    for name in FIELDS:
        left, top, right, bottom = cover.anchors[f"signature-{name}"]
        corners = (left, cover.height - bottom, right, cover.height - top)
        boxes[name] = [round(corner * POINTS_PER_PIXEL, 2) for corner in corners]
    return boxes


def add_fields(pdf: Any, boxes: dict[str, list[float]]) -> None:
    """The last page is the "Not signed" stamp. It leaves the pages to become the appearance."""
    appearance = _take_last_page(pdf)
    cover = pdf.objects[pdf.pages["Kids"][0]]
    fields = pydyf.Array()
    for name, box in boxes.items():
        field = pydyf.Dictionary({
            "Type": "/Annot",
            "Subtype": "/Widget",
            "FT": "/Sig",
            "T": pydyf.String(name),
            "TU": pydyf.String(f"{name}'s signature"),
            "F": PRINTED,
            "P": cover.reference,
            "Rect": pydyf.Array(box),
            "AP": pydyf.Dictionary({"N": appearance.reference}),
        })  # fmt: skip
        pdf.add_object(field)
        fields.append(field.reference)
        cover.setdefault("Annots", pydyf.Array()).append(field.reference)
    form = pydyf.Dictionary({"Fields": fields, "SigFlags": SIGNATURES_EXIST})
    pdf.add_object(form)
    pdf.catalog["AcroForm"] = form.reference


def _take_last_page(pdf: Any) -> Any:
    number = pdf.pages["Kids"][-3]  # each reference is three items: number, generation, R
    del pdf.pages["Kids"][-3:]
    pdf.pages["Count"] -= 1
    page = pdf.objects[number]
    content = pdf.objects[int(page["Contents"].split()[0])]
    content.extra.update(
        Type="/XObject", Subtype="/Form", BBox=page["MediaBox"], Resources=page["Resources"]
    )
    page.clear()
    return content

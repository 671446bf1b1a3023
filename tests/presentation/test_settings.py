"""[report] in project.toml."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from sitegen.report.colours import accent_of
from tests.presentation.pictures import raster, svg
from tests.support import sitegen
from tests.tool16.projects import tool16

MM = 72 / 25.4


def with_report(folder, keys):
    return tool16(folder).append("project.toml", f"[report]\n{keys}")


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ('paper = "A5"', "Letter"),
        ('form = "GS"', "VCS"),
        ('accent = "red; }"', "hexadecimal"),
        ('colour = "#123"', "colour"),
        ('logo = "none.png"', "does not exist"),
        ('logo = "../logo.png"', "not inside the project"),
        ('logo = "project.toml"', "not a PNG, JPEG or SVG"),
        ('logo = "cut.png"', "damaged"),
    ],
)
def test_a_bad_setting_is_placed(folder, keys, said, monkeypatch):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)  # as WeasyPrint leaves it
    error = with_report(folder, keys).write("cut.png", raster()[:45]).error()
    assert error.startswith("project.toml, line ") and said in error


@pytest.mark.parametrize(
    "picture",
    [
        svg("<script>1</script>"),
        svg('<rect onclick="1"/>'),
        svg('<image href="other.png"/>'),
        svg('<use xmlns:x="http://www.w3.org/1999/xlink" x:href="other.svg#a"/>'),
        svg('<style>@imp<![CDATA[ort]]> "other.css";</style>'),
        svg('<rect style="fill: URL( other.svg)"/>'),
        svg(r'<rect fill="\75rl(other.svg)"/>'),
        svg("<foreignObject/>"),
        svg('<set attributeName="href" to="other.png"/>'),
        svg('<img xmlns="http://www.w3.org/1999/xhtml" src="other.png"/>'),
        svg(before='<!DOCTYPE svg [<!ENTITY a "b">]>'),
        svg(before='<?xml-stylesheet href="other.css"?>'),
    ],
)
def test_an_svg_may_neither_run_nor_fetch(folder, picture):
    error = with_report(folder, 'logo = "logo.svg"').write("logo.svg", picture).error()
    assert "neither run nor fetch" in error


def test_an_editors_svg_is_accepted_and_published(folder):
    inside = """<n:view xmlns:n="urn:editor"/><linearGradient id="g"/><rect fill="url('#g')"/>"""
    with_report(folder, 'logo = "logo.svg"').write("logo.svg", svg(inside))
    assert "logo.svg" in [file.name for file in folder.results()[0].period.files]


def contrast(*colours):
    def luminance(colour):
        shares = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
        linear = [s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    darker, lighter = sorted(map(luminance, colours))
    return (lighter + 0.05) / (darker + 0.05)


@given(st.integers(0, 0xFFFFFF))
def test_any_accent_can_be_read_in_both_schemes(number):
    accent = accent_of(f"#{number:06x}")
    assert contrast(accent.on_light, "#ffffff") >= 4.5
    assert contrast(accent.on_dark, "#14191e") >= 4.5


def test_a_legible_accent_is_kept():
    assert accent_of("#14509b").on_light == "#14509b"


def assert_signatures_sit_at_the_foot(cover, width_mm, height_mm):
    size = (cover.mediabox.width / MM, cover.mediabox.height / MM)
    assert size == pytest.approx((width_mm, height_mm), abs=0.1)
    fields = [one.get_object() for one in cover["/Annots"]]
    left, right = ([end / MM for end in one["/Rect"]] for one in fields if "/FT" in one)
    assert (left[0], width_mm - right[2]) == pytest.approx((18, 18), abs=0.5)
    assert (left[1], right[1]) == pytest.approx((24, 24), abs=1)


def test_the_cover_on_a4(unsigned):
    cover = PdfReader(unsigned.path / "site/2023/report.pdf").pages[0]
    assert_signatures_sit_at_the_foot(cover, 210, 297)


def test_a_presented_report_on_letter_verifies_from_its_pdf_alone(folder, key_file):
    with_report(folder, 'paper = "letter"\nlogo = "logo.jpg"\naccent = "#fc0"')
    folder.write("logo.jpg", raster("JPEG", "CMYK")).write("content/map.svg", svg())
    folder.write("content/notes.md", "It emits {{ tool16/2023/PE_SOC }}.[^a]\n\n[^a]: ![](map.svg)")
    run = sitegen("build", folder.path, "--key", key_file, env={"SITEGEN_KEY_PASSPHRASE": "secret"})
    assert run.exit_code == 0, run.stderr
    site = folder.path / "site"
    reader = PdfReader(site / "2023/report.pdf")
    assert_signatures_sit_at_the_foot(reader.pages[0], 215.9, 279.4)
    assert {"logo.jpg", "content/map.svg", "content/notes.md"} <= reader.attachments.keys()
    (logo,) = (image.indirect_reference.get_object() for image in reader.pages[0].images)
    assert logo["/ColorSpace"] == "/DeviceRGB"  # these two are PDF/A's demands
    assert not logo["/Interpolate"].value
    assert f"--accent: {accent_of('#ffcc00').on_light}" in folder.read("site/index.html")
    run = sitegen("verify", site / "2023/report.pdf", "--site", site)
    assert run.exit_code == 0, run.output

"""The proponent's content/*.md."""

import pytest
from lxml import html

from tests.presentation.pictures import raster
from tests.support import sitegen
from tests.tool16.projects import tool16


def page_of(folder, period="2023"):
    run = sitegen("build", folder.path, "--no-pdf")
    assert run.exit_code == 0, run.stderr
    return html.fromstring(folder.read(f"site/{period}/index.html"))


def text_in(page):
    (text,) = page.find_class("own-text")
    return text


def refusal(folder):
    before = folder.snapshot()
    run = sitegen("build", folder.path, "--no-pdf")
    assert (run.exit_code, folder.snapshot()) == (2, before)
    return run.stderr


def test_each_text_finds_its_section(folder):
    tool16(folder).write("content/10 Über uns.md", "ten").write("content/9 notes.MD", "nine")
    folder.write("content/01-checks.md", "named").write("content/.draft.md", "hidden")
    folder.write("content/x.md", "---\r\nsection: Files\r\nauthor: A\r\n---\r\nheaded")
    found = [
        (text.xpath("ancestor::section/h2/@id")[0], text[1].text)
        for text in page_of(folder).find_class("own-text")
    ]
    described = [("description", "nine"), ("description", "ten")]
    assert found == [*described, ("checks", "named"), ("files", "headed")]


@pytest.mark.parametrize(
    ("name", "head"),
    [("a.md", "---\nperiod: 2024-25\n---\n"), ("2024-25.md", ""), ("2024-25/summary.md", "")],
)
def test_a_text_for_one_period_is_in_no_other(bamboo, name, head):
    bamboo.write(f"content/{name}", f"{head}Later.")
    earlier, later = ([file.name for file in one.period.files] for one in bamboo.results())
    assert (f"content/{name}" in earlier, f"content/{name}" in later) == (False, True)


def test_a_quotation_prints_the_value_and_leads_to_it(bamboo):
    bamboo.write("content/2023.md", "We earn {{ project/total }}, not `{{ project/total }}`.")
    text = text_in(page_of(bamboo))
    assert text[1].text_content() == "We earn 40,987\u00a0t CO₂e, not {{ project/total }}."
    assert dict(text[1][0].attrib) == {"href": "#project/total", "data-value": "project/total"}


def test_tables_footnotes_images_and_headings(folder):
    tool16(folder).write("content/a map.png", raster()).write("evidence/b.jpg", raster("JPEG"))
    folder.write(
        "content/notes.md",
        "## Land\n\n##### Soil\n\n| A | B |\n|---|--:|\n| x | 1 |\n\nSee[^n] [above](#land).\n\n"
        '![Map](a%20map.png "The farm") ![B](../evidence/b.jpg)\n\n[^n]: Note.\n[^x]: Uncited.',
    )
    page = page_of(folder)
    text = text_in(page)
    assert [one.tag for one in text.xpath("h3|h4|h5|h6")] == ["h3", "h4"]
    assert text.xpath(".//td[@class='right']/text()") == ["1"]
    assert text.xpath(".//img/@src") == ["files/content/a%20map.png", "files/evidence/b.jpg"]
    assert (folder.path / "site/2023/files/content/a map.png").read_bytes() == raster()
    links = text.xpath(".//a/@href")
    assert len(links) == 4 and {one[1:] for one in links} <= set(page.xpath("//@id"))


def test_text_is_never_run_and_takes_nothing_of_ours(folder):
    tool16(folder).write(
        "content/notes.md",
        "# Summary\n\n# Summary\n\n{{ 7*7 }} {% raw %} <script>go()</script><style>p{}</style>\n"
        '<b data-value="headline" style="color:red" onclick="go()">9</b><sup id="checks">1</sup>\n'
        '[go](javascript:go) <iframe src="x"></iframe><link href="x"><svg><g/></svg>\n\n'
        '</div></section><div class="verdict">x',
    )
    page = page_of(folder)
    text, ids = text_in(page), page.xpath("//@id")
    assert "{{ 7*7 }} {% raw %} <script>go()</script>" in text.text_content()
    assert {one.tag for one in text.iter()} == {"div", "p", "a", "h3", "b", "sup"}
    assert {key for one in text[1:] for inner in one.iter() for key in inner.attrib} <= {"id"}
    assert len(ids) == len(set(ids))


@pytest.mark.parametrize(
    ("source", "line", "said"),
    [
        ("A\n\nB {{ tool16/2023/PE_SOX }}", 3, 'Did you mean "tool16/2023/PE_SOC"?'),
        ("A\n[so](#nowhere)", 2, 'no value with the id "nowhere"'),
        ("[12](#tool16/2023/PE_SOC)", 1, "typed number"),
        ("---\ntitle: A\nsection: cheks\n---\n", 3, 'Did you mean "checks"?'),
        ("---\nperiod: 2032\n---\n", 2, 'no period "2032"'),
        ("---\nperod: 2023\n---\n", 2, 'Did you mean "period"?'),
        ("A\n\n![x](gone.png)", 3, "does not exist"),
        ("![x](../../out.png)", 1, "not inside the project"),
        ('A\n<img src="https://pictures.invalid/a.png">', 2, "nothing is fetched"),
        ("[x](gone.pdf)", 1, "leads to no file"),
    ],
)
def test_a_fault_has_its_file_and_line_and_nothing_is_written(folder, source, line, said):
    error = refusal(tool16(folder).write("content/notes.md", source))
    assert error.startswith(f"content/notes.md, line {line}: ") and said in error


def test_a_confidential_row_cannot_be_quoted(secretive):
    secretive.write("content/a.md", "{{ tool16/2023/dSOC[hidden-farm] }}")
    assert "confidential table" in refusal(secretive)

"""Changes a workbook's cells as a user would, and has LibreOffice recalculate it."""

import re
import shutil
import subprocess
import zipfile
from io import BytesIO
from xml.sax.saxutils import escape

from python_calamine import CalamineWorkbook

# Without this, LibreOffice hands back the stored values.
ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>"""
ERROR = ""  # how the reader gives a cell that holds one
LIVE = {"Used", "Value", "Status", "Workbook"}


class Book:
    def __init__(self, data):
        self.data = data
        reader = CalamineWorkbook.from_filelike(BytesIO(data))
        self.sheets = {
            name: reader.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in reader.sheet_names
        }

    def values(self):
        """The live value of every row that has an id. Of rows that share one, that in use."""
        found = {}
        for name, rows in self.sheets.items():
            headings = rows[3]
            if headings[0] == "Id" and name != "Defaults":
                live = next(at for at, heading in enumerate(headings) if heading in LIVE)
                ours = headings.index("Report")
                for row in sorted(rows[4:], key=lambda row: row[ours] in ("", "not applicable")):
                    found.setdefault(row[0], row[live])
            elif headings[0] == "Row":
                prefix, key = re.search(r"Ids are (.*)/([^/]*)\[ROW\]\.NAME", rows[1][0]).groups()
                columns = [heading.split("\n") for heading in headings]
                inputs = {name for name, *rest in columns if rest[:1] == ["stated"]}
                for at, (name, *rest) in enumerate(columns):
                    if at and rest[:1] not in (["stated"], ["report"], ["agreement"], ["failed"]):
                        for row in rows[4:]:
                            id = (
                                f"{key}[{row[0]}].{name}" if name in inputs else f"{name}[{row[0]}]"
                            )
                            found.setdefault(f"{prefix}/{id}", row[at])
        return found

    def summary(self, label):
        return next(row[1] for row in self.sheets["Summary"] if row[0] == label)

    def differing(self):
        rows = (row for rows in self.sheets.values() for row in rows)
        return [row for row in rows if "DIFFERS" in row]

    def row(self, sheet, id):
        return next(row for row in self.sheets[sheet] if row[0] == id)

    def stating(self, id, value):
        """With another value in an input's cell. None empties it."""
        rows = [at for at, row in enumerate(self.sheets["Inputs"], 1) if row[0] == id]
        assert rows, f"Inputs has no row {id}"
        return self.typing("Inputs", f"D{rows[0]}", value)

    def typing(self, sheet, address, value):
        if value is None:
            cell = f'<c r="{address}"/>'
        elif isinstance(value, str):
            cell = f'<c r="{address}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        else:
            kind = ' t="b"' if isinstance(value, bool) else ""
            cell = f'<c r="{address}"{kind}><v>{value + 0}</v></c>'
        return self._changed(sheet, rf'<c r="{address}"[^>]*?(/>|>.*?</c>)', cell)

    def storing(self, sheet, address, value):
        """With a wrong stored value beside an unchanged formula."""
        pattern = rf'(<c r="{address}"[^>]*><f>[^<]*</f>)<v>[^<]*</v>'
        return self._changed(sheet, pattern, rf"\1<v>{value}</v>")

    def xml(self, sheet):
        return zipfile.ZipFile(BytesIO(self.data)).read(self._path(sheet)).decode()

    def _path(self, sheet):
        return f"xl/worksheets/sheet{list(self.sheets).index(sheet) + 1}.xml"

    def _changed(self, sheet, pattern, replacement):
        text, count = re.subn(pattern, replacement, self.xml(sheet), count=1)
        assert count == 1, pattern
        changed = BytesIO()
        with zipfile.ZipFile(BytesIO(self.data)) as old, zipfile.ZipFile(changed, "w") as new:
            for name in old.namelist():
                new.writestr(name, text if name == self._path(sheet) else old.read(name))
        return Book(changed.getvalue())


def recalculated(books, folder):
    """All in one run, since LibreOffice takes seconds to start."""
    assert shutil.which("soffice"), "These tests need LibreOffice Calc."
    settings = folder / "profile" / "user" / "registrymodifications.xcu"
    settings.parent.mkdir(parents=True)
    settings.write_text(ALWAYS_RECALCULATE)
    paths = {key: folder / f"{at}.xlsx" for at, key in enumerate(books)}
    for key, path in paths.items():
        path.write_bytes(books[key].data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *paths.values()], check=True, capture_output=True, timeout=600)
    return {key: Book((folder / "out" / path.name).read_bytes()) for key, path in paths.items()}

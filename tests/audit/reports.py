"""Runs `verify`, and alters reports as a forger would."""

import io
import json
from hashlib import sha256

from pypdf import PdfReader, PdfWriter

from tests.support import sitegen

PARTS = ("integrity", "identity", "contents", "recomputation", "site")


def verify(*arguments):
    run = sitegen("verify", *arguments, "--json")
    verdict = json.loads(run.stdout)
    assert run.exit_code == (1 if verdict["status"] == "fault" else 0)
    return verdict


def findings(verdict, part):
    return "\n".join(one["text"] for one in verdict[part]["findings"])


def faults(verdict):
    """The parts that have a fault, each with the ids that it names."""
    return {
        part: {one["id"] for one in verdict[part]["findings"] if one["level"] == "fault"}
        for part in PARTS
        if verdict.get(part, {}).get("status") == "fault"
    }


class Forgery:
    """An unsigned report, opened for changes."""

    def __init__(self, path):
        self.writer = PdfWriter(clone_from=PdfReader(path))
        self.files = {one.name: one for one in self.writer.attachment_list}
        self.manifest = json.loads(self.files["manifest.json"].content)

    def edit(self, name, old, new):
        assert old in self.files[name].content
        self.files[name].content = self.files[name].content.replace(old, new, 1)
        return self

    def listed(self, name):
        return next(one for one in self.manifest["files"] if one["name"] == name)

    def rehash(self):
        for name in self.files.keys() - {"manifest.json"}:
            self.listed(name)["sha256"] = sha256(self.files[name].content).hexdigest()
        pages = (page.get_contents().get_data() for page in self.writer.pages)
        self.manifest["pages"] = [sha256(page).hexdigest() for page in pages]
        return self

    def save(self, path):
        self.files["manifest.json"].content = json.dumps(self.manifest).encode()
        self.writer.write(stream := io.BytesIO())
        path.write_bytes(stream.getvalue())
        return path

"""Serves a preview on loopback, and watches the project's files."""

import gc
import mimetypes
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any
from urllib.parse import unquote

import watchfiles

from calculators.engine.inputs import InputError
from sitegen.authoring.preview import FRONT_PAGE, Answer, Preview

HOST = "127.0.0.1"
USUAL_PORT = 8000
CHANGES = ".changes/"  # no period's name starts with a dot
HEARTBEAT_SECONDS = 15
_OUTPUTS = ("site", "ledger")
_TYPES = mimetypes.MimeTypes()  # Python's own list, since Windows' registry may be wrong


class _Server(ThreadingTCPServer):
    daemon_threads = True
    # On Windows this would let two servers share a port.
    allow_reuse_address = sys.platform != "win32"
    request_queue_size = 64
    preview: Preview

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # a page was closed or reloaded
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: _Server

    def do_GET(self) -> None:
        name = unquote(self.path.partition("?")[0]).removeprefix("/")
        # A web page can point a name of its own at loopback, and would then read the project.
        if self.headers.get("Host", "").partition(":")[0].lower() not in (HOST, "localhost"):
            self.send_error(403, f"Use the address {HOST}")
        elif name.startswith(CHANGES):
            self._announce_change(name.removeprefix(CHANGES))
        else:
            name += FRONT_PAGE if not name or name.endswith("/") else ""
            self._send(name, self.server.preview.answer(name))

    def _send(self, name: str, answer: Answer) -> None:
        kind = _TYPES.guess_type(name)[0] or "application/octet-stream"
        self.send_response(answer.status)
        self.send_header("Content-Type", "text/html; charset=utf-8" if answer.is_page else kind)
        self.send_header("Content-Length", str(len(answer.data)))
        self.send_header("X-Content-Type-Options", "nosniff")
        is_asset = name.startswith("assets/") and not answer.is_page
        self.send_header("Cache-Control", "max-age=600" if is_asset else "no-store")
        # Evidence may be a saved web page, whose scripts must not run. PDF viewers refuse this.
        if not answer.is_page and kind != "application/pdf":
            self.send_header("Content-Security-Policy", "sandbox allow-downloads")
        self.end_headers()
        self.wfile.write(answer.data)

    def _announce_change(self, edition: str) -> None:
        self.send_response(200)
        self.send_header("Content-Type", "text/event-stream")
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        while not self.server.preview.is_outdated(edition, HEARTBEAT_SECONDS):
            self.wfile.write(b":\n\n")  # fails once the page has gone, which ends this thread
        self.wfile.write(b"data: changed\n\n")

    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not worth a line each."""


@contextmanager
def serving(preview: Preview, port: int | None) -> Iterator[str]:
    """Gives the address. Without a port it takes the usual one, or else any that is free."""
    with _bind(port) as server:
        server.preview = preview
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://{HOST}:{server.server_address[1]}/"
        finally:
            server.shutdown()


def _bind(port: int | None) -> _Server:
    try:
        return _Server((HOST, USUAL_PORT if port is None else port), _Handler)
    except OSError as error:
        if port is None:
            return _bind(0)
        cause = f"The port cannot be used: {error.strerror}."
        raise InputError.at(f"--port {port}", cause, "Choose another, or leave it out.") from None


def saves(root: Path) -> Iterator[None]:
    """Yields once the watch has begun, so that no save is missed, and then after each save."""
    root = root.resolve()
    batches = watchfiles.watch(
        root,
        watch_filter=lambda _, path: is_input(Path(path).relative_to(root)),
        step=20,
        debounce=500,
        rust_timeout=300,
        yield_on_timeout=True,
        ignore_permission_denied=True,
    )
    next(batches)
    yield
    has_garbage = False
    for changes in batches:
        if changes:
            yield
        elif has_garbage:
            gc.collect()  # of the last state, while nobody waits
        has_garbage = bool(changes)


def is_input(path: Path) -> bool:
    """Not what a build writes, nor what Git, Excel and editors keep beside the user's files."""
    is_hidden = any(part.startswith((".", "~")) or part.endswith("~") for part in path.parts)
    return bool(path.parts) and path.parts[0] not in _OUTPUTS and not is_hidden

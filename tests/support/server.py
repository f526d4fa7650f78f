"""A stand-in for the producers' web servers on loopback. A path's first part picks a behaviour."""

import contextlib
import gzip
import http.server
import io
import threading
import zipfile

from . import invented_stations, other_formats
from .data import SAMPLE_TRACKS

# Behaviours that the command and the plugin report in the same words.
FAILURES = [
    ("404", "error 404"),
    ("500", "error 500"),
    ("cut", "cut short"),
    ("cut-unannounced", "cut short"),
    ("page", "web page"),
]
IBTRACS = other_formats.WRITERS["ibtracs.csv"](other_formats.track(count=20)).encode()
# For a server that sends fewer lines than before: whether that shows the file to have shrunk.
SHORTER = [
    ("shorter", True),
    ("shorter-chunked", True),
    ("shorter-unannounced", False),
    ("shorter-broken-chunked", False),
]


def _shorter(body):
    """Without its last storm or line, so that it looks whole."""
    return body[: body.rindex(b"\n66666" if b"66666" in body else b"\n", 0, -1) + 1]


class _Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        _, behaviour, name = self.path.split("/")
        body = SAMPLE_TRACKS.read_bytes()
        if name.startswith("ibtracs") and behaviour != "other":
            body = IBTRACS
        if name == "igra2-station-list.txt":
            body = invented_stations.STATION_LIST.encode()
        member = "bst_all.txt"
        if name.endswith("-data.txt.zip"):
            member = name.removesuffix(".zip")
            if behaviour != "other":
                body = invented_stations.record(name[:11]).encode()
        if name.endswith(".zip"):
            packed = io.BytesIO()
            with zipfile.ZipFile(packed, "w") as archive:
                archive.writestr(member, body)
            body = packed.getvalue()
        if behaviour == "silent":
            self.server.closing.wait(30)
            return
        if behaviour == "page":
            body = b"<!DOCTYPE html><html><body>Please log in</body></html>"
        self.send_response(int(behaviour) if behaviour.isdigit() else 200)
        if behaviour == "compressed":
            body = gzip.compress(body)
            self.send_header("Content-Encoding", "gzip")
        if behaviour.startswith("shorter"):
            body = _shorter(body)
        if behaviour.endswith("chunked"):
            self.send_header("Transfer-Encoding", "chunked")
            body = b"%x\r\n%s\r\n" % (len(body), body) + b"0\r\n\r\n" * ("broken" not in behaviour)
        elif not behaviour.endswith("unannounced"):
            self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[: -73 * 4] if behaviour.startswith("cut") else body)

    def log_message(self, *arguments):
        pass


@contextlib.contextmanager
def jma_server():
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
    server.closing = threading.Event()
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.server_port}"
    finally:
        server.closing.set()
        server.shutdown()
        server.server_close()

"""A stand-in for JMA's feed of bulletins, on loopback."""

import contextlib
import http.server
import threading


class Feed(http.server.ThreadingHTTPServer):
    """Each of its ``answers`` is a text, an error's status, or ``(address,)`` to redirect to."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.host = f"http://127.0.0.1:{self.server_port}"
        self.url = f"{self.host}/feed/"
        self.answers, self.links, self.asked = {}, [], []

    def publish(self, *answers, kind="VPTW60"):
        """Returns the path of the last."""
        for answer in answers:
            path = f"/data/204008010{len(self.answers):05d}_0_{kind}_010000.xml"
            self.answers[path] = answer
            self.links.append(self.host + path)
        return path

    def answer_to(self, path):
        entries = "".join(f'<entry><link href="{link}"/></entry>' for link in self.links[::-1])
        feed = f'<feed xmlns="http://www.w3.org/2005/Atom">{entries}</feed>'
        return self.answers.get(path, feed if path == "/feed/extra_l.xml" else 404)


class _Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        answer = self.server.answer_to(self.path)
        body = answer.encode() if isinstance(answer, str) else b""
        self.send_response({str: 200, tuple: 302}.get(type(answer), answer))
        if isinstance(answer, tuple):
            self.send_header("Location", *answer)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@contextlib.contextmanager
def feed_server():
    with Feed() as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()

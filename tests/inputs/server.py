"""A real HTTP server on the loopback interface, which can be told to misbehave."""

import hashlib
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

MODIFIED = "Wed, 03 Jul 2024 00:00:00 GMT"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        site = self.server
        site.requests.append(self.headers)
        if site.mishaps:
            site.mishaps.pop(0)(self)
        elif self.path not in site.files:
            self.answer(404)
        else:
            body = site.files[self.path]
            etag = f'"{hashlib.sha256(body).hexdigest()[:8]}"'
            if self.headers["If-None-Match"] == etag:
                self.answer(304)
            else:
                self.answer(200, body, {"ETag": etag, "Last-Modified": MODIFIED})

    def answer(self, status, body=b"", headers=None):
        self.server.statuses.append(status)
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **(headers or {})}.items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Site(ThreadingHTTPServer):
    """Serves `files` by path. Each of `mishaps` takes the place of one answer."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.files, self.mishaps, self.requests, self.statuses = {}, [], [], []
        self.closing = threading.Event()

    def url(self, path):
        return f"http://127.0.0.1:{self.server_port}{path}"

    def publish(self, path, body):
        self.files[path] = body
        return self.url(path)


def answer(status, body=b"", **headers):
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return lambda handler: handler.answer(status, body, named)


def cut_off(body):
    return answer(200, body[: len(body) // 2], Content_Length=len(body))


def silence(handler):
    handler.server.closing.wait()


@contextmanager
def serving(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(
        "pensiondb.inputs.download.sleep", lambda seconds: site.pauses.append(seconds)
    )
    with Site() as site:
        site.pauses = []
        threading.Thread(target=site.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield site
        finally:
            site.closing.set()
            site.shutdown()

"""The least that a host can be. Its page loads several times as fast as Streamlit's."""

import json
import secrets
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Lock, Thread
from urllib.parse import parse_qsl, urlparse

from carpool.session.opening import channel_for
from carpool.view.page import bundle

_PAGE = """<!doctype html><html lang="en"><meta charset="utf-8"><title>Carpool</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<body style="margin:0"><main style="position:fixed;inset:0"></main><script type="module">
let receive;
const send = (request) => fetch("/VISITOR", {method: "POST", body: JSON.stringify(request)})
    .then((response) => response.json()).then(receive, () => {});
const listen = (listener) => { receive = listener; send(null); return () => {}; };
SCRIPT.mount(document.querySelector("main"), {send, listen}, {ownsPage: true, address: "?"});
</script>"""


class PlainHost(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self.page, self.channels, self.lock = (
            _PAGE.replace("SCRIPT", bundle("mount.js")),
            {},
            Lock(),
        )
        Thread(target=self.serve_forever, daemon=True).start()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        visitor = secrets.token_hex(8)
        self.server.channels[visitor] = channel_for(dict(parse_qsl(urlparse(self.path).query)))
        self.answer(self.server.page.replace("VISITOR", visitor, 1), "text/html")

    def do_POST(self):
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        with self.server.lock:
            reply = json.dumps(self.server.channels[self.path[1:]].exchange(request))
        self.answer(reply, "application/json")

    def answer(self, text, kind):
        self.send_response(200)
        self.send_header("Content-Type", kind)
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *_):
        pass

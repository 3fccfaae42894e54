"""A connection to a local site that can really be cut.

A browser's own offline switch does not cover its service worker, so it proves too little.
"""

import select
import socket
import socketserver
import threading
from contextlib import suppress


class _Relay(socketserver.BaseRequestHandler):
    def handle(self):
        link = self.server
        with suppress(OSError), socket.create_connection(("127.0.0.1", link.target)) as site:
            while True:
                ready = select.select([self.request, site], [], [], 0.1)[0]
                if not link.up:
                    return
                for source in ready:
                    if not (data := source.recv(65536)):
                        return
                    (site if source is self.request else self.request).sendall(data)


class Link(socketserver.ThreadingTCPServer):
    """`with Link(site.port) as link:` relays `link.url` to the site while `link.up`."""

    daemon_threads = True
    request_queue_size = 64

    def __init__(self, target):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.target, self.up = target, True
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def __exit__(self, *_):
        self.up = False
        self.shutdown()
        self.server_close()

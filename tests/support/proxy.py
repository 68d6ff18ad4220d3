"""A reverse proxy on loopback that strips a path prefix, as JupyterHub's does."""

import contextlib
import re
import socket
import socketserver
import threading
import time

PREFIX = "/user/ada/proxy"
PACKET_BYTES = 1400


class Proxy(socketserver.ThreadingTCPServer):
    """Set `target` to the port behind it. It names that as the host, as many proxies do."""

    daemon_threads = True
    request_queue_size = 128

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Connection)
        self.address = f"http://127.0.0.1:{self.server_address[1]}{PREFIX}"
        self.target, self.strays = None, []

    def __enter__(self):
        threading.Thread(target=self.serve_forever, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Connection(socketserver.StreamRequestHandler):
    """Pass on one request, or one web socket."""

    def handle(self):
        head = b"".join(iter(lambda: self.rfile.readline() or b"\r\n", b"\r\n"))
        method, _, rest = head.partition(b" ")
        if not rest.startswith(f"{PREFIX}/".encode()):
            self.server.strays += rest.split()[:1]
            self.wfile.write(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
            return
        head = method + b" " + rest[len(PREFIX) :]
        head = re.sub(rb"(?im)^host:[^\r]*", b"Host: 127.0.0.1:%d" % self.server.target, head)
        head = re.sub(rb"(?im)^connection: keep-alive\r", b"Connection: close\r", head)
        with (
            contextlib.suppress(OSError),
            socket.create_connection(("127.0.0.1", self.server.target)) as behind,
        ):
            send_in_packets(behind, head + b"\r\n")
            threading.Thread(target=_copy, args=(self.rfile.read1, behind), daemon=True).start()
            _copy(behind.recv, self.connection)


def send_in_packets(connection, data):
    """Send in pieces, as a real network would: loopback hands over a whole request at once."""
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    for first in range(0, len(data), PACKET_BYTES):
        connection.sendall(data[first : first + PACKET_BYTES])
        time.sleep(0.002)


def _copy(read, target):
    with contextlib.suppress(OSError, ValueError):
        while data := read(65536):
            target.sendall(data)
        target.shutdown(socket.SHUT_RDWR)

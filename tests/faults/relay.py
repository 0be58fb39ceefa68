"""A stretch of network between Casebook and a real MariaDB, which a test can cut."""

import select
import socket
import threading
from contextlib import suppress


class Relay:
    """Listens on a port of 127.0.0.1. `cuts(command)` is asked about all that a client sends; where
    it is true, the server carries the command out and the connection breaks before its answer."""

    def __init__(self, server_socket):
        self.cuts = lambda command: False
        self.is_silent = False  # it takes connections and says nothing, like a hung machine
        self.connections = 0
        self._server_socket = str(server_socket)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self.address = f"127.0.0.1:{self.port}"

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()

    def cut_once(self, wanted):
        """Returns a list that gets the command."""
        cut = []

        def cuts(command):
            if cut or not wanted(command):
                return False
            cut.append(command)
            return True
        self.cuts = cuts
        return cut

    def _accept(self):
        with suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                self.connections += 1
                threading.Thread(target=self._pass_on, args=(client,), daemon=True).start()

    def _pass_on(self, client):
        with suppress(OSError), client, socket.socket(socket.AF_UNIX) as server:
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            if self.is_silent:
                client.recv(1)
                return
            server.connect(self._server_socket)
            while True:
                source = select.select([client, server], [], [])[0][0]
                data = source.recv(1 << 20)
                if not data:
                    return
                cuts = source is client and self.cuts(data[4:])  # after the packet's header
                (server if source is client else client).sendall(data)
                if cuts:
                    server.recv(1)
                    return

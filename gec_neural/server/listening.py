"""Opens the server's socket, and serves on it."""

import socket

import uvicorn
from starlette.applications import Starlette

from gec_neural.errors import GecError
from gec_neural.server.limits import Limits


def listen(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise GecError(f"cannot listen on {host} port {port}: {cause.lower()}") from error
    # Connections inherit it. Without it, each reply's body waits 40 ms for its headers to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if listener.family == socket.AF_INET6 else f"http://{host}:{port}"


def serve(app: Starlette, listener: socket.socket, limits: Limits) -> None:
    config = uvicorn.Config(
        app,
        # A request's line may hold its text.
        access_log=False,
        log_level="warning",
        http="h11",
        h11_max_incomplete_event_size=max(limits.request_bytes, 2**16),
        ws="none",
        lifespan="off",
    )
    uvicorn.Server(config).run([listener])

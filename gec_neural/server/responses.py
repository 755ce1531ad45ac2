"""Responses, errors among them, in the shapes that LanguageTool's clients expect."""

import asyncio
import json
import logging
import traceback
from contextlib import suppress
from typing import Any

from starlette.responses import PlainTextResponse, Response
from starlette.types import Receive, Scope, Send

_LOG = logging.getLogger("gec_neural")
_DRAIN_SECONDS = 10


def json_response(content: Any) -> Response:
    # As ASCII, since a text may hold half of a surrogate pair, which UTF-8 cannot carry.
    return Response(json.dumps(content, separators=(",", ":")), media_type="application/json")


def error_response(message: str, status: int) -> Response:
    """Plain text: language-tool-python takes any JSON for a success."""
    return PlainTextResponse(f"Error: {message}", status, {"Retry-After": "1"} if status == 503 else None)


def failure_response(error: Exception) -> Response:
    """Logs where it happened. The exception's message is left out, because it may quote the text."""
    _LOG.error("%s in a request\n%s", type(error).__name__, "".join(traceback.format_tb(error.__traceback__)))
    return error_response("the server failed; its log says where", 500)


class TooLarge(PlainTextResponse):
    """Answers at once, then lets the client finish sending. A closed connection would lose it the answer."""

    def __init__(self, message: str) -> None:
        super().__init__(f"Error: {message}", 413)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await send({"type": "http.response.start", "status": self.status_code, "headers": self.raw_headers})
        await send({"type": "http.response.body", "body": self.body, "more_body": True})
        with suppress(TimeoutError):
            async with asyncio.timeout(_DRAIN_SECONDS):
                while (await receive()).get("more_body"):
                    pass
        await send({"type": "http.response.body"})

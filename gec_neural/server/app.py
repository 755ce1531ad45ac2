"""Puts the API and the page together."""

from pathlib import Path

from jinja2 import Template
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from gec_neural import Checker, reports
from gec_neural.checking.styles import STYLES
from gec_neural.server.api import Api
from gec_neural.server.limits import Limits
from gec_neural.server.responses import error_response
from gec_neural.server.rules import RULES

_ASSETS = Path(__file__).with_name("assets")
# The page borrows the HTML report's colours and notes.
_REPORT_STYLES = Path(reports.__file__).with_name("templates") / "page.css"
_PAGE_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


def create_app(checker: Checker, default_style: str, limits: Limits, allow_origin: str | None = None) -> Starlette:
    api = Api(checker, default_style, limits, allow_origin)
    page = Template(_read(_ASSETS / "editor.html"), autoescape=True).render(styles=STYLES, chosen=default_style)
    routes = [
        Route("/v2/{route:path}", api.answer, methods=["GET", "POST", "OPTIONS"]),
        Route("/rules/{id}", _explain_rule),
        _asset("/", page, "text/html"),
        _asset("/editor.css", _read(_REPORT_STYLES) + _read(_ASSETS / "editor.css"), "text/css"),
        *(_asset(f"/{path.name}", _read(path), "text/javascript") for path in _ASSETS.glob("*.js")),
    ]
    app = Starlette(routes=routes, exception_handlers={HTTPException: _refuse})
    # A redirect would repeat the query string, text and all, in a header.
    app.router.redirect_slashes = False
    return app


def _asset(path: str, content: str, media_type: str) -> Route:
    async def send(request: Request) -> Response:
        return Response(content, media_type=media_type, headers=_PAGE_HEADERS)

    return Route(path, send)


async def _explain_rule(request: Request) -> Response:
    if (rule := RULES.get(request.path_params["id"])) is None:
        return error_response("there is no such rule", 404)
    return PlainTextResponse(f"{rule.description}\n\n{rule.explanation}\n")


async def _refuse(request: Request, error: Exception) -> Response:
    """Answers a path or a method that no route takes. As in LanguageTool, a path outside /v2/ is a bad request."""
    if isinstance(error, HTTPException) and error.status_code == 405 and request.url.path.startswith("/v2/"):
        response = error_response("use GET or POST", 405)
        response.headers.update(error.headers or {})
        return response
    return error_response("the API is under /v2/; send texts to /v2/check", 400)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")

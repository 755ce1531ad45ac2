"""The routes under /v2/."""

from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response

from gec_neural import Checker, GecError
from gec_neural.server import replies
from gec_neural.server.limits import Limits, Refusal, quoted
from gec_neural.server.parameters import LANGUAGES, decode_form, read_check, read_language
from gec_neural.server.responses import TooLarge, error_response, failure_response, json_response
from gec_neural.server.rules import RULES
from gec_neural.server.work_queue import WorkQueue


class _Unread(Exception):
    """A request is too large, and some of it is still to come."""


class Api:
    def __init__(self, checker: Checker, default_style: str, limits: Limits, allow_origin: str | None) -> None:
        self._checkers = checker._in_every_style(limits.cache_size)
        self._default_style = default_style
        self._limits = limits
        self._allow_origin = allow_origin
        self._queue = WorkQueue(limits.queue_size)
        self._too_large = (
            f"the request is too large; the limits are {limits.text_length:,} characters of text"
            f" and {limits.request_bytes:,} bytes in all"
        )

    async def answer(self, request: Request) -> Response:
        route = request.path_params["route"]
        try:
            response = await self._route(route, request)
        except _Unread:
            response = TooLarge(self._too_large)
        except Refusal as refusal:
            response = error_response(str(refusal), refusal.status)
        except GecError as error:
            response = error_response(str(error), 400)
        except ClientDisconnect:
            response = error_response("the client left", 400)
        except Exception as error:
            response = failure_response(error)
        response.headers.update({"X-Content-Type-Options": "nosniff", "Cache-Control": "no-store"})
        if self._allow_origin and route != "healthcheck":
            response.headers["Access-Control-Allow-Origin"] = self._allow_origin
        return response

    async def _route(self, route: str, request: Request) -> Response:
        if request.method == "OPTIONS":
            return self._preflight()
        match route:
            case "check":
                return await self._check(request)
            case "configinfo":
                read_language(await self._parameters(request))
                return self._config()
            case "languages":
                return json_response([{"name": n, "code": "en", "longCode": code} for code, n in LANGUAGES.items()])
            case "healthcheck":
                return PlainTextResponse("OK")
            case "maxtextlength":
                return PlainTextResponse(str(self._limits.text_length))
            case "info":
                return json_response({"software": replies.SOFTWARE})
        raise Refusal(f"there is no route {quoted(route)} under /v2/", 404)

    async def _check(self, request: Request) -> Response:
        asked = read_check(await self._parameters(request), self._default_style, self._limits.text_length)
        checker, base_url = self._checkers[asked.style], str(request.base_url)
        return await self._queue.run(
            lambda: json_response(replies.check(checker, asked, base_url)), request.is_disconnected
        )

    async def _parameters(self, request: Request) -> dict[str, str]:
        limit = self._limits.request_bytes
        if int(request.headers.get("Content-Length", 0)) > limit:
            raise _Unread
        body, more = bytearray(), True
        while more:
            message = await request.receive()
            if message["type"] == "http.disconnect":
                raise ClientDisconnect
            body += message.get("body", b"")
            more = message.get("more_body", False)
            if len(body) > limit:
                raise _Unread if more else Refusal(self._too_large, 413)
        return {**decode_form(bytes(body)), **decode_form(request.scope["query_string"])}

    def _config(self) -> Response:
        rules = [
            {
                "ruleId": rule.id,
                "description": rule.description,
                "categoryId": rule.group,
                "categoryName": rule.group.capitalize(),
            }
            for rule in RULES.values()
        ]
        parameter = {"maxTextLength": self._limits.text_length}
        return json_response({"software": replies.SOFTWARE, "parameter": parameter, "rules": rules})

    def _preflight(self) -> Response:
        methods = "GET, POST, OPTIONS"
        cors = {"Access-Control-Allow-Methods": methods, "Access-Control-Allow-Headers": "*"}
        return Response(status_code=204, headers={"Allow": methods, **(cors if self._allow_origin else {})})

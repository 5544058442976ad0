"""What every request must pass before it reaches a route, and the headers that every answer carries."""

from __future__ import annotations

import hmac
import re

from starlette.datastructures import Headers
from starlette.requests import cookie_parser
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from shapecheck.errors import Place
from shapecheck.web.limits import RefusalError
from shapecheck.web.responses import problem_response
from shapecheck.web.settings import Settings

COOKIE = "shapecheck"
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = [
    (b"content-security-policy", POLICY.encode()),
    (b"x-content-type-options", b"nosniff"),
    (b"referrer-policy", b"same-origin"),
    (b"cross-origin-resource-policy", b"same-origin"),
    (b"cross-origin-opener-policy", b"same-origin"),
]
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_AUTHORITY = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")
_OPEN_PATHS = ("/", "/api/v1/health")  # the page asks for the token itself
_ASSETS = ("/static/", "/fonts/")


def host_name(authority: str) -> str | None:
    match = _AUTHORITY.fullmatch(authority.lower())
    return match and (match[1] or match[2].rstrip("."))


def same_secret(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), secret.encode(errors="replace"))


def session_key(token: str) -> str:
    """What a browser holds in place of the token. Any worker can check it, so no session is stored."""
    return hmac.new(token.encode(errors="replace"), b"shapecheck page", "sha256").hexdigest()


def is_admitted(headers: Headers, token: str | None) -> bool:
    if token is None:
        return True
    scheme, _, given = headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        return same_secret(given.strip(), token)
    return same_secret(cookie_parser(headers.get("cookie", "")).get(COOKIE, ""), session_key(token))


class Guard:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app = app
        self.token = settings.token
        self.any_host = "*" in settings.hosts
        self.named = {host_name(host) or host.lower() for host in settings.hosts}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        # An asset is fetched again only if it has changed, so that an upgrade never leaves a stale script.
        caching = b"no-cache" if scope["path"].startswith(_ASSETS) else b"no-store"

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_HEADERS, (b"cache-control", caching)]
            await send(message)

        app = self.app
        if refusal := self._refusal(scope):
            app = problem_response(refusal, {"WWW-Authenticate": "Bearer"} if refusal.status == 401 else None)
        return await app(scope, receive, send_with_headers)

    def _refusal(self, scope: Scope) -> RefusalError | None:
        headers = Headers(scope=scope)
        path = scope["path"]
        host = headers.get("host", "")
        origin = headers.get("origin")
        # A site that points its own name at this machine would otherwise be of the same origin as the page.
        if not self._answers_to(host_name(host), scope):
            cause = f"This service does not answer to the name {host[:100]!r}."
            return RefusalError.with_status(400, cause, "Start it with --allow-host NAME.", Place(field="Host"))
        if origin is not None and scope["method"] not in ("GET", "HEAD"):
            authority = origin.partition("://")[2]
            if authority.lower() != host.lower() and host_name(authority) not in self.named:
                mend = "Use the service's own page, or a client that is not a browser."
                return RefusalError.with_status(
                    403, "The request comes from another site.", mend, Place(field="Origin")
                )
        if path not in _OPEN_PATHS and not path.startswith(_ASSETS) and not is_admitted(headers, self.token):
            mend = 'Send the header "Authorization: Bearer TOKEN"; on the page, reload and sign in.'
            return RefusalError.with_status(
                401, "The access token is missing or wrong.", mend, Place(field="Authorization")
            )
        return None

    def _answers_to(self, name: str | None, scope: Scope) -> bool:
        reached_at = (scope.get("server") or ("",))[0]
        return self.any_host or (name is not None and (name in _LOOPBACK or name in self.named or name == reached_at))

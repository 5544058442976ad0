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
# A host and perhaps its port, such as "steel.example:8000" or "[::1]".
_AUTHORITY = re.compile(r"(?:\[(?P<ipv6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9._-]+))(?::[0-9]{1,5})?")
_OPEN_PATHS = ("/", "/api/v1/health")  # the page asks for the token itself
_ASSETS = ("/static/", "/fonts/")


def host_name(authority: str) -> str | None:
    """Without its port, its brackets or a final dot. None if it is malformed."""
    match = _AUTHORITY.fullmatch(authority.lower())
    if match is None:
        return None
    return match["ipv6"] or match["name"].rstrip(".")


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
    cookies = cookie_parser(headers.get("cookie", ""))
    return same_secret(cookies.get(COOKIE, ""), session_key(token))


class Guard:
    """Stands before the whole application, so that its static files and its errors are covered too."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app = app
        self.token = settings.token
        self.allows_any_host = "*" in settings.hosts
        self.allowed_hosts = {host_name(host) or host.lower() for host in settings.hosts}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        # An asset is fetched again only if it has changed, so that an upgrade never leaves a stale script.
        caching = b"no-cache" if scope["path"].startswith(_ASSETS) else b"no-store"

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_HEADERS, (b"cache-control", caching)]
            await send(message)

        refusal = self._refusal(scope)
        if refusal is None:
            return await self.app(scope, receive, send_with_headers)
        challenge = {"WWW-Authenticate": "Bearer"} if refusal.status == 401 else None
        return await problem_response(refusal, challenge)(scope, receive, send_with_headers)

    def _refusal(self, scope: Scope) -> RefusalError | None:
        headers = Headers(scope=scope)
        host = headers.get("host", "")
        # A site that points its own name at this machine would otherwise be of the same origin as the page.
        if not self._answers_to(host_name(host), scope):
            cause = f"This service does not answer to the name {host[:100]!r}."
            return RefusalError.with_status(400, cause, "Start it with --allow-host NAME.", Place(field="Host"))

        only_reads = scope["method"] in ("GET", "HEAD")
        if not only_reads and self._is_another_site(headers.get("origin"), host):
            mend = "Use the service's own page, or a client that is not a browser."
            return RefusalError.with_status(403, "The request comes from another site.", mend, Place(field="Origin"))

        is_open = scope["path"] in _OPEN_PATHS or scope["path"].startswith(_ASSETS)
        if not is_open and not is_admitted(headers, self.token):
            cause = "The access token is missing or wrong."
            mend = 'Send the header "Authorization: Bearer TOKEN"; on the page, reload and sign in.'
            return RefusalError.with_status(401, cause, mend, Place(field="Authorization"))
        return None

    def _answers_to(self, name: str | None, scope: Scope) -> bool:
        if self.allows_any_host:
            return True
        if name is None:
            return False
        own_address, _port = scope.get("server") or ("", None)
        return name in _LOOPBACK or name in self.allowed_hosts or name == own_address

    def _is_another_site(self, origin: str | None, host: str) -> bool:
        if origin is None:  # only a browser sends one
            return False
        _scheme, _, authority = origin.partition("://")
        return authority.lower() != host.lower() and host_name(authority) not in self.allowed_hosts

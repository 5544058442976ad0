"""`shapecheck serve`."""

from __future__ import annotations

import ipaddress
import os
import socket
import sys
from importlib.util import find_spec
from typing import Annotated

import typer

from shapecheck.errors import InputError, Place
from shapecheck.web.settings import TOKEN, Settings

app = typer.Typer()

_WEB_EXTRA = ("fastapi", "uvicorn", "jinja2", "python_multipart")
_SHORTEST_TOKEN = 8
_EVERY_ADDRESS = ("0.0.0.0", "::")


@app.command()
def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="The address to listen on; 0.0.0.0 is all of them.")] = "127.0.0.1",
    token: Annotated[str | None, typer.Option(envvar=TOKEN, help="Ask every user for this access token.")] = None,
    no_token: Annotated[bool, typer.Option("--no-token", help="Serve other machines without a token.")] = False,
    allow_host: Annotated[
        list[str] | None, typer.Option(help="A further name to answer to, or * for any. May be repeated.")
    ] = None,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Server processes.")] = 1,
) -> None:
    """Start the web page and the HTTP API."""
    _require_web_extra()
    settings = _settings(host, token or None, no_token, allow_host or [])
    port = _free_port(host, port)

    import uvicorn

    from shapecheck.catalog import grade_names

    grade_names()  # builds the catalog once, before any worker can need it
    os.environ.update(settings.to_environment())
    print(f"shapecheck is at http://{_host_in_address(host)}:{port}/ (Ctrl+C stops it)", flush=True)
    if not settings.token and not _is_loopback(host):
        print("Warning: anyone who can reach this machine can use the service.", file=sys.stderr)
    uvicorn.run(
        "shapecheck.web.app:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        log_level="warning",
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=3,
    )


def _require_web_extra() -> None:
    missing = [name for name in _WEB_EXTRA if find_spec(name) is None]
    if missing:
        raise InputError.of(
            f"The service needs the extra 'web', which is not installed (missing: {', '.join(missing)}).",
            'In the project\'s folder, run: pip install ".[web]"',
        )


def _settings(host: str, token: str | None, no_token: bool, allowed: list[str]) -> Settings:
    if token and no_token:
        raise InputError.of("--no-token was given with a token.", f"Leave one out; {TOKEN} sets a token too.")
    if token and not _is_fit_token(token):
        mend = f"Use at least {_SHORTEST_TOKEN} ASCII letters, digits or signs, without spaces."
        raise InputError.of("The token is too short, or cannot be sent in a header.", mend, Place(field="--token"))
    hosts = [*Settings.from_environment().hosts, *allowed]
    if not _is_loopback(host):
        if not token and not no_token:
            raise InputError.of(
                f"Listening on {host or 'every address'} opens the service to other machines.",
                f"Give an access token with --token or {TOKEN}, or pass --no-token on a network that you trust.",
                Place(field="--host"),
            )
        hosts += [host, socket.gethostname()]
    return Settings(token, tuple(hosts))


def _is_fit_token(token: str) -> bool:
    is_visible_ascii = all("!" <= letter <= "~" for letter in token)
    return is_visible_ascii and len(token) >= _SHORTEST_TOKEN


def _host_in_address(host: str) -> str:
    """As a user would type it into a browser."""
    if host in _EVERY_ADDRESS:
        return socket.gethostname()
    return f"[{host}]" if _is_ipv6(host) else host


def _is_ipv6(host: str) -> bool:
    return ":" in host


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _free_port(host: str, port: int) -> int:
    """The port to listen on, which for 0 is any free one. It is tried here, as uvicorn would only log a failure."""
    family = socket.AF_INET6 if _is_ipv6(host) else socket.AF_INET
    try:
        with socket.create_server((host, port), family=family) as trial:
            _address, bound_port, *_ = trial.getsockname()
            return int(bound_port)
    except (OSError, TypeError, UnicodeError) as error:
        message = str(getattr(error, "strerror", None) or error)
        reason, _, _ = message.partition(" (while")  # "... (while attempting to bind on address ...)"
        mend = "Choose another port with --port, or check --host."
        raise InputError.of(f"Cannot listen on {host}, port {port}: {reason}.", mend) from None

"""Keeps other sites, and oversized requests, away from the server."""

from __future__ import annotations

from collections.abc import Collection
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from normcalc.support.phrases import phrase, told
from normcalc.web.routes import language_of

MOST_BYTES = 16 << 20
MOST_FILE_BYTES = 256 << 20

_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


class Guard:
    def __init__(self, app: ASGIApp, hosts: Collection[str]) -> None:
        self.app, self.hosts = app, {host.lower().strip("[]") for host in hosts}

    def _refusal(self, headers: Headers) -> str | None:
        host = headers.get("host", "")
        try:
            known = urlsplit(f"//{host}").hostname in self.hosts and not {"@", "/"} & set(host)
        except ValueError:
            known = False
        if not known:
            return phrase("this server does not answer to that host name; see `normcalc serve --help`")
        if headers.get("origin", f"http://{host}") not in (f"http://{host}", f"https://{host}"):
            return phrase("this server takes no requests from other sites")
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        headers, received = Headers(scope=scope), 0
        most = MOST_FILE_BYTES if scope["path"] == "/api/files" else MOST_BYTES
        too_large = phrase("the request is larger than the limit of {} MB", most >> 20)

        async def counting() -> Message:
            nonlocal received
            message = await receive()
            if (received := received + len(message.get("body", b""))) > most:
                raise HTTPException(413, too_large)
            return message

        async def sending(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        async def refuse(status: int, message: str) -> None:
            await JSONResponse({"error": told(message, language_of(Request(scope)))}, status)(scope, receive, sending)

        length = headers.get("content-length", "0")
        if refusal := self._refusal(headers):
            await refuse(403, refusal)
        elif not length.isdecimal() or int(length[:18]) > most:
            await refuse(413, too_large)
        else:
            await self.app(scope, counting, sending)

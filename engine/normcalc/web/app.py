"""Puts the server together."""

from __future__ import annotations

import mimetypes
import tempfile
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager, closing
from pathlib import Path
from typing import Any

from anyio.to_thread import current_default_thread_limiter
from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, JSONResponse, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from normcalc.support.diagnostics import Error, error_text, printable
from normcalc.support.phrases import joined, phrase, told
from normcalc.support.version import VERSION
from normcalc.web.guard import Guard
from normcalc.web.routes import api, pages, visit_of
from normcalc.web.uploads import Uploads
from normcalc.web.workers import Refusal, Workers

LOOPBACK = ("127.0.0.1", "localhost", "::1")
# Some Windows registries call these text/plain, and a browser then loads neither.
_TYPES = {".js": "text/javascript", ".css": "text/css"}
# Each request that waits its turn holds a thread, and static files need one too.
_MOST_THREADS = 400
_USUAL = {
    400: phrase("There was an error parsing the body"),
    404: phrase("Not Found"),
    405: phrase("Method Not Allowed"),
}


def _invalid(part: dict[str, Any], language: str) -> str:
    """pydantic's own words are English, so other languages go by the kind of its error."""
    place, limits = ".".join(map(str, part["loc"])), part.get("ctx", {})
    if language == "en":
        return f"{place}: {part['msg']}"
    if part["type"] == "missing":
        return phrase("the request lacks `{}`", place)
    if "ge" in limits or "le" in limits:
        limit = phrase("at least") if "ge" in limits else phrase("at most")
        return phrase("`{}` in the request must be {} {}", place, limit, limits.get("ge", limits.get("le")))
    return phrase("`{}` in the request is not of the kind that it takes", place)


def _refused(request: Request, failure: Exception) -> Response:
    visit = visit_of(request)
    if isinstance(failure, RequestValidationError):
        status, message = 422, joined("; ", (_invalid(part, visit.language) for part in failure.errors()[:5]))
    elif isinstance(failure, HTTPException):
        status, message = failure.status_code, _USUAL.get(failure.status_code, failure.detail)
    else:
        status, message = failure.args if isinstance(failure, Refusal) else (422, str(failure))
        message = error_text(failure, visit.language) if isinstance(failure, Error) else message
    message = printable(visit.uploads.plain(told(message, visit.language)))
    if request.url.path.startswith(("/api/", "/view/")):
        return JSONResponse({"error": message}, status)
    return HTMLResponse(visit.render("failure", message=message), status)


def create_app(
    folders: tuple[str, ...] = (), hosts: Collection[str] = (), seconds: float = 60, language: str = ""
) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        current_default_thread_limiter().total_tokens = _MOST_THREADS
        with tempfile.TemporaryDirectory(prefix="normcalc-") as folder, closing(Workers(seconds)) as workers:
            app.state.folders, app.state.uploads, app.state.workers = folders, Uploads(Path(folder)), workers
            yield

    for ending, kind_of_file in _TYPES.items():
        mimetypes.add_type(kind_of_file, ending)
    # The interactive documentation would fetch its scripts from the network.
    app = FastAPI(title="normcalc", version=VERSION, docs_url=None, redoc_url=None, lifespan=lifespan)
    app.state.language = language
    app.include_router(api)
    app.include_router(pages)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    for kind in (Refusal, Error, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _refused)
    app.add_middleware(Guard, hosts=[*LOOPBACK, *hosts])
    return app

"""Answers: JSON, files, and the one form that every error takes."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import quote

from starlette.responses import Response

from shapecheck.errors import MOST_PROBLEMS_SHOWN, InputError
from shapecheck.web.limits import RefusalError

PDF = "application/pdf"
_MOST_WARNINGS = 5
_LONGEST_WARNING = 300


@dataclass(frozen=True)
class Answer:
    """A finished body. It is made where the work is done, since it is cheaper to hand over than a result."""

    content: bytes
    media_type: str = "application/json"
    file_name: str | None = None
    warnings: tuple[str, ...] = ()

    @classmethod
    def of(cls, document: object) -> Answer:
        return cls(json.dumps(document, allow_nan=False, separators=(",", ":")).encode())

    def response(self, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
        sent = dict(headers or {})
        if self.file_name:
            plain = re.sub(r"[^A-Za-z0-9._-]+", "-", self.file_name).lstrip(".-")
            sent["Content-Disposition"] = f'attachment; filename="{plain}"'
        if self.warnings:
            said = "\n".join(text[:_LONGEST_WARNING] for text in self.warnings[:_MOST_WARNINGS])
            sent["Shapecheck-Warnings"] = quote(said, safe=" ,:;()", errors="replace").strip()
        return Response(self.content, status, sent, self.media_type)


def problem_response(error: InputError, headers: Mapping[str, str] | None = None) -> Response:
    shown = error.problems[:MOST_PROBLEMS_SHOWN]
    document = {"detail": str(error), "count": len(error.problems), "problems": [each.to_dict() for each in shown]}
    return Answer.of(document).response(error.status if isinstance(error, RefusalError) else 422, headers)

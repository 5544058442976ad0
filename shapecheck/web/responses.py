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
        all_headers = dict(headers or {})
        if self.file_name:
            plain_name = re.sub(r"[^A-Za-z0-9._-]+", "-", self.file_name).lstrip(".-")
            all_headers["Content-Disposition"] = f'attachment; filename="{plain_name}"'
        if self.warnings:
            lines = "\n".join(warning[:_LONGEST_WARNING] for warning in self.warnings[:_MOST_WARNINGS])
            all_headers["Shapecheck-Warnings"] = quote(lines, safe=" ,:;()", errors="replace").strip()
        return Response(self.content, status, all_headers, self.media_type)


def problem_response(error: InputError, headers: Mapping[str, str] | None = None) -> Response:
    problems = [problem.to_dict() for problem in error.problems[:MOST_PROBLEMS_SHOWN]]
    document = {"detail": str(error), "count": len(error.problems), "problems": problems}
    status = error.status if isinstance(error, RefusalError) else 422
    return Answer.of(document).response(status, headers)

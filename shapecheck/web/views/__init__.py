"""What the page shows of a result: HTML, in a JSON answer. Each view is one call that another process can make."""

from shapecheck.web.views.jobs import job
from shapecheck.web.views.members import lightest, member
from shapecheck.web.views.sections import section

__all__ = ["job", "lightest", "member", "section"]

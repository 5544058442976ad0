"""The page's templates. Whatever is put into one is escaped, unless it is Markup."""

from __future__ import annotations

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from shapecheck.results.tables import HEADINGS
from shapecheck.results.weights import linear_weight_unit, weight_unit
from shapecheck.sheets.shape.sketch import property_symbol
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.text import Badge, RatioBar
from shapecheck.sheets.wording import where
from shapecheck.units import format_number, format_ratio
from shapecheck.version import PROGRAM
from shapecheck.web.views.markup import FIGURE_SCALE, blocks_html, rich_html


def _svg(drawing: Drawing, scale: float = FIGURE_SCALE) -> Markup:
    return Markup(drawing.to_svg(scale))


_environment = Environment(
    loader=PackageLoader("shapecheck.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_environment.globals["program"] = PROGRAM
_environment.globals["headings"] = {attribute: heading.words for attribute, heading in HEADINGS.items()}
_environment.filters |= {
    "number": format_number,
    "linear_weight_unit": linear_weight_unit,
    "weight_unit": weight_unit,
    "ratio": format_ratio,
    "badge": lambda status: rich_html(Badge(status)),
    "bar": lambda ratio, status: rich_html(RatioBar(ratio, status)),
    "symbol": lambda name: rich_html(property_symbol(name)),
    "blocks": blocks_html,
    "rich": rich_html,
    "svg": _svg,
    "where": where,
}


def render(template: str, /, **context: object) -> str:
    return _environment.get_template(template).render(context)

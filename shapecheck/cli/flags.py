"""Groups of flags, which a command takes as one argument.

    @app.command()
    @with_flags(outputs=flags_of(Outputs))
    def check(job: JobArgument, outputs: Outputs) -> None: ...

Typer knows only a parameter for each flag, so it is shown a signature in which the groups are spread out.
"""

from __future__ import annotations

import dataclasses
import inspect
from collections.abc import Callable, Collection, Iterable
from functools import wraps
from inspect import Parameter
from typing import TYPE_CHECKING, Any, NamedTuple, get_type_hints

if TYPE_CHECKING:
    from shapecheck.fields import Field

Command = Callable[..., None]


class FlagGroup(NamedTuple):
    flags: list[Parameter]
    gather: Callable[..., object]  # takes the flags' values by name, and gives the command's argument


def flag(name: str, annotation: object, default: object = None) -> Parameter:
    """`annotation` is a type annotated with a `typer.Option`."""
    return Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def flags_of(options: type, *, without: Collection[str] = ()) -> FlagGroup:
    """A flag for each field of a dataclass. The fields that are left out keep their defaults."""
    annotations = get_type_hints(options, include_extras=True)
    fields = [field for field in dataclasses.fields(options) if field.name not in without]
    return FlagGroup([flag(field.name, annotations[field.name], field.default) for field in fields], options)


def with_flags(**groups: FlagGroup) -> Callable[[Command], Command]:
    """Each group stands in place of the command's parameter of that name."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**values: Any) -> None:
            arguments = {name: _gathered(group, values) for name, group in groups.items()}
            ungrouped = {name: values[name] for name in parameters if name not in groups}
            command(**ungrouped, **arguments)

        parameters = inspect.signature(command, eval_str=True).parameters
        vars(run)["__signature__"] = inspect.Signature(_spread_out(parameters.values(), groups))
        return run

    return decorate


def _gathered(group: FlagGroup, values: dict[str, Any]) -> object:
    return group.gather(**{flag.name: values[flag.name] for flag in group.flags})


def _spread_out(parameters: Iterable[Parameter], groups: dict[str, FlagGroup]) -> list[Parameter]:
    spread = []
    for parameter in parameters:
        if parameter.name in groups:
            spread += groups[parameter.name].flags
        else:
            spread.append(parameter.replace(kind=Parameter.KEYWORD_ONLY))
    return spread


def label_with_units(field: Field) -> str:
    """A flag's help, such as `Member length (ft, m).` Choices stand in place of units."""
    if field.is_switch:
        return f"{field.label}."
    units = dict.fromkeys((field.kind.label("us"), field.kind.label("si")))
    allowed = ", ".join(field.choices or units)
    return f"{field.label} ({allowed})." if allowed else f"{field.label}."

import pytest

import shapecheck


def one(**fields):
    return shapecheck.check({"members": [{"id": "M", **fields}]}).members[0]


def problems_of(job, run=shapecheck.check, **options):
    with pytest.raises(shapecheck.InputError) as caught:
        run(job, **options)
    return caught.value.problems


def verdicts(result):
    """What must be equal when a job is run again by another road."""
    return [
        (
            member.id,
            member.shape,
            member.status,
            {name: (pytest.approx(check.ratio, rel=1e-12), check.combo) for name, check in member.checks.items()},
        )
        for member in result.members
    ]

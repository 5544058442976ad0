import shapecheck

HEADER = {"method": "LRFD", "grade": "A992", "Kx": 1, "Ky": 1}


def dead(P, **more):
    return {"case": "D", "P": P, **more}


def live(q, area, **more):
    return {"case": "L", "q": q, "area": area, **more}


def wind(**size):
    return {"case": "W", "direction": "y", **size}


def column_job(*loads, job=None, **fields):
    member = {"id": "C", "shape": "W10X49", "L": 20, "loads": list(loads), **fields}
    return HEADER | (job or {}) | {"members": [member]}


def column(*loads, job=None, steps=False, **fields):
    return shapecheck.check(column_job(*loads, job=job, **fields), steps=steps)["C"]


def story(name, *loads, **fields):
    return {"name": name, "loads": list(loads), **fields}


def stack_job(*stories, job=None, **fields):
    stack = {"id": "C", "shape": "W10X49", "height": 12, "stories": list(stories), **fields}
    return HEADER | (job or {}) | {"columns": [stack]}


def at_base(member, which="unreduced"):
    return {case: load[which] for case, load in member.to_dict()["column"]["loads"].items()}


def hinge_fields(member):
    return [hinge.field for hinge in member.hinges_on]

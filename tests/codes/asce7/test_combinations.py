import pytest

from shapecheck.codes.asce7.cases import kind_of
from shapecheck.codes.asce7.combinations import asce7
from shapecheck.codes.ibc import service, total_service
from shapecheck.errors import InputError
from shapecheck.job.own_combinations import own_combinations


def names(cases, edition="ASCE 7-22", method="LRFD", **options):
    return [each.name for each in asce7({case: kind_of(case) for case in cases.split()}, edition, method, **options)]


def test_dead_and_live():
    assert names("D L") == ["1.4D", "1.2D + 1.6L"]
    assert names("D L", method="ASD") == ["D", "D + L"]
    assert names("L") == ["1.6L"]


def test_the_editions_differ_in_snow():
    assert names("D L S")[1:] == ["1.2D + 1.6L + 0.3S", "1.2D + 1.6L", "1.2D + 1.0S + 1.0L", "1.2D + 1.0S"]
    assert names("D L S", "ASCE 7-16")[1:] == ["1.2D + 1.6L + 0.5S", "1.2D + 1.6L", "1.2D + 1.6S + 1.0L", "1.2D + 1.6S"]
    assert names("D L S", method="ASD") == ["D", "D + L", "D + 0.7S", "D + 0.75L + 0.525S"]
    assert names("D L S", "ASCE 7-16", "ASD") == ["D", "D + L", "D + S", "D + 0.75L + 0.75S"]


def test_snow_needs_an_edition():
    assert names("D L", None) == names("D L")
    with pytest.raises(InputError, match="loads_code"):
        names("D S", None)


def test_wind_acts_both_ways_and_companions_may_be_absent():
    assert set(names("D Lr W", reverse=False)) == {
        *("1.4D", "1.2D + 1.6Lr + 0.5W", "1.2D + 1.6Lr", "1.2D + 1.0W + 0.5Lr", "1.2D + 1.0W", "0.9D + 1.0W")
    }
    assert {"0.9D - 1.0W", "1.2D + 1.6Lr - 0.5W"} < set(names("D Lr W"))
    assert {"0.6D - 0.6W", "D + 0.75L + 0.45W"} < set(names("D L W", method="ASD"))


def test_wind_cases_are_alternatives():
    assert names("D W_up W_down", reverse=False)[1:] == [
        *("1.2D + 1.0W_up", "1.2D + 1.0W_down", "0.9D + 1.0W_up", "0.9D + 1.0W_down")
    ]


def test_vertical_seismic_effect():
    assert {"1.4D + 1.0E + 1.0L + 0.15S", "0.7D - 1.0E"} < set(names("D L S E", SDS=1.0))
    assert "1.4D + 1.0E + 1.0L + 0.2S" in names("D L S E", "ASCE 7-16", SDS=1.0)
    asd = names("D L S E", method="ASD", SDS=1.0)
    assert {"1.14D + 0.7E", "1.105D + 0.525E + 0.75L + 0.1S", "0.46D + 0.7E"} < set(asd)


def test_cases_of_one_kind_add():
    found = asce7({"Self": "D", "SDL": "D", "Live": "L"}, None, "LRFD")
    assert found[1].factors == {"Self": 1.2, "SDL": 1.2, "Live": 1.6}


def test_own_combinations_keep_their_names():
    given = [("Storm", {"D": 1.1, "W": 1.3, "S": 1.0}), (None, {"D": 1.0, "Crane": 2.0})]
    found = own_combinations(given, {"D": "D", "W1": "W", "Crane": "Crane"})
    assert [(each.name, each.factors) for each in found] == [
        ("Storm, W1", {"D": 1.1, "W1": 1.3}),
        ("Storm, W1, reversed", {"D": 1.1, "W1": -1.3}),
        ("1.0D + 2 Crane", {"D": 1.0, "Crane": 2.0}),
    ]


def test_service_combinations():
    cases = {kind: kind for kind in "DLSWE"}
    assert [each.name for each in service(cases)] == ["L", "S", "0.6W", "-0.6W"]
    assert [each.name for each in total_service(cases)] == ["D", "D + L", "D + S", "D + 0.75L + 0.75S"]

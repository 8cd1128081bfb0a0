import json

import pytest

import yoyu
from yoyu.cli import main

VENTING = ["airlock", "--volume", "1", "--from-kpa", "179.775", "--to-kpa", "101.325", "--minutes", "1"]


def test_reservoir(capsys, tmp_path):
    assert (
        main(["reservoir", "example:reservoir", "--target", "0.8715", "--json", "--csv", str(tmp_path)]) == 0
    )
    found = json.loads(capsys.readouterr().out)
    assert (found["balancing_reliability"], found["emergency_reliability"]) == pytest.approx(
        (0.9999936, 0.71273), abs=1e-5
    )
    assert found["required_capacity_m3"] == pytest.approx(34_000, abs=2)
    assert len((tmp_path / "reservoir_reliability.csv").read_text("utf-8-sig").splitlines()) == 201


def test_a_target_out_of_reach_exits_with_1(capsys, tmp_path):
    yoyu.save(
        yoyu.load("example:reservoir").with_changes({"reservoir.balancing.sd_m3": 9000}),
        tmp_path / "wide.yoyu",
    )
    assert main(["reservoir", str(tmp_path / "wide.yoyu"), "--json"]) == 1
    assert "R1 stops at" in json.loads(capsys.readouterr().out)["reason"]


def test_airlock(capsys):
    assert main([*VENTING, "--exponent", "1.4", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert [found[key] for key in ("temperature_drop_k", "heat_kj", "heating_kw")] == pytest.approx(
        [44.3, 78.45, 1.3075], rel=1e-3
    )
    assert main([*VENTING, "--to-kpa", "20"]) == 0
    printed = capsys.readouterr()
    assert "gauge pressures?" in printed.err
    assert "not a decompression table" in printed.out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([*VENTING, "--to-kpa", "200"], "--to-kpa: the pressure rises"),
        ([*VENTING, "--volume", "-1"], "--volume: must be a number above 0"),
        ([*VENTING, "--minutes", "0"], "--minutes: must be"),
        (VENTING[:-2], "--minutes: is missing"),
        (["reservoir", "example:reservoir", "--target", "1"], "--target: must be"),
        (["reservoir", "example:air_lock"], "no reservoir"),
    ],
)
def test_bad_input_names_its_flag(capsys, arguments, message):
    assert main(arguments) == 2
    printed = capsys.readouterr()
    assert message in printed.err
    assert not printed.out

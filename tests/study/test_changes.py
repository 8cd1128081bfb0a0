import numpy as np
import pytest

from yoyu.common.errors import InputError
from yoyu.common.paths import holds_list, model_at, spec_at, value_at
from yoyu.cooling.inputs import Cooling
from yoyu.cooling.inputs.room import Room, Wall
from yoyu.study.assumptions import confirmation, is_assumed
from yoyu.study.model import Study

MTTR = "cooling.power.mttr_h"


def test_a_change_makes_a_copy_that_shares_the_rest(study):
    edited = study.with_changes({"cooling.room.walls.1.area_m2": 99})
    assert (edited.cooling.room.walls[1].area_m2, study.cooling.room.walls[1].area_m2) == (99, 116)
    assert edited.cooling.towers is study.cooling.towers


def test_linked_values_move_together(study):
    room = study.with_changes({"cooling.room.setpoint_c": 36, "cooling.room.limit_c": 45}).cooling.room
    assert (room.setpoint_c, room.limit_c) == (36, 45)


def test_margin_and_unit_size_replace_each_other(study):
    sized = study.with_changes({"cooling.towers.unit_kw": 250})
    assert (sized.cooling.towers.margin, sized.cooling.towers.unit_kw) == (None, 250)
    assert sized.with_changes({"cooling.towers.margin": 0.2}) == study


def test_numpy_values_become_plain_ones(study):
    changes = {"cooling.towers.count": np.int64(2), "cooling.air_conditioners.cop_c": np.array([0, 0, 4.0])}
    cooling = study.with_changes(changes).cooling
    assert repr((cooling.towers.count, cooling.air_conditioners.cop_c)) == "(2, (0.0, 0.0, 4.0))"


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("cooling.towrs.margin", 0.1, "cooling.towrs: unknown key; did you mean “towers”?"),
        ("cooling.room.margin", 0.1, "cooling.room.margin: unknown key"),
        ("margin", 0.1, "margin: unknown key"),
        ("cooling.room.walls.4.area_m2", 1, "cooling.room.walls.4: there is no such item; the list has 4"),
        ("cooling.room.walls", 3, "cooling.room.walls: must be a list in […], not 3"),
        ("cooling.target.low", 1, "cooling.target: is a single value"),
        ("cooling.towers.margin", None, "cooling.towers.margin: is missing; give either margin or unit_kw"),
        ("reservoir.balancing.mean_m3", 1, "reservoir.capacity_m3: is missing"),
        (MTTR, np.array([1, 2]), f"{MTTR}: must be a number above 0 and at most 100000 h, not a list of 2"),
    ],
)
def test_a_bad_change_is_named(study, path, value, message):
    with pytest.raises(InputError) as caught:
        study.with_changes({path: value})
    assert str(caught.value).startswith(message)


def test_a_room_that_needs_no_cooling_is_refused(study):
    with pytest.raises(InputError, match="heat_density_kw_m2: the room needs no cooling"):
        study.with_changes({"cooling.room.heat_density_kw_m2": 0, "cooling.room.walls": ()})


def test_paths_find_values_and_declarations(study):
    assert value_at(study, "cooling.room.walls.2.name") == "South"
    assert value_at(study, "cooling.room.walls.9.name") is None
    assert value_at(study, "reservoir.balancing.mean_m3") is None
    assert spec_at(Study, "cooling.room.walls.2.area_m2").unit == "m²"
    assert model_at(Study, "cooling.room.walls") is Wall
    assert holds_list(Room, "walls")
    assert [key for key in Cooling.specs() if holds_list(Cooling, key)] == ["extra_causes", "sensitivity"]


def test_a_range_is_worded_for_the_file_and_for_the_screen():
    spec = spec_at(Study, "cooling.towers.degradation")
    assert spec.expected() == "a fraction from 0 to 0.99"
    assert spec.expected(on_screen=True) == "a number from 0 to 99 %"


def test_a_value_is_assumed_until_it_is_changed_or_confirmed(study):
    assert is_assumed(study, MTTR)
    assert not is_assumed(study, "cooling.room.setpoint_c")
    assert not is_assumed(study.with_changes({MTTR: 2}), MTTR)
    assert not is_assumed(Study(format=1), MTTR)
    confirmed = study.with_changes(confirmation(study, MTTR))
    assert not is_assumed(confirmed, MTTR)
    assert confirmation(confirmed, "cooling.room.height_m") == {
        "cooling.confirmed": ("power.mttr_h", "room.height_m")
    }


@pytest.mark.parametrize(
    ("path", "value", "ending"),
    [
        ("room.walls.0.u_kw_m2k", 0.8, "0.1 kW/m²K, not 0.8; for 0.8 W/m²K, write 0.0008"),
        ("room.outside_film_kw_m2k", 23, "not 23; for 23 W/m²K, write 0.023"),
        ("room.solar_absorptance", 70, "not 70; for 70 %, write 0.7"),
        ("room.solar_absorptance", 700, "from 0 to 1, not 700"),
        ("room.height_m", 200, "100 m, not 200"),
        ("power.failure_rate_per_h", 2, "from 0 to 1 per hour, not 2"),
    ],
)
def test_a_refusal_speaks_of_units_as_designers_do(study, path, value, ending):
    with pytest.raises(InputError) as refusal:
        study.with_changes({f"cooling.{path}": value})
    assert refusal.value.problem.endswith(ending)


def test_a_list_is_assumed_until_it_is_changed(study):
    walls = "cooling.room.walls"
    assert is_assumed(study, walls)
    assert not is_assumed(study.with_changes({f"{walls}.0.area_m2": 9}), walls)

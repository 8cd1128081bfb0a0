"""The vectorised solver against a plain one, closed forms and its own unbinned answer."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yoyu
from tests.cooling.oracle import PlainModel
from tests.cooling.plants import climate_of, example, random_study
from yoyu.common.progress import UNWATCHED
from yoyu.cooling.design import Designs
from yoyu.cooling.patterns import list_patterns
from yoyu.cooling.solver.exceedance import exceedance_of
from yoyu.cooling.solver.heat_balance import HeatBalance, starting_state
from yoyu.cooling.solver.rosenbrock import _Ring
from yoyu.cooling.solver.screening import rank_days
from yoyu.cooling.transient import simulate
from yoyu.cooling.unavailability import surveyed
from yoyu.cooling.year import through_the_year
from yoyu.study.sections import cooling_case

generators = st.integers(0, 2**32).map(np.random.default_rng)


def assert_same_time(found_h, expected_h):
    if expected_h < 30:
        assert found_h == pytest.approx(expected_h, rel=0.01)
    else:  # T_d grows without bound at the edge of overheating.
        assert math.exp(-found_h / 50) == pytest.approx(math.exp(-expected_h / 50), abs=0.01)


def random_pattern(rng, case):
    return int(rng.integers(0, case.installed.air_conditioners)), int(
        rng.integers(0, case.installed.towers + 1)
    )


@settings(max_examples=120)
@given(generators)
def test_random_plants_overheat_when_the_plain_solver_says(rng):
    study = random_study(rng, days=6)
    case, plain = cooling_case(study), PlainModel(study.cooling, climate_of(study))
    down, day = random_pattern(rng, case), int(rng.integers(6))
    expected_h = plain.allowable_repair_h(*down, *plain.days[day], rtol=1e-7)
    year = through_the_year(case, *down)
    assert_same_time(year.allowable_repair_h[day], expected_h)
    assert_same_time(simulate(case, *down, year.weather(day)).allowable_repair_h, expected_h)


@settings(max_examples=6)
@given(generators)
def test_random_designs_match_the_plain_solver(rng):
    study = random_study(rng, days=4)
    expected = PlainModel(study.cooling, climate_of(study)).unavailability()
    assert yoyu.evaluate_cooling(study).unavailability == pytest.approx(expected, rel=0.01, abs=0)


def every_day(case):
    patterns = list_patterns(case.cooling, *case.installed.counts)
    return sum(
        probability * exceedance_of(through_the_year(case, i, j).allowable_repair_h, repairs_per_h).mean()
        for _, i, j, probability, repairs_per_h, _ in zip(*vars(patterns).values(), strict=True)
    )


@settings(max_examples=25)
@given(generators)
def test_screening_and_bins_match_solving_every_day(rng):
    study = random_study(rng)
    if rng.random() < 0.4:  # Where the walls carry most of the load, days of one bin differ most.
        study = study.with_changes(
            {"cooling.room.heat_density_kw_m2": 0.05, "cooling.power.failure_rate_per_h": 0}
        )
    expected = every_day(case := cooling_case(study))
    assert yoyu.evaluate_cooling(study).unavailability == pytest.approx(expected, rel=0.01, abs=0)
    assert surveyed(case, Designs.of([case.effective]))[0] == pytest.approx(expected, rel=0.01, abs=0)


def test_a_large_loop_with_few_hot_days_is_not_binned_coarsely():
    """Its days that overheat and those that do not lie mingled in the order of severity."""
    case = cooling_case(random_study(np.random.default_rng(10058)))
    assert surveyed(case, Designs.of([case.effective]))[0] == pytest.approx(every_day(case), rel=0.01, abs=0)


@pytest.mark.parametrize(
    ("seed", "weather"),
    [
        pytest.param(21011, "guilford_30min", id="an overheating day among safe ones"),
        pytest.param(22195, "guilford_30min", id="water that grazes the trip"),
        pytest.param(5233, "barrow", id="water that rises in a straight line"),
        pytest.param(5211, "guilford_30min", id="a load that the walls carry"),
    ],
)
def test_hard_plants_in_real_weather(shared, seed, weather):
    study = random_study(rng := np.random.default_rng(seed))
    changes = {
        "cooling.climate": yoyu.summarise_weather(shared / "data" / "weather" / f"{weather}.epw").climate,
        "cooling.room.heat_density_kw_m2": np.exp(rng.uniform(np.log(0.03), 0)),
        "cooling.power.failure_rate_per_h": 0,
    }
    case = cooling_case(study.with_changes(changes))
    assert surveyed(case, Designs.of([case.effective]))[0] == pytest.approx(every_day(case), rel=0.01, abs=0)


def test_a_warm_loop_is_not_screened_as_safe():
    """It settles safely, but carries the room over its limit on the way."""
    changes = "water.volume_m3=500 towers.degradation=0.4 air_conditioners.margin=0.259"
    case = cooling_case(example("published", changes))
    failures = case.failures(1, 0, case.plant.daily_load_kw, case.plant.daily_wet_bulb_c)
    ranked, _ = rank_days(case.plant, failures.ka_kw_k[:1], failures.intact_ka_kw_k[:1])
    (first,) = ranked.first_unsafe(np.array([0]), failures.rated_kw[:1])
    overheats = np.isfinite(through_the_year(case, 1, 0).allowable_repair_h[ranked.day[0]])
    assert overheats.any() and first > 300
    assert not overheats[:first].any()


@given(generators)
def test_the_ring_solves_the_linearised_balance(rng):
    case = cooling_case(random_study(rng, days=1))
    plant = case.plant
    failure = case.failures(*random_pattern(rng, case), plant.daily_load_kw, plant.daily_wet_bulb_c)
    state = starting_state(plant, failure) + rng.uniform(0.5, 4, (plant.segments + 1, 1))
    direction = rng.normal(size=state.shape)
    ahead, behind = (HeatBalance(plant, failure, state + step * direction).rates() for step in (1e-5, -1e-5))
    shift = np.array([1e-3])
    ring = _Ring(plant, HeatBalance(plant, failure, state).jacobian(), shift)
    assert ring.solve(shift * direction - (ahead - behind) / 2e-5) == pytest.approx(direction, abs=1e-4)


def test_an_insulated_room_warms_in_a_straight_line():
    study = example(**{"room.walls": [], "room.slabs": []})
    power = next(each for each in yoyu.evaluate_cooling(study).patterns if each.kind == "power")
    assert power.exceedance == pytest.approx(math.exp(-40 * 5.8 * 10 / 3600))


def test_water_too_hot_from_the_start_is_a_trip():
    weather = {"failed_towers": 0, "dry_bulb_c": 31, "wet_bulb_c": 26, "solar_w_m2": 200}
    tripped = yoyu.simulate_transient(
        example(changes="towers.margin=-0.85"), failed_air_conditioners=0, **weather
    )
    stopped = yoyu.simulate_transient(example(), failed_air_conditioners=4, **weather)
    assert tripped.trip_h == 0
    assert tripped.allowable_repair_h == pytest.approx(stopped.allowable_repair_h)


@settings(max_examples=30)
@given(generators)
def test_the_plotted_room_reaches_its_limit_at_the_allowable_time(rng):
    case = cooling_case(random_study(rng, days=2))
    down = random_pattern(rng, case)
    result = simulate(case, *down, through_the_year(case, *down).weather(0), UNWATCHED)
    assert (np.diff(result.time_h) > 0).all()
    if math.isinf(result.allowable_repair_h):
        assert result.room_c.max() < result.limit_c
    else:
        room_c = np.interp(result.allowable_repair_h, result.time_h, result.room_c)
        assert room_c == pytest.approx(result.limit_c, abs=0.1)


@pytest.mark.parametrize(
    "changes",
    [
        "towers.margin=10",
        "towers.margin=-0.99 towers.degradation=0.99",
        "air_conditioners.margin=-0.99",
        "air_conditioners.margin=10 air_conditioners.count=1 towers.count=1",
        "water.volume_m3=0.001 water.segments=100",
        "water.volume_m3=1e6 water.segments=2",
        "room.heat_capacity_kj_m3k=0.1 room.limit_c=25.01",
        "room.heat_capacity_kj_m3k=5000 room.heat_density_kw_m2=0.001",
        "room.heat_density_kw_m2=1000 room.limit_c=100",
        "towers.outlet_c=27.01 towers.inlet_c=60",
        "towers.inlet_c=32.01",
        "power.failure_rate_per_h=0 towers.failure_rate_per_h=0 air_conditioners.failure_rate_per_h=0",
        "air_conditioners.failure_rate_per_h=1 air_conditioners.mttr_h=1e5",
        "air_conditioners.count=500 towers.count=100",
    ],
)
@pytest.mark.parametrize("name", ["telecom_room", "published"])
def test_the_ends_of_the_ranges_give_a_probability(name, changes):
    result = yoyu.evaluate_cooling(example(name, f"{changes} rates=independent"))
    assert 0 <= result.unavailability <= 1 + 1e-4  # A loss of power is added to the units' patterns.
    assert all(0 <= pattern.exceedance <= 1 + 1e-12 for pattern in result.patterns)


def test_a_balance_that_cannot_be_solved_is_refused_with_advice(monkeypatch):
    monkeypatch.setattr("yoyu.cooling.solver.overheating.MOST_STEPS", 2)
    with pytest.raises(yoyu.InputError, match="far out of scale"):
        yoyu.evaluate_cooling(yoyu.load("example:telecom_room"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("unit_kw", [1e-14, 1e-300])
def test_towers_whose_size_rounds_to_nothing_do_as_badly_as_tiny_ones(unit_kw):
    study = yoyu.load("example:telecom_room")
    rounded, tiny = (
        yoyu.evaluate_cooling(study.with_changes({"cooling.towers.unit_kw": size_kw})).unavailability
        for size_kw in (unit_kw, 1e-3)
    )
    assert rounded == pytest.approx(tiny, rel=1e-6)
    assert rounded > 0.99


@pytest.mark.parametrize(("unit_kw", "boils"), [(1e-300, True), (1.0, True), (250.0, False)])
def test_a_transient_says_when_its_water_would_boil_from_the_start(unit_kw, boils):
    study = yoyu.load("example:telecom_room").with_changes({"cooling.towers.unit_kw": unit_kw})
    result = yoyu.simulate_transient(
        study, failed_air_conditioners=0, failed_towers=3, dry_bulb_c=30, wet_bulb_c=25, solar_w_m2=100
    )
    assert any("boil" in warning for warning in result.warnings) == boils

from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yoyu
from yoyu.common.paths import validate
from yoyu.maintenance.failures.fitting import fit_records
from yoyu.maintenance.failures.inputs import FailureData
from yoyu.study import failure_links


def day(number):
    return (date(2024, 1, 1) + timedelta(number)).isoformat()


DEFECTS = {"P10": [0, 10, 10, 40, 47, 80], "P2": [20, 50, 100], "F1": [5, 30, 55, 80]}
LOG = "unit,date,type|" + "|".join(f"{unit},{day(n)},{unit[0]}" for unit in DEFECTS for n in DEFECTS[unit])


def times(result, index):
    own = result.records.samples.one(index)
    return list(zip(own.time.tolist(), own.failed.tolist(), strict=True))


def test_each_unit_follows_the_papers_rules(fit_text):
    result = fit_text(LOG, extra_units=["Spare", "P2"])
    even, few, many, quiet = result.groups
    assert [group.name for group in result.groups] == ["F1", "P2", "P10", "Spare"]
    assert times(result, 2) == [(7, True), (10, True), (20, False), (30, True), (33, True)]
    assert (many.defects, many.fit.model) == (5, "weibull")
    assert (few.shape, few.scale, quiet.shape, quiet.scale) == pytest.approx((1, 100 / 3, 1, 200))
    assert even.fit is None
    assert not result.reason
    for words in ("same unit and moment", "“F1” has no finite fit", "in the log, which is followed: P2"):
        assert words in " ".join(result.warnings)


def test_the_record_can_be_cut_or_lengthened(fit_text):
    result = fit_text(LOG, start="2024年1月7日", end=date(2024, 7, 19))
    assert times(result, 2) == [(7, True), (30, True), (33, True), (120, False)]
    assert result.groups[0].scale == pytest.approx(194 / 3)
    assert "2 rows lie outside" in result.warnings[0]
    with pytest.raises(yoyu.InputError, match="must end after it starts"):
        fit_text(LOG, start="2025-01-01")


def test_an_end_without_a_time_takes_in_its_day(fit_text):
    result = fit_text("unit,date|A,2024-01-01|A,2024-01-03 12:00|A,2024-01-04", end="2024-01-03")
    assert (result.groups[0].defects, result.groups[0].scale) == (2, 1.25)


def test_a_log_of_one_moment_has_no_fit_until_its_record_is_set(fit_text):
    assert "no length" in fit_text("unit,date|A,2024-01-01").reason
    assert fit_text("unit,date|A,2024-01-01", end="2024-01-31").groups[0].scale == 30


@settings(max_examples=50)
@given(
    st.lists(
        st.tuples(st.sampled_from("ABC"), st.integers(0, 30), st.sampled_from("xy")), min_size=1, max_size=25
    ),
    st.sampled_from(["unit", "group", "all"]),
)
def test_intervals_match_a_plain_loop_however_units_are_pooled(rows, group_by):
    units, days, kinds = zip(*rows, strict=True)
    log = {"unit": units, "date": list(map(day, days)), "group": kinds}
    result = fit_records(validate(FailureData, {"log": log, "group_by": group_by, "start": day(-1)}))
    labels = {"unit": units, "group": kinds, "all": ["All"] * len(rows)}[group_by]
    for index, group in enumerate(result.groups):
        expected = []
        for unit in set(units):
            own = sorted(
                {
                    d
                    for u, d, label in zip(units, days, labels, strict=True)
                    if (u, label) == (unit, group.name)
                }
            )
            expected += [(b - a, b in own) for a, b in zip(own, [*own[1:], max(days)], strict=False) if b > a]
        assert sorted(times(result, index)) == sorted(expected)


def test_a_sparse_pool_shares_its_defects_among_its_units(fit_text):
    text = f"unit,date,type|A,{day(0)},pump|B,{day(50)},pump|C,{day(100)},fan"
    assert [group.scale for group in fit_text(text, group_by="type").groups] == [100, 100]
    assert fit_text(text, group_by="all", extra_units=["D", "E", "F"]).groups[0].scale == 200


def test_sending_to_inspection_keeps_settings_and_costs_and_loses_no_unit(fit_text):
    units = [{"name": "P2", "scale_days": 1, "failure_cost": 7}, {"name": "Gone", "scale_days": 1}]
    study = yoyu.Study(format=1).with_changes({"inspection": {"rule": "first_interval", "units": units}})
    result = fit_text(LOG)
    changes = failure_links.inspection_changes(study, result, failure_links.inspected_units(result, "days"))
    inspection = study.with_changes(changes).inspection
    assert inspection.rule == "first_interval"
    assert [(unit.name, unit.scale_days, unit.failure_cost) for unit in inspection.units] == [
        ("F1", 25, None),
        ("P2", pytest.approx(100 / 3), 7),
        ("P10", result.groups[2].scale, None),
    ]
    pooled = failure_links.inspected_units(fit_text(LOG, group_by="type"), "days")
    assert [unit["name"] for unit in pooled] == ["F1", "P2", "P10"]
    assert pooled[1]["scale_days"] == pooled[2]["scale_days"]


def test_the_records_are_saved_whole(fit_text, tmp_path):
    result = fit_text(LOG, end="2024-06-01", extra_units=["予備"], method="hazard")
    yoyu.save(yoyu.Study(format=1, failure_data=result.data), path := tmp_path / "plant.yoyu")
    assert yoyu.fit_weibull(path).groups == result.groups


@pytest.mark.parametrize(
    ("section", "place"),
    [
        ({"log": {"date": ["2024-01-01", "2024-02-30"], "unit": ["A", "A"]}}, "log.date.1"),
        ({"log": {"date": ["2024-01-01"], "unit": [["A"]]}}, "log.unit.0"),
        ({"log": {"date": ["2024-01-01"], "unit": []}}, "log.unit"),
        ({"lifetimes": {"time": [0]}}, "lifetimes.time"),
        ({"lifetimes": {"time": [1, 2], "failed": [1]}}, "lifetimes.failed"),
        ({"lifetimes": {"time": [1], "count": [10**8]}}, "lifetimes.count"),
    ],
)
def test_a_damaged_section_is_refused_with_its_place(section, place):
    with pytest.raises(yoyu.InputError) as refusal:
        validate(FailureData, section)
    assert refusal.value.place == place

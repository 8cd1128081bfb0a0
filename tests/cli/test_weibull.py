import pytest


@pytest.fixture
def table(tmp_path):
    def write(*lines):
        (path := tmp_path / "records.csv").write_text("\n".join(lines), encoding="utf-8")
        return path

    return write


def test_no_finite_fit_is_a_result_and_not_bad_input(yoyu_says, table):
    outcome = yoyu_says("weibull --json", table("time,failed", "5,0", "9,0"))
    assert outcome.status == 1
    assert "no failure" in outcome.json["reason"]


def test_a_group_without_a_fit_does_not_hide_the_others(yoyu_says, table):
    path = table("lot,time,failed", "a,5,1", "a,9,0", "a,12,0", "a,20,0", "b,7,0")
    outcome = yoyu_says("weibull --json", path)
    good, bad = outcome.json["groups"]
    assert (outcome.status, good["name"], good["shape"]) == (0, "a", pytest.approx(1.04636, rel=1e-5))
    assert (bad["shape"], bad["scale"], bad["log_likelihood"]) == (None, None, None)
    assert bad["reason"] in outcome.err
    assert "No finite fit" in yoyu_says("weibull", path).out


def test_dates_that_fit_both_ways_need_a_flag(yoyu_says, table):
    path = table("unit,date", "A,01/02/2024", "A,01/03/2024")
    assert "--day-first or --month-first" in yoyu_says("weibull", path).err
    assert yoyu_says("weibull --json --day-first", path).json["period_days"] == 29
    assert yoyu_says("weibull --json --month-first", path).json["period_days"] == 1


def test_numbers_that_read_both_ways_need_a_flag(yoyu_says, table):
    path = table("time;failed", "5.000;1", "9.000;0", "12.000;0", "20.000;0")
    assert "--decimal-mark" in yoyu_says("weibull", path).err
    (group,) = yoyu_says("weibull --json --decimal-mark ,", path).json["groups"]
    assert group["scale"] == pytest.approx(43486.4, rel=1e-5)


def test_columns_and_the_record_can_be_given(yoyu_says, table):
    path = table("a,b,c", "2024-01-11,x,P", "2024-01-21,y,P")
    flags = "weibull --json --unit-column C --start 2024-01-01 --end 2024-01-31 --extra-unit Q"
    assert [(each["name"], each["scale"]) for each in yoyu_says(flags, path).json["groups"]] == [
        ("P", 15),
        ("Q", 60),
    ]
    assert [each["name"] for each in yoyu_says(f"{flags} --group-by 2", path).json["groups"]] == ["x", "y"]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--start 2024-13-01", "--start"),
        ("--confidence 95", "write 0.95"),
        ("--group-by group", "--group-by"),
        ("--sheet A", "--sheet"),
    ],
)
def test_a_bad_flag_is_named(yoyu_says, flags, words):
    outcome = yoyu_says(f"weibull example:sewage_plant {flags}")
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


def test_a_study_is_fitted_and_its_tables_written(yoyu_says, tmp_path):
    outcome = yoyu_says("weibull example:sewage_plant --group-by all --method hazard --csv", tmp_path)
    assert "MTBF (days)" in outcome.out
    assert sorted(path.name for path in tmp_path.iterdir()) == ["weibull_fits.csv", "weibull_times.csv"]

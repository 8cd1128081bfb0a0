import pytest

import yoyu


@pytest.fixture
def fit_text(tmp_path):
    """Fits a table whose lines are divided by `|`."""

    def fit(text, **options):
        (path := tmp_path / "records.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
        return yoyu.fit_weibull(path, **options)

    return fit

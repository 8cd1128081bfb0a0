"""Pressures as a site's gauges show them."""

from dataclasses import dataclass, replace

from yoyu.common.i18n import tr
from yoyu.common.specs import NumberSpec, Spec
from yoyu.utilities.air_lock.inputs import AirLock

ATMOSPHERE_KPA = 101.325
_UNITS = {
    "kpa": ("kPa", 1.0),
    "mpa": ("MPa", 1000.0),
    "bar": ("bar", 100.0),
    "atm": ("atm", ATMOSPHERE_KPA),
    "kgf_cm2": ("kgf/cm²", 98.0665),
}


@dataclass(frozen=True)
class PressureScale:
    unit: str = "kpa"
    is_gauge: bool = False

    @classmethod
    def of(cls, lock: AirLock) -> "PressureScale":
        return cls(lock.pressure_unit, lock.pressure_zero == "gauge")

    @property
    def symbol(self) -> str:
        form = tr("{unit} gauge") if self.is_gauge else tr("{unit} abs")
        return form.format(unit=_UNITS[self.unit][0])

    def reading(self, absolute_kpa: float) -> float:
        """To six digits, so that 101.325 kPa reads as 0 on a gauge."""
        return float(f"{round((absolute_kpa - self._zero_kpa) / _UNITS[self.unit][1], 9):.6g}") + 0.0

    def absolute_kpa(self, reading: float, *known_kpa: float) -> float:
        """A reading that shows one of the `known_kpa` is that one, unrounded."""
        exact = float(f"{reading * _UNITS[self.unit][1] + self._zero_kpa:.12g}")
        return next((known for known in known_kpa if self.reading(known) == reading), exact)

    def spec(self, stored: Spec) -> NumberSpec:
        """The declaration of a stored pressure, for entering it on this scale."""
        assert isinstance(stored, NumberSpec)
        return replace(
            stored, unit=self.symbol, above=self.reading(stored.above), most=self.reading(stored.most)
        )

    @property
    def _zero_kpa(self) -> float:
        return ATMOSPHERE_KPA if self.is_gauge else 0.0

"""Where a click on a step button takes a value."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from yoyu.common.specs import FRACTION, NumberSpec


def stepped(spec: NumberSpec, value: float, steps: int) -> float:
    """`value` moved to the next round number, up or down, `steps` times. It stays within the range."""
    for _ in range(abs(steps)):
        moved = min(max(_next(spec, Decimal(f"{value:.12g}"), steps > 0), spec.least), spec.most)
        if not spec.allows(moved):
            break
        value = moved
    return value


def _next(spec: NumberSpec, value: Decimal, up: bool) -> float:
    size = _step_size(spec, value, up)
    multiple = (value / size).to_integral_value(ROUND_FLOOR if up else ROUND_CEILING)
    return float((multiple + (1 if up else -1)) * size)


def _step_size(spec: NumberSpec, value: Decimal, up: bool) -> Decimal:
    if spec.step:
        return Decimal(repr(spec.step))
    if spec.whole:
        return Decimal(1)
    if spec.unit == FRACTION:
        return Decimal("0.01")
    if not value:
        return Decimal(10) ** Decimal(min(1, spec.most / 1e4)).adjusted()
    # The second digit moves. Looking just ahead makes 100 step down to 99, so that each step can be retraced.
    ahead = value.next_plus() if up else value.next_minus()
    return Decimal(10) ** (ahead.adjusted() - 1)

"""The `schedule` section of a study."""

from yoyu.common.fields import Inputs, number, part, text


class AgeingCause(Inputs):
    name: str = text("Name", "How the component comes to fail.")
    component: str = text("Component", "What fails.")
    failure_rate_per_h: float = number("Failure rate", "1/h", "Of this cause alone.", least=0, most=1)
    activity: str = text("Activity", "The work that makes it as good as new.")


class Schedule(Inputs):
    periods: int = number("Periods", "", "How many periods the plan spans.", least=1, most=10_000, whole=True)
    period_h: float = number("Period", "h", "A year is 8,760 h.", above=0, most=1e7)
    limit: float = number("Limit", "", "The greatest unreliability allowed in a period.", above=0, most=1)
    causes: tuple[AgeingCause, ...] = part("Causes", "The ways in which the function is lost with age.")

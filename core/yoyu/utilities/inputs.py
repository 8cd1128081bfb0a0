"""The `reservoir` section of a study."""

from yoyu.common.fields import Inputs, number, part, text


class Balancing(Inputs):
    mean_m3: float = number("Mean", "m³", "Of the volume that a day's swing needs.", least=0, most=1e12)
    sd_m3: float = number("Standard deviation", "m³", "Of that volume.", least=0, most=1e12)


class DemandVariation(Inputs):
    initial: float = number(
        "Initial", "", "The coefficient of variation over a short time.", least=0, most=100
    )
    decay_per_h: float = number("Decay", "1/h", "How fast it falls over longer times.", least=0, most=100)


class Accident(Inputs):
    name: str = text("Name", "What happens.")
    weight: float = number("Weight", "", "Its frequency relative to the others.", least=0, most=1e12)
    supply_m3_h: float = number("Supply", "m³/h", "What still flows in meanwhile.", least=0, most=1e12)
    repair_log_mean: float = number("Log mean", "", "Of the repair time in hours.", least=-20, most=20)
    repair_log_sd: float = number("Log deviation", "", "Of the repair time in hours.", least=0, most=20)


class Reservoir(Inputs):
    capacity_m3: float = number("Capacity", "m³", "The tank's usable volume.", least=0, most=1e12)
    mean_demand_m3_h: float = number("Mean demand", "m³/h", "Over the year.", above=0, most=1e12)
    balancing: Balancing = part("Balancing volume", "The volume that evens out a day's demand.")
    demand_cv: DemandVariation = part("Demand variation", "How much demand varies during an accident.")
    accidents: tuple[Accident, ...] = part("Accidents", "The events that cut the supply.")

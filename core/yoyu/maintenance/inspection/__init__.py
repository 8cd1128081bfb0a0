"""How often to inspect: a year of a plant, simulated many times under each plan (Nakane)."""

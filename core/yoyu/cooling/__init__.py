"""Cooling redundancy, after Sekiguchi, Nakao, Waragai, Uekusa and Hayama.

Equation numbers in this package are those of their paper; docs/method.md has the whole model.
"""

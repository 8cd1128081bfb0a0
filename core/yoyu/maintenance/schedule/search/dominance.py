"""Dropping states that can do no better than another: one that is no dearer, and no older in any task."""

import numpy as np
from numpy.typing import NDArray

from yoyu.common.arrays import Bools, Floats, Ints

Ages = NDArray[np.int16]
_MOST_RIVALS = 1024


def undominated(ages: Ages, costs: Floats, bounds: Floats) -> Ints:
    """The indices of the states worth keeping, lowest bound first."""
    by_cost = np.argsort(costs, kind="stable")
    rows = np.ascontiguousarray(ages[by_cost]).view(np.dtype((np.void, ages.itemsize * ages.shape[1])))
    distinct = by_cost[np.unique(rows.ravel(), return_index=True)[1]]
    ranked: Ints = distinct[np.argsort(bounds[distinct], kind="stable")]
    return ranked[~_is_dominated(ages[ranked], costs[ranked])]


def _is_dominated(ages: Ages, costs: Floats) -> Bools:
    """Only the first states are rivals. Each state keeps a bit for each rival that could still beat it."""
    rivals = min(len(costs), _MOST_RIVALS)
    levels = np.unique(costs[:rivals])
    no_dearer = np.packbits(costs[:rivals] <= np.append(-1, levels)[:, None], axis=1)
    beaten_by = no_dearer[levels.searchsorted(costs, side="right")]
    for column in np.ascontiguousarray(ages.T):
        youngest, oldest = column.min(), column.max()
        if youngest < oldest:
            no_older = np.packbits(column[:rivals] <= np.arange(youngest, oldest + 1)[:, None], axis=1)
            beaten_by &= no_older[column - youngest]
    own = np.arange(rivals)
    beaten_by[own, own // 8] ^= (128 >> own % 8).astype(np.uint8)
    return np.asarray(beaten_by.any(axis=1))

"""Orders for a diagram's variables. The order decides its size, and no one rule suits every tree."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable

from yoyu.risk.fault_trees.logic import Connective

# The gates of one module with their inputs, the top one last. Whatever else they use is a variable.
Region = dict[int, list[int]]
Rule = Callable[[Region], list[int]]

_OUTSIDE = 0  # In place of a module, for what is in none.
_MOST_INPUTS_TO_RESORT = 40
_MOST_WEIGHING_STEPS = 1_000_000


def find_regions(connectives: dict[int, Connective], modules: set[int], roots: Iterable[int]) -> list[Region]:
    """Each comes before the modules that it uses."""
    owners: dict[int, int] = {}
    for node in reversed(connectives):
        owner = node if node in modules else owners.get(node, _OUTSIDE)
        owners.update(dict.fromkeys(map(abs, connectives[node].inputs), owner))
    open_parts: dict[int, Region] = defaultdict(dict)
    regions = []
    for node, connective in connectives.items():
        owner = node if node in modules else owners.get(node, _OUTSIDE)
        open_parts[owner][node] = list(map(abs, connective.inputs))
        if node == owner:
            regions.append(open_parts.pop(node))
    outermost = [node for node in map(abs, roots) if owners.get(node, _OUTSIDE) == _OUTSIDE]
    return [{**open_parts[_OUTSIDE], _OUTSIDE: outermost}, *reversed(regions)]


def variable_order(regions: list[Region], rule: Rule) -> list[int]:
    """Events and modules, from the top of the diagram down."""
    orders = (rule(region) if len(region) > 1 else next(iter(region.values())) for region in regions)
    return list(dict.fromkeys(variable for order in orders for variable in order))


def fewest_new_first(region: Region) -> list[int]:
    """Depth first, each time into the input that brings in the fewest variables that have no place yet."""
    uses = _uses(region)
    bits = {node: 1 << index for index, node in enumerate(node for node in uses if node not in region)}
    for node, inputs in region.items():
        bits[node] = 0
        for each in inputs:
            bits[node] |= bits[each]
    unplaced = bits[next(reversed(region))]

    def place(variable: int) -> None:
        nonlocal unplaced
        unplaced ^= bits[variable]

    return _depth_first(region, lambda node: ((bits[node] & unplaced).bit_count(), -uses[node]), place)


def largest_first(region: Region) -> list[int]:
    """Depth first, each time into the input that would have the most leaves if nothing were shared."""
    uses = _uses(region)
    leaves: dict[int, float] = {}
    for node, inputs in region.items():
        leaves[node] = sum(leaves.get(each, 1.0) for each in inputs)
    return _depth_first(region, lambda node: (-leaves.get(node, 1.0), -uses[node]), lambda variable: None)


def heaviest_first(region: Region) -> list[int]:
    """Dynamic weights (Minato, Ishiura and Yajima, 1990).

    Each gate shares its weight among its inputs. The heaviest variable goes first; the rest are weighed anew.
    """
    uses, top = _uses(region), next(reversed(region))
    at_once = 1 + len(uses) * uses.total() // _MOST_WEIGHING_STEPS
    order: list[int] = []
    gone: set[int] = set()
    while region:
        weights = defaultdict(float, {top: 1.0})
        for node in reversed(region):
            share = weights.pop(node) / len(region[node])
            for each in region[node]:
                weights[each] += share
        order += sorted(weights, key=weights.__getitem__, reverse=True)[:at_once]
        gone.update(order[-at_once:])
        before, region = region, {}
        for node, inputs in before.items():
            if left := inputs if gone.isdisjoint(inputs) else [each for each in inputs if each not in gone]:
                region[node] = left
            else:
                gone.add(node)
    return order


RULES: tuple[Rule, ...] = (fewest_new_first, heaviest_first, largest_first)


def _uses(region: Region) -> Counter[int]:
    return Counter(each for inputs in region.values() for each in inputs)


def _depth_first(
    region: Region, rank: Callable[[int], tuple[float, int]], place: Callable[[int], None]
) -> list[int]:
    order: list[int] = []
    seen: set[int] = set()
    trail = [[next(reversed(region))]]
    while trail:
        waiting = trail[-1]
        if not waiting:
            trail.pop()
            continue
        node = waiting[-1] if len(waiting) > _MOST_INPUTS_TO_RESORT else min(reversed(waiting), key=rank)
        del waiting[-1 if node == waiting[-1] else waiting.index(node)]
        if node in seen:
            continue
        seen.add(node)
        if node in region:
            trail.append(sorted(region[node], key=rank)[::-1])
        else:
            order.append(node)
            place(node)
    return order

"""Which gates are folded. It is a view option, and so no part of the study."""

from collections.abc import Iterable

from yoyu.risk.fault_trees.editing.structure import Structure, search, trail

NODES_ON_OPENING = 40
MOST_NODES_AT_ONCE = 500
_FEW_GATES = 10  # What an edit adds is never folded, unless it is more than this.


class Folds:
    def __init__(self) -> None:
        self.folded: set[str] = set()
        self._met: set[str] = set()

    def meet(self, structure: Structure, tree: int) -> None:
        """A large tree, or a large part of one, is folded when it is first seen."""
        new = {gate.name for gate in structure.risk.fault_trees[tree].gates} - self._met
        if len(new) > _FEW_GATES:
            self.folded |= new & beyond(structure, tree, structure.roots(tree), NODES_ON_OPENING)
        self._met |= new

    def toggle(self, name: str) -> None:
        self.folded ^= {name}

    def follow_rename(self, old: str, new: str) -> None:
        if old in self.folded and new not in self._met:
            self.folded.add(new)

    def unfold_to(self, structure: Structure, gate: str) -> None:
        """So that its inputs show."""
        tree = structure.tree_of[gate]
        self.meet(structure, tree)
        self.folded.difference_update(trail(homes(structure, tree), gate))

    def unfold_under(self, structure: Structure, tree: int, gates: list[str]) -> None:
        under = search(gates, lambda name: structure.inputs_within(tree, name))
        self.folded -= under.keys() - beyond(structure, tree, gates, MOST_NODES_AT_ONCE)


def homes(structure: Structure, tree: int) -> dict[str, str]:
    """For all that a tree shows when unfolded, the gate under which it first does. A root has none."""
    return search(structure.roots(tree), lambda name: structure.inputs_within(tree, name))


def beyond(structure: Structure, tree: int, roots: Iterable[str], most_nodes: int) -> set[str]:
    """The gates to fold, in whole rows, so that no more than `most_nodes` show. Roots stay open."""
    sources = search(roots, lambda name: structure.inputs_within(tree, name))
    depths, counts = {"": -1}, dict[int, int]()
    for name, source in sources.items():
        depth = depths[name] = depths[source] + 1
        counts[depth] = counts.get(depth, 0) + len(structure.inputs_within(tree, name))
    shown = 0
    for depth, count in counts.items():
        if (shown := shown + count) > most_nodes and depth:
            return {name for name in sources if depths[name] >= depth and structure.inputs_within(tree, name)}
    return set()

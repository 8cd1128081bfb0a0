import contextlib

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yoyu
from tests.risk.fault_trees.trees import gate, group, study
from yoyu.common.errors import InputError
from yoyu.risk.fault_trees.analysis import top_probabilities
from yoyu.risk.fault_trees.editing import building, copying, groups, properties, removal
from yoyu.risk.fault_trees.editing.structure import Spot, Structure
from yoyu.risk.inputs import BasicEvent, Branch, EventTree, FaultTree, HouseEvent
from yoyu.risk.inputs.fault_trees import COMMON_CAUSE_MODELS, GATE_KINDS
from yoyu.risk.naming import unused_name
from yoyu.study.model import Study

GATES = {
    "top": ("or", "pumps", "mains"),
    "pumps": ("and", "left", "b"),
    "left": ("or", "a", "mains"),
}
EVENTS = {"a": 0.1, "b": 0.1, "mains": 0.01}
PLANT = study(GATES, EVENTS)
GROUPED = study(GATES, EVENTS, [group("beta", "ab", 0.1)])


def linked(risk, name):
    ways = (Branch(gate=name), Branch(probability="rest"))
    tree = EventTree(name="Leak", columns=("Cooling",), start=Branch(column="Cooling", branches=ways))
    return risk.model_copy(update={"event_trees": (tree,)})


def with_other_tree(risk, *inputs):
    other = FaultTree(name="Other", gates=(gate("other", "or", *inputs),))
    return risk.model_copy(update={"fault_trees": (*risk.fault_trees, other)})


def inputs(risk):
    return {each.name: each.inputs for tree in risk.fault_trees for each in tree.gates}


def names(risk):
    return {item.name for item in risk.gates_and_events()}


def test_a_cycle_is_refused_with_its_path_even_across_trees():
    with pytest.raises(InputError, match="left → other → top → pumps → left"):
        building.add_input(with_other_tree(PLANT, "top"), Spot("left", 0), "other")
    with pytest.raises(InputError, match="left → pumps → left"):
        building.move(PLANT, Spot("top", 0), Spot("left", 0))


def test_a_gate_refuses_an_input_twice_and_a_not_gate_a_second():
    with pytest.raises(InputError, match="already"):
        building.add_input(PLANT, Spot("top", 0), "mains")
    negated = building.put_above(PLANT, Spot("top", 1), building.new_gate("no", "not"))
    with pytest.raises(InputError, match="only one input"):
        building.add_input(negated, Spot("no", 1), "a")
    with pytest.raises(InputError, match="takes one input"):
        building.set_kind(PLANT, "top", "not")


def test_an_edit_leaves_other_trees_the_same_objects():
    risk = with_other_tree(PLANT, "a")
    assert building.move(risk, Spot("top", 0), Spot("top", 1)).fault_trees[1] is risk.fault_trees[1]


def test_a_rename_follows_into_gates_groups_and_links():
    risk = properties.rename(linked(with_other_tree(GROUPED, "a"), "a"), "a", "Pump A")
    assert inputs(risk)["left"] == ("Pump A", "mains")
    assert inputs(risk)["other"] == ("Pump A",)
    assert risk.common_causes[0].members == ("Pump A", "b")
    assert risk.event_trees[0].start.branches[0].gate == "Pump A"


@pytest.mark.parametrize("name", ["b", "top", "", " ", "x" * 1001])
def test_a_bad_name_is_refused(name):
    with pytest.raises(InputError):
        properties.rename(PLANT, "a", name)


def test_a_deletion_takes_what_only_it_used():
    assert names(removal.remove(PLANT, Spot("top", 0))) == {"top", "mains"}
    assert removal.remove(PLANT, Spot("top")).fault_trees == ()


@pytest.mark.parametrize("risk", [linked(PLANT, "left"), with_other_tree(PLANT, "left")])
def test_a_gate_that_is_needed_elsewhere_outlives_its_parent_and_keeps_its_tree(risk):
    assert top_probabilities(removal.remove(risk, Spot("top", 0)))["left"] == pytest.approx(1 - 0.9 * 0.99)
    with pytest.raises(InputError, match=r"“left” cannot be deleted.*(Leak|Other)"):
        removal.remove_tree(risk, 0)


def test_a_linked_top_gate_cannot_be_deleted():
    with pytest.raises(InputError, match="the event tree “Leak”"):
        removal.remove(linked(PLANT, "top"), Spot("top"))


def test_members_of_a_group_go_together_or_not_at_all():
    one_left = removal.remove(GROUPED, Spot("pumps", 1))
    assert "b" in names(one_left)
    assert one_left.common_causes == GROUPED.common_causes
    with pytest.raises(InputError, match="common-cause group"):
        removal.remove_event(one_left, "b")
    with pytest.raises(InputError, match="must leave"):
        building.develop(GROUPED, Spot("pumps", 1), "or")
    assert removal.remove(GROUPED, Spot("top", 0)).common_causes == ()


def test_a_copy_has_its_own_events_but_shares_what_its_original_shared():
    risk = copying.paste(PLANT, Spot("pumps", 2), copying.copy(PLANT, Spot("pumps", 0)))
    assert inputs(risk)["left 2"] == ("a 2", "mains")
    assert top_probabilities(risk)["top"] == pytest.approx(0.01 + 0.99 * 0.1**3)


def test_a_copy_of_a_whole_group_is_a_new_group():
    risk = copying.paste(GROUPED, Spot("top", 0), copying.copy(GROUPED, Spot("top", 0)))
    assert [set(each.members) for each in risk.common_causes] == [{"a", "b"}, {"a 2", "b 2"}]


def test_a_cut_and_paste_makes_no_copies():
    rest, clip = copying.cut(GROUPED, Spot("top", 0))
    risk = copying.paste(rest, Spot("top", 0), clip)
    assert inputs(risk) == inputs(GROUPED)
    assert risk.common_causes == GROUPED.common_causes


def test_a_duplicate_has_the_same_probability_and_shares_only_what_other_trees_use():
    risk = copying.duplicate_tree(with_other_tree(GROUPED, "mains"), 0)
    probabilities = top_probabilities(risk)
    assert probabilities["top 2"] == pytest.approx(probabilities["top"])
    assert inputs(risk)["left 2"] == ("a 2", "mains")


def test_a_value_replaces_its_rivals_in_every_member_of_a_group():
    risk = properties.set_quantity(GROUPED, "a", "failure_rate_per_h", 1e-3)
    risk = properties.set_quantity(risk, "b", "mttr_h", 8.0)
    assert risk.basic_events[:2] == tuple(BasicEvent(name=n, failure_rate_per_h=1e-3, mttr_h=8) for n in "ab")


@pytest.mark.parametrize("value", [1.5, -0.1, "2 *", "nobody"])
def test_a_wrong_probability_is_refused(value):
    with pytest.raises(InputError):
        properties.set_quantity(PLANT, "a", "probability", value)


def test_a_group_keeps_as_many_factors_as_it_needs():
    risk = building.add_input(GROUPED, Spot("pumps", 2), BasicEvent(name="c"))
    risk = groups.join(groups.set_model(risk, "Group", "mgl"), "c", "Group")
    assert risk.common_causes[0].factors == (0.1, "")
    assert risk.basic_events[-1].probability == 0.1
    assert groups.set_model(risk, "Group", "alpha").common_causes[0].factors == ("", "", "")
    assert groups.leave(risk, "a").common_causes[0].factors == (0.1,)


def test_a_study_with_a_cycle_and_an_undefined_input_can_be_mended():
    risk = study({"g": ("or", "h", "ghost"), "h": ("and", "g", "a")}, {"a": 0.5})
    assert Structure(risk).roots(0) == ["g"]
    risk = building.define(removal.remove(risk, Spot("h", 0)), Spot("g", 1), BasicEvent(name="ghost"))
    assert top_probabilities(properties.set_quantity(risk, "ghost", "probability", 0.5)) == {"g": 0.75}


def test_a_gate_of_a_cycle_can_be_copied():
    risk = study({"g": ("or", "h"), "h": ("and", "g", "a")}, {"a": 0.5})
    assert copying.copy(risk, Spot("g")).own == {"g", "h", "a"}


def random_edit(draw, risk, clips):
    def one(options):
        return draw(st.sampled_from(list(options)))

    structure, kind = Structure(risk), one(GATE_KINDS)
    fresh = unused_name(one(["=x", "ポンプ", "a"]), structure.mentioned())
    new_gate = building.new_gate(fresh, kind)
    if not structure.gates:
        return building.add_top(risk, None, new_gate)
    name, tree = one(sorted(names(risk))), one(range(len(risk.fault_trees)))
    spot = one(
        [*map(Spot, structure.roots(tree)), *(each for uses in structure.uses.values() for each in uses)]
    )
    parent = one(structure.gates)
    place = Spot(parent, one(range(len(structure.inputs(parent)) + 1)))
    item = one([name, new_gate, BasicEvent(name=fresh, probability=0.1), HouseEvent(name=fresh)])

    def cut():
        rest, clip = copying.cut(risk, spot)
        clips.append(clip)
        return rest

    edits = [
        lambda: building.add_input(risk, place, item),
        lambda: building.add_top(risk, one([None, tree]), new_gate, one(["", name])),
        lambda: building.put_above(risk, spot, new_gate, one(["", name])),
        lambda: building.develop(risk, spot, kind),
        lambda: building.move(risk, spot, place),
        lambda: building.set_kind(risk, parent, kind),
        lambda: properties.rename(risk, name, one([fresh, parent])),
        lambda: properties.set_property(risk, name, "description", "<b>&"),
        lambda: removal.remove(risk, spot),
        lambda: removal.remove_tree(risk, tree),
        lambda: copying.duplicate_tree(risk, tree),
        lambda: copying.paste(risk, place, one(clips)),
        lambda: clips.append(copying.copy(risk, spot)) or risk,
        cut,
    ]
    if structure.basic_events:
        event = one(structure.basic_events)
        edits += [
            lambda: properties.set_quantity(risk, event, one(properties.RIVALS), one(["", 0.5, "1/3"])),
            lambda: removal.remove_event(risk, event),
            lambda: groups.new_group(risk, event),
            lambda: groups.leave(risk, event),
        ]
    if risk.common_causes:
        cause = one(risk.common_causes).name
        edits += [
            lambda: groups.join(risk, name, cause),
            lambda: groups.set_model(risk, cause, one(COMMON_CAUSE_MODELS)),
            lambda: groups.set_factor(risk, cause, 0, 0.2),
            lambda: groups.dissolve(risk, cause),
        ]
    return edits[one(range(len(edits)))]()


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.data())
def test_any_edits_keep_the_study_whole_and_survive_save_and_reload(tmp_path_factory, data):
    risk = linked(with_other_tree(GROUPED, "left", "b"), data.draw(st.sampled_from(["pumps", "a", "other"])))
    clips = [copying.copy(risk, Spot("top", 0))]
    for _ in range(15):
        with contextlib.suppress(InputError):
            risk = random_edit(data.draw, risk, clips)
        uses = [(user, name) for user, each in inputs(risk).items() for name in each]
        members = [member for each in risk.common_causes for member in each.members]
        assert {name for _, name in uses} | {risk.event_trees[0].start.branches[0].gate} <= names(risk)
        assert len(set(uses)) == len(uses)
        assert nx.is_directed_acyclic_graph(nx.DiGraph(uses))
        assert len(set(members)) == len(members)
        assert set(members) <= {event.name for event in risk.basic_events}
        assert all(len(each.factors) == groups.factor_count(each) for each in risk.common_causes)
    path = tmp_path_factory.getbasetemp() / "edited.yoyu"
    yoyu.save(Study(format=1, name="Edited", risk=risk), path)
    assert yoyu.load(path).risk == risk

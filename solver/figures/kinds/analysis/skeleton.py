"""Named joints and the members between them, checked against each other."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from solver.figures.compiler import unknown
from solver.figures.errors import FEWER, refuse
from solver.figures.geometry import Point
from solver.figures.kinds.analysis.skeleton_fields import MAX_MEMBERS, SPREAD
from solver.figures.tree import Node, one_at_least

_BETWEEN = re.compile(r"[-–,،\s]+")


@dataclass
class Skeleton:
    joints: dict[str, Point] = field(default_factory=dict)
    # Each with the entry that styles it, if any.
    members: dict[tuple[str, str], Node | None] = field(default_factory=dict)
    named: list[str] = field(default_factory=list)
    hinged: set[str] = field(default_factory=set)
    sets: dict[str, list[str]] = field(default_factory=dict)  # words that stand for many joints

    def find(self, entry: Node, name: str, least: int = 1) -> list[str]:
        """The joints that a field such as "A-B-C" names."""
        words = filter(None, _BETWEEN.split(entry[name]))
        found = [joint for word in words for joint in self.sets.get(word, [word])]
        for joint in found:
            if joint not in self.joints:
                raise unknown((*entry.path, name), joint, [*self.joints, *self.sets], None)
        if len(found) < least:
            en, fa = (
                ("two joints, as in A-B", "دو گره، مانند A-B") if least > 1 else ("a joint", "گره")
            )
            raise refuse((*entry.path, name), f"must name {en}.", f"نام {fa} را بنویسید.")
        if least > 1 and any(self.joints[a] == self.joints[b] for a, b in pairwise(found)):
            raise refuse(
                (*entry.path, name),
                "has no length.",
                "طول آن صفر است.",
                cure=("Name two joints that lie apart.", "دو گره جدا از هم بنویسید."),
            )
        return found


def read_joints(figure: Node) -> Skeleton:
    skeleton = Skeleton()
    one_at_least(figure.joints, ("joints",))
    for joint in figure.joints:
        if joint.name in skeleton.joints or not joint.name or _BETWEEN.search(joint.name):
            en, fa = "must be one word, used once.", "نامی یک‌واژه‌ای و غیرتکراری بنویسید."
            raise refuse((*joint.path, "name"), en, fa)
        skeleton.joints[joint.name] = joint.at.xy
        if not joint.unnamed:
            skeleton.named.append(joint.name)
    return skeleton


def complete(skeleton: Skeleton, figure: Node) -> None:
    """Adds the figure's members, checks its supports and loads, and leaves it the skeleton."""
    for member in figure.members:
        for a, b in pairwise(skeleton.find(member, "joints", 2)):
            skeleton.members.pop((b, a), None)
            skeleton.members[a, b] = member
    one_at_least(list(skeleton.members), ("members",))
    if len(skeleton.members) > MAX_MEMBERS:
        en, fa = f"there are more than {MAX_MEMBERS}.", f"بیش از {MAX_MEMBERS} عضو است."
        raise refuse(("members",), en, fa, cure=FEWER)
    held = [joint for support in figure.supports for joint in skeleton.find(support, "at")]
    loaded = [skeleton.find(load, "at", 2 if load.type in SPREAD else 1) for load in figure.loads]
    if len(held) + sum(map(len, loaded)) > MAX_MEMBERS:
        en, fa = "with the supports, act at too many joints.", "همراه تکیه‌گاه‌ها بیش از حد است."
        raise refuse(("loads",), en, fa, cure=FEWER)
    figure["skeleton"] = skeleton

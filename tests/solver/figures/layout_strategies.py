"""Figures that are laid out by coordinates or by parts, over wide, plausible ranges."""

from hypothesis import strategies as st

from tests.solver.figures.strategies import (
    FORCE,
    NAMES,
    TEXTS,
    fields,
    labelled,
    once,
    pick,
    size,
    steps,
)

FLAG = st.booleans()
AIM = {"direction": pick("down", "up", "left", "right"), "angle": size(-80, 80, 10)}
SIDE = pick("bottom", "top", "left", "right")
SUPPORT = pick("pin", "roller", "fixed", "guided", "spring", "rotational_spring")


@once
def pair(x, y):
    return st.tuples(x, y).map(list)


@once
def share(whole, parts=20):
    return st.integers(0, parts).map(lambda i: round(whole * i / parts, 4))


@st.composite
def skeletons(draw, kind):
    places = st.tuples(steps(0, 12, 1.5), steps(0, 8, 2))
    joints = dict(
        zip("ABCDEFGH", draw(st.lists(places, min_size=2, max_size=8, unique=True)), strict=False)
    )
    joint = pick(*joints)
    chain = st.lists(joint, min_size=2, max_size=3, unique=True).map("-".join)
    hinge = {"hinge": FLAG} if kind == "structure" else {}
    released = {"hinge": pick("start", "end", "both")} if hinge else {}
    style = pick("marked", "rigid", "cable", "spring")
    load = st.one_of(
        fields({"value": FORCE, "at": joint}, **AIM),
        fields({"type": "moment", "value": FORCE, "at": joint}),
        fields({"type": "uniform", "value": FORCE, "at": chain}, normal=FLAG, **AIM),
        fields({"type": "linear", "start": FORCE, "end": FORCE, "at": chain}, **AIM),
    )
    member = chain | fields({"joints": chain}, label=NAMES, style=style, **released)
    support = fields({"type": SUPPORT, "at": joint}, side=SIDE, settlement=size(-20, 20, 5))
    listed = [draw(fields({"name": name, "at": list(at)}, **hinge)) for name, at in joints.items()]
    required = {"type": kind, "joints": listed, "members": st.lists(member, min_size=1, max_size=6)}
    return draw(
        fields(required, supports=st.lists(support, max_size=3), loads=st.lists(load, max_size=3))
    )


@st.composite
def strains(draw):
    h = draw(steps(200, 1500, 50))
    depth = labelled(st.integers(1, 19).map(lambda i: h * i / 20))
    strain = size(-0.004, 0.02, 0.0005)
    layer = fields({"depth": depth}, strain=strain, force=FORCE)
    stress = draw(pick("block", "cracked", "elastic", "plastic"))
    own = {"block": {"a": depth}, "cracked": {}}.get(
        stress, {"tension": FORCE, "bottom_stress": FORCE}
    )
    required = {"type": "strain", "stress": stress, "h": h, "c": size(20, 2000, 10)}
    optional = {"flange": size(10, 90, 10), "bottom_flange": size(10, 90, 10), "top_strain": strain}
    optional |= {"top_stress": FORCE, "compression": FORCE, "layers": st.lists(layer, max_size=4)}
    return draw(fields(required, **optional, **own))


@st.composite
def plans(draw):
    width, depth = draw(steps(8, 80, 2)), draw(steps(8, 60, 2))
    place = pair(share(width), share(depth))
    cut = {"width": size(1, 4, 0.5), "depth": size(1, 4, 0.5)}
    wall = st.one_of(
        fields(
            {"along": axis, "at": share(room)},
            type=pick("brace", "frame"),
            length=size(1, 8, 1),
            label=NAMES,
        )
        for axis, room in (("x", depth), ("y", width))
    )
    parts = {
        "notches": fields(cut, at=SIDE | pick("top_left", "bottom_right", "bottom_left")),
        "openings": fields(cut | {"at": pair(share(width / 2), share(depth / 2))}, label=NAMES),
        "walls": wall,
        "points": fields({"at": place}, type=pick("mass", "rigidity", "column"), unmeasured=FLAG),
        "forces": fields({"value": FORCE}, at=place, **AIM),
    }
    optional = {name: st.lists(part, max_size=3) for name, part in parts.items()}
    required = {"type": "plan", "width": labelled(st.just(width)), "depth": depth}
    bays = st.integers(1, 8)
    return draw(fields(required, bays_x=bays, bays_y=bays, torsion=FORCE, **optional))


@st.composite
def masonry_walls(draw):
    bays, height = draw(st.integers(1, 4)), draw(steps(2.6, 6, 0.2))
    sizes = {"width": size(0.6, 2.4, 0.2), "height": size(0.6, 1.4, 0.2)}
    openings = [
        draw(
            fields(
                sizes | {"at": 4 * bay + draw(steps(0, 1.5, 0.25))},
                sill=size(0.4, 1.2, 0.2),
                label=NAMES,
            )
            | fields(sizes | {"at": 4 * bay + 1, "type": "door"})
        )
        for bay in draw(st.sets(st.integers(0, bays - 1)))
    ]
    return draw(
        fields(
            {"type": "masonry_wall", "length": 4 * bays, "height": height, "openings": openings},
            vertical_ties=st.lists(share(4 * bays, bays), unique=True),
            horizontal_ties=st.lists(share(height, 2), unique=True),
            parapet=size(0.4, 1.2, 0.2),
            thickness=size(200, 450, 50),
            lateral=FORCE,
            gravity=FORCE,
        )
    )


@st.composite
def pressures(draw):
    length = draw(steps(1, 20, 0.5))
    places = st.lists(share(length), min_size=2, max_size=5).map(sorted)
    resultant = fields({"value": FORCE, "arm": labelled(share(length))})
    diagrams = [
        {"points": [{"at": at, "value": draw(size(-40, 300, 2.5))} for at in draw(places)]}
        | draw(fields({}, title=TEXTS, resultants=st.lists(resultant, max_size=2)))
        for _ in range(draw(st.integers(1, 3)))
    ]
    return {
        "type": "pressure",
        "surface": draw(pick("wall", "base")),
        "length": length,
        "diagrams": diagrams,
    }


BRACKET = {
    "load": fields(
        {"value": FORCE}, eccentricity=size(0, 600, 50), **AIM, **{"from": pick("near", "far")}
    )
    | fields({"value": FORCE, "eccentricity": size(50, 600, 50), "out_of_plane": True}),
    "moment": FORCE,
    "centroid": FLAG,
    "label": TEXTS,
}
SPOT = pair(steps(0, 400, 50), steps(0, 400, 50))
SPACING = size(50, 200, 10)
BOLTS = st.one_of(
    fields(
        {"type": "bolt_group"} | layout,
        diameter=size(12, 24, 2),
        edge=size(30, 80, 10),
        numbers=FLAG,
        **BRACKET,
    )
    for layout in (
        {
            "rows": st.integers(1, 8),
            "columns": st.integers(1, 4),
            "pitch": SPACING,
            "gauge": SPACING,
        },
        {"layout": "circle", "count": st.integers(2, 12), "radius": size(80, 400, 20)},
        {
            "layout": "custom",
            "bolts": st.lists(fields({"at": SPOT}), min_size=1, max_size=6, unique_by=str),
        },
    )
)
WELD = st.lists(SPOT, min_size=2, max_size=2, unique_by=str).map(
    lambda ends: {"from": ends[0], "to": ends[1]}
)
SIDES = pick("c", "box", "two_vertical", "two_horizontal", "l")
WELDS = st.one_of(
    fields({"type": "weld_group"} | shape, size=size(4, 16, 1), **BRACKET)
    for shape in (
        {"shape": SIDES, "width": size(50, 500, 25), "height": size(50, 800, 25)},
        {"shape": "line", "height": size(50, 800, 25)},
        {"shape": "circle", "diameter": size(50, 800, 25)},
        {"shape": "custom", "welds": st.lists(WELD, min_size=1, max_size=4)},
    )
)
CONNECTIONS = pick("flange_plates", "end_plate", "reduced", "web_angles")
JOINTS = st.one_of(
    fields(
        {"type": "joint", "material": material, "position": position}
        | {"column_depth": size(200, 1200, 50), "beam_depth": size(200, 1200, 50)},
        roof=FLAG,
        hinge=size(0, 900, 50),
        **dict.fromkeys(("column", "beam", "panel"), NAMES),
        **dict.fromkeys(("moment", "shear", "axial", "column_shear"), FORCE),
        **own,
        **more,
    )
    for material, own in {
        "steel": {"connection": CONNECTIONS, "doubler": FLAG, "continuity_plates": FLAG},
        "concrete": {"top_bars": NAMES, "bottom_bars": NAMES},
    }.items()
    for position, more in {
        "exterior": {},
        "interior": {"left_beam_depth": size(200, 1200, 50), "left_moment": FORCE},
    }.items()
)
BAYS = st.one_of(
    fields(
        {"type": "braced_bay", "width": size(3, 12, 0.5), "height": size(2.6, 7, 0.2)} | bracing,
        **dict.fromkeys(("brace", "beam", "column", "angle"), NAMES),
        **dict.fromkeys(("lateral", "gravity", "left_force", "right_force"), FORCE),
    )
    for bracing in (
        {"bracing": pick("x", "diagonal", "chevron", "v", "two_storey_x", "k")},
        {"bracing": pick("eccentric", "eccentric_end"), "link": size(0.3, 2.5, 0.1)},
    )
)
DEPTH = size(0, 15, 0.5)
BRACES = st.lists(
    fields({"depth": size(0.5, 2.5, 0.5)}, type=pick("strut", "nail"), label=NAMES), max_size=2
)
CUT = fields({"depth": size(3, 20, 0.5)}, slope=size(30, 90, 5), braces=BRACES) | fields(
    {"depth": size(3, 20, 0.5), "support": "wall"},
    embedment=size(1, 8, 0.5),
    braces=BRACES,
    water_depth=size(20, 22, 1),
)
HOUSE = {
    "depth": size(0, 4, 0.5),
    "width": size(4, 20, 1),
    "storeys": st.integers(1, 12),
    "pressure": size(20, 200, 10),
}
LAYER = fields(
    {"thickness": size(0.5, 15, 0.5)}, label=TEXTS, soil=pick("sand", "clay", "gravel", "rock")
)
SOILS = st.one_of(
    fields(
        {"type": "soil"} | required,
        layers=st.lists(LAYER, max_size=4),
        water_depth=DEPTH,
        surcharge=size(0, 60, 5),
        points=st.lists(fields({"depth": DEPTH, "name": "A"}), max_size=2),
        **optional,
    )
    for required, optional in (
        ({"excavation": CUT}, {"neighbour": fields({}, distance=DEPTH, **HOUSE)}),
        ({}, {"footing": fields({"width": size(1, 10, 0.5)}, depth=size(0, 3, 0.5), load=FORCE)}),
    )
)
SAMPLE = fields({"x": size(-2, 12, 0.5), "y": size(-50, 200, 12.5)}, name=NAMES)
CURVE = fields(
    {"points": st.lists(SAMPLE, min_size=2, max_size=6)},
    style=pick("area", "dashed", "dots"),
    smooth=FLAG,
    label=NAMES,
)
PLACE = pair(steps(0, 10, 0.5), steps(0, 6, 0.5))
ENDS, FILL = {"from": PLACE, "to": PLACE}, pick("light", "dark", "solid", "accent", "hole")
ITEM = st.one_of(
    fields(required, label=NAMES | TEXTS, **optional)
    for required, optional in (
        ({"type": "line", "points": st.lists(PLACE, min_size=2, max_size=5)}, {"smooth": FLAG}),
        ({"type": "polygon", "points": st.lists(PLACE, min_size=3, max_size=5)}, {"fill": FILL}),
        ({"type": "circle", "at": PLACE, "radius": steps(0.1, 4, 0.1)}, {"fill": FILL}),
        ({"type": pick("rectangle", "arrow", "spring", "ground", "water")} | ENDS, {}),
        ({"type": "dimension"} | ENDS, {"side": SIDE}),
        ({"type": "angle", "at": PLACE} | ENDS, {}),
        ({"type": "load", "value": FORCE} | ENDS, AIM | {"end": FORCE}),
        ({"type": "force", "at": PLACE, "value": FORCE}, AIM),
        ({"type": "moment", "at": PLACE, "value": FORCE}, {}),
        ({"type": "support", "at": PLACE, "support": SUPPORT}, {"side": SIDE}),
        ({"type": pick("point", "hinge", "label"), "at": PLACE}, {"side": SIDE}),
    )
)
PATTERN = fields(
    {
        "type": "truss",
        "shape": pick("pratt", "howe", "warren", "pitched"),
        "panels": pick(2, 4, 6, 12),
    }
    | {"panel_width": size(1, 6, 0.5), "height": size(0.5, 8, 0.5)},
    names=FLAG,
    loads=st.lists(
        fields({"value": FORCE, "at": pick("top", "bottom", "end", "U1")}, **AIM), max_size=2
    ),
)

FIGURES = {
    "truss": PATTERN | skeletons("truss"),
    "structure": skeletons("structure"),
    "strain": strains(),
    "bolt_group": BOLTS,
    "weld_group": WELDS,
    "joint": JOINTS,
    "braced_bay": BAYS,
    "plan": plans(),
    "masonry_wall": masonry_walls(),
    "soil": SOILS,
    "pressure": pressures(),
    "graph": fields(
        {"type": "graph", "curves": st.lists(CURVE, min_size=1, max_size=3)},
        x_title=NAMES,
        y_title=TEXTS,
    ),
    "drawing": fields(
        {"type": "drawing", "alt": "A sketch", "items": st.lists(ITEM, min_size=1, max_size=8)}
    ),
}

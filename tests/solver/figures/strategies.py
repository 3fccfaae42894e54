"""Figures of every type over wide, plausible ranges."""

from functools import lru_cache

from hypothesis import strategies as st

TEXTS = st.sampled_from(
    ["L = ?", "x", "ماسه متراکم", "Dense sand, γ = 19.5 kN/m³, φ = 34°", "رس، cu = 45 kPa"]
)
NAMES = st.sampled_from(["?", "a", "L = ?", "Pu = ?"])


# Hypothesis validates each new strategy, and the composite ones ask for theirs at every draw.
once = lru_cache(maxsize=None, typed=True)


@once
def steps(low, high, step):
    count = round((high - low) / step)
    return st.integers(0, count).map(lambda i: round(low + i * step, 3))


@once
def labelled(numbers):
    long_form = st.fixed_dictionaries({"value": numbers, "label": NAMES | st.booleans()})
    return st.one_of(numbers, numbers, numbers, long_form)


def size(low, high, step):
    return labelled(steps(low, high, step))


def fields(required, **optional):
    required = {k: v if hasattr(v, "map") else st.just(v) for k, v in required.items()}
    return st.fixed_dictionaries(required, optional=optional)


def pick(*words):
    return st.sampled_from(words)


FORCE = size(-2500, 12500, 12.5)


@st.composite
def beams(draw):
    length = draw(steps(1, 30, 0.5))
    place = st.integers(0, 40).map(lambda i: round(length * i / 40, 3))
    pair = st.lists(place, min_size=2, max_size=2, unique=True).map(sorted)
    stretch = pair.map(lambda ends: {"from": ends[0], "to": ends[1]})
    intensity = size(-40, 120, 2.5)
    spread = fields({"type": "uniform", "value": intensity}) | fields(
        {"type": "linear", "start": intensity, "end": intensity}
    )
    load = st.one_of(
        fields({"type": pick("point", "moment"), "value": FORCE, "at": place}),
        spread,
        st.builds(dict.__or__, spread, stretch),
    )
    supports = [
        {"type": draw(pick("pin", "roller", *["fixed"] * (at in (0, length)))), "at": at}
        | draw(fields({}, name=pick("A", "B")))
        for at in draw(st.lists(place, min_size=2, max_size=4, unique=True))
    ]
    required = {
        "type": "beam",
        "length": labelled(st.just(length)),
        "supports": pick(supports, supports, [{"type": "fixed", "at": 0}], []),
        "loads": st.lists(load, max_size=5),
        "diagrams": True,
    }
    braces, dimensions = st.lists(place, max_size=5), st.lists(stretch, max_size=4)
    return draw(fields(required, braces=braces, cover_plate=stretch, dimensions=dimensions))


BAR = steps(8, 36, 2)
COLUMN = {
    "cover": size(20, 75, 5),
    "perimeter": fields({"count": pick(4, 6, 8, 12, 20, 36), "diameter": BAR}),
    "stirrup": fields({"diameter": BAR}, spacing=size(50, 300, 25), legs=st.integers(1, 6)),
}
LAYER = fields(
    {"count": st.integers(1, 12), "diameter": BAR}, face=pick("top"), depth=size(40, 190, 10)
)
STRAIGHT = {"type": "concrete_section", "b": size(200, 1500, 50), "h": size(200, 2000, 50)}
LAYERED = COLUMN | {"bars": st.lists(LAYER, max_size=4), "d": size(100, 195, 5)}
TEE = {"shape": "tee", "b": size(200, 500, 50), "bf": size(500, 3000, 50), "hf": size(50, 180, 10)}
ROUND = {"type": "concrete_section", "shape": "circle", "diameter": size(250, 2000, 50)}

PIECE = {"type": "steel_section", "h": size(90, 2000, 10), "b": size(60, 400, 5)}
PIECE["tw"] = size(3, 25, 0.5)
STEEL = {
    "tf": size(4, 40, 0.5),
    "name": pick("IPE200", "2 UPN180"),
    "axes": st.booleans(),
    "cover_plates": fields(
        {"b": size(50, 600, 10), "t": size(6, 40, 2)}, faces=pick("top", "bottom")
    ),
}
GIRDER = {"b_bottom": size(60, 600, 10), "tf_bottom": size(6, 40, 2), "hw": size(60, 80, 10)}


@st.composite
def plates(draw):
    lines, gauge, edge = draw(st.tuples(st.integers(1, 6), steps(40, 150, 5), steps(25, 90, 5)))
    holes = fields(
        {"lines": lines, "per_line": st.integers(1, 8), "diameter": size(12, 36, 2)},
        pitch=size(40, 200, 5),
        gauge=labelled(st.just(gauge)),
        edge=labelled(st.just(edge)),
        end=size(25, 100, 5),
        stagger=size(0, 100, 5),
    )
    welds = fields({"length": size(30, 900, 10)}, size=size(3, 16, 1), end=st.booleans())
    plate = {"type": "plate", "width": labelled(st.just(2 * edge + gauge * (lines - 1)))}
    plate |= draw(pick({"holes": holes}, {"welds": welds}))
    return draw(fields(plate, thickness=size(4, 40, 1), pull=FORCE))


@st.composite
def frames(draw):
    bays, storeys = draw(st.integers(1, 8)), draw(st.integers(1, 15))
    load = fields({"value": FORCE}, storey=st.integers(1, storeys))
    loads = st.lists(load, max_size=4, unique_by=lambda load: load.get("storey", storeys))
    frame = {"type": "frame", "bays": bays, "storeys": storeys}
    frame |= {"bay_width": size(2, 24, 0.5), "storey_height": size(2.4, 10, 0.2)}
    frame["bracing"] = draw(pick("none", "x", "diagonal", "chevron", "v", "eccentric"))
    if frame["bracing"] == "eccentric":
        frame["link"] = size(0.3, 1.8, 0.1)
    optional = dict.fromkeys(("lateral_loads", "beam_loads", "storey_weights"), loads)
    optional["braced_bays"] = st.lists(st.integers(1, bays), max_size=3)
    return draw(fields(frame, base=pick("pinned"), first_storey_height=size(2, 8, 0.5), **optional))


WATER = size(0, 20, 0.5)
FIGURES = {
    "beam": beams(),
    "concrete_section": st.one_of(
        fields(STRAIGHT, **LAYERED), fields(STRAIGHT | TEE, **LAYERED), fields(ROUND, **COLUMN)
    ),
    "steel_section": st.one_of(
        fields(PIECE | {"shape": pick("rolled_i", "box", "channel", "angle", "tee")}, **STEEL),
        fields(PIECE | {"shape": "welded_i"}, **STEEL, **GIRDER),
        fields(
            PIECE | {"shape": pick("double_angle", "double_channel")}, gap=size(0, 200, 2), **STEEL
        ),
        fields(
            PIECE | {"shape": pick("double_i", "double_channel")},
            spacing=size(800, 1200, 10),
            battens=st.booleans(),
            **STEEL,
        ),
    ),
    "plate": plates(),
    "frame": frames(),
    "footing": fields(
        {"type": "footing", "view": pick("elevation", "plan", "both"), "width": size(1, 20, 0.1)},
        length=size(1, 30, 0.5),
        thickness=size(0.4, 2, 0.1),
        depth=size(0, 6, 0.25),
        column=size(0.25, 1, 0.05),
        column_length=size(0.25, 1, 0.05),
        position=pick("edge", "corner"),
        d=size(0.2, 0.4, 0.01),
        axial=FORCE,
        moment=FORCE,
        shear=FORCE,
        water_depth=WATER,
        soil=TEXTS,
        caption=TEXTS,
    ),
    "pile": fields(
        {"type": "pile", "length": size(3, 50, 0.5), "diameter": size(0.2, 2, 0.1)},
        layers=st.lists(fields({"thickness": size(1, 20, 0.5)}, label=TEXTS), max_size=4),
        group=fields(
            {"columns": st.integers(1, 8), "spacing": size(2.1, 6, 0.1)}, rows=st.integers(1, 8)
        ),
        axial=FORCE,
        water_depth=WATER,
    ),
    "retaining_wall": st.one_of(
        fields(
            {"type": "retaining_wall", "shape": shape, "height": size(1.5, 14, 0.5)},
            stem=size(0.2, 0.6, 0.05),
            surcharge=size(0, 60, 2.5),
            water_depth=WATER,
            soil=TEXTS,
            **more,
        )
        for shape, more in {
            "basement": {},
            "gravity": {"base": size(1, 8, 0.1)},
            "cantilever": {
                "base": size(2, 9, 0.1),
                "toe": size(0, 1.3, 0.1),
                "base_thickness": size(0.2, 1.2, 0.1),
            },
        }.items()
    ),
}

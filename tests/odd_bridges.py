"""Changes that leave a bridge valid, but unlike any example."""

from girdercheck.models import InputError, changed, parse_bridge

NAMES = (
    "[bold]<b>$x^{$ {0} {{ 7*7 }} %s [/]",
    '=HYPERLINK("a")',
    "a\nb\r\x1b[31m\0\t\u2028",
    "<script>alert(1)</script> & ''' \"\"\" \\",
    "_hidden",
    "工况 ①  🌉 جسر \u202e e\u0301",
    "W" * 200,
    "../a/b:c*",
    "\ufffe\uffff",
)


def _case(bridge, rng, *points, **more):
    """The first load case with other loads: (x, y, force) each."""
    name = bridge.load_cases[0].name if bridge.load_cases else rng.choice(NAMES)
    loads = [{"x_m": x, "y_m": y, "force_kN": force} for x, y, force in points]
    case = {"name": name, "points": loads, **more}
    return {"load_cases.1": case} if bridge.load_cases else {"load_cases": [case]}


def _anywhere(bridge, rng):
    deck = bridge.require_deck()
    return rng.uniform(0, bridge.length), rng.choice([0.0, deck.width, *deck.girder_y])


def girder_count(bridge, rng):
    count = rng.choice([2, 2, 3, 24])
    width = count * bridge.require_deck().spacings[0]
    deck = {"girders": count, "spacing_m": width / count, "carriageway_m": [0.0, width]}
    deck["slab_thickness_m"] = bridge.deck.slab_thickness_m
    case = {"name": "a", "points": [{"x_m": bridge.report_x, "y_m": 0.3, "force_kN": 100}]}
    bare = {"traffic": None} if width < 4 or count > 9 else {}
    return {"deck": deck, "load_cases": [case], "cracks": None, **bare}


def no_load_case(bridge, rng):
    return {"load_cases": None}


def no_traffic(bridge, rng):
    return {"traffic": None}


def zero_load(bridge, rng):
    return _case(bridge, rng, (*_anywhere(bridge, rng), rng.choice([0, 0, 1e-9, 1e-300])))


def upward_load(bridge, rng):
    return _case(bridge, rng, (*_anywhere(bridge, rng), rng.choice([-100, -1e9])))


def balanced_loads(bridge, rng):
    x, y = _anywhere(bridge, rng)
    return _case(bridge, rng, (x, y, 100), (x, rng.choice([y, bridge.deck.width - y]), -100))


def load_on_bearing(bridge, rng):
    point = float(rng.choice(bridge.bearing_x)), _anywhere(bridge, rng)[1], 100
    return _case(bridge, rng, point, shape=rng.choice(["point", "point", "sine"]))


def even_pressure(bridge, rng):
    whole = {"x_m": [0, bridge.length], "y_m": [0, bridge.require_deck().width]}
    return _case(bridge, rng, patches=[whole | {"pressure_kPa": rng.choice([5, -5, 0])}])


def big_skew(bridge, rng):
    return {"skew_deg": rng.choice([60, -60, 45])}


def more_spans(bridge, rng):
    return {"spans_m": [*bridge.spans_m, rng.choice([0.5, bridge.spans_m[0], 100])]}


def reported_at_a_bearing(bridge, rng):
    return {"report_x_m": rng.choice([1e-4, bridge.length - 1e-3, bridge.spans_m[0]])}


def loose_girders(bridge, rng):
    free = {"deck.bearings": rng.choice(["twist-free", "twist-fixed"])}
    return {"diaphragms": None, "deck.slab_thickness_m": rng.choice([0, 0.01]), **free}


def no_overhang(bridge, rng):
    return {"deck.overhang_m": 0, "deck.carriageway_m": None, "traffic": None, "load_cases": None}


def odd_names(bridge, rng):
    case = {"load_cases.1.name": rng.choice(NAMES)} if bridge.load_cases else {}
    return {"name": rng.choice(NAMES), "assumed": [rng.choice(NAMES)], **case}


ODDITIES = (
    *(girder_count, no_load_case, no_traffic, zero_load, upward_load, balanced_loads),
    *(load_on_bearing, even_pressure, big_skew, more_spans, reported_at_a_bearing),
    *(loose_girders, no_overhang, odd_names, odd_names),
)


def odd_bridge(data, rng, tries=3):
    """The bridge with those of a few oddities that leave it valid."""
    bridge = parse_bridge(data)
    for oddity in sorted(rng.sample(ODDITIES, tries), key=ODDITIES.index):
        try:
            changes = oddity(bridge, rng)
            bridge = changed(bridge, changes)
        except InputError:
            continue
        print(changes)  # Shown if the test fails.
    return bridge

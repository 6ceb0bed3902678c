"""The worst traffic by a plain scan of the surfaces, with none of the search's shortcuts."""

from itertools import combinations, pairwise, permutations, product

import numpy as np
from girdercheck.codes.bs5400.lanes import ha_udl, lane_factors, notional_lanes
from girdercheck.fem.decks import deck_model
from girdercheck.fem.factorised import factorised
from girdercheck.fem.influence_surfaces import girder_surfaces
from girdercheck.models.loading import spread


class Surface:
    """One signed influence surface. All that the scan reads is the exact effect of a load."""

    def __init__(self, bridge, envelope, effect, sense, girder, section):
        with factorised(deck_model(bridge)) as deck:
            surfaces = girder_surfaces(deck, [envelope.sections[section]], [effect])
        self.surfaces = surfaces.picked(np.array([girder]), np.array([1 if sense == "max" else -1]))
        ends = bridge.bearing_x
        edges = np.unique(np.linspace(ends[:-1], ends[1:], 601))
        self.x = np.r_[1e-6, (edges[1:] + edges[:-1]) / 2 + 1e-5, bridge.length - 1e-6]

    def __call__(self, x, y):
        return self.surfaces.at(0, x, y)

    def mean(self, x0, x1, strips):
        """The effect of 1 kN spread from x0 to x1, and shared by the strips."""
        y0, y1 = np.transpose(strips)
        loads = spread(x0[:, None], x1[:, None], y0, y1, 1 / len(strips))
        return self.surfaces.effects(np.zeros((len(loads), 1), int), loads)[:, 0]

    def area(self, x0, x1, strips):
        return self.mean(x0, x1, strips) * (x1 - x0)

    def adverse(self, strips):
        """The start, end and highest scanned ordinate of each positive area, `[3, area]`."""
        x = self.x
        line = self.mean(x, x, strips)
        positive = line > 1e-8 * np.abs(line).max()
        changes = np.flatnonzero(np.diff(positive))
        low, high = x[changes], x[changes + 1]
        for _ in range(4 if len(changes) else 0):
            trials = np.linspace(low, high, 33).T
            signs = self.mean(trials.ravel(), trials.ravel(), strips).reshape(-1, 33) > 0
            same = (signs == positive[changes, None])[:, 1:-1].cumprod(axis=1).sum(axis=1)
            low, high = (trials[range(len(low)), same + step] for step in (0, 1))
        edges, runs = np.r_[x[0], low, x[-1]], np.split(line, changes + 1)
        areas = np.array([edges[:-1], edges[1:], [run.max() for run in runs]])
        return areas[:, positive[np.r_[0, changes + 1]]]


def lane_effects(areas, sizes, width, lanes, kel=120.0):
    """The best effect of one lane under each of its four factors, `[factor, vehicle place]`.

    `sizes[area, vehicle place]` is how much of each area may be loaded.
    """
    start, end, peak = areas
    sets = np.array(list(product((0, 1), repeat=len(peak))))
    length = sets @ (end - start)
    effect = ha_udl(length)[:, None] * (sets @ sizes)
    effect += kel * (sets * peak).max(axis=1, initial=0, keepdims=True)
    return (lane_factors(length, width, lanes)[..., None] * effect).max(axis=1)


def worst_order(lanes):
    orders = permutations(range(len(lanes)))
    totals = [sum(lane[min(rank, 3)] for lane, rank in zip(lanes, o, strict=True)) for o in orders]
    return np.max(totals, axis=0)


def scanned_bs5400(bridge, surface):
    left, right = bridge.deck.carriageway_m
    lanes = notional_lanes((left, right))
    count, width = len(lanes), lanes[0][1] - lanes[0][0]
    areas = [surface.adverse([lane]) for lane in lanes]
    sizes = [surface.area(*a[:2], [lane])[:, None] for a, lane in zip(areas, lanes, strict=True)]
    free = [lane_effects(*each, width, count) for each in zip(areas, sizes, strict=True)]
    narrowed = [lane_effects(*each, 2.5, count, kel=0) for each in zip(areas, sizes, strict=True)]
    found = {"HA": worst_order(free)[0], "HB": 0.0, "HA+HB": 0.0}
    across = np.linspace(left + 1.75, right - 1.75, 15)
    offsets = np.array([-1.5, -0.5, 0.5, 1.5])[:, None]
    # One axle at every 0.2 m, of which each vehicle is a sum of four.
    places = np.arange(-62, bridge.length + 32, 0.2) + 0.0137
    axles = [surface(places - offsets * bridge.skew_slope, y + offsets).sum(0) for y in across]
    for spacing in (6, 11, 16, 21, 26):
        stop = np.flatnonzero((places > -spacing - 3.6) & (places < bridge.length))
        clear = np.array([places[stop] - 25, places[stop] + spacing + 3.6 + 25])
        displaced = []
        for each, size, lane in zip(areas, sizes, lanes, strict=True):
            cleared = np.clip(clear[:, None], each[0, :, None], each[1, :, None]).reshape(2, -1)
            stretches, index = np.unique(cleared, axis=1, return_inverse=True)
            lost = surface.area(*stretches, [lane])[index].reshape(-1, len(stop))
            displaced.append(lane_effects(each, size - lost, width, count, kel=0))
        for y, axle in zip(across, axles, strict=True):
            steps = (0, 9, 9 + 5 * spacing, 18 + 5 * spacing)
            hb = 2.5 * bridge.traffic.hb_units * sum(axle[stop + step] for step in steps)
            beside = []
            for lane, (start, end) in enumerate(lanes):
                if y + 1.75 <= start or y - 1.75 >= end:
                    beside.append(free[lane])
                elif max(y - 1.75 - start, end - y - 1.75) >= 2.5:
                    beside.append(narrowed[lane])
                else:
                    beside.append(displaced[lane])
            found["HB"] = max(found["HB"], hb.max())
            found["HA+HB"] = max(found["HA+HB"], (hb + worst_order(beside)).max())
    return found


def scanned_jtg(bridge, surface, shear):
    left, right = bridge.deck.carriageway_m
    point = 2 * (max(bridge.spans_m) + 130) * (1.2 if shear else 1)
    across = np.arange(left + 1.4, right - 1.4, 0.155)  # 20 steps keep two vehicles apart
    lane_loads = []
    for y in across:
        wheels = [(y - 0.9, y - 0.9), (y + 0.9, y + 0.9)]
        start, end, peak = surface.adverse(wheels)
        lane_loads.append(
            10.5 * surface.area(start, end, wheels).sum() + point * peak.max(initial=0)
        )
    places = np.arange(-26, bridge.length + 26, 0.2) + 0.0137
    axle = (
        sum(surface(places - o * bridge.skew_slope, across[:, None] + o) for o in (-0.9, 0.9)) / 2
    )
    axles = list(zip((0, 15, 22, 57, 64), (30, 120, 120, 140, 140), strict=True))
    trucks = [sum(kN * np.roll(axle, way * step, 1) for step, kN in axles) for way in (1, -1)]
    single = {
        "lane load": np.array(lane_loads),
        "vehicle": np.max(trucks, axis=(0, 2)),
    }
    lanes = 3 if right - left >= 10.5 else 2 if right - left >= 6 else 1
    return {
        name: max(
            factor * effects[list(row)].sum()
            for count, factor in enumerate((1.2, 1.0, 0.78)[:lanes], start=1)
            for row in combinations(range(len(across)), count)
            if all(b - a >= 20 for a, b in pairwise(row))
        )
        for name, effects in single.items()
    }

"""Shear and torsion at the ultimate limit state, under effects that act together."""

from collections.abc import Iterator

import numpy as np

from ....codes.bs5400.concrete import shear as code
from ....codes.bs5400.concrete import torsion
from ....models.arrays import Floats
from ....models.text import Text
from ....models.units import MM_PER_M, N_PER_KN, NMM_PER_KNM
from ..actions import Design
from .section import PrestressedSection
from .trial import Check, Trial

UNCRACKED = Check(Text("shear, Vco with links", "抗剪（未开裂 Vco 加箍筋）"), "6.3.4.2", "kN")
CRACKED = Check(Text("shear, Vcr with links", "抗剪（开裂 Vcr 加箍筋）"), "6.3.4.3", "kN")
LINKS = Check(Text("shear links", "抗剪箍筋"), "6.3.4.4", "mm²/mm")
SPACING = Check(Text("link spacing", "箍筋间距"), "6.3.4.4", "mm")
LONGITUDINAL = Check(Text("longitudinal steel", "抗剪纵筋"), "6.3.4.4", "mm²")
CRUSHING = Check(Text("shear stress", "最大剪应力"), "6.3.4.5", "MPa")
TORSION_STRESS = Check(Text("torsion with shear stress", "扭剪应力"), "5.3.4.3", "MPa")
TORSION_PLAIN = Check(Text("torque, no steel needed", "抗扭（无需配筋）"), "5.3.4.3", "kN·m")
TORSION_LINKS = Check(Text("torque, links", "抗扭箍筋"), "5.3.4.4", "kN·m")
TORSION_SPACING = Check(Text("torque, link spacing", "抗扭箍筋间距"), "5.3.4.6", "mm")
TORSION_BARS = Check(Text("torque, bars", "抗扭纵筋"), "5.3.4.4", "kN·m")


class Web:
    """The section under one design's coincident forces, in N, mm and MPa."""

    def __init__(self, section: PrestressedSection, design: Design) -> None:
        self.section, self.design, forces = section, design, design.forces
        self.shear, self.moment = forces.shear * N_PER_KN, forces.moment * NMM_PER_KNM
        self.axial_stress = forces.tension * N_PER_KN / section.stack.area
        girders = section.girders
        # At an end bearing the bottom chord anchors the shear, whatever small moment is there.
        at_end = np.minimum(girders.x, girders.bridge.length - girders.x) < girders.review.depth
        self.sagging = (self.moment >= 0) | at_end

        areas, depths = section.steel_arrays(self.sagging)
        self.b = section.web_width
        in_tension = areas * (depths >= section.stack.depth / 2)
        tendons, bars = np.split(in_tension, [len(section.areas)])
        held = np.minimum(section.anchored / code.steel_stress(section.fy), 1)
        self.tension_steel = tendons.sum(axis=0) * held + bars.sum(axis=0)
        counted = np.where(in_tension.any(axis=0), in_tension, areas)
        self.steel_depth = np.average(depths, axis=0, weights=counted)
        to_tendons = np.einsum(
            "tgs,tg->gs", depths[: len(section.areas)], section.areas / section.areas.sum(0)
        )
        self.d = np.where(section.at_joints, self.steel_depth, to_tendons)
        to_bars = np.where(areas > 0, depths, 0)[len(section.areas) :].max(axis=0, initial=0)
        self.dt = np.maximum(to_bars, np.where(section.at_joints, 0, to_tendons))
        self.shear_stress = np.abs(self.shear) / (self.b * self.steel_depth)

        links = girders.review.rectangles[girders.in_span.web].links
        assert links is not None
        self.links = links
        self.vco, self.uncracked_inputs = self._uncracked()
        self.vcr, self.cracked_inputs = self._cracked()
        self.vc = np.minimum(self.vco, self.vcr)
        self.links_needed = code.links_needed(self.shear, self.vc, self.b, self.dt, section.fy)

    def _uncracked(self) -> tuple[Floats, dict[str, code.Values]]:
        """With the tendons' slope. A centroid in the flange is checked where the web starts."""
        section, stack = self.section, self.section.stack
        web_top = stack.tops[section.girders.in_span.web]
        at_web = np.where(stack.centroid < web_top, 0.8, 1.0) * section.precompression(
            np.maximum(stack.centroid, web_top)
        )
        fcp = _factored(at_web) - self.axial_stress
        vco = code.uncracked_resistance(self.b, stack.depth, section.fcu, fcp)
        lift = _factored(-np.sign(self.shear) * section.shear)
        inputs = {"h mm": stack.depth, "fcp MPa": fcp, "Vco kN": vco / N_PER_KN}
        return np.maximum(vco + lift, 0), inputs | {"Vp kN": lift / N_PER_KN}

    def _cracked(self) -> tuple[Floats, dict[str, code.Values]]:
        section, stack = self.section, self.section.stack
        face = np.where(self.sagging, stack.depth, 0.0)
        fpt = _factored(section.precompression(face)) - self.axial_stress
        cracking = code.cracking_moment(
            section.fcu, fpt, stack.inertia / abs(face - stack.centroid)
        )
        vcr = code.cracked_resistance(
            self.b, self.d, section.fcu, cracking, self.shear, self.moment
        )
        return vcr, {
            "d mm": self.d,
            "M kN·m": self.design.forces.moment,
            "fpt MPa": fpt,
            "Mcr kN·m": cracking / NMM_PER_KNM,
            "Vcr kN": vcr / N_PER_KN,
        }

    def shear_trials(self) -> Iterator[Trial]:
        design, fcu, fy = self.design, self.section.fcu, self.section.fy
        shear, provided = np.abs(design.forces.shear), self.links.legs * self.links.per_leg
        steel = code.link_resistance(provided, self.b, self.dt, fy)
        for check, concrete, own in (
            (UNCRACKED, self.vco, self.uncracked_inputs),
            (CRACKED, self.vcr, self.cracked_inputs),
        ):
            inputs = {"fcu MPa": fcu, "b mm": self.b, **own, "Vs kN": steel / N_PER_KN}
            yield Trial(check, design, shear, (concrete + steel) / N_PER_KN, inputs)
        inputs = {"V kN": shear, "Vc kN": self.vc / N_PER_KN, "b mm": self.b, "dt mm": self.dt}
        stress = {"0.87fy MPa": code.steel_stress(fy)}
        yield Trial(LINKS, design, self.links_needed, provided, inputs | stress)
        widest = code.widest_link_spacing(self.shear, self.vc, self.b, self.dt)
        yield Trial(SPACING, design, np.full_like(widest, self.links.spacing_mm), widest, inputs)
        yield self._longitudinal()
        inputs = {"V kN": shear, "b mm": self.b, "d mm": self.steel_depth, "fcu MPa": fcu}
        yield Trial(CRUSHING, design, self.shear_stress, code.greatest_shear_stress(fcu), inputs)

    def _longitudinal(self) -> Trial:
        """Only steel that the coincident moment leaves spare counts: (Mu − M) / d, as an area."""
        section, forces = self.section, self.design.forces
        resisted = np.where(
            self.sagging,
            section.flexure(forces.tension, sagging=True).capacity,
            section.flexure(forces.tension, sagging=False).capacity,
        )
        bending = np.where(self.sagging, np.maximum(self.moment, 0), -self.moment)
        stress = code.steel_stress(section.fy)
        spare = np.clip((resisted - bending) / (self.steel_depth * stress), 0, self.tension_steel)
        inputs = {
            "V kN": np.abs(forces.shear),
            "0.87fy MPa": stress,
            "As mm²": self.tension_steel,
            "M kN·m": forces.moment,
            "Mu kN·m": resisted / NMM_PER_KNM,
            "d mm": self.steel_depth,
        }
        needed = code.longitudinal_steel_needed(self.shear, section.fy)
        return Trial(LONGITUDINAL, self.design, needed, spare, inputs)

    def torsion_trials(self) -> Iterator[Trial]:
        """Each rectangle takes its share. The web's links give torsion what shear leaves.

        A place is reported under what resists there. That is the concrete only where vt is within
        vtmin and the steel, if any, would give less.
        """
        section, design, stack = self.section, self.design, self.section.stack
        whole = np.abs(design.forces.torque)
        shares = torsion.torque_shares(stack.widths, stack.depths)
        cover, vtmin = (
            section.prestress.link_cover_m * MM_PER_M,
            torsion.unreinforced_stress(section.fcu),
        )
        for index, part in enumerate(section.girders.review.rectangles):
            width, depth = stack.widths[..., index], float(stack.depths[index])
            is_web = index == section.girders.in_span.web
            torque, modulus = whole * shares[..., index], torsion.torsion_modulus(width, depth)
            vt, v = (
                torque * NMM_PER_KNM / modulus,
                self.shear_stress * (1 if is_web else self.b / width),
            )
            x1, y1 = np.maximum(np.sort(np.broadcast_arrays(width, depth), axis=0) - 2 * cover, 1)
            inputs = {"ΣT kN·m": whole, "b mm": width, "h mm": depth, "vt MPa": vt}
            vtu = code.greatest_shear_stress(section.fcu)
            limit = np.minimum(vtu, v + torsion.greatest_torsion_stress(section.fcu, y1))
            yield Trial(TORSION_STRESS, design, v + vt, limit, inputs | {"v MPa": v})

            leg = part.links.per_leg if part.links else 0.0
            spare = np.maximum(leg - is_web * self.links_needed / self.links.legs, 0)
            inputs |= {"vtmin MPa": vtmin}
            plain = vtmin * modulus / NMM_PER_KNM
            per_steel = torsion.torque_per_steel(x1, y1, section.fy) / NMM_PER_KNM
            for check, key, steel in (
                (TORSION_LINKS, "Ast/sv mm²/mm", spare),
                (TORSION_BARS, "AsL/sL mm²/mm", part.torsion_bars_mm2 / (2 * (x1 + y1))),
            ):
                capacity, cage = steel * per_steel, {"x1 mm": x1, "y1 mm": y1, key: steel}
                by_concrete = np.maximum(torque, capacity) <= plain
                yield Trial(TORSION_PLAIN, design, torque, plain, inputs, ~by_concrete)
                yield Trial(check, design, torque, capacity, inputs | cage, by_concrete)
            if part.links:
                spacing = np.full_like(torque, part.links.spacing_mm)
                widest, sides = torsion.widest_link_spacing(x1, y1), {"x1 mm": x1, "y1 mm": y1}
                yield Trial(
                    TORSION_SPACING, design, spacing, widest, inputs | sides, torque <= plain
                )


def _factored(helping: Floats) -> Floats:
    """An effect of prestress, positive where it helps, times its γfL."""
    return helping * np.where(helping > 0, code.PRESTRESS_HELPING, code.PRESTRESS_HARMING)

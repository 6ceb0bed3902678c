"""Each method's formula with the numbers put in, at the last age and the first pier."""

import numpy as np

from ...analytic.restraint import rate_of_creep
from ...analytic.restraint.bilinear import beta_2, bm_aaem
from ...codes.creep.programme import staging_of, table_of
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.continuity.staging import Action, Staging
from ...models.text import Text
from ...models.units import KPA_PER_MPA, MICRO
from .labels import ACTIONS


def aaem_working(bridge: Bridge) -> list[str]:
    table, staging = table_of(bridge), staging_of(bridge)
    t, chi = np.array(table.ages[-1:]), table.ageing_coefficient
    steps = [_creep_line(staging, t)]
    for part, symbol in zip(staging.parts, "gd", strict=False):
        start = max(part.start, staging.continuity)
        E, phi = part.material.modulus(start)[0] / KPA_PER_MPA, part.material.creep(t, start)[0]
        steps.append(
            f"Ē{symbol} = {E:.0f} / (1 + {chi:g} × {phi:.3f}) = {E / (1 + chi * phi):.0f} MPa"
        )
    found = bm_aaem(staging, t, chi)
    steps.append(_sum_line("M_I", found.by_action))
    if (slab := staging.late_deck) and slab.start <= t[0]:
        bare = bm_aaem(staging, np.array([max(slab.start - 1e-6, staging.continuity)]), chi)
        if kink := bare.kinks[0, 0]:
            steps.append(_kept_line(bare.total[0, 0], kink))
    if (zeta := found.zeta[0, 0]) or found.kinks[0, 0]:
        blend = (
            f"β₂ = {beta_2(staging, t)[0]:.2f},  ζ = {zeta:.3f},  M = {found.total[0, 0]:.1f} kN·m"
        )
        steps.append(blend)
    return steps


def rate_of_creep_working(bridge: Bridge, stepped: bool) -> list[str]:
    staging, t = staging_of(bridge), np.array(table_of(bridge).ages[-1:])
    phi = rate_of_creep.creep_after_continuity(staging, t)[0]
    steps = [_creep_line(staging, t), f"1 − e^−φ = {-np.expm1(-phi):z.3f}"]
    if staging.deck:
        strain = rate_of_creep.differential_shrinkage(staging, t, reinforced=stepped)[0]
        steps.append(f"Δε = {MICRO * strain:.0f} με")
    if staging.strands:
        steps.append(f"P / P₀ = {rate_of_creep.effective_prestress(staging, t).mean():.3f}")
    method = rate_of_creep.ctl if stepped else rate_of_creep.pca
    return [*steps, _sum_line("M", method(staging, t))]


def _creep_line(staging: Staging, t: Floats) -> str:
    t0, tc = staging.girder.start, staging.continuity
    late, early = staging.girder.material.creep([t[0], tc], t0)
    return (
        f"φ({t[0]:g}, {t0:g}) − φ({tc:g}, {t0:g}) = {late:.3f} − {early:.3f} = {late - early:.3f}"
    )


def _kept_line(moment: float, kink: float) -> Text:
    kept = f"M₀ = {moment:.1f} kN·m,  θ₀ = {1000 * kink:.3f} mrad".replace("-", "−")
    return Text(f"Cracked when the slab cures: {kept}", f"现浇层硬化时接缝已开裂：{kept}")


def _sum_line(symbol: str, moments: dict[Action, Floats]) -> Text:
    values = {title: moments[key][0, 0] for key, title in ACTIONS.items() if key in moments}
    terms = [(f"{'−' if x <= -0.05 else '+'} {abs(x):.1f}", title) for title, x in values.items()]
    total = f"{sum(values.values()):z.1f} kN·m".replace("-", "−")
    en = " ".join(f"{value} ({title})" for value, title in terms)
    zh = " ".join(f"{value}（{title.zh}）" for value, title in terms)
    return Text(f"Pier 1: {symbol} = {en} = {total}", f"1 号墩：{symbol} = {zh} = {total}")

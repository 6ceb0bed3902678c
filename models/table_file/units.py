"""The units that a header may name, each with its factor to the first.

Case, spaces and joining marks do not count: "kN·m" also stands for "KN.M", "kN-m" and "kNm".
"""

from ..units import GRAVITY

MM = {
    "mm": 1.0,
    "cm": 10.0,
    "m": 1000.0,
    "μm": 1e-3,
    "um": 1e-3,
    "0.1 mm": 0.1,
    **dict.fromkeys(("0.01 mm", "1/100 mm", "10^-2 mm", "×10^-2 mm"), 0.01),
    "0.001 mm": 1e-3,
    "in": 25.4,
    "毫米": 1.0,
    "厘米": 10.0,
    "米": 1000.0,
    "微米": 1e-3,
}
METRES = {"m": 1.0, "cm": 0.01, "mm": 1e-3, "ft": 0.3048, "米": 1.0, "厘米": 0.01, "毫米": 1e-3}
MICROSTRAIN = {
    **dict.fromkeys(("microstrain", "με", "uε", "μe", "ue", "μstrain", "ustrain", "微应变"), 1.0),
    **dict.fromkeys(("μm/m", "um/m", "1e-6", "10^-6", "×10^-6", "x10^-6"), 1.0),
    "mm/m": 1e3,
    "mm/mm": 1e6,
}
DAYS = {"d": 1.0, "day": 1.0, "days": 1.0, "天": 1.0, "h": 1 / 24, "hours": 1 / 24, "小时": 1 / 24}
MOMENT_KNM = {"kN·m": 1.0, "N·m": 1e-3, "N·mm": 1e-6, "kN·mm": 1e-3, "kN·cm": 0.01, "MN·m": 1e3}
STRESS_MPA = {"MPa": 1.0, "N/mm²": 1.0, "kPa": 1e-3, "GPa": 1e3, "Pa": 1e-6}
FORCE_KN = {"kN": 1.0, "N": 1e-3, "t": GRAVITY, "千牛": 1.0, "吨": GRAVITY}

"""Columns that several tables share, so that each has one key and one title everywhere."""

from ..models.text import Text
from .tables import Column

CASE = Column("case", Text("Case", "工况"))
GIRDER = Column("girder", Text("Girder", "梁号"))
GAUGE = Column("gauge", Text("Gauge", "测点"))
QUANTITY = Column("quantity", Text("Quantity", "对比量"))
EFFECT = Column("effect", Text("Effect", "效应"))
UNIT = Column("unit", Text("Unit", "单位"))
METHOD = Column("method", Text("Method", "方法"))
VERDICT = Column("verdict", Text("Verdict", "结论"))
X = Column("x_m", "x, m", 2)
Y = Column("y_m", "y, m", 3)

# Holds a method's name, or FEM.
SOURCE = Column("source", Text("By", "方法"))
FEM = "fem"
FEM_TITLE = Text("OpenSees", "OpenSees")

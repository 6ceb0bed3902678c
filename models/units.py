"""Between the units of files and reports and those used inside: kN, metres and kPa."""

MM_PER_M = 1000.0
M2_PER_MM2 = 1e-6
KPA_PER_MPA = 1000.0
N_PER_KN = 1e3
NMM_PER_KNM = 1e6
# Microstrain in a strain of one.
MICRO = 1e6
# In m/s², and so kN in the weight of a tonne.
GRAVITY = 9.81

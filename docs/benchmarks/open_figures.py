"""The long-run regime of the panels of Latulippe's Figs 12-14 that we miss, against the one fitted value, k_V.

Run: python docs/benchmarks/open_figures.py. Its table stands in the manifest of latulippe2018_voltage.
"""

import castd

PANELS = ("fig12d", "fig12e", "fig12f", "fig13c", "fig13f", "fig14b")

model = castd.load("latulippe2018_voltage")
for value in (0.5, 0.55, 0.58, 0.6, 0.62, 0.64, 0.66, 0.7, 0.75):
    regimes = {panel: castd.classify(model.with_preset(panel).with_values(k_V=value)).regime for panel in PANELS}
    print(f"k_V = {value}:", regimes, flush=True)

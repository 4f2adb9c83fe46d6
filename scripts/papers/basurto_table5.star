"""Basurto et al. (2022), table 5: higher thresholds for leaving a lockdown."""

load("basurto_common.star", "beside", "indicators")

THRESHOLDS = [5, 10, 30, 50]

# Mean and standard deviation at each threshold.
PUBLISHED = {
    "A": {
        "paper_gdp_loss": [(3.73, 0.76), (3.98, 0.64), (3.56, 1.04), (3.24, 0.95)],
        "mortality": [(0.077, 0.016), (0.086, 0.013), (0.112, 0.022), (0.134, 0.023)],
    },
    "E": {
        "paper_gdp_loss": [(3.78, 0.38), (4.12, 0.40), (3.99, 0.44), (3.93, 0.41)],
        "mortality": [(0.076, 0.022), (0.082, 0.019), (0.101, 0.022), (0.118, 0.027)],
    },
    "F": {
        "paper_gdp_loss": [(1.29, 0.23), (1.25, 0.16), (1.53, 0.42), (1.25, 0.31)],
        "mortality": [(0.144, 0.040), (0.127, 0.034), (0.121, 0.032), (0.141, 0.026)],
    },
}

rows = []
for name, published in PUBLISHED.items():
    for i, off in enumerate(THRESHOLDS):
        result = indicators(name, param("runs", 20), off = off)
        rows += [beside(published[indicator][i], result[indicator], policy = name, off = off, indicator = indicator) for indicator in published]
print(table(rows))

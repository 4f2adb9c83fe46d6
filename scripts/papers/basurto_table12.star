"""Basurto et al. (2022), table 12: the default scenario minus two others.

Every published p-value is below 0.0001.
"""

load("basurto_common.star", "indicators")

OTHERS = {
    "no mutation": dict(mutation = False),
    "higher infection": dict(mutation = False, probability = 1.25 * 0.0725),
}

# For A to D.
PUBLISHED = {
    "no mutation": {"paper_gdp_loss": [2.42, 2.21, 0.83, -0.19], "mortality": [0.028, 0.012, 0.035, 0.042]},
    "higher infection": {"paper_gdp_loss": [0.27, 0.33, 0.30, 0.17], "mortality": [-0.043, -0.058, -0.075, -0.073]},
}

runs = param("runs", 50)
rows = []
for i, name in enumerate(["A", "B", "C", "D"]):
    default = indicators(name, runs)
    for other, changes in OTHERS.items():
        result = indicators(name, runs, **changes)
        for indicator, published in PUBLISHED[other].items():
            gap = welch(default[indicator], result[indicator])
            rows.append({
                "policy": name,
                "minus": other,
                "indicator": indicator,
                "published": published[i],
                "simulated": gap.difference,
                "low": gap.low,
                "high": gap.high,
                "mann_whitney_p": mann_whitney(default[indicator], result[indicator]).p,
            })
print(table(rows))

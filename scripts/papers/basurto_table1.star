"""Basurto et al. (2022), table 1, and its Mann-Whitney tests (tables 10 and 11)."""

load("basurto_common.star", "beside", "indicators")

NAMES = ["A", "B", "C", "D"]

# Mean and standard deviation over 50 runs, for each policy.
PUBLISHED = {
    "paper_gdp_loss": [(3.73, 0.76), (4.16, 0.91), (1.51, 0.33), (2.00, 0.12)],
    "mortality": [(0.077, 0.016), (0.029, 0.008), (0.057, 0.025), (0.062, 0.025)],
    "paper_duration": [(421.4, 135.2), (495.2, 169.4), (572.7, 151.0), (529.9, 194.9)],
    "lockdowns": [(2.48, 0.61), (6.40, 2.11), (4.04, 1.35), (2.76, 1.17)],
    "deficit": [(5.50, 1.28), (5.18, 1.56), (2.94, 0.75), (2.31, 0.46)],
}

# Every other published p-value is below 0.0001.
PUBLISHED_P = {("mortality", "A", "D"): "0.0024", ("mortality", "C", "D"): "0.1112"}

results = {name: indicators(name, param("runs", 50)) for name in NAMES}

print(table([
    beside(published, results[name][indicator], indicator = indicator, policy = name)
    for indicator, row in PUBLISHED.items()
    for name, published in zip(NAMES, row)
]))

print(table([
    {
        "indicator": indicator,
        "policies": one + " and " + other,
        "published_p": PUBLISHED_P.get((indicator, one, other), "< 0.0001"),
        "simulated_p": mann_whitney(results[one][indicator], results[other][indicator]).p,
    }
    for indicator in ["paper_gdp_loss", "mortality"]
    for one in NAMES
    for other in NAMES
    if one < other
]))

"""Basurto et al. (2022), tables 6 to 9: lifting the measures during a vaccine rollout."""

load("basurto_common.star", "beside", "indicators")

# By the share of the rollout that is done: mean and standard deviation for A to D.
# These tables do not count the first lockdown.
PUBLISHED = {
    0: {
        "paper_gdp_loss": [(1.78, 0.29), (2.04, 0.35), (0.45, 0.09), (0.81, 0.09)],
        "mortality": [(0.215, 0.050), (0.138, 0.076), (0.209, 0.073), (0.210, 0.066)],
        "paper_duration": [(537.5, 120.1), (512.0, 188.1), (580.9, 159.1), (583.5, 128.7)],
        "lockdowns": [(0.94, 0.24), (3.66, 1.49), (2.90, 1.36), (1.84, 0.98)],
        "deficit": [(2.27, 0.28), (2.33, 0.44), (1.65, 0.26), (1.42, 0.18)],
    },
    0.25: {
        "paper_gdp_loss": [(2.27, 0.45), (2.49, 0.52), (0.67, 0.12), (1.09, 0.11)],
        "mortality": [(0.062, 0.019), (0.031, 0.019), (0.051, 0.016), (0.050, 0.022)],
        "paper_duration": [(528.9, 138.0), (516.0, 172.9), (584.1, 144.1), (557.6, 162.3)],
        "lockdowns": [(0.92, 0.27), (3.74, 1.68), (3.04, 1.55), (1.68, 1.20)],
        "deficit": [(3.12, 0.55), (2.91, 0.73), (1.93, 0.34), (1.57, 0.26)],
    },
    0.4: {
        "paper_gdp_loss": [(2.61, 0.52), (2.77, 0.65), (0.80, 0.17), (1.25, 0.12)],
        "mortality": [(0.066, 0.022), (0.024, 0.008), (0.038, 0.010), (0.035, 0.011)],
        "paper_duration": [(458.2, 180.9), (404.2, 205.0), (573.7, 150.5), (547.4, 183.3)],
        "lockdowns": [(0.92, 0.27), (4.30, 2.56), (2.40, 1.32), (1.62, 1.19)],
        "deficit": [(3.68, 0.70), (3.18, 0.83), (2.20, 0.37), (1.72, 0.30)],
    },
    1: {
        "paper_gdp_loss": [(2.93, 0.40), (3.07, 0.73), (1.20, 0.17), (2.03, 0.12)],
        "mortality": [(0.064, 0.016), (0.023, 0.007), (0.035, 0.010), (0.035, 0.012)],
        "paper_duration": [(236.9, 41.2), (246.3, 71.9), (327.9, 50.8), (289.1, 86.6)],
        "lockdowns": [(0.98, 0.25), (5.14, 2.54), (3.28, 1.70), (1.48, 0.91)],
        "deficit": [(3.92, 0.63), (3.41, 0.92), (2.43, 0.35), (2.12, 0.34)],
    },
}

for lift_at, published in PUBLISHED.items():
    rows = []
    for i, name in enumerate(["A", "B", "C", "D"]):
        result = indicators(name, param("runs", 20), lift_at = lift_at)
        for indicator in published:
            values = [value - 1 if indicator == "lockdowns" else value for value in result[indicator]]
            rows.append(beside(published[indicator][i], values, lift_at = lift_at, policy = name, indicator = indicator))
    print(table(rows))

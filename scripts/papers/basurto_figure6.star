"""Basurto et al. (2022), figure 6: mortality against GDP loss, and the efficient frontier.

The paper gives numbers only for the points that it names. Its finding is that
the frontier consists of policies with the low threshold, and that A is not on it.
"""

load("basurto_common.star", "POLICIES", "model")

PUBLISHED = {
    "A": (3.73, 0.077),
    "B": (4.16, 0.029),
    "C": (1.51, 0.057),
    "D": (2.00, 0.062),
    "E": (3.78, 0.076),
    "F": (1.29, 0.144),
}

def point(alpha_lockdown, alpha_open, on):
    return dict(alpha_lockdown = alpha_lockdown, alpha_open = alpha_open, on = on)

points = [point(1, 0, on) for on in [5, 10, 30, 50, 100]]
for on in [5, 50]:
    points += [point(alpha, 0, on) for alpha in [0.25, 0.5, 0.75, 1.25]]
    points += [point(1, alpha, on) for alpha in [0.25, 0.5, 0.75, 1]]
    points += [point(0.5, alpha, on) for alpha in [0.25, 0.5]]

def describe(settings, row):
    names = [name for name in POLICIES if POLICIES[name] == settings]
    loss, mortality = PUBLISHED[names[0]] if names else (None, None)
    return dict(
        settings,
        policy = names[0] if names else None,
        paper_gdp_loss = 0.525 * row.gdp_loss,
        published_loss = loss,
        mortality = row.mortality,
        published_mortality = mortality,
    )

means = sweep(model, points, runs = param("runs", 20), seed = param("seed", 1), totals = ["gdp_loss", "mortality"])
figure = table([describe(settings, row) for settings, row in zip(points, means)])
print(figure)
print(frontier(figure, "paper_gdp_loss", "mortality"))
plot(figure, x = "paper_gdp_loss", y = "mortality", frontier = True, units = {"paper_gdp_loss": "%, as the paper counts it"})

"""Gabler et al. (2021), People Meet People, figure 6: a lockdown for November 2020 only.

That paper's older model and its three settings are not on record, so this is a
stand-in on the later model. Compare the shapes, not the numbers. Germany itself
stayed near 150, above even the pessimistic path.
"""

load("@cordon/gabler.star", "OTHER_CONTACTS")
load("gabler_common.star", "RUNS", "SEED", "model")

DATES = ["2020-11-02", "2020-11-15", "2020-11-28", "2020-12-05", "2020-12-26"]

# The share of other contacts that is kept in November, and the published incidence.
SCENARIOS = {
    "optimistic": (0.42, [135, 80, 55, None, 150]),
    "neutral": (0.52, [135, 110, 80, None, 250]),
    "pessimistic": (0.62, [135, 130, 110, None, 320]),
}

results, rows = {}, []
for name, (kept, published) in SCENARIOS.items():
    contacts = {day: share for day, share in OTHER_CONTACTS.items() if day < "2020-11"}
    contacts.update({"2020-11-02": kept, "2020-12-01": 0.75})
    november = model(other_contacts = contacts, schools = "open", changes_from = "2020-11-02", rapid_tests = False, vaccines = False)
    results[name] = run(november.replace(end = DATES[-1], variants = []), runs = RUNS, seed = SEED)
    means = results[name].daily.filter(date = DATES).group("date", incidence = ("incidence", "mean"))
    rows += [{"scenario": name, "date": row.date, "published": figure, "simulated": row.incidence} for row, figure in zip(means, published)]
print(table(rows))
plot(results, title = "A lockdown for November only")

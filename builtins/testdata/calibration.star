# Known parameters are recovered, from the middle and from a corner where nothing spreads.
load("assert.star", "assert")

people = population(size = 10000)

def textbook(probability, by):
    return scenario(people, contacts = [mixing("all", contacts = 10, probability = probability)], disease = seir(latent = 3, infectious = 5),
                    days = 60, infections = 100, rules = [schedule(policy("masks", reduce_transmission(by = by)), start = 25)])

daily = run(textbook(0.04, 0.6), seed = 99).daily
seen = table({"date": daily["date"], "counted": daily["new_infections"]})
for bounds in [{"probability": (0.01, 0.1), "by": (0, 0.9)}, {"probability": (0.01, 0.01, 0.1), "by": (0, 0.9, 0.9)}]:
    found = fit(textbook, bounds, seen, columns = {"new_infections": "counted"}, log = True, evaluations = 25)
    assert.eq(found["parameter"], ["probability", "by"])
    for row, truth in zip(found, [0.04, 0.6]):
        assert.true(row.low < truth and truth < row.high and row.se < truth / 10, str(found))
        assert.true(row.converged and row.evaluations <= 25, str(found))
---
load("assert.star", "assert")

base = scenario(population(size = 2000, regions = ["a", "b"]), days = 40, infections = 50)

def masked(by, idle = 0):
    return base.replace(rules = [schedule(policy("masks", reduce_transmission(by = by)))])

### warning `fit: by ended on its upper bound, 0.5`
assert.eq(fit(masked, {"by": (0, 0.5)}, {"infections": 0}, runs = 4)[0].estimate, 0.5)

### warning `fit: idle is not identified`
found = fit(masked, {"by": (0, 0.9), "idle": (0, 1)}, {"infections": 300}, runs = 4)
assert.eq([row.se == None for row in found], [False, True])

# The criterion is the weighted mean of the squared differences that beside shows.
seen = table({"date": ["2020-03-30"] * 2, "region": ["a", "b"], "recovered": [50, 70], "infected": [40, None]})
best = fit(masked, {"by": (0, 0.9)}, seen, weights = {"recovered": 2}, runs = 4)[0]
a, b = run(masked(best.estimate), runs = 4).beside(seen)
assert.true(abs(best.criterion - (2 * (a.recovered - 50) ** 2 + 2 * (b.recovered - 70) ** 2 + (a.infected - 40) ** 2) / 5) < 1e-9)

assert.fails(lambda: fit(masked, {"by": (0, 1)}, table({"date": ["2019-01-01"], "incidence": [1]})), "do not overlap the run")
assert.fails(lambda: fit(masked, {"by": (1, 0)}, {"deaths": 1}), "low must be below high")
assert.fails(lambda: fit(masked, {"by": (0, 2, 1)}, {"deaths": 1}), "start must lie between")
assert.fails(lambda: fit(masked, {"by": 1}, {"deaths": 1}), "low, start, high")
assert.fails(lambda: fit(masked, {"by": (0, 1)}, {"death": 1}), "deaths")
assert.fails(lambda: fit(masked, {"by": (0, 1)}, {"deaths": 1}, weights = {"cases": 1}), "weights: .*cases")
assert.fails(lambda: fit(masked, {"by": (0, 1)}, {"deaths": 1}, weights = {"deaths": 0}), "nothing is left to fit")
assert.fails(lambda: fit(masked, {"by": (0, 1)}, {"deaths": 1}, evaluations = 4), "evaluations = 4")
---
load("assert.star", "assert")

def seeded(n):
    return scenario(population(size = 2000), days = 1, infections = int(n * n * n))

### warning `fit: did not converge in 5 evaluations`
assert.true(not fit(seeded, {"n": (1, 12, 12)}, {"infections": 30}, runs = 2, evaluations = 5)[0].converged)
---
def fragile(n):
    return scenario(population(size = 100), days = 1, infections = 5) if n == 5 else None

### warning `stopped after 1 evaluation; the best point so far is n = 5, with a criterion of`
fit(fragile, {"n": (0, 10)}, {"infections": 3})  ### `at \(n = .*fragile returned None`
---
load("assert.star", "assert")

base = scenario(population(size = 2000), days = 50, infections = 30)

def measures(masks = False, home = False, idle = False):
    return base.replace(rules = [schedule(policy("measures", reduce_transmission(by = 0.4 if masks else 0), work_from_home(0.6 if home else 0)))])

parts = shapley(measures, ["masks", "home", "idle"], runs = 4)
assert.true(abs(sum(parts["share"]) - 100) < 1e-9)
assert.true(abs(sum(parts["contribution"]) - (parts[0].all_on - parts[0].all_off)) < 1e-9)
assert.eq((parts[2].contribution, parts[2].share, parts[2].share_low, parts[2].share_high), (0, 0, 0, 0))
assert.eq(parts[0].all_on, compare({"on": measures(True, True)}, runs = 4)[0].infections)
assert.eq(shapley(measures, ["masks", "home", "idle"], lambda r: r.totals["infections"], runs = 4)["share"], parts["share"])
each = shapley(measures, {"masks": (0, 1), "home": (0, 1)}, runs = 4, per = "combination")
assert.eq((each["masks"], each[0].value, each[3].value), ([0, 1, 0, 1], parts[0].all_off, parts[0].all_on))
assert.eq(shapley(measures, ["idle"], runs = 2)["share"], [None])
single = shapley(measures, ["masks"], lambda r: sum(r.by("age")["new_infections"]), runs = 2)[0]
assert.eq((single.share, single.share_low), (100, None))

assert.fails(lambda: shapley(measures, []), "name 1 to 12 factors")
assert.fails(lambda: shapley(measures, ["home", "home"]), "named twice")
assert.fails(lambda: shapley(measures, {"home": 1}), "off, on")
assert.fails(lambda: shapley(measures, ["home"], "death"), "deaths")
assert.fails(lambda: shapley(measures, ["home"], lambda r: [1, 2], runs = 3), "one for each of the 3 runs")
assert.fails(lambda: shapley(measures, ["hom"]), r"at \(hom = True\)")

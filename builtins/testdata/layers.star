# An age matrix gives each band's contacts; beside contacts, only its proportions.
load("assert.star", "assert")
load("modules/checks.star", "binomial", "near", "offspring_by", "one_step", "total")

people = population(size = 100000, ages = {"20-29": 0.5, "60-69": 0.5})
matrix = {"0-59": [3, 1], "60+": [0, 2]}

def met(source, **more):
    layer = mixing("all", probability = 1, age_matrix = matrix, **more)
    return offspring_by("age", one_step(people, [layer], [outbreak(25, who = {"age": source})]), runs = 40)

young, old, scaled = met("0-59"), met("60+"), met("0-59", contacts = 8)
near(young["20-29"], 3000, 3000)
near(young["60-69"], 1000, 1000)
near(old["60-69"], 2000, 2000)
assert.eq(old["20-29"], 0)
near(total(scaled.values()), 8000, 8000)
binomial(scaled["60-69"], total(scaled.values()), 0.25)
---
# within_region is the share of contacts in one's own region.
load("modules/checks.star", "binomial", "offspring_by", "one_step", "total")

people = population(size = 100000, regions = 4)
for within_region, share in [(1, 1), (0.8, 0.8), (0, 0), (None, 0.25)]:
    layer = mixing("all", contacts = 2, probability = 1, within_region = within_region)
    met = offspring_by("region", one_step(people, [layer], [outbreak(25, who = {"region": 2})]), runs = 40)
    binomial(met[2], total(met.values()), share)
---
# A layer is silent outside its weekdays.
load("assert.star", "assert")

people = population(size = 20000)
for weekdays, want in [
    ("mon-fri", ["mon", "tue", "wed", "thu", "fri"]),
    (["sat", "Sunday"], ["sat", "sun"]),
    ("mon, wed", ["mon", "wed"]),
    ("sun-tue", ["sun", "mon", "tue"]),
]:
    for layer in [mixing("a", 5, 0.02, weekdays = weekdays), groups("a", 0.01, size = 10, weekdays = weekdays)]:
        daily = run(scenario(people, [layer], seir(latent = 1, infectious = 9), days = 8, infections = 500)).daily
        assert.eq(set([row.date.weekday for row in daily[1:] if row.new_infections]), set(want))
---
# The number of contacts has the distribution asked for.
load("assert.star", "assert")
load("modules/checks.star", "binomial", "near", "one_step", "total")

people = population(size = 10000)
for contacts, variance, chance_of_none in [
    (2, 2, 0.1353),
    (poisson(2), 2, 0.1353),
    (negative_binomial(2, dispersion = 1), 6, 1 / 3),
    ({0: 0.5, 4: 0.5}, 4, 0.5),
    (uniform(0, 4), 2, 0.2),
]:
    infections = run(one_step(people, [mixing("all", contacts, 1)], 1), runs = 1000).totals["infections"]
    near(total(infections) - 1000, 2000, 1000 * variance)
    binomial(len([n for n in infections if n == 1]), 1000, chance_of_none)
---
# With certain infection, a case reaches its whole group and nobody else, however long the run.
load("assert.star", "assert")

people = population(people = table({"age": [30] * 60, "club": ["a"] * 7 + ["b"] * 53, "household": [i // 4 for i in range(60)]}))
for layer, reached in [
    (groups("g", 1, by = "club"), 7),
    (groups("g", 1, size = 5), 5),
    (groups("g", 1, size = 1), 1),
    (groups("g", 1, by = "region", who = {"club": "a"}), 7),
    (groups("g", 1, by = "region", who = {"club": "b"}), 1),
    (mixing("g", 100, 1, who = {"club": "a"}), 7),
]:
    plan = scenario(people, [layer], seir(), days = 40, infections = [outbreak(1, who = {"club": "a"})])
    assert.eq(run(plan, runs = 3).totals["infections"], [reached] * 3)
assert.eq(run(scenario(people, [groups("home", 1)], seir(), days = 40, infections = 1)).totals["infections"], [4])
---
# In a group, one meets as many members a day as contacts says.
load("modules/checks.star", "binomial", "offspring", "one_step")

plan = one_step(population(size = 1000), [groups("g", 0.5, size = 20, contacts = 4)], 1)
binomial(offspring(plan, runs = 500), 500 * 19, 0.5 * 4 / 19)
---
load("assert.star", "assert")

people = population(size = 100)
assert.eq(run(scenario(people, contacts = [], days = 30)).totals["infections"], [10])
assert.eq(len(default_contacts(school = None)), 3)

assert.fails(lambda: mixing("a", probability = 0.1), "contacts or age_matrix")
assert.fails(lambda: mixing("a", -1, 0.1), "contacts = -1: must be at least 0")
assert.fails(lambda: mixing("a", {1: 0.5, 2: 0.2}, 0.1), "add up to 0.7")
assert.fails(lambda: mixing("a", 1, 0.1, setting = "liesure"), 'did you mean "leisure"')
assert.fails(lambda: mixing("a", 1, 0.1, weekdays = "mon-fry"), 'did you mean "fri"')
assert.fails(lambda: mixing("a", 1, 0.1, weekdays = [0, 1]), 'want a name like "mon"')
assert.fails(lambda: mixing("a", 1, 0.1, weekdays = []), "at least one day")
assert.fails(lambda: mixing("a", 1, 0.1, age_matrix = {"0-17": [1, 1], "20+": [1, 1]}), "no band has age 18")
assert.fails(lambda: mixing("a", 1, 0.1, age_matrix = {"0-17": [1], "18+": [1, 1]}), "row for 0-17 has 1 entries")
assert.fails(lambda: groups("a", 0.1), "either by.*or size")
assert.fails(lambda: scenario(people, [groups("a", 0.1, by = "housold")]), 'did you mean "household"')
assert.fails(lambda: scenario(people, [groups("home", 0.1)] * 2), 'two layers are named "home"')
mixing("all", contacts = 10, probability = 1.5)  ### "probability = 1.5: must be between 0 and 1"

assert.fails(lambda: groups("school", 0.1, same_age = True), "same_age is for groups that are formed by size")

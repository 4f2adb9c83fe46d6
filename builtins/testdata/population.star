# The defaults are plausible.
load("assert.star", "assert")

people = population(size = 5000, regions = 3)
rows = list(people.people)
assert.eq((people.size, len(rows), people.regions), (5000, 5000, [1, 2, 3]))
assert.eq(set([p.household for p in rows]), set([p.household for p in rows if p.age >= 18]))
for column in ["household", "class"]:
    members = [p for p in rows if p[column] != None]
    assert.eq(len(set([(p[column], p.region) for p in members])), len(set([p[column] for p in members])))
assert.eq([p for p in rows if (p.occupation == "pupil") != (p["class"] != None)], [])
assert.eq([p for p in rows if (p.occupation == "worker") != (p.workplace != None)], [])
assert.eq([p for p in rows if p.occupation == "worker" and p.age < 18], [])

# The population's own seed decides who is who.
assert.eq(population(size = 5000, regions = 3).people, people.people)
assert.ne(population(size = 5000, regions = 3, seed = 2).people, people.people)
---
# Ages, households, employment and attributes follow the arguments.
load("assert.star", "assert")
load("modules/checks.star", "binomial")

rows = list(population(
    size = 6000,
    ages = {"0-17": 0.2, "18-64": 0.5, "65+": 0.3},
    households = 3,
    employment = 0.5,
    attributes = {
        "at_risk": 0.2,
        "blood": {"a": 0.7, "b": 0.3},
        "frail": [attribute(0.6, who = {"age": "65+"}), attribute(0)],
        "garden": attribute(0.5, per = "household"),
    },
).people)

def count(test):
    return len([p for p in rows if test(p)])

binomial(count(lambda p: p.age < 18), 6000, 0.2)
binomial(count(lambda p: p.age >= 65), 6000, 0.3)
binomial(count(lambda p: p.occupation == "worker"), count(lambda p: p.age >= 18 and p.age < 65), 0.5)
binomial(count(lambda p: p.at_risk), 6000, 0.2)
binomial(count(lambda p: p.blood == "b"), 6000, 0.3)
binomial(count(lambda p: p.frail), count(lambda p: p.age >= 65), 0.6)
assert.eq(count(lambda p: p.frail and p.age < 65), 0)
assert.eq(len(set([p.household for p in rows])), 2000)
assert.eq(len(set([(p.household, p.garden) for p in rows])), 2000)
---
# Regions come as names, shares, head counts or a table.
load("assert.star", "assert")

def sizes(people):
    regions = people.people["region"]
    return {name: len([r for r in regions if r == name]) for name in people.regions}

assert.eq(sizes(population(size = 100, regions = ["a", "b"])), {"a": 50, "b": 50})
assert.eq(sizes(population(size = 100, regions = {"a": 0.3, "b": 0.7})), {"a": 30, "b": 70})
assert.eq(sizes(population(regions = {"a": 3000, "b": 7000}, scale = 100)), {"a": 30, "b": 70})

census = table({"county": ["07131", "07131", "10041"], "age": ["0-17", "18+", "65+"], "population": [1000, 4000, 2000]})
counties = population(regions = census, scale = 10, columns = {"region": "county"})
assert.eq(sizes(counties), {"07131": 500, "10041": 200})
assert.true(min([p.age for p in counties.people if p.region == "10041"]) >= 65)

# A region without children has no school, but its epidemic runs.
local = scenario(counties, days = 20, infections = [outbreak(20, who = {"region": "10041"})])
assert.true(run(local).totals[0].infections > 20)
---
# A table with a row per person is taken as it is.
load("assert.star", "assert")

given = table({"age": [40, 8, 70], "household": ["x", "x", "y"], "smoker": [True, False, False]})
rows = population(people = given).people
assert.eq([(p.age, p.household, p.smoker) for p in rows], [(40, 1, True), (8, 1, False), (70, 2, False)])
assert.eq(rows[1].occupation, "pupil")
---
# One person is a population.
load("assert.star", "assert")

alone = run(scenario(population(size = 1, attributes = None), infections = 1, days = 100))
assert.eq((alone.totals[0].attack_rate, alone.daily[-1].infected), (1, 0))
---
load("assert.star", "assert")

for arguments, message in [
    (dict(size = 0), "size = 0: must be at least 1"),
    (dict(size = 1e12), r"size = 1e\+12: must be at most \d+"),
    (dict(size = 10.4), "size = 10.4: must be a whole number, such as 10"),
    (dict(size = 3, regions = 4), "would get none of the 3 people"),
    (dict(sise = 100), 'unknown argument "sise"; did you mean "size"'),
    (dict(regions = []), "there are 0 regions"),
    (dict(regions = "north"), "want a count, a list of names"),
    (dict(regions = [0.3, 0.7]), "give shares as a dict"),
    (dict(regions = ["a", "a"]), "a name appears twice"),
    (dict(regions = {"a": 0.5, "b": 0.4}), "add up to 0.9, not 1"),
    (dict(size = 100, scale = 10), "size or scale, not both"),
    (dict(ages = {"0-20": 0.5, "18+": 0.5}), r"0-20 and 18\+ overlap"),
    (dict(size = 100, households = 1), "make households larger"),
    (dict(size = 100, attributes = {"age": 0.5}), 'already has a column "age"'),
    (dict(attributes = {"blood": ["a", "b"]}), "a dict of shares"),
    (dict(people = table({"Age": [30]})), 'did you mean "Age"'),
    (dict(people = table({"age": [30, -1]})), "row 2: age = -1"),
    (dict(people = table({"age": [30], "occupation": ["wroker"]})), 'row 1: .*did you mean "worker"'),
]:
    assert.fails(lambda: population(**arguments), message)

population(households = {1: 0.5, 2: 0.6})  ### `households = {1: 0.5, 2: 0.6}: the shares add up to 1.1, not 1; correct one by -0.1`

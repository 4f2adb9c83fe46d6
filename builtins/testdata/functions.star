# memory is fresh for each run and region, and today describes that region.
load("assert.star", "assert")

base = scenario(population(size = 1000, regions = {"a": 0.3, "b": 0.7}), days = 10)
shut = policy("shut", close("school"))

def decide(today, memory):
    memory["calls"] = memory.get("calls", 0) + 1
    assert.eq(memory["calls"], today.day + 1)
    assert.eq((today.date, today.weekday), (base.start + today.day, today.date.weekday))
    assert.eq((today.population, today.national.population), ({"a": 300, "b": 700}[today.region], 1000))
    if today.region == "a" and today.date >= "2020-03-10":
        return shut

assert.eq(run(base.replace(rules = [rule(decide, per = "region")]), runs = 8).daily["shut"], ([0] * 8 + [0.3] * 2) * 8)
---
# However a sweep is written, each rule keeps its own value, and a global list collects the results.
load("assert.star", "assert")

base, shut = scenario(population(size = 500), days = 10), policy("shut", close("school"))

def days_shut(r):
    return run(base.replace(rules = [r]), runs = 4).totals["shut_days"]

want = [[2] * 4, [5] * 4, [7] * 4]
functions = [lambda today, memory: [shut] if today.day < n else [] for n in [2, 5, 7]]
assert.eq([days_shut(rule(f)) for f in functions], want)

functions = []
for n in [2, 5, 7]:
    def inner(today, memory):
        return [shut] if today.day < n else []

    functions.append(inner)
assert.eq([days_shut(rule(f)) for f in functions], want)

def outer(today, memory):
    return [shut] if today.day < limit else []

rules, results = [], []
for limit in [2, 5, 7]:
    rules.append(rule(outer))
    results.append(days_shut(rules[-1]))
assert.eq(results, want)
assert.eq([days_shut(r) for r in rules], want)

settings, scenarios = {}, {}
for n in [2, 5, 7]:
    settings["until"] = n
    scenarios[n] = base.replace(rules = [rule(lambda today, memory: [shut] if today.day < settings["until"] else [])])
assert.eq(compare(scenarios, runs = 4)["shut_days"], [2, 5, 7])

# Further parameters are fine if they have defaults.
assert.eq(days_shut(rule(lambda today, memory, order = [shut]: order)), [10] * 4)
assert.eq(days_shut(rule(lambda *both: shut)), [10] * 4)
---
load("assert.star", "assert")

shut, limit = policy("shut", close("school")), 3
early = scenario(population(size = 500), days = 10, rules = [rule(lambda today, memory: [shut] if today.day < limit else [])])
limit = 6
assert.eq(run(early).totals["shut_days"], [3])  ### warning "limit has changed .*keeps the old value"
---
log = []

def decide(today, memory):
    log.append(today.day)  ### "cannot change log, .*memory"

run(scenario(population(size = 100), rules = [rule(decide)]), runs = 8)
---
state = {"until": 0}

def decide(today, memory):
    state["until"] = today.day  ### "cannot change state, .*memory"

run(scenario(population(size = 100), rules = [rule(decide)]), runs = 8)
---
until = 0

def decide(today, memory):
    until += 1  ### `variable until .*memory\["until"\]`

run(scenario(population(size = 100), rules = [rule(decide)]), runs = 8)
---
load("assert.star", "assert")

base = scenario(population(size = 100), days = 5)

def one(today):
    return []

assert.fails(lambda: rule(one), r"write def one\(today, memory\)")
assert.fails(lambda: rule(lambda today, memory, limit: []), "write lambda today, memory:")
assert.fails(lambda: rule(lambda today, **rest: []), "must take two arguments")
assert.fails(lambda: base.replace(rules = [one]), r"pass the function to rule\(")
assert.fails(lambda: run(base.replace(rules = [rule(lambda today, memory: True)])), r"functions.star:\d+: lambda returned True: want a policy")

# A fault in a policy that the function can reach is found before the run.
misspelt = policy("shut", close("scool"))
assert.fails(lambda: base.replace(rules = [rule(lambda today, memory: [misspelt] if today.day > 99 else [])]), 'did you mean "school"')

def decide(today, memory):
    if today.day == 3:
        return today.incidenc  ### `run 1, day 3 \(2020-03-05\): .*did you mean "incidence"`

run(base.replace(rules = [rule(decide)]), runs = 8)

# A measure on a setting or a layer's name acts there and nowhere else.
load("assert.star", "assert")
load("modules/checks.star", "always", "offspring_by", "one_step")

layers = default_contacts() + [mixing("bars", 2, 0.1, setting = "leisure"), mixing("bus", 2, 0.1)]
base = one_step(population(size = 10000), layers, 1000)

def active(*measures):
    return [name for name, n in offspring_by("setting", base.replace(rules = always(*measures))).items() if n]

assert.eq(active(), ["home", "school", "work", "leisure", "bus"])
assert.eq(active(close("school")), ["home", "work", "leisure", "bus"])
assert.eq(active(work_from_home(1), close("bars")), ["home", "school", "leisure", "bus"])
assert.eq(active(reduce_contacts(["leisure", "bus"], by = 1)), ["home", "school", "work"])
assert.eq(active(reduce_transmission(by = 1)), [])
---
# Those who stay away neither infect nor get infected, so both ends of a contact count.
load("modules/checks.star", "always", "near", "offspring", "one_step")

base = one_step(population(size = 50000), [mixing("work", contacts = {1: 1}, probability = 1)], 25)
for measure in [work_from_home(0.4), close("work", share = 0.4)]:
    near(offspring(base.replace(rules = always(measure)), runs = 100), 2500 * 0.36, 2500 * 0.36 * 0.64)
---
# A measure aimed at a group shields that group alone.
load("assert.star", "assert")
load("modules/checks.star", "always", "offspring_by", "one_step")

# Each trait picks out region b.
people = population(people = table([
    {"region": region, "age": age, "occupation": occupation, "frail": region == "b"}
    for region, age, occupation in [("a", 30, "worker"), ("b", 70, "retired")] * 1000
]))
base = one_step(people, [mixing("all", 2, 1)], [outbreak(100, who = {"region": "a"})])
free = offspring_by("region", base)
assert.true(free["b"] > 0)

def met(measure):
    return offspring_by("region", base.replace(rules = always(measure)))

for who in [{"age": "60+"}, {"age": range(65, 75)}, {"region": "b"}, {"occupation": ["retired"]}, {"frail": True}, {"age": "18+", "frail": True}]:
    for measure in [close("all", who = who), reduce_contacts(by = 1, who = who), reduce_transmission(by = 1, who = who)]:
        assert.eq(met(measure), {"a": free["a"], "b": 0})
assert.eq(met(close("all", who = {"region": "a"})), {"a": 0, "b": 0})
---
# A series is zero before its first date, then steps or slides, and keeps its last value.
load("assert.star", "assert")
load("modules/checks.star", "always", "offspring", "one_step")

base = one_step(population(size = 20000), [mixing("all", 2, 1)], 1000)

def on_day_one(by):
    return offspring(base.replace(rules = always(reduce_contacts(by = by))))

assert.lt(on_day_one(0.5), on_day_one(0.25))
assert.eq(on_day_one({0: 0.25, 1: 0.5, 2: 1}), on_day_one(0.5))
assert.eq(on_day_one({2: 1, "2020-03-02": 0.25}), on_day_one(0.25))
assert.eq(on_day_one({"2020-01-01": 0.5}), on_day_one(0.5))
assert.eq(on_day_one(series({0: 0, 4: 1}, interpolate = True)), on_day_one(0.25))
assert.eq(offspring(base.replace(days = 3, rules = always(reduce_contacts(by = {2: 1})))), offspring(base))
---
# Isolation keeps the ill from all but their household.
load("assert.star", "assert")
load("modules/checks.star", "always", "binomial", "offspring", "offspring_by", "one_step")

people = population(size = 50000)
base = one_step(people, default_contacts(), 1000, disease = seir(latent = 1, symptomatic = 1))
met = offspring_by("setting", base.replace(rules = always(isolate())))
assert.eq([name for name, n in met.items() if n], ["home"])

# One contact each, so that sources stay away independently.
base = one_step(people, [mixing("all", {1: 1}, 1)], 25)
for disease, measure, left in [
    (seir(latent = 1, symptomatic = 0.6), isolate("symptomatic"), 0.4),
    (seir(latent = 1, symptomatic = 0.6), isolate("symptomatic", share = 0.5), 0.7),
    (seir(latent = 1, detected = 0.3), isolate("detected"), 0.7),
    (seir(latent = 1, detection_delay = 1), isolate("detected"), 1),
]:
    free = base.replace(disease = disease)
    binomial(offspring(free.replace(rules = always(measure)), runs = 60), offspring(free, runs = 60), left)
---
load("assert.star", "assert")
load("modules/checks.star", "always")

base = scenario(population(size = 500, regions = ["north", "south"]))

def apply(measure):
    return lambda: base.replace(rules = always(measure))

assert.fails(apply(close("school", who = {"region": "nort"})), 'did you mean "north"')
assert.fails(apply(close("school", who = {"ocupation": "pupil"})), 'did you mean "occupation"')
assert.fails(apply(close("school", share = {0: 1, "2020-03-02": 0.5})), "two values for 2020-03-02")
assert.fails(lambda: close("school", who = {"age": (6, 17)}), 'write "6-17"')
assert.fails(lambda: close([]), "at least one setting")
assert.fails(lambda: work_from_home(45), "share = 45: .*write 0.45")
assert.fails(lambda: reduce_transmission(0.3), "missing argument by")
assert.fails(lambda: reduce_contacts(by = series({5: 1.5})), "value for day 5 must be between 0 and 1")
assert.fails(lambda: isolate(0.5), 'want "symptomatic" or "detected"')
assert.fails(lambda: policy(close("school")), "want a name in quotes")
assert.fails(lambda: base.replace(rules = [schedule(policy("icu"))]), 'cannot be named "icu"')
assert.fails(
    lambda: base.replace(rules = [schedule(policy("p", close("school"))), schedule(policy("p", close("work")))]),
    'two different policies are named "p"',
)
misspelt = policy("shut", close("schools"))
base.replace(rules = [schedule(misspelt)])  ### `measures.star:\d+: close in policy "shut": unknown setting or layer "schools"; did you mean "school"`
---
# A measure is reported when its group, its days and its layer never coincide.
base = scenario(population(size = 2000, regions = 2), days = 30)

base.replace(rules = [schedule(policy("a", close("school", who = {"age": "70+"})))])  ### warning "aimed at meets others there"
base.replace(rules = [schedule(policy("b", close("school")), weekdays = "sat-sun")])  ### warning "\"b\" cannot act: on the days of its rule"
base.replace(rules = [schedule(policy("c", close("work", share = {20: 1})), end = 10)])  ### warning "\"c\" cannot act: on the days of its rule"
base.replace(rules = [schedule(policy("d", close("work", who = {"region": 1})), regions = 2)])  ### warning "regions of its rule"
base.replace(imports = {-20: 1, -10: 0})  ### warning "imports end before the run"

# One occasion is enough.
shut = policy("shut", close("school"))
base.replace(rules = [schedule(shut, weekdays = "sat-sun"), schedule(shut, start = 14)])
---
load("assert.star", "assert")

# A gradual measure equals the series that it describes, on its way in and out.
base = scenario(population(size = 20000), days = 45, infections = 50)

def infections(by, **when):
    return run(base.replace(rules = [schedule(policy("p", reduce_contacts(by = by)), **when)])).daily["new_infections"]

assert.eq(
    infections(gradual(0.5, rate = 0.5, every = 10), start = 5, end = 24),
    infections({5: 0.25, 15: 0.375, 25: 0.1875, 35: 0.09375}),
)
assert.eq(
    infections(gradual(0.5, rate = 0.5, every = 10, steps = 8), start = 5, end = 24),
    infections({5: 0.25, 15: 0.375, 25: 0.125, 35: 0}),
)

assert.fails(lambda: close("school", 0.5, order = "compliance", rotate = True), "they cannot rotate")

---
load("assert.star", "assert")

masks = policy("masks", reduce_transmission(["school", "shopping"], by = 0.3))
base = scenario(population(size = 1000), rules = [schedule(masks)])  ### warning "cannot act everywhere: .*shopping"
assert.eq(base.explain(masks)[0].layers, "school")
assert.true("no economy" in base.explain(policy("p", furlough()))[0].obstacle)

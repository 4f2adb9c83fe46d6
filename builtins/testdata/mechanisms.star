load("assert.star", "assert")

# R0 is 2.5. Its final size is 0.893; that of 1.6 is 0.642, and that of 2 is 0.797.
people = population(size = 60000, attributes = {"keen": {n: 1 for n in range(1, 101)}})
plain = scenario(people, contacts = [mixing("all", contacts = 10, probability = 0.05)], disease = seir(), days = 300, infections = 60)

def under(scenario, *measures):
    return run(scenario.replace(rules = [schedule(policy("p", measures))]))

def near(result, attack_rate):
    assert.lt(abs(result.totals[0].attack_rate - attack_rate), 0.015)

near(run(plain.replace(disease = seir(susceptibility = 0.64))), 0.642)
spared = run(plain.replace(disease = seir(susceptibility = {"0-9": 0, "10+": 1}))).by("age")
assert.eq(sum(spared.filter(age = "0-9")["new_infections"][1:]), 0)

# When who stays away rotates, both partners must come: 0.8 squared. With substitutes, only one.
near(under(plain, close("all", share = 0.2, rotate = True)), 0.642)
open_doors = plain.replace(contacts = [mixing("all", contacts = 10, probability = 0.05, substitute = True)])
near(under(open_doors, close("all", share = 0.2, rotate = True)), 0.797)

# Measures with one order nest, and begin with the lowest values.
nested = under(plain, close("all", 0.3, order = "keen"), close("all", 0.1, order = "keen")).daily
assert.eq(nested, under(plain, close("all", 0.3, order = "keen")).daily)
near(under(plain, close("all", 0.3, order = "keen")), under(plain, close("all", who = {"keen": range(1, 31)})).totals[0].attack_rate)
assert.fails(lambda: under(plain, close("all", order = "kean")), "did you mean \"keen\"")

# Seasonality is its cosine. Day 0 is the 62nd of the year.
cosine = {day: 0.4 * (1 - math.cos(2 * math.pi * (62 + day) / 365)) / 2 for day in range(300)}
assert.eq(under(plain, seasonality(0.4)).daily, under(plain, reduce_transmission(by = cosine)).daily)

# With waning immunity, the susceptible settle at 1 / R0.
endemic = run(plain.replace(disease = seir(immunity = uniform(1, 40))))
assert.lt(abs(mean(endemic.daily["susceptible"][200:]) / 60000 - 0.4), 0.025)
assert.lt(3 * 60000, endemic.totals[0].infections)
assert.true(endemic.totals[0].attack_rate <= 1)

# A variant can arrive by imports alone.
imported = run(plain.replace(contacts = [], infections = 0, variants = [variant("v", 0, 1, infections = 0, imports = {10: 20, 30: 0})]))
assert.lt(abs(imported.totals[0].infections - 400), 70)
assert.eq(imported.daily["v_share"][9:31], [0] + [1] * 20 + [0])
---
load("assert.star", "assert")

people = population(size = 20000, regions = 2, attributes = {"teaches": attribute(0.03, who = {"occupation": "worker"})})
certain = seir(latent = 1, infectious = 1)

def infected(contacts, days = 2, who = None, count = 1):
    return run(scenario(people, contacts = contacts, disease = certain, days = days, infections = outbreak(count, who = who)), runs = 20)

# A teacher joins one class, and another in another lesson.
lesson = groups("one", 1, size = 20, same_age = True, who = {"occupation": "pupil"}, staff = {"teaches": True})
alone = mean(infected([lesson], who = {"teaches": True}).totals["infections"])
assert.true(20 < alone and alone < 24)
second = groups("two", 1, like = lesson, staff = {"teaches": True})
assert.lt(1.9 * alone - 2, mean(infected([lesson, second], who = {"teaches": True}).totals["infections"]))
assert.lt(mean(infected([lesson, second], who = {"occupation": "pupil"}).totals["infections"]), alone + 4)

older = groups("school", 1, who = {"age": "12-17"}, staff = {"teaches": True})
assert.lt(5, mean(infected([older], who = {"teaches": True}).totals["infections"]))

# Pairs meet on their day. Day 1 is a Tuesday, and everybody has a partner in each slot.
assert.eq(set(infected([pairs("p", 3, 1, slots = ["mon", "wed", "wed"])]).totals["infections"]), set([1]))
assert.eq(set(infected([pairs("p", {3: 1}, 1, slots = ["mon", "tue", "tue"])]).totals["infections"]), set([3]))

# lives_with looks at the household.
homes = set([row.household for row in people.people if row.age < 6])
parents = len([row for row in people.people if row.household in homes and row.age >= 18])
wanted = {"age": "18+", "lives_with": {"age": "0-5"}}
assert.eq(infected([], who = wanted, count = parents).totals[0].infections, parents)
assert.fails(lambda: infected([], who = wanted, count = parents + 1), "cannot infect")
---
load("assert.star", "assert")

# A history of 30 cases a day, a quarter of all infections, and only in region b.
past = table({"date": date_range("2020-07-01", "2020-10-10")}).derive(cases = 300, region = "b")
people = population(size = 100000, regions = ["a", "b"])
course = seir(latent = 3, infectious = 5, detected = 0.25, detection_delay = 7)
autumn = scenario(people, contacts = [], disease = course, start = "2020-10-01", days = 10, infections = 0, history = history(past, 0.25, scale = 10))

result = run(autumn, runs = 10)
first = result.daily[0]
assert.eq([first.infected, first.infectious, first.new_infections], [7 * 120, 5 * 120, 0])
assert.eq(100000 - first.susceptible, 120 * (date("2020-10-08") - date("2020-07-01")))
assert.lt(abs(mean(result.daily.filter(day = 0)["incidence"]) - 210), 15)
assert.eq(result.by("region").filter(region = "a", day = 0)[0].susceptible, 50000)

# Rules see the days before the start.
assert.eq(run(autumn.replace(rules = [trigger(policy("p"), on = above("incidence", 100, days = 5))])).daily[0].p, 1)

assert.fails(lambda: autumn.replace(start = "2020-10-09"), "the cases end on 2020-10-10")
assert.fails(lambda: autumn.replace(history = history(past, 0.1)), "is scale right")
swing = history(table({"date": date_range("2020-09-20", "2020-10-10"), "cases": [1e13, -1e13] + [0] * 19}))
assert.fails(lambda: autumn.replace(history = swing), "is scale right")
assert.fails(lambda: autumn.replace(history = history(past.derive(region = "c"))), "unknown region \"c\"")
assert.fails(lambda: history(concat([past, past.head(1)])), "both for 2020-07-01")
history(concat([past[:5], past[6:]]))  ### warning "no value for 2020-07-06"

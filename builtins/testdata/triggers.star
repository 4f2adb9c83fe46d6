# Each option, on figures that are known in advance.
load("assert.star", "assert")
load("modules/checks.star", "days", "days_under")

#     day 0  1  2  3  4  5  6  7  8  9 10 11 12 13
cases = [0, 0, 9, 9, 9, 5, 5, 0, 0, 0, 9, 0, 0, 0]
base = scenario(
    population(size = 1000, regions = ["a", "b"]),
    contacts = [],
    disease = seir(infectious = 99),
    days = len(cases),
    infections = [outbreak(n, day, {"region": "a"}) for day, n in enumerate(cases)],
)
p, high, low = policy("p"), above("new_cases", 8), below("new_cases", 2)

def result(*rules):
    return run(base.replace(rules = rules))

for arguments, want in [
    (dict(on = high), [3, 4, 5, 11]),
    (dict(on = high, off = low), days(3, 7) + [11]),
    (dict(on = high, off = below("new_cases", 2, days = 3)), days(3, 9) + [11, 12, 13]),
    (dict(on = above("new_cases", 0), off = below("new_cases", 1)), days(3, 7) + [11]),
    (dict(on = high & above("infected", 20)), [5, 11]),
    (dict(on = high | below("infected", 1)), days(1, 5) + [11]),
    (dict(on = (high | low) & above("infected", 20)), [5] + days(8, 13)),
    (dict(on = high, off = low & above("infected", 40)), days(3, 11)),
    (dict(on = high, off = low, delay = 2), [5, 6, 7, 13]),
    (dict(on = high, off = low, off_delay = 1), days(3, 8) + [11, 12]),
    (dict(on = high, off = low, every = 5), days(5, 9)),
    (dict(on = high, off = low, start = 4, end = 6), [4, 5, 6]),
    (dict(on = high, off = low, start_on = True, min_days = 2), [0, 1] + days(3, 7) + [11, 12]),
    (dict(on = high, off = low, start_on = True, start = 9), [9, 11]),
    (dict(on = above("new_cases", 800, per_100k = True)), [3, 4, 5, 11]),
    (dict(on = above("new_cases", 800, per_100k = True), per = "region"), days(3, 7) + [11]),
]:
    assert.eq(days_under(result(trigger(p, **arguments)), "p"), want)

# Each region answers to its own figures, unless the condition is national.
assert.eq(result(trigger(p, on = high, per = "region")).episodes["region"], ["a", "a"])
assert.eq(result(trigger(p, on = high, per = "region")).daily[3].p, 0.5)
assert.eq(result(trigger(p, on = above("new_cases", 8, national = True), per = "region")).daily[3].p, 1)
assert.eq(result(trigger(p, on = high, regions = ["b"])).episodes["region"], ["b", "b"])

# Only the strictest tier that is on applies.
tiered = result(tiers(trigger(policy("amber"), on = above("new_cases", 2)), trigger(policy("red"), on = high)))
assert.eq((days_under(tiered, "amber"), days_under(tiered, "red")), ([6, 7], [3, 4, 5, 11]))

result(trigger(p, on = high & low))  ### warning "cannot act: on .* cannot hold"
result(trigger(p, on = high, off = below("new_cases", 0)))  ### warning "never lifted: off .* cannot hold"
result(trigger(p, on = high, delay = 13))  ### warning "over before a decision could take effect"
---
# In a live epidemic, a trigger does what a plain function does.
load("assert.star", "assert")

base = scenario(population(size = 4000, regions = 2), days = 120, infections = 20, imports = 1, disease = covid(icu_beds = 100))
stop = policy("stop", reduce_contacts(by = 0.9))

def plainly(per = "nation", min_days = 0, delay = 0, off_delay = 0, every = 1, start = 0, end = 999, start_on = False):
    def decide(today, memory):
        if today.day == 0:
            memory.update(high = 0, low = 0, state = "on" if start_on else "off", since = start)
        else:
            memory["high"] = memory["high"] + 1 if today.incidence > 250 else 0
            memory["low"] = memory["low"] + 1 if today.incidence < 150 else 0
        if today.day < start or today.day > end:
            return []

        def move(source, target, after, provided = True):
            if memory["state"] == source and today.day - memory["since"] >= after and provided:
                memory.update(state = target, since = today.day)

        checks = (today.day - start) % every == 0
        was_on = memory["state"] == "on"
        move("on", "lapsing", max(min_days, 1), checks and memory["low"] >= 3 and today.icu < 2)
        move("lapsing", "off", off_delay)
        move("off", "pending", 0, checks and not was_on and (memory["high"] >= 2 or today.icu > 1))
        move("pending", "on", delay)
        return [stop] if memory["state"] in ["on", "lapsing"] else []

    return rule(decide, per = per)

on, off = above("incidence", 250, days = 2) | above("icu", 1), below("incidence", 150, days = 3) & below("icu", 2)
for options in [
    {},
    dict(per = "region"),
    dict(min_days = 30),
    dict(delay = 4, off_delay = 3),
    dict(every = 7, start = 3, end = 100),
    dict(start_on = True, min_days = 10),
    dict(per = "region", min_days = 14, delay = 2, off_delay = 5, every = 3, start = 10, start_on = True),
]:
    got = run(base.replace(rules = [trigger(stop, on, off, **options)]), runs = 5)
    assert.eq(got.daily, run(base.replace(rules = [plainly(**options)]), runs = 5).daily)
    assert.true(False in got.episodes["ongoing"])
---
# Python's and, or and if would take any condition for True, and drop it.
load("assert.star", "assert")

a, b = above("incidence", 50), above("icu", 5)
assert.fails(lambda: a or b, r"\| for or")
assert.fails(lambda: not a, "neither true nor false")
assert.fails(lambda: 1 if a & b else 0, "today.incidence > 50")
assert.eq((None or a, [] and a, 0 or 3), (a, [], 3))
trigger(policy("p"), on = a and b)  ### "write & for and"
---
def decide(today, memory):
    if today.day > 1 and above("incidence", 50):  ### "in a rule function compare figures"
        return policy("p")

run(scenario(population(size = 100), rules = [rule(decide)]))
---
load("assert.star", "assert")

base, p, high = scenario(population(size = 500)), policy("p"), above("incidence", 50)
assert.fails(lambda: base.replace(rules = [trigger(p, on = above("incidnce", 50))]), r'triggers.star:\d+: .*did you mean "incidence"')
assert.fails(lambda: above("hospitl", 5, per_100k = True), 'did you mean "hospital"')
assert.fails(lambda: above("incidence", 5, per_100k = True), "series that count people")
assert.fails(lambda: above("incidence", 5, days = 0), "days = 0: must be at least 1")
assert.fails(lambda: trigger(p, on = 50), "on = 50: want a condition")
assert.fails(lambda: trigger(p, on = [high, high]), "join several with &")
assert.fails(lambda: trigger(p, on = high, per = "regions"), 'did you mean "region"')
assert.fails(lambda: trigger(p, on = high, start = 9, end = 3), "is before start")
assert.fails(lambda: trigger(p, on = above("icu", 0), off = below("icu", 5)), "nearest off that cannot is icu below 1")
assert.fails(lambda: tiers([]), "at least one trigger")
assert.fails(lambda: tiers(trigger(p, on = high), trigger(policy("q"), on = above("incidence", 35))), "from the mildest to the strictest")
assert.fails(lambda: tiers(trigger(p, on = high), trigger(policy("q"), on = high, per = "region")), "differ in per")
trigger(p, on = high, off = below("incidence", 60))  ### `incidence below 60\) .*would flap; the nearest off that cannot is incidence below 50`
---
load("assert.star", "assert")

# Intensive care counts beds in use, so a threshold above them can never be crossed.
p = policy("p", close("leisure"))
base = scenario(population(size = 10000, regions = 2), days = 90, infections = 100, disease = covid(icu_beds = 30))
base.replace(rules = [trigger(p, on = above("icu", 3))])  ### warning "icu above 3 cannot hold.* have 3"
base.replace(rules = [trigger(p, on = above("icu", 30, per_100k = True))])  ### warning "icu per 100k above 30 cannot hold"
base.replace(rules = [trigger(p, on = above("icu", 2)), trigger(p, on = above("icu", 30, per_100k = True), per = "region")])

def occupancy(beds):
    totals = run(base.replace(disease = covid(icu_beds = beds))).totals[0]
    return totals.peak_icu, totals.peak_icu_occupancy

assert.eq(occupancy(30), (3, 100))
assert.eq(occupancy(0), (0, 100))
need, unlimited = occupancy(None)
assert.eq(unlimited, 0)
assert.eq(occupancy(10000), (need, need / 10))

twin = policy("p", close("school"))
base.replace(rules = [schedule(p), schedule(twin)])  ### "named \"p\", one at .*, one at "

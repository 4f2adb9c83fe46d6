load("assert.star", "assert")

# A scenario with every part that keeps state from day to day.
def counting(today, memory):
    seen = memory.setdefault("seen", [])
    seen.append(today.incidence)
    return [masks] if len(seen) % 20 > 12 and max(seen) > 50 else []

masks = policy("masks", reduce_transmission(by = gradual(0.4)))
shut = policy("shut", close("school"), work_from_home(0.5), reduce_shopping(by = 0.3), short_time_work())
everything = scenario(
    population(size = 6000, regions = 3),
    economy = sector_economy(burn_in = 60),
    days = 120,
    disease = covid(immunity = uniform(10, 40), detected = 0.1),
    history = history(table({"date": date_range("2020-01-01", "2020-03-31")}).derive(cases = 1)),
    imports = 0.3,
    variants = [variant("v", day = 25, transmission = 1.6, mutates = True)],
    rules = [
        rule(counting, per = "region"),
        tiers(trigger(shut, on = above("incidence", 300), min_days = 9, delay = 3, per = "region")),
        schedule(policy("search", rapid_tests(share = 0.3), rapid_tests(when = "household"), pcr_tests(capacity = 5), trace(share = 0.2, delay = 3, quarantine = 2))),
        schedule(policy("jabs", vaccinate(40.5, waning = 30)), start = 10),
    ],
)

def same(a, b):
    for name in ["daily", "totals", "episodes"]:
        assert.eq(getattr(a, name), getattr(b, name))
    assert.eq(a.by("region"), b.by("region"))

# Stepping gives the rows of run, and a fork left alone equals its parent,
# whenever it is taken and whatever its siblings do.
for seed in [1, 2]:
    whole = run(everything, seed = seed)
    sim, forks = simulation(everything, seed = seed), []
    while not sim.done:
        forks.append(sim.fork())
        rebel = sim.fork()
        rebel.apply(policy("all", close("leisure"), vaccinate(500)))
        rebel.step(10)
        sim.step(days = 17)
    same(sim.result, whole)
    for fork in forks:
        fork.step(days = 120)
        same(fork.result, whole)

second = simulation(everything, run = 2)
second.step(120)
assert.eq(second.result.totals[0], run(everything, runs = 2).totals[1])
---
load("assert.star", "assert")

base = scenario(population(size = 10000, regions = 2), days = 80, infections = 20)
shut = policy("shut", close("leisure"))

# until stops on the morning on which a trigger would act, and apply and lift equal a schedule.
sim = simulation(base)
assert.eq(len(sim.result.daily), 0)
first = sim.until(above("incidence", 100)).day
assert.eq(first, run(base.replace(rules = [trigger(shut, on = above("incidence", 100))])).daily["shut"].index(1))
early = sim.result
sim.apply(shut)
assert.eq(sim.step(10).shut, 1)
assert.contains(str(sim), "in force: shut")
sim.lift(shut)
assert.eq(sim.until("2020-05-01").date, date("2020-05-01"))
assert.eq(sim.until(lambda today: today.weekday == "mon").date, date("2020-05-04"))
assert.eq(sim.until(above("dead", 1e6)), None)  ### warning "ended before dead above"
assert.eq(sim.result.daily, run(base.replace(rules = [schedule(shut, start = first, end = first + 9)])).daily)
assert.eq(len(early.daily), first)
sim.step()  ### warning "already at its end"

# Lifting ends a rule's present episode, and not its next.
sim = simulation(base.replace(rules = [schedule(shut, weekdays = "mon-fri")]))
sim.step(2)
sim.lift("shut")
sim.step(6)
sim.apply(shut, regions = 2)
sim.step(6)
assert.eq(sim.result.daily["shut"], [1, 1, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0.5, 0.5])

# An error costs nothing: the day is not half done.
def touchy(today, memory):
    memory["calls"] = memory.get("calls", 0) + 1
    if today.day == 5:
        fail("call", memory["calls"])

sim = simulation(base.replace(rules = [rule(touchy)]))
for attempt in range(2):
    assert.fails(lambda: sim.step(10), "call 6")
    assert.eq(sim.today.day, 5)
assert.fails(lambda: sim.apply(policy("p", close("shcool"))), "did you mean")
assert.fails(lambda: sim.lift(shut), "unknown policy in force \"shut\"")
assert.fails(lambda: sim.until(2), "in the past")
assert.fails(lambda: sim.until(above("incidnce", 2)), "did you mean")
assert.fails(lambda: sim.until(sim.today.icu > 2), "lambda today")
assert.fails(lambda: run(base.replace(rules = [rule(lambda today, memory: sim.step())])), "cannot steer")
---
load("assert.star", "assert")

# A scenario shows its calendar, with day numbers and dates resolved.
p = policy("p", close("leisure"))
assert.eq(str(scenario(population(size = 100), days = 100, rules = [
    schedule(p, start = 14, end = "2020-12-31", weekdays = "sat-sun"),
    trigger(p, on = above("incidence", 50), off = below("incidence", 35, days = 5), min_days = 14, end = 30),
])).splitlines()[-3:], [
    "  2020-03-02                day 0         10 infections",
    "  2020-03-02 to 2020-04-01  days 0-30     p if incidence above 50, until incidence below 35 for 5 days; at least 14 days",
    "  2020-03-16 to 2020-06-09  days 14-99    p; sat, sun",
])
---
load("assert.star", "assert")

# A fork has its own copy of state that functions and methods in memory hold.
p = policy("p", close("leisure"))
fixed = [1]

def counter():
    calls = []
    def count():
        calls.append(1)
        return len(calls)
    return count

def counting(today, memory):
    if not memory:
        days = []
        memory.update(count = counter(), days = days, add = days.append, fixed = fixed)
    memory["add"](today.day)
    assert.eq(memory["count"](), today.day + 1)
    assert.eq(len(memory["days"]), today.day + 1)
    assert.fails(lambda: memory["fixed"].append(2), "all runs share")
    return p

first = simulation(scenario(population(size = 100), days = 20, rules = [rule(counting)]))
first.step(3)
second = first.fork()
second.step(3)
third = second.fork()
for each in [first, second, third]:
    each.until(12)
    assert.eq(each.result.daily["p"], [1] * 12)

# Day 0 is the start date, a run of N days has N rows, and dates print as ISO.
load("assert.star", "assert")

base = scenario(population(size = 100), start = "2020-02-27")
daily = run(base.replace(days = 4)).daily
assert.eq(daily["day"], [0, 1, 2, 3])
assert.eq([str(d) for d in daily["date"]], ["2020-02-27", "2020-02-28", "2020-02-29", "2020-03-01"])
assert.eq(len(run(base.replace(days = 1)).daily), 1)
---
# A schedule is in force on its first day and on its last.
load("assert.star", "assert")
load("modules/checks.star", "days_under")

base, shut = scenario(population(size = 500), days = 10), policy("shut", close("school"))
assert.eq(days_under(run(base.replace(rules = [schedule(shut, start = 3, end = 5)])), "shut"), [3, 4, 5])
assert.eq(days_under(run(base.replace(rules = [schedule(shut, start = 3, end = 3)])), "shut"), [3])
---
# An ISO string, a date and a day number are the same wherever a date is wanted.
load("assert.star", "assert")

people = population(size = 2000)

def written_with(when):
    masks = policy("masks", reduce_transmission(by = {when(4): 0.2, when(9): 0.6}))
    return run(scenario(
        people,
        start = "2020-03-01",
        end = when(25),
        infections = [outbreak(30, day = when(1))],
        imports = {when(6): 2},
        rules = [
            schedule(masks, start = when(3), end = when(20)),
            trigger(policy("shut", close("school")), on = above("infected", 0), start = when(8), end = when(12)),
        ],
    )).daily

by_number = written_with(lambda day: day)
assert.eq(written_with(lambda day: date("2020-03-01") + day), by_number)
assert.eq(written_with(lambda day: str(date("2020-03-01") + day)), by_number)
---
# A policy starts the morning after incidence first passes the threshold, plus any delay.
load("assert.star", "assert")
load("modules/checks.star", "days_under")

base, shut = scenario(population(size = 5000), days = 40), policy("shut", close("leisure"))
for seed in [1, 2, 3]:
    crossed = [row.day for row in run(base, seed = seed).daily if row.incidence > 100][0]
    for delay in [0, 3]:
        ruled = base.replace(rules = [trigger(shut, on = above("incidence", 100), delay = delay)])
        assert.eq(days_under(run(ruled, seed = seed), "shut")[0], crossed + 1 + delay)
---
# A rule function sees last evening's figures, and what it returns acts that very day.
load("assert.star", "assert")

base = scenario(population(size = 2000), disease = seir(latent = 1), days = 12, infections = 100)
free = run(base).daily
stop = policy("stop", reduce_contacts(by = 1))

def decide(today, memory):
    assert.eq(today.infected, free[today.day - 1].infected if today.day else 0)
    return [stop] if today.day == 11 else []

assert.true(free[11].new_infections > 0)
assert.eq(run(base.replace(rules = [rule(decide)])).daily[11].new_infections, 0)
---
# A figure that equals the threshold is neither above nor below it, and days = k wants k in a row.
load("assert.star", "assert")
load("modules/checks.star", "days_under")

cases = [5, 6, 6, 5, 6, 6, 6, 4, 4, 5, 5]
base = scenario(
    population(size = 500),
    contacts = [],
    disease = seir(),
    days = len(cases),
    infections = [outbreak(n, day = day) for day, n in enumerate(cases)],
)

def fired(on):
    return days_under(run(base.replace(rules = [trigger(policy("p"), on = on)])), "p")

assert.eq(fired(above("new_cases", 5)), [2, 3, 5, 6, 7])
assert.eq(fired(below("new_cases", 5)), [8, 9])
assert.eq(fired(above("new_cases", 5, days = 3)), [7])
assert.eq(fired(below("new_cases", 5, days = 2)), [9])
---
# An episode lasts min_days at least, and after that goes on until off holds, even if on has lapsed.
load("assert.star", "assert")
load("modules/checks.star", "days", "days_under")

cases = [9, 5, 5, 5] + [0] * 10
base = scenario(
    population(size = 500),
    contacts = [],
    disease = seir(),
    days = len(cases),
    infections = [outbreak(n, day = day) for day, n in enumerate(cases)],
)
for min_days, last in [(0, 4), (4, 4), (5, 5), (9, 9)]:
    brake = trigger(policy("p"), on = above("new_cases", 8), off = below("new_cases", 2), min_days = min_days)
    assert.eq(days_under(run(base.replace(rules = [brake])), "p"), days(1, last))
---
# Incidence counts a week of reports, not infections, per 100,000 people alive on day 0.
load("assert.star", "assert")
load("modules/checks.star", "total")

disease = seir(fatality = 0.5, detected = 0.4, detection_delay = 3)
daily = run(scenario(population(size = 4000), disease = disease, days = 60, infections = 50)).daily
cases = daily["new_cases"]
assert.true(daily[-1].dead > 0 and total(cases) < total(daily["new_infections"]))
assert.eq(daily["incidence"], [total(cases[max(0, day - 6):day + 1]) * 25 for day in range(60)])
---
# reduce_contacts(by = 0.4) leaves 60% of contacts, in every kind of layer.
load("modules/checks.star", "always", "binomial", "offspring", "one_step")

people = population(size = 50000)
for layer in [
    mixing("leisure", contacts = 2, probability = 1),
    mixing("leisure", contacts = {2: 1}, probability = 1),
    mixing("leisure", age_matrix = {"0-39": [1, 1], "40+": [1, 1]}, probability = 1),
    groups("leisure", size = 3, probability = 1),
    groups("leisure", size = 50, contacts = 2, probability = 1),
    groups("leisure", by = "household", probability = 1),
]:
    # So few sources that hardly anybody is met twice.
    free = one_step(people, [layer], 50)
    reduced = free.replace(rules = always(reduce_contacts("leisure", by = 0.4)))
    binomial(offspring(reduced, runs = 40), offspring(free, runs = 40), 0.6)
---
# Measures multiply, however they are ordered or split among policies.
load("assert.star", "assert")
load("modules/checks.star", "always", "binomial", "health", "offspring", "one_step")

free = one_step(population(size = 50000), [mixing("leisure", contacts = 2, probability = 1)], 50)
a, b, c = reduce_contacts(by = 0.3), reduce_contacts("leisure", by = 0.5), reduce_transmission(by = 0.2)
binomial(offspring(free.replace(rules = always(a, b, c)), runs = 40), offspring(free, runs = 40), 0.7 * 0.5 * 0.8)

base = scenario(population(size = 5000), days = 40, infections = 100)
measures = [a, b, c, close("school", share = 0.5), work_from_home(0.3), isolate(share = 0.4)]
want = health(run(base.replace(rules = always(measures))))
assert.eq(health(run(base.replace(rules = always(reversed(measures))))), want)
separate = [schedule(policy("p%d" % i, measure)) for i, measure in enumerate(measures)]
assert.eq(health(run(base.replace(rules = separate))), want)
assert.eq(health(run(base.replace(rules = reversed(separate)))), want)
---
# Two rules that call for one policy do no more than one.
load("assert.star", "assert")

base = scenario(population(size = 5000, regions = 2), days = 40, infections = 100)
masks = policy("masks", reduce_transmission(by = 0.4))
once = run(base.replace(rules = [schedule(masks)])).daily
for second in [
    schedule(masks, start = 5, end = 20),
    schedule(masks, regions = [1]),
    trigger(masks, on = above("incidence", 10), per = "region"),
    rule(lambda today, memory: [masks, masks]),
]:
    assert.eq(run(base.replace(rules = [schedule(masks), second])).daily, once)
---
# A policy leaves no trace: one that ended before the first case changes nothing after.
load("assert.star", "assert")
load("modules/checks.star", "health")

base = scenario(population(size = 5000), days = 50, infections = [outbreak(50, day = 10)])
strict = policy("strict", close("school"), work_from_home(0.7), reduce_contacts(by = 0.9), reduce_transmission(by = 0.3), isolate())
free = health(run(base))
assert.eq(health(run(base.replace(rules = [schedule(strict, start = 2, end = 9)]))), free)
assert.ne(health(run(base.replace(rules = [schedule(strict, start = 2, end = 19)]))), free)
---
# Scenario and seed decide a result; earlier runs and the number of runs do not.
load("assert.star", "assert")

def build():
    brake = trigger(policy("shut", close("leisure")), on = above("incidence", 200), per = "region")
    return scenario(population(size = 3000, regions = 2), days = 40, infections = 30, rules = [brake])

base = build()
first = run(base, runs = 2, seed = 7).daily
assert.ne(run(base, runs = 2, seed = 8).daily, first)
assert.ne(first[:40]["infected"], first[40:]["infected"])
run(base.replace(rules = [], infections = 5), runs = 3)
assert.eq(run(base, runs = 2, seed = 7).daily, first)
assert.eq(run(build(), runs = 2, seed = 7).daily, first)
assert.eq(run(base, runs = 5, seed = 7).daily[:80], first)
assert.eq(run(base, seed = 7).daily, first[:40])
---
# Two scenarios have the same rows up to the day on which their policies part.
load("assert.star", "assert")
load("modules/checks.star", "health")

masks = schedule(policy("masks", reduce_transmission(by = 0.2)), start = 5)
base = scenario(population(size = 5000), days = 30, infections = 100, imports = 1, rules = [masks])
stricter = base.replace(rules = [schedule(policy("stop", reduce_contacts(by = 0.9)), start = 15), masks])
a, b = health(run(base)), health(run(stricter))
assert.eq(a[:15], b[:15])
assert.ne(a[15], b[15])
---
# A rule that never fires is as good as none.
load("assert.star", "assert")
load("modules/checks.star", "health")

base, shut = scenario(population(size = 3000, regions = 3), days = 50), policy("shut", close("leisure"))
free = run(base, runs = 2)
for idle in [
    trigger(shut, on = above("incidence", 1e6)),
    trigger(shut, on = above("incidence", 1e6), per = "region"),
    rule(lambda today, memory: [shut] if today.day > 99 else [], per = "region"),
]:
    result = run(base.replace(rules = [idle]), runs = 2)
    assert.eq(health(result), health(free))
    assert.eq([dict(row) for row in result.totals], [dict(row, shut_days = 0) for row in free.totals])
---
# The user hears of each measure that cannot act, with its line.
plain = scenario(population(size = 500), contacts = [mixing("all", 10, 0.05)], disease = seir(), days = 30)
plain.replace(rules = [
    schedule(policy("a", close("school"))),  ### warning `meanings.star:\d+: close in policy "a" cannot act: .*"school"`
    schedule(policy("b", work_from_home(0.5))),  ### warning `policy "b" cannot act: .*"work"`
    schedule(policy("c", isolate())),  ### warning `policy "c" cannot act: nobody has symptoms`
    schedule(policy("d", close("all")), start = "2021-01-01"),  ### warning `"d" cannot act: its dates lie outside the run`
    schedule(policy("e", close("all")), end = "2019-01-01"),  ### warning `"e" cannot act: its dates lie outside the run`
    trigger(policy("f", close("all")), on = above("incidence", 1), start = 30),  ### warning `"f" cannot act: its dates`
    schedule(policy("g", close("all", share = {30: 1}))),  ### warning `"g" cannot act: its series begins after the run`
    schedule(policy("h", close("all", share = {"2019-01-01": 1, "2019-06-01": 0}))),  ### warning `"h" cannot act: .*before the run`
    schedule(policy("i", close("all", who = {"age": "120"}))),  ### warning `"i" cannot act: nobody is in the group`
])

# So too of one that a function makes as it goes.
run(plain.replace(rules = [rule(lambda today, memory: policy("j", close("shopping")))]))  ### warning `"j" cannot act`

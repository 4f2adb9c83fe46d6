load("assert.star", "assert")
load("modules/checks.star", "days", "days_under")

# Day 0 is a Monday.
base = scenario(population(size = 1000, regions = {"a": 0.25, "b": 0.75}), start = "2020-03-02", days = 28)
shut = policy("shut", close("leisure"))

def result(**when):
    return run(base.replace(rules = [schedule(shut, **when)]))

for when, want in [
    ({}, days(0, 27)),
    (dict(start = "2020-03-27"), [25, 26, 27]),
    (dict(start = "2019-01-01", end = 1), [0, 1]),
    (dict(start = 26, end = "2021-01-01"), [26, 27]),
    (dict(weekdays = "sat-sun", end = 14), [5, 6, 12, 13]),
    (dict(weeks = [True, False]), days(0, 6) + days(14, 20)),
    (dict(weeks = [False, True], start = 3), days(7, 13) + days(21, 27)),
    (dict(weeks = [True, False], start = "2020-02-26"), days(7, 13) + days(21, 27)),
    (dict(weeks = [True, False, False], weekdays = "wed"), [2, 23]),
]:
    assert.eq(days_under(result(**when), "shut"), want)

local = result(regions = ["a"], end = 7)
assert.eq(local.daily["shut"], [0.25] * 8 + [0] * 20)
assert.eq(local.totals["shut_days"], [2])
assert.eq(local.episodes["region"], ["a"])
assert.eq(run(base.replace(rules = [schedule(shut)]).replace(rules = None)).daily, run(base).daily)

result(start = 0, end = 3, weekdays = "sun")  ### warning "none of its weekdays and weeks falls in the run"
result(regions = [])  ### warning "its list of regions is empty"
---
# A phase-in rises evenly, and has full strength on its last day.
load("assert.star", "assert")
load("modules/checks.star", "always", "health")

base = scenario(population(size = 5000), days = 25, infections = 200)
phased = schedule(policy("masks", reduce_transmission(by = 0.5)), start = 10, phase_in = 4)
stepped = always(reduce_transmission(by = {10: 0.125, 11: 0.25, 12: 0.375, 13: 0.5}))
assert.eq(health(run(base.replace(rules = [phased]))), health(run(base.replace(rules = stepped))))
---
load("assert.star", "assert")

base, shut = scenario(population(size = 500, regions = ["north", "south"])), policy("shut", close("school"))
assert.fails(lambda: schedule(shut, start = "16.03.2020"), "write year-month-day")
assert.fails(lambda: schedule(shut, end = "2020-06-31"), "its month has no such day")
assert.fails(lambda: schedule(shut, weeks = [False]), "at least one week must be True")
assert.fails(lambda: schedule(shut, ends = 5), 'did you mean "end"')
assert.fails(lambda: schedule(close("school")), "give the measure a name")
assert.fails(lambda: base.replace(rules = [shut]), "want a rule that says when")
assert.fails(lambda: base.replace(rules = [schedule(shut, regions = ["suoth"])]), 'did you mean "south"')
assert.fails(lambda: base.replace(rules = [schedule(shut, start = 10, end = "2020-03-03")]), "is before start")
assert.fails(lambda: base.replace(end = "2020-03-01"), r"on or after start \(2020-03-02\)")
assert.fails(lambda: base.replace(days = 0), "days = 0: must be at least 1")
schedule(shut, start = "2020-06-30", end = "2020-03-16")  ### `end \(2020-03-16\) is before start \(2020-06-30\); swap them`

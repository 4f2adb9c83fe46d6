load("assert.star", "assert")

base = scenario(population(size = 2000), days = 60, infections = 20)
masks = base.replace(rules = [schedule(policy("masks", reduce_transmission(by = 0.5)))])
before, after = run(base, runs = 5), run(masks, runs = 5)

# Runs that share their luck are paired.
found = differences({"nothing": base, "masks": masks, "again": before}, runs = 5, totals = ["infections", "masks_days"])
assert.eq(found.columns, "scenario metric baseline mean difference low high p test".split())
assert.eq([(row.scenario, row.metric, row.test) for row in found], [(s, m, "paired") for s in ["masks", "again"] for m in ["infections", "masks_days"]])
gaps = [a - b for a, b in zip(after.totals["infections"], before.totals["infections"])]
row = found[0]
assert.eq((row.baseline, row.mean, row.difference), (mean(before.totals["infections"]), mean(after.totals["infections"]), mean(gaps)))
assert.eq(round((row.high - row.difference) / sd(gaps) * math.sqrt(5), 3), 2.776)
assert.true(row.high < 0 and row.p < 0.05)
assert.eq([(row.low, row.high, row.p) for row in found[1:]], [(60, 60, 0), (0, 0, 1), (0, 0, 1)])

# Others are not.
for other in [run(masks, runs = 4), run(masks, runs = 5, seed = 2)]:
    row = differences({"nothing": before, "masks": other}, level = 0.8)[0]
    test = welch(other.totals["infections"], before.totals["infections"], level = 0.8)
    assert.eq((row.test, row.low, row.high, row.p), ("welch", test.low, test.high, test.p))

once = differences({"nothing": base, "masks": masks}, runs = 1)[0]
assert.eq((once.difference, once.low, once.p), (gaps[0], None, None))
assert.fails(lambda: differences({"nothing": base}), "at least two scenarios")
assert.fails(lambda: differences({"a": before, "b": after}, level = 95), "write 0.95")
assert.fails(lambda: differences({"a": before, "b": after}, level = 1), "below 1")
assert.fails(lambda: differences({"a": before, "b": after}, totals = ["death"]), 'did you mean "deaths"')
---
load("assert.star", "assert")

test = mann_whitney([1, 2, None, 3], [4, 5, 6])
assert.eq((test.statistic, round(test.p, 12)), (0, 0.1))
assert.eq(dict(mann_whitney([1, 1], [1, 1])), {"statistic": 2, "p": 1})
assert.eq({name: round(x, 9) for name, x in dict(welch([0, 2, None], [0, 0], level = 0.5)).items()}, dict(statistic = 1, p = 0.5, df = 1, difference = 1, low = 0, high = 2))
assert.eq(dict(welch([3, 3], [1, 1])), dict(statistic = None, p = 0, df = None, difference = 2, low = 2, high = 2))
assert.fails(lambda: welch([1, None], [1, 2]), r"x = \[1, None\]: needs at least 2 numbers")
assert.fails(lambda: mann_whitney([1], []), "needs at least 1 number")
assert.fails(lambda: mann_whitney([1], ["a"]), "want a number, not string")
assert.fails(lambda: mann_whitney(1, 2), "want a list of numbers")
---
load("assert.star", "assert")

t = table({"name": list("abcdef".elems()), "deaths": [30, 10, 20, 10, None, 30], "cost": [1, 5, 6, 7, 0, 1]})
assert.eq(frontier(t, "deaths", "cost"), table([t[1], t[0], t[5]]))
assert.eq(frontier(t, "deaths", "cost", maximize = ["cost"])["name"], ["d"])
assert.eq(frontier(t, "deaths", "cost", maximize = ["deaths", "cost"])["deaths"], [10, 20, 30, 30])
assert.eq(frontier(t[:0], "deaths", "cost"), t[:0])
assert.fails(lambda: frontier(t, "death", "cost"), 'did you mean "deaths"')
assert.fails(lambda: frontier(t, "deaths", "name"), 'column "name": want numbers, not string')
assert.fails(lambda: frontier(t, "deaths", "cost", maximize = ["name"]), "choose from deaths, cost")

---
load("assert.star", "assert")

# The standard error is 1, and Student's t for three degrees of freedom is 3.182446.
interval = confidence_interval([1, 1, 1, 5])
assert.eq([round(x, 5) for x in [interval.mean, interval.low, interval.high]], [2, -1.18245, 5.18245])

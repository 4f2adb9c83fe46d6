# A point that fails is named with its line, and the others are kept.
load("assert.star", "assert")

def fragile(n):
    def shaky(today, memory):
        return [] if n != 2 or today.day < 3 else 1 // 0
    if n == 1:
        fail("no such luck")
    return None if n == 3 else scenario(population(size = 100), days = 5, rules = [rule(shaky)])

### warning `the point \(n = 1\) failed: \S*sweep.star:8: fail: no such luck`
### warning `the point \(n = 2\) failed: \S*sweep.star:6: run 1, day 3 .*division by zero`
### warning `the point \(n = 3\) failed: \S*sweep.star:4: fragile returned None: want a scenario`
swept = sweep(fragile, {"n": range(5)}, runs = 2)
assert.eq([row.n for row in swept if row.error == None], [0, 4])
assert.eq([row.n for row in swept if row.infections == None], [1, 2, 3])
assert.true(swept[1].error.endswith("sweep.star:8: fail: no such luck"))
each = sweep(fragile, {"n": [1, 0]}, runs = 2, per = "run")
assert.eq([(row.run, type(row.deaths), row.error == None) for row in each], [(1, "NoneType", False), (2, "NoneType", False), (1, "int", True), (2, "int", True)])
---
def broken(n):
    return scenario(population(size = n))  ### `every point failed, the first at \(n = -1\): population: size = -1`

sweep(broken, {"n": [-1, -2]})
---
load("assert.star", "assert")

base = scenario(population(size = 2000), days = 50, infections = 20)

def masked(by, start = 0):
    return base.replace(rules = [schedule(policy("masks", reduce_transmission(by = by)), start = start)] if by else [])

# The first key is the slowest, and each point has the runs that run and compare give it.
swept = sweep(masked, {"by": [0, 0.5], "start": [10, 20, 30]}, runs = 3, seed = 7)
assert.eq([(row.by, row.start) for row in swept], [(by, start) for by in [0, 0.5] for start in [10, 20, 30]])
assert.eq(swept["masks_days"], [0, 0, 0, 40, 30, 20])
assert.true("error" not in swept and "peak_icu" in swept)
compared = compare({"one": masked(0.5, 20)}, runs = 3, seed = 7)
assert.eq([swept[4][name] for name in compared.columns[1:]], [compared[0][name] for name in compared.columns[1:]])
each = sweep(masked, {"by": [0.2, 0.5]}, runs = 3, per = "run")
assert.eq(each["by"], [0.2] * 3 + [0.5] * 3)
assert.eq(table({name: each[name][3:] for name in each.columns[1:]}), run(masked(0.5), runs = 3).totals)

# Points can be listed, and can hold any value.
points = [{"by": 0.5, "start": 20}, {"by": 0, "start": 10}]
assert.eq(sweep(masked, points, runs = 3, seed = 7), table([swept[4], swept[0]]))
assert.eq(sweep(masked, table(points), runs = 3, seed = 7), table([swept[4], swept[0]]))
assert.eq(sweep(masked, [{"by": 0.1}, {"by": 0.1, "start": 5}], runs = 1)["start"], [None, 5])
assert.eq(sweep(lambda pair: masked(*pair), {"pair": [(0.1, 5)]}, runs = 1)["pair"], ["(0.1, 5)"])

# totals chooses the columns, also those that only a later point has.
chosen = ["masks_days", "r0", "infections_sd"]
assert.eq(sweep(masked, {"by": [0, 0.5]}, runs = 2, totals = chosen).columns, ["by"] + chosen)
assert.eq(sweep(masked, {"by": [0]}, runs = 2, per = "run", totals = ["r0"]).columns, ["by", "run", "r0"])
assert.eq(compare({"one": masked(0.5)}, runs = 2, totals = chosen).columns, ["scenario"] + chosen)
assert.fails(lambda: compare({"one": base}, runs = 1, totals = ["daeths"]), 'unknown total "daeths"; did you mean "deaths"')
assert.fails(lambda: compare({"one": base}, totals = ["deaths", "deaths"]), "named twice")
assert.fails(lambda: compare({"one": base}, totals = []), "at least one total")
assert.fails(lambda: sweep(masked, {"by": [0.5]}, runs = 1, totals = ["mask_days"]), 'did you mean "masks_days"')
---
load("assert.star", "assert")

base = scenario(population(size = 100), days = 5)
made = []

def make(**point):
    made.append(point)
    return base

# A slip in a name stops the sweep early.
assert.fails(lambda: sweep(make, {"n": range(5000)}, totals = ["daeths"]), 'did you mean "deaths"')
assert.fails(lambda: sweep(make, {"infections": range(5000)}), 'parameter "infections" has the name of a total; rename it')
assert.true(len(made) < 5000)

assert.fails(lambda: sweep(make, {"error": [1]}), "one of the table's own columns")
assert.fails(lambda: sweep(make, {"run": [1]}, per = "run"), "one of the table's own columns")
assert.fails(lambda: sweep(base, {"n": [1]}), "want a function that returns a scenario")
assert.fails(lambda: sweep(lambda m: base, {"n": [1]}), 'every point failed.*unexpected keyword argument "n"')
assert.fails(lambda: sweep(make, {}), "is empty")
assert.fails(lambda: sweep(make, []), "is empty")
assert.fails(lambda: sweep(make, {"n": []}), '"n" has no values')
assert.fails(lambda: sweep(make, [1, 2]), "want a dict for each point, not int")
assert.fails(lambda: sweep(make, {"a": range(2000), "b": range(2000)}), "4000000 points with 10 runs each .* about 40 GB")
assert.fails(lambda: sweep(make, {"a": [1, 2]}, runs = 1000000), "more than 1000000 runs")
assert.fails(lambda: sweep(make, {"n": [1]}, per = "runs"), 'did you mean "run"')
---
# A warning that runs share is given once.
def idle(n):
    return scenario(
        population(size = 100),
        contacts = [mixing("all", 1, 0.1)],
        days = 2,
        rules = [rule(lambda today, memory: policy("shut", close("school")))],
    )

sweep(idle, {"n": [1, 2, 3]}, runs = 2)  ### warning `at \(n = 1\) and 2 other points: .*school`

# The search finds what a full sweep finds, and reports the runs of the next seed.
load("assert.star", "assert")

base = scenario(population(size = 2000), days = 60, infections = 20)

def closed(days, setting = "leisure"):
    return base.replace(rules = [schedule(policy("lockdown", close(setting)), start = 0, end = days - 1)])

days = range(1, 61)
enough = min([row.days for row in sweep(closed, {"days": range(44, 53)}, runs = 20, seed = 5) if row.infections < 1000])
found = optimize(closed, {"days": days, "setting": ["school", "leisure", "work"]}, "lockdown_days", below("infections", 1000), totals = ["deaths"], evaluations = 40)
assert.eq(len(found), 1)
best = found[0]
assert.eq((best.setting, type(best.days), best.infections_holds, best.feasible, best.on_bound), ("leisure", "int", True, True, None))
assert.true(enough <= best.days and best.days <= enough + 3, str((enough, best)))

fresh = run(closed(best.days), runs = 40, seed = 2).totals
assert.eq((best.infections, best.deaths), (mean(fresh["infections"]), mean(fresh["deaths"])))
assert.true(abs(best.infections_high - best.infections - 2.0227 * sd(fresh["infections"]) / math.sqrt(40)) < 0.01)

# A limit in nine runs of ten asks for more than one on the mean.
safe = optimize(closed, {"days": days}, "lockdown_days", [(below("infections", 1000), 0.9)], evaluations = 20)[0]
kept = [n for n in run(closed(safe.days), runs = 60, seed = 2).totals["infections"] if n < 1000]
assert.true(safe.days > best.days and safe.infections_holds)
assert.eq(safe.infections_share, len(kept) / 60)
assert.true(safe.infections_share_low < safe.infections_share and safe.infections_share <= safe.infections_share_high)

front = optimize(closed, {"days": days}, ["lockdown_days", "infections"], runs = 4)
assert.true(len(front) >= 6 and front["days"] == sorted(front["days"]) and front[0].infections > 2 * front[-1].infections, str(front))
assert.eq([row.days for row in front if row.efficient], frontier(front, "lockdown_days", "infections")["days"])
---
load("assert.star", "assert")

base = scenario(population(size = 1000), days = 40, infections = 20)

def masked(by):
    return base.replace(rules = [schedule(policy("masks", reduce_transmission(by = by)))])

### warning `optimize: the best point, \(by = 0.5\), is at the end of the range of by`
assert.eq(optimize(masked, {"by": (0, 0.5, 0.5)}, "infections", runs = 8, evaluations = 6)[0].on_bound, "by")

### warning `optimize: the best point, \(by = 0.8\), is at the end`
assert.eq(optimize(masked, {"by": [0, 0.4, 0.8]}, "infections", runs = 4)[0].on_bound, "by")

# Choices without an order have no bounds.
assert.eq(optimize(masked, {"by": [0, 0.8, 0.4]}, maximize = "infections", runs = 4)[0].by, 0)

### warning `optimize: no point was found that keeps the limits`
nearest = optimize(masked, {"by": [0, 0.4, 0.8]}, "masks_days", [below("infections", 5) & above("cases", -1)], runs = 4)[0]
assert.eq((nearest.by, nearest.infections_holds, nearest.cases_holds, nearest.feasible), (0.8, False, True, False))

# A limit between the means of the two seeds holds in the search alone.
searched, fresh = [mean(run(masked(0), runs = 2, seed = seed).totals["infections"]) for seed in [1, 2]]
between = (below if searched < fresh else above)("infections", (searched + fresh) / 2)

### warning `optimize: the limit \(mean infections .*\) held in the search, but not in the fresh runs`
assert.eq(optimize(masked, {"by": [0]}, "deaths", between, runs = 2, fresh_runs = 2)[0].feasible, False)

### warning `optimize: no point of the frontier keeps the limits in the fresh runs`
assert.eq(optimize(masked, {"by": [0]}, ["deaths", "cases"], between, runs = 2, fresh_runs = 2)[0].efficient, False)

### warning `optimize: the point \(by = 2\) failed: .*optimize.star:\d+`
assert.eq(optimize(masked, {"by": [0, 0.8, 2]}, "infections", runs = 4)[0].by, 0.8)

calls = []

def tiring(by):
    calls.append(by)
    return masked(by) if len(calls) < 3 else fail("tired")

### warning `optimize: the point \(by = 0.8\) failed: .*tired`
late = optimize(tiring, {"by": [0, 0.8]}, "infections", runs = 2)[0]
assert.true(late.infections == None and "tired" in late.error)

def bad(parameters = {"by": (0, 1)}, minimize = "deaths", runs = 2, **more):
    return lambda: optimize(masked, parameters, minimize, runs = runs, **more)

assert.fails(bad({"by": (2, 3)}), "every point failed")
assert.fails(bad({}), "is empty")
assert.fails(bad({"by": 1}), "a range of whole numbers, or a list of choices")
assert.fails(bad({"by": []}), "give 1 to")
assert.fails(bad({"by": (1, 0)}), "low must be below high")
assert.fails(bad({"by": ("a", "b")}), "choices go in square brackets")
assert.fails(bad({"feasible": [1]}, limits = below("cases", 1)), "rename it")
assert.fails(bad({"deaths_low": [1]}), "rename it")
assert.fails(bad(minimize = None), "name one total")
assert.fails(bad(minimize = ["deaths", "cases", "infections"]), "put any others under limits")
assert.fails(bad(maximize = "deaths"), "two different ones")
assert.fails(bad(minimize = "death"), "deaths")
assert.fails(bad(minimize = "mask_days"), "masks_days")
assert.fails(bad(minimize = "gdp_loss"), "gdp_loss")
assert.fails(bad(minimize = "deaths_sd"), "total.*deaths_sd")
assert.fails(bad(limits = below("icu", 3)), "peak_icu")
assert.fails(bad(limits = {"deaths": 3}), "for a mean")
assert.fails(bad(limits = (below("cases", 3), 95)), "like 0.95")
assert.fails(bad(limits = below("cases", 3) | below("deaths", 3)), "search once for each")
assert.fails(bad(limits = (below("cases", 3) & below("deaths", 3), 0.9)), "one threshold")
assert.fails(bad(limits = [(below("cases", 9), 0.9), (below("cases", 3), 0.5)]), "two limits with a share")
assert.fails(bad(limits = below("cases", 3, days = 2)), "leave out days")
assert.fails(bad(evaluations = 0), "evaluations = 0")
assert.fails(bad(fresh_runs = 1), "fresh_runs = 1")
assert.fails(bad(evaluations = 10000, runs = 1000), "lower evaluations")
---
load("@cordon/adapter.star", "adapter")
load("assert.star", "assert")

base = adapter(size = 10000, days = 100, support = False)  ### warning "illustrative"
for marked in [optimize(lambda n: base, {"n": [1]}, "gdp_loss", runs = 1), sweep(lambda n: base, {"n": [1]}, runs = 1)]:
    assert.eq(marked["economic_data"], ["illustrative"])

load("assert.star", "assert")
load("modules/checks.star", "total")

brake = trigger(policy("shut", close("leisure")), on = above("incidence", 500), off = below("incidence", 200), per = "region")
masks = schedule(policy("masks", reduce_transmission(by = 0.1)), start = 5, end = 9)
base = scenario(population(size = 3000, regions = {"a": 0.25, "b": 0.75}), days = 90, infections = 60, imports = 0.5, rules = [brake, masks])
result = run(base, runs = 3)
daily = result.daily

def has(t, columns):
    assert.eq([name for name in columns.split() if name not in t.columns], [])

def same(got, want):
    assert.true(abs(got - want) <= 1e-9 * abs(want), "got %s, want %s" % (got, want))

has(daily, "run day date susceptible infected recovered dead infectious hospital icu new_infections new_cases new_deaths incidence r_t shut masks")
has(result.totals, "run infections deaths attack_rate mortality peak_incidence shut_days masks_days")
has(result.summary, "metric mean sd q05 median q95")
has(result.episodes, "run policy region start end days cause")

# daily accounts for everybody.
assert.eq([(row.run, row.day) for row in daily], [(r, day) for r in [1, 2, 3] for day in range(90)])
assert.eq(set([row.susceptible + row.infected + row.recovered + row.dead for row in daily]), set([3000]))
assert.eq([row for row in daily if row.infectious > row.infected or row.icu > row.hospital], [])
assert.eq(daily[0].r_t, None)

# totals and episodes agree with daily.
assert.true(total(result.totals["deaths"]) > 0 and "shut" in result.episodes["policy"])
for row in result.totals:
    own = table([day for day in daily if day.run == row.run])
    assert.eq((row.infections, row.infections), (total(own["new_infections"]), 3000 - own[-1].susceptible))
    assert.eq((row.deaths, row.deaths), (total(own["new_deaths"]), own[-1].dead))
    same(row.attack_rate, row.infections / 3000)
    same(row.mortality, row.deaths / 30)
    assert.eq((row.peak_incidence, row.shut_days, row.masks_days), (max(own["incidence"]), total(own["shut"]), 5))
    spells = [e for e in result.episodes if e.run == row.run and e.policy == "shut"]
    assert.eq(total([e.days * {"a": 0.25, "b": 0.75}[e.region] for e in spells]), row.shut_days)
for e in result.episodes:
    assert.eq((e.days, e.ongoing), (e.end - e.start + 1, e.end == base.end))
    if e.policy == "masks":
        assert.eq((e.region, str(e.start), str(e.end), e.cause), (None, "2020-03-07", "2020-03-11", "schedule"))
    else:
        assert.true(e.cause.startswith("incidence ") and e.cause.endswith(" above 500"))

# summary and compare agree with totals.
assert.eq(result.summary["metric"], result.totals.columns[1:])
infections, row = sorted(result.totals["infections"]), result.summary[0]
same(row.mean, total(infections) / 3)
same(row.sd * row.sd, total([(n - row.mean) * (n - row.mean) for n in infections]) / 2)
assert.eq([row.min, row.median, row.max], infections)
compared = compare({"nothing": base.replace(rules = []), "fresh": base, "done": result}, runs = 3)
assert.eq(compared["scenario"], ["nothing", "fresh", "done"])
assert.eq(compared["infections"][1:], [row.mean, row.mean])
assert.eq(compared["masks_days"], [0, 5, 5])

# The groups add up to daily.
counts = "susceptible infected recovered dead infectious hospital icu new_infections new_cases new_deaths".split()
for group, columns in {"region": counts, "age": counts, "setting": ["new_infections"]}.items():
    parts = result.by(group)
    n = len(set(parts[group]))
    assert.eq((parts["run"][::n], parts["date"][::n]), (daily["run"], daily["date"]))
    for column in columns:
        values = parts[column]
        assert.eq([total(values[i:i + n]) for i in range(0, len(values), n)], daily[column])
assert.eq([0.25 * a + 0.75 * b for a, b in zip(result.by("region")["shut"][::2], result.by("region")["shut"][1::2])], daily["shut"])
---
# The smallest run still has every table.
load("assert.star", "assert")

result = run(scenario(population(size = 1), days = 1, infections = 0))
assert.eq([len(t) for t in [result.daily, result.totals, result.episodes, result.by("region")]], [1, 1, 0, 1])
assert.eq((result.summary[0].mean, result.summary[0].sd), (0, None))
assert.eq(set(result.by("age")["incidence"]), set([0, None]))
---
load("assert.star", "assert")

base = scenario(population(size = 100), days = 5)
assert.fails(lambda: run(base, runs = 0), "runs = 0: must be at least 1")
assert.fails(lambda: run(base.population), "want a scenario, not population")
assert.fails(lambda: compare([base, base]), 'a dict that names the scenarios, like {"nothing"')
assert.fails(lambda: compare({}), "at least one scenario")
assert.fails(lambda: run(base).total, 'did you mean "totals"')
assert.fails(lambda: run(base).daily["incidense"], 'did you mean "incidence"')
run(base).by("regions")  ### `unknown group "regions"; did you mean "region"`

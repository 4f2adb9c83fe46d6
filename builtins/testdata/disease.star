# seir keeps its durations exactly, kills nobody and reports everybody.
load("assert.star", "assert")

daily = run(scenario(population(size = 100), [], seir(latent = 3, infectious = 5), days = 10, infections = 7)).daily
assert.eq(daily["infectious"], [0, 0, 0, 7, 7, 7, 7, 7, 0, 0])
assert.eq(daily["recovered"], [0] * 8 + [7, 7])
assert.eq(daily["new_cases"], daily["new_infections"])
assert.eq(daily[-1].dead, 0)
---
# Durations are drawn for each person, and fatality goes by age.
load("assert.star", "assert")
load("modules/checks.star", "binomial")

disease = seir(latent = {1: 0.3, 4: 0.7}, fatality = {"0-59": 0, "60+": 0.2})
result = run(scenario(population(size = 5000), [], disease, days = 10, infections = 5000))
binomial(result.daily[1].infectious, 5000, 0.3)
for row in result.by("age").tail(9):
    binomial(row.dead, row.dead + row.recovered, 0.2 if row.age >= "60" else 0)
assert.eq(result.daily[-1].infected, 0)
---
# A share of infections is reported, after the delay.
load("assert.star", "assert")
load("modules/checks.star", "binomial")

base = scenario(population(size = 5000), [], days = 30, infections = 5000)
for disease, day in [
    (seir(detected = 0.3, detection_delay = 4), 4),
    (seir(detected = 0.3, detection_delay = 20), 20),
    (covid(detected = 0.3, latent = 2, onset = 1, detection_delay = 4), 7),
]:
    daily = run(base.replace(disease = disease)).daily
    assert.eq([row.day for row in daily if row.new_cases], [day])
    binomial(daily[day].new_cases, 5000, 0.3)
assert.eq(run(base.replace(disease = covid(detected = 0))).totals["peak_incidence"], [0])
---
# Beds are never overfilled, and those who find none die more often.
load("assert.star", "assert")
load("modules/checks.star", "binomial")

base = scenario(population(size = 10000), [], days = 120, infections = 10000)

def outcome(**care):
    return run(base.replace(disease = covid(**care)))

ward = dict(hospital = 0.2, icu = 0, hospital_fatality = 0.1, no_bed_fatality = 0.6)
binomial(outcome(hospital_beds = None, **ward).totals[0].deaths, 10000, 0.2 * 0.1)
binomial(outcome(hospital_beds = 0, **ward).totals[0].deaths, 10000, 0.2 * 0.6)
icu = dict(hospital = 0.2, icu = 0.5, icu_fatality = 0.3, no_icu_fatality = 0.9, hospital_fatality = 0, hospital_beds = None)
binomial(outcome(icu_beds = None, **icu).totals[0].deaths, 10000, 0.1 * 0.3)
binomial(outcome(icu_beds = 0, **icu).totals[0].deaths, 10000, 0.1 * 0.9)

scarce, ample = outcome(hospital_beds = 1000, icu_beds = 100), outcome(hospital_beds = None, icu_beds = None)
assert.eq((max(scarce.daily["hospital"]), max(scarce.daily["icu"])), (100, 10))
assert.lt(ample.totals[0].deaths, scarce.totals[0].deaths)
---
# Imports arrive at their daily mean, on the days of their series.
load("assert.star", "assert")
load("modules/checks.star", "near", "total")

base = scenario(population(size = 50000), [], days = 30, infections = [])
near(total(run(base.replace(imports = 0.5), runs = 50).totals["infections"]), 750, 750)
dated = run(base.replace(imports = {"2020-03-12": 20, 20: 0})).daily
assert.eq([row.day for row in dated if row.new_infections], list(range(10, 20)))
assert.eq(run(base.replace(imports = 5).replace(imports = None)).totals["infections"], [0])
---
# An outbreak infects exactly its count, on its day and in its group.
load("assert.star", "assert")

base = scenario(population(size = 1000, regions = ["a", "b"]), [], days = 10)
result = run(base.replace(infections = [outbreak(5, who = {"region": "b"}), outbreak(8, "2020-03-06", {"region": "a"})]))
assert.eq([(row.day, row.region, row.new_infections) for row in result.by("region") if row.new_infections], [(0, "b", 5), (4, "a", 8)])
assert.eq(run(base.replace(infections = [900, outbreak(900, day = 1)])).totals["infections"], [1000])
base.replace(infections = [outbreak(1, day = 10)])  ### warning "outbreak on day 10 lies outside the run"
base.replace(imports = {"2021-01-01": 1})  ### warning "imports begin after the run"
---
load("assert.star", "assert")

people = population(size = 100)
assert.fails(lambda: seir(latent = 0), "latent = 0: must be at least 1")
assert.fails(lambda: seir(infectious = poisson(5)), "can draw 0.*try gamma or uniform")
assert.fails(lambda: seir(fatality = {"60+": 0.1}), "no band has age 0")
assert.fails(lambda: covid(icu_bed = 5), 'did you mean "icu_beds"')
assert.fails(lambda: covid(icu_beds = -1), "icu_beds = -1: must be at least 0")
assert.fails(lambda: uniform(5, 2), "high = 2: must be at least 5")
assert.fails(lambda: scenario(people, infections = 101), "cannot infect 101 people out of 100")
assert.fails(lambda: scenario(people, imports = -1), "imports = -1: must be at least 0")
covid(detected = 33)  ### "detected = 33: must be between 0 and 1; for 33% write 0.33"
---
load("assert.star", "assert")

# With everybody ill at once, a quarter of the need for intensive care is met. The risk
# over ten days is then 0.25 * 0.01 + 0.75 * 0.05 = 4%, or 3.9% as the dead drop out.
def ill(**care):
    course = seir(latent = 1, infectious = 2, duration = 10, fatality = 0.01, icu = 0.04, no_icu_fatality = 0.05, **care)
    return run(scenario(population(size = 100000), contacts = [], disease = course, days = 12, infections = 100000))

assert.lt(abs(ill(icu_beds = 1000).totals[0].mortality - 3.9), 0.25)
assert.lt(abs(ill().totals[0].mortality - 1), 0.13)
assert.eq(ill(icu_beds = 1000).totals[0].peak_icu, 1000)
assert.true(all(ill().daily["new_deaths"][1:11]))
assert.eq(ill().daily[10].infected, 0)
---
load("assert.star", "assert")

# Without noise, cases are exactly their share of infections, and incidence follows them.
course = seir(detected = 0.25, detection_delay = 1, detection_noise = False)
d = run(scenario(population(size = 50000), disease = course, days = 30)).daily
assert.eq(d["new_cases"][1:], [n / 4 for n in d["new_infections"][:-1]])
assert.eq(d[-1].incidence, 2 * sum(d["new_cases"][-7:]))

load("assert.star", "assert")

adults = population(size = 30000, ages = {"30-39": 0.5, "70-79": 0.5}, households = 3)
everybody = [mixing("all", contacts = 10, probability = 0.04)]
hidden = seir(latent = 3, infectious = 5, symptomatic = 1, detected = 0)
base = scenario(adults, contacts = everybody, disease = hidden, days = 200, infections = 100)

def under(scenario, *measures):
    return run(scenario.replace(rules = [schedule(policy("p", measures))]))

# Among the healthy: a test every fourth day, 1% false positives, and no case.
d = under(base.replace(infections = 0, days = 40), rapid_tests(share = 0.5, every = 4, specificity = 0.99, confirm = 1)).daily
assert.lt(abs(sum(d["rapid_tests"]) / (10 * 15000) - 1), 0.03)
assert.lt(abs(sum(d["pcr_tests"]) / sum(d["rapid_tests"]) - 0.01), 0.001)
assert.lt(abs(d[-1].tested_past_week - 0.5), 0.012)
assert.eq(sum(d["new_cases"]), 0)

# Sensitivity goes by the day of infection: here, only the second infectious day shows.
perfect = dict(every = 1, latent_sensitivity = 0, late_sensitivity = 0, specificity = 1, confirm = 1, delay = 0)
alone = base.replace(contacts = [groups("home", probability = 0), mixing("all", contacts = 0, probability = 0)], days = 12)
assert.eq(under(alone, rapid_tests(sensitivity = [0, 1, 0], **perfect)).daily["new_cases"], [0, 0, 0, 0, 100] + [0] * 7)

# Testing daily while a result is awaited loses no case.
assert.eq(under(alone, rapid_tests(sensitivity = 1, **dict(perfect, delay = 3))).daily["new_cases"][6], 100)

# Isolating from the fourth infectious day leaves 3/5 of R0 = 2.5; the final size of 1.5 is 0.583.
faster = base.replace(contacts = [mixing("all", contacts = 10, probability = 0.05)], days = 300)
assert.lt(abs(under(faster, rapid_tests(sensitivity = [0, 0, 0, 1], **perfect)).totals[0].attack_rate - 0.587), 0.03)

# Symptoms prompt one test, and a case prompts the household the next day.
assert.eq(under(alone, rapid_tests(when = "symptoms", **perfect)).daily["rapid_tests"], [0, 0, 0, 100] + [0] * 8)
one = alone.replace(infections = 1)
assert.eq(under(one, rapid_tests(when = "household", **dict(perfect, every = 30))).daily["rapid_tests"][:6], [0, 0, 0, 0, 3, 0])

# PCR: supply bounds the tests, capacity the results, and the rest wait.
d = under(alone, pcr_tests(demand = 1, supply = 30, capacity = 20, delay = 1)).daily
assert.eq(d["pcr_tests"][2:8], [0, 30, 30, 30, 10, 0])
assert.eq(d["pcr_turned_away"][3:7], [70, 40, 10, 0])
assert.eq(d["pcr_backlog"][3:9], [10, 20, 30, 20, 0, 0])
assert.eq(d["new_cases"][3:10], [0, 20, 20, 20, 20, 20, 0])

first = under(alone, pcr_tests(demand = 1, supply = {3: 25, 4: 0}, priority = [{"age": "70+"}], delay = 0)).by("age")
assert.eq(sum(first.filter(age = "70-79")["new_cases"]), 25)

# A trigger sees only what was reported: 10 tests a day are an incidence of 233 at most.
brake = trigger(policy("brake", close("all")), on = above("incidence", 300))
scarce = run(base.replace(rules = [schedule(policy("p", pcr_tests(supply = 10, delay = 1))), brake])).totals[0]
assert.eq(scarce.brake_days, 0)
assert.lt(0.7, scarce.attack_rate)

# With a quota and immediate results, cases are its share of infections.
found = under(base, detection_quota(0.25, symptomatic = 0.5, delay = 0)).totals[0]
assert.lt(abs(found.cases / found.infections - 0.25), 0.005)

# Tracing reaches housemates after its delay, as far as there is capacity.
known = alone.replace(disease = seir(), infections = 1)
assert.eq(under(known, trace(share = 1, delay = 2)).daily["traced"][:4], [0, 0, 2, 0])
assert.eq(sum(under(known.replace(infections = 100), trace(share = 1, capacity = 1)).daily["traced"]), 2)

# Cases are known when they cease to be infectious. Tracing all whom they met then stops
# the spread if it is quicker than the latent period, and not if it is slow. The short
# quarantine covers the infectious days, and keeps few of the healthy at home.
late = base.replace(disease = seir(latent = 4, infectious = 2, detection_delay = 6), contacts = [mixing("all", contacts = 4, probability = 0.25)])
assert.lt(under(late, trace(share = 1, delay = 0, lookback = 3, quarantine = 5)).totals[0].infections, 400)
assert.lt(10 * 400, under(late, trace(share = 1, delay = 8, lookback = 3, quarantine = 5)).totals[0].infections)

assert.fails(lambda: under(base, trace()), "tracing starts from reported cases, but none are detected")
assert.fails(lambda: rapid_tests("school", when = "symptoms"), "leave one of the two out")
under(alone, isolate("traced", setting = "home"))  ### warning "nobody is traced"
under(alone, pcr_tests(supply = table({"date": date_range("2020-03-02", "2020-03-06")}).derive(tests = 9)))  ### warning "data ends on 2020-03-06"

# Without demand from symptoms, the other sources still ask, and the limits still hold.
assert.eq(under(alone, pcr_tests(demand = 0, background = 0.1, supply = 7)).daily["pcr_tests"], [7] * 12)

# Nobody asks for a confirmation while they await one, so daily tests lose no case.
assert.eq(under(alone, rapid_tests(sensitivity = [1], **perfect), pcr_tests(demand = 0, delay = 3)).daily["new_cases"], [0] * 6 + [100] + [0] * 5)

# A limit per 100,000 counts only the regions under the policy.
halves = alone.replace(population = population(size = 4000, regions = {"a": 2000, "b": 2000}))
local = schedule(policy("p", pcr_tests(background = 1, supply = 1000, per_100k = True)), regions = ["a"])
assert.eq(run(halves.replace(rules = [local])).daily["pcr_tests"], [20] * 12)

# The order in which searches are written changes nothing.
small = base.replace(population = population(size = 2000), days = 30)
searches = [pcr_tests(supply = 5, delay = 0), pcr_tests(supply = 9, delay = 3), trace(capacity = 1), trace(capacity = 2, delay = 3)]
assert.eq(under(small, *searches).daily["infected"], under(small, *searches[::-1]).daily["infected"])

assert.fails(lambda: under(alone, trace(), rapid_tests(confirm = 0)), "none are detected")
silent = alone.replace(disease = seir(symptomatic = 0))
under(silent, rapid_tests(when = "symptoms"))  ### warning "nobody has symptoms"
under(silent, pcr_tests())  ### warning "nobody has symptoms"
under(alone, vaccinate({day: 5 for day in range(5)}))  ### warning "vaccinate .* data ends on 2020-03-06"

---
load("assert.star", "assert")
load("modules/checks.star", "always")

# The three housemates of a case that is reported on day 0 are tested on each of the next four days.
homes = population(size = 400, households = 4)
plan = scenario(homes, contacts = [groups("home", 0)], disease = seir(), infections = 1, days = 8)
tests = rapid_tests(when = "traced", days = 4, every = 1, specificity = 1, isolation = 0)
assert.eq(run(plan.replace(rules = always(trace(share = 1, delay = 0, quarantine = 0), tests))).daily["rapid_tests"], [0, 3, 3, 3, 3, 0, 0, 0])
plan.replace(rules = always(tests))  ### warning "nobody is traced"

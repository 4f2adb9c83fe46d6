load("@cordon/covid_town.star", "covid_town", "family_isolation", "isolation")
load("assert.star", "assert")
load("modules/checks.star", "total")

# The head counts of Mellacher's tables 8 and 9.
people = town_population().people

def count(**wanted):
    return len(people.filter(lambda row: all([row[name] == value for name, value in wanted.items()])))

assert.eq(count(profession = "child"), 14407)
assert.eq(count(profession = "service", occupation = "worker"), 1822)
assert.eq(count(residence = "retirement_home"), 793)
assert.eq(len({row.household: 1 for row in people if row.residence == "retirement_home"}), 14)
assert.eq(count(profession = "child", residence = "couple"), 0)

calm = covid_town(size = 22000, days = 28).replace(infections = 0, rules = [])

def under(*measures, **more):
    return run(calm.replace(rules = [schedule(policy("p", measures), start = 7)], **more))

# Office workers are as productive at home, until the schools close too.
assert.lt(abs(under(work_from_home()).totals[0].output_loss), 1e-9)
care = under(close("school")).daily[7].output
assert.lt(care, 0.99 * run(calm).daily[7].output)
assert.lt(under(close("school"), work_from_home()).daily[7].output, care)
assert.lt(under(close("school"), economy = town_economy(care_productivity = 1)).daily[7].output, run(calm).daily[7].output)

# Closed venues shed a worker a week, and what people would have spent piles up.
closed = under(close("leisure")).daily
assert.lt(closed[12].leisure_unemployment + 15, closed[19].leisure_unemployment)
assert.lt(2 * closed[6].leisure_savings, closed[27].leisure_savings)
assert.lt(2, closed[27].gdp_loss)

# A rule can switch the fiscal rule, either way.
frugal = under(close("leisure"), zero_deficit()).daily
assert.lt(closed[27].government_funds, 0)
assert.lt(closed[27].government_funds / 2, frugal[27].government_funds)
assert.lt(frugal[27].price, closed[27].price)
fixed = calm.replace(economy = town_economy(fiscal = "zero_deficit"), rules = [schedule(policy("p", fixed_purchase()))])
assert.eq(run(fixed).daily["price"], run(calm).daily["price"])

# Quarantine and triggers are the usual ones.
spring = calm.replace(infections = 30)

def infections(*rules):
    return run(spring.replace(rules = rules), runs = 2).summary[0].mean

assert.lt(infections(schedule(isolation), schedule(family_isolation)), 0.9 * infections())
assert.lt(infections(trigger(policy("brake", close("school"), close("leisure"), work_from_home()), on = above("incidence", 50))), 0.5 * infections())

result = run(spring)
for group in ["layer", "setting", "profession", "occupation"]:
    assert.eq(total(result.by(group)["new_infections"]), result.totals[0].infections)

---
town_population(households_per_person = 0.7)  ### "households need \\d+ workers and owners, but the professions give 49963"
---
town_population(with_younger = 0.01)  ### "need a pensioner each"
---
town_population(households = {"single": 0.3, "couple": 0.35, "intergenerational": 0.05, "single_pensioner": 0.3})  ### "14407 children are left"
---
town_population(unemployment = {"servise": 0.1})  ### "service"
---
load("@cordon/covid_town.star", "town_places")

scenario(town_population(size = 5000), contacts = town_places())  ### "hospitals.*5000 people are too few.*at least 21153"
---
load("@cordon/covid_town.star", "town_places")

scenario(town_population(size = 200), contacts = town_places(people_per_hospital = 200))  ### "schools.*12 staff are too few"
---
scenario(population(size = 1000), economy = town_economy())  ### "town_population"
---
scenario(town_population(size = 1000), economy = town_economy())  ### "contacts has none"
---
load("@cordon/covid_town.star", "covid_town")

covid_town(size = 22000).replace(rules = [schedule(policy("p", bailouts()))])  ### warning "no economy with a counterpart"
---
late = places("factories", 0.1, "work", size = 12, staff = {"profession": "blue_collar"}, hours = {"mon-fri": [0, 1, 0]})
jobs = [job("blue_collar", "factories", 1, 1, productivity = 1)]
scenario(town_population(size = 1000), contacts = [late], economy = town_economy(jobs))  ### "factories needs hours like"

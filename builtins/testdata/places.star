load("assert.star", "assert")
load("modules/checks.star", "always", "binomial", "near", "offspring", "offspring_by", "one_step", "total")

DAYTIME = {"mon-sun": [1, 0, 0]}
workers = population(size = 60000, ages = {"30-39": 1}, households = 1, employment = 1)

def at(layers, *measures, **more):
    """300 cases are infectious for the three steps of day 1."""
    return one_step(more.get("people", workers), layers, 300, rules = always(*measures) if measures else [])

def infects(plan, each, slack = 1):
    """Compares ten runs with what each case should infect, of whom 0.5% are cases already."""
    near(offspring(plan, runs = 10), 2985 * each, slack * 2985 * each)

# One meets everybody in a small place, and `contacts` people in a large one.
infects(at([places("work", 0.05, size = 6, hours = DAYTIME)]), 5 * 0.05)
offices = [places("work", 0.02, size = 30, hours = DAYTIME)]
infects(at(offices), 10 * 0.02)
infects(at(offices, limit_contacts(4)), 4 * 0.02)
infects(at(offices, reduce_contacts("work", by = 0.4)), 6 * 0.02)
infects(at([places("work", 0.02, size = 30, hours = DAYTIME, hygiene = 0.5)]), 10 * 0.01)
infects(at([places("work", 0.02, size = 30, hours = DAYTIME, capacity = 15)]), 10 * 0.04)
infects(at([places("work", 0.01, size = 30, hours = {"mon-sun": [1, 1, 1]})]), 30 * 0.01)

# Five shifts of 21 put five in seven at work on a day, with 20 colleagues.
infects(at([places("work", 0.02, size = 88, hours = {"mon-sun": [1, 1, 1]}, shifts = 5)]), 5 / 7 * 10 * 0.02)

# Who is kept from work is at home, and meets the household there.
couples = population(size = 60000, ages = {"30-39": 1}, households = 2, employment = 1)
day = [places("home", 0.1), places("work", 0, size = 10, hours = DAYTIME, remote = True)]
infects(at(day, people = couples), 1 - 0.9 * 0.9)
infects(at(day, work_from_home(), people = couples), 1 - 0.9 * 0.9 * 0.9)

# Plans follow the appeal: with two favourites of 0.5 against 1 at home, half go out.
def pubs(**more):
    return [places("pubs", 0.02, "leisure", one_per = 100, appeal = 0.5, favourites = 2, spread = 0, hours = DAYTIME, **more)]

infects(at(pubs()), 0.5 * 10 * 0.02)
infects(at(pubs(), reduce_outings(by = 0.5)), 1 / 3 * 10 * 0.02)
assert.eq(offspring(at(pubs(), close("leisure"))), 0)

# Each of three plans fails when all is closed, until one is to stay at home.
near(run(at(pubs(), close("leisure"))).daily[0].thwarted_plans, 60000 * (1 / 2 + 1 / 4 + 1 / 8), 60000 * 1.2)
assert.eq(run(at(pubs())).daily[0].thwarted_plans, 0)

# 600 pubs let in 11 guests each.
infects(at(pubs(limit = 11)), 0.11 * 10 * 0.02)

# Visits count as leisure, though they happen in homes.
visits = [places("home", 1), places("friends", 1, "leisure", friends = 3, appeal = 1, hours = DAYTIME)]
by_layer = offspring_by("layer", at(visits))
assert.eq(by_layer["home"], 0)
assert.lt(200, by_layer["friends"])
assert.lt(by_layer["friends"], 301)
assert.eq(offspring(at(visits, close("friends"))), 0)

# Places join other layers, and the default disease keeps its days.
town = scenario(population(size = 5000, regions = 2), contacts = default_contacts() + pubs(), days = 60, infections = 50)
assert.lt(0, total(run(town).by("layer").filter(lambda row: row.layer == "pubs")["new_infections"]))
assert.eq(run(town.replace(contacts = pubs(), disease = seir(latent = 2, infectious = 3), imports = 0), seed = 3).daily["infectious"][:3], [0, 0, 50])

# A fork goes on like the run itself.
live = simulation(town)
live.step(days = 20)
twin = live.fork()
live.step(days = 40)
twin.step(days = 40)
assert.eq(twin.result.daily, run(town).daily)
assert.eq(live.result.daily, twin.result.daily)

---
load("assert.star", "assert")

# The course of a severe case, in thirds of a day.
def patients(**more):
    course = covid(steps_per_day = 3, latent = 3, onset = 3, hospital = 1, hospital_delay = 3, hospital_beds = None, **more)
    return run(scenario(population(size = 1000), contacts = [], disease = course, infections = 10, days = 20)).daily

def days_with(daily, column):
    return [row.day for row in daily if row[column] > 0]

survivors = patients(icu = 1, icu_beds = None, icu_fatality = 0, icu_stay = 9, icu_fatal_stay = 3, convalescence = 6, severe_infectious = True)
assert.eq(days_with(survivors, "icu"), [3, 4, 5])
assert.eq(days_with(survivors, "hospital"), [3, 4, 5, 6, 7])
assert.eq(days_with(survivors, "infectious"), [1, 2, 3, 4, 5, 6, 7])
assert.eq(days_with(patients(icu = 1, icu_beds = None, icu_fatality = 1, icu_stay = 9, icu_fatal_stay = 3), "new_deaths"), [4])
assert.eq(days_with(patients(icu = 1, icu_beds = 0, no_icu_survival = 1), "new_deaths"), [3])
assert.eq(days_with(patients(icu = 0, hospital_fatality = 1, hospital_stay = 30, hospital_fatal_stay = 6), "new_deaths"), [5])

# Patients infect those who work in the hospital, and nobody else.
people = population(size = 2000, attributes = {"nurse": attribute(0.05, who = {"age": "30-49"})})
wards = scenario(
    people,
    contacts = [places("hospital", 0.5, staff = {"nurse": True}, one_per = 2000)],
    disease = covid(hospital = 1, hospital_delay = 0, hospital_beds = None, severe_infectious = True),
    infections = [outbreak(5, who = {"age": "70+"})],
    days = 40,
)
ever = {row.nurse: row.susceptible for row in run(wards).by("nurse") if row.day == 39}
assert.eq(ever[True], 0)
assert.eq(ever[False], len(people.people.filter(lambda row: row.nurse == False)))

# An outbreak can be under way.
late = scenario(people, contacts = [], disease = seir(latent = 3, infectious = 2), infections = [outbreak(7, ago = 4)], days = 3)
assert.eq(run(late).daily["infectious"], [7, 0, 0])

---
places("pubs", 0.1, one_per = 100)  ### "nobody would come"
---
places("work", 0.1)  ### "either size.* or one_per"
---
places("home", 0.1, size = 3)  ### "size is only for places other than homes"
---
places("work", 0.1, size = 5, hours = {"mon-fri": [1, 0], "sat": [1]})  ### "same length"
---
places("work", 0.1, size = 5, hours = {"mon-fri": [1], "fri": [1]})  ### "Friday is named twice"
---
layers = [places("work", 0.1, size = 5, hours = {"mon": [1, 0]}), places("school", 0.1, one_per = 500, hours = {"mon": [1, 0, 0]})]
scenario(population(size = 1000), contacts = layers)  ### "divide a day into 2.* into 3"
---
scenario(population(size = 1000), contacts = [places("work", 0.1, size = 5, hours = {"mon": [1, 0]})], disease = covid(steps_per_day = 3))  ### "steps_per_day = 3"
---
scenario(population(size = 1000), rules = [schedule(policy("p", limit_contacts(3)))])  ### warning "needs layers of places"
---
scenario(population(size = 1000), contacts = [places("work", 0.1, size = 5)], rules = [schedule(policy("p", work_from_home()))])  ### warning "no work there can be done from home"
---
layers = [places("work", 0.1, size = 5), places("pubs", 0.1, "leisure", one_per = 200, appeal = 1, staff = {"occupation": "worker"})]
scenario(population(size = 1000), contacts = layers)  ### "only 0 staff are left"

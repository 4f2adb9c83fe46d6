load("assert.star", "assert")
load("modules/accounts.star", "bakery")

# Without substitution, half the farmhands make half the grain, and so half the bread.
halved = io_solve(bakery(), table({"sector": ["grain", "bread"], "least_idle": [0.5, 0]}), substitution = 0)
assert.eq([round(x, 4) for x in halved["output"]], [20, 50])
assert.eq([round(x, 4) for x in halved["employed"]], [0.5, 0.5])
assert.lt(abs(halved[1].opportunity_gap - 0.5), 1e-6)

# The sick are paid once, unless one asks for the original's count.
ill = table({"sector": ["grain", "bread"], "ill_on_site": [0.1, 0.1], "ill_at_home": [0.1, 0.1]})
assert.lt(abs(sum(io_solve(bakery(), ill, substitution = 0)["compensation"]) - 70), 1e-4)
assert.lt(abs(sum(io_solve(bakery(), ill, substitution = 0, double_sick_pay = True)["compensation"]) - 77), 1e-4)

# Real tables carry no mark, and need no households.
daily = run(scenario(population(size = 1000), economy = io_economy(bakery()), days = 5)).daily
assert.true("economic_data" not in daily.columns and "insolvency" not in daily.columns)

---
load("@cordon/adapter.star", "adapter")
load("@cordon/covid_town.star", "covid_town")
load("assert.star", "assert")
load("modules/accounts.star", "check_identities")
load("modules/checks.star", "health")

base = adapter(size = 10000, days = 100, support = False)  ### warning "illustrative"
result = run(base)
check_identities(result)
for marked in [result.daily, result.totals, result.summary, result.economy(), compare({"a": result}), differences({"a": base, "b": base}, runs = 2)]:
    assert.eq(marked["economic_data"][-1], "illustrative")

# Everybody is in one of nine states.
workers = sum(io_table().sectors["workers"])
labour = result.economy("labour").filter(lambda row: row.day in [0, 30, 99])
assert.lt(abs(sum([sum(labour[state]) for state in labour.columns[6:15]]) / (3 * workers) - 1), 1e-9)

# Without a shock, GDP keeps to its trend, and no firm fails.
calm = run(adapter(size = 1000, lockdowns = [], days = 366, growth = 0.02).replace(infections = 0)).daily
assert.lt(max([abs(loss) for loss in calm["gdp_loss"]]), 1e-6)
assert.lt(abs(calm[365].gdp_ratio - 1.02), 1e-4)
assert.eq(calm[365].bankruptcies, 0)

# Each kind of support helps those whom it is for.
def last_day(*measures):
    return run(base.replace(rules = base.rules + [schedule(policy("aid", measures), start = 10)])).daily[58]

alone = result.daily[58]
for measure in [grants(), guaranteed_loans()]:
    assert.lt(last_day(measure).bankruptcies, 0.9 * alone.bankruptcies)
assert.lt(last_day(financing_facility()).large_bankruptcies, alone.large_bankruptcies)
assert.eq(last_day(financing_facility(1)).large_bankruptcies, 0)
assert.lt(last_day(furlough()).insolvency, alone.insolvency / 2)
assert.lt(last_day(furlough()).insolvency, last_day(furlough(ceiling = 3000)).insolvency)
assert.lt(last_day(furlough()).unemployment, alone.unemployment / 2)
assert.lt(last_day(guaranteed_loans(budget = 500)).loans, 100 * 500 / sum(io_table().sectors["gdp"]) + 1e-9)

# Grants come once in each spell.
twice = run(base.replace(infections = 0, rules = [schedule(policy("aid", grants()), start = first, end = first + 9) for first in [10, 40]])).daily
assert.eq(twice[10].public_debt, twice[39].public_debt)
assert.lt(abs(twice[40].public_debt / twice[39].public_debt - 2), 1e-9)

# The three ways of release, from two lockdowns.
def at_home(release):
    daily = run(adapter(size = 20000, days = 70, lockdowns = [(5, 9), (40, 44)], release = release, home_productivity = 1, fear = [0, 0, 0]).replace(infections = 0)).daily
    return [daily[day].at_home for day in [4, 5, 10, 19, 20, 40, 45]]

for release, expected in {"at_once": [0, 90, 0, 0, 0, 90, 0], "gradual": [0, 90, 81, 81, 72.9, 90, 81], "by_sector": [0, 90, 81, 81, 72.9, 90, 81]}.items():
    assert.eq([round(share, 1) for share in at_home(release)], expected)

# A closed sector idles its workers, and measures in one region cost less than in both.
def loss(measure, **where):
    return run(base.replace(infections = 0, days = 3, rules = [schedule(policy("p", measure), **where)]))

assert.lt(abs(loss(close("work", share = 0.3, who = {"sector": "construction"})).economy()[2].unemployment - 30), 1e-6)
assert.lt(loss(work_from_home(), regions = ["north"]).daily[0].gdp_loss, 0.6 * loss(work_from_home()).daily[0].gdp_loss)

north, south = loss(close("work", who = {"region": "north"})).economy("region")[:2]
assert.eq(round(north.unemployment), 100)
assert.lt(south.unemployment, 25)
assert.lt(south.gdp_loss, 25)

# Furlough costs what it pays, to whom it pays it.
def cost(*schemes):
    return loss([close("work")] + list(schemes)).daily[0].public_debt

assert.lt(cost(furlough(ceiling = 3000)), cost(furlough()) / 5)
assert.lt(cost(furlough(pay = 0.8, who = {"sector": "farming"}), furlough(pay = 0.1)), 1.2 * cost(furlough(pay = 0.1)))

# Without symptoms, the infectious cannot work.
assert.lt(0.5, run(base.replace(disease = seir(), rules = [])).totals[0].gdp_loss)

# The economy leaves the epidemic alone, unless it is asked to feed back.
assert.eq(health(result), health(run(base.replace(economy = None))))

def infections(**feedback):
    return run(adapter(size = 10000, days = 60, lockdowns = [], **feedback), runs = 2).summary[0].mean

assert.lt(infections(fear_contacts = 3), 0.9 * infections())
assert.lt(infections(job_contacts = True, fear = [0, 40, 0]), 0.98 * infections(fear = [0, 40, 0]))

# In a town, it follows who can work from home, and whose places are shut.
def in_town(measure):
    return run(covid_town(size = 22000, days = 1).replace(economy = io_economy(), rules = [schedule(policy("p", measure))])).daily[0]

assert.lt(abs(in_town(work_from_home()).at_home / (100 - in_town(work_from_home()).unemployment) - 0.41), 0.03)
assert.lt(25, in_town(close("factories")).gdp_loss)

# Rules watch it.
for series, level in {"gdp_loss": 20, "bankruptcies": 3, "insolvency": 1}.items():
    watched = run(base.replace(rules = base.rules + [trigger(policy("aid", furlough()), on = above(series, level))]))
    first = [row.day for row in result.daily if row[series] > level][0]
    assert.eq(watched.daily["aid"].index(1), first + 1)

# A fork goes on like the run.
live = simulation(base)
live.step(days = 30)
twin = live.fork()
live.step(days = 70)
twin.step(days = 70)
assert.eq(twin.result.daily, result.daily)

# It runs on another simulator's figures.
figures = table({"day": list(range(20)), "ill": [0] * 10 + [0.1] * 10, "dead": [0] * 20})
apart = run(adapter(health = figures, days = 20, lockdowns = [], size = 1000, fear = [0, 0, 0])).daily
assert.eq(apart[19].infected, 0)
assert.lt(abs(apart[9].gdp_loss), 1e-6)
assert.lt(abs(apart[10].gdp_loss - 9), 1)

---
load("assert.star", "assert")
load("modules/accounts.star", "bakery")

# Selling off stocks leaves no demand once people stop buying.
shaky = bakery(final = {"C": [0, 150], "K": [0, -50]})
lockdown = schedule(policy("lockdown", work_from_home()), start = 3)
base = scenario(population(size = 1000), economy = io_economy(shaky, floor_demand = False, fear = [9, 0, 0]), days = 8, rules = [lockdown])
result = run(base)  ### warning "2020-03-06: final demand for bread is negative"
assert.eq([loss != None for loss in result.daily["gdp_loss"]], [True] * 4 + [False] * 4)
assert.eq(result.totals[0].gdp_loss, None)
assert.eq(result.economy()[-1].gdp, None)
assert.lt(99, run(base.replace(economy = io_economy(shaky, fear = [9, 0, 0]))).daily[4].gdp_loss)

---
load("modules/accounts.star", "bakery")

bakery(flows = {"cake": [0, 0]})  ### "not square: the column cake has no row"
---
load("modules/accounts.star", "FINAL", "PRIMARY")

io_table(table({"sector": ["grain", "bread"], "grain": [0, 0]}), table(PRIMARY), table(FINAL))  ### "sector bread has a row but no column"
---
load("modules/accounts.star", "bakery")

bakery(final = {"C": [0, 90]})  ### "sector bread does not balance: it sells 90.* 100"
---
load("modules/accounts.star", "bakery")

bakery(primary = {"sector": ["bred", "grain"]})  ### "primary: row 1: .*\"bred\".*bread"
---
load("modules/accounts.star", "bakery")

bakery(primary = {"imports": [None, 0]})  ### "sector bread.*imports = None"
---
load("modules/accounts.star", "bakery")

bakery(workers = table({"sector": ["grain"], "workers": [5]}))  ### "workers: has no row for sector bread"
---
io_economy(substitution = 1)  ### warning "even without a shock"
---
io_economy(home_productivity = {"farmin": 0.1})  ### "farming"
---
figures = table({"day": [0, 1], "ill": [0, 0], "dead": [0, 0]})
scenario(population(size = 100), economy = io_economy(health = figures), days = 3)  ### "no row for 2020-03-04"
---
figures = table({"day": [0, 1], "ill": [0, 0], "dead": [0.01, 0]})
scenario(population(size = 100), economy = io_economy(health = figures), days = 2)  ### "dead falls on 2020-03-03"

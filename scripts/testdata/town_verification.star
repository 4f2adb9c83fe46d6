"""The three properties by which Mellacher (2020, section 5) verifies his program."""

load("@cordon/covid_town.star", "FIRST_CLOSURES", "covid_town")
load("assert.star", "assert")

def money(row):
    return row.government_funds + row.firm_funds + row.household_funds + row.leisure_savings

# 1. Money is conserved: through deaths, closures of everything, and both fiscal rules.
small = covid_town(size = 22000, days = 70)
deadly = small.replace(disease = seir(fatality = 0.5), infections = 200, rules = [schedule(each, start = 30) for each in FIRST_CLOSURES])
standstill = small.replace(rules = [schedule(policy("all", close(["work", "leisure", "school", "hospital"]), zero_deficit()), start = 5, end = 40)])
for town in [covid_town(size = 22000, fiscal = "zero_deficit", shift_days = 7), deadly, standstill]:
    daily = run(town).daily
    assert.lt(max([abs(money(row) / money(daily[0]) - 1) for row in daily]), 1e-8)
assert.lt(1000, run(deadly).totals[0].deaths)

# 2. Without the virus or any policy, money flows in a circle.
calm = run(covid_town().replace(infections = 0, rules = []))
sundays = calm.daily.filter(lambda row: row.date.weekday == "sun")
assert.lt(abs(calm.daily[0].output - 40490), 10)
assert.lt(abs(calm.totals[0].output_loss), 0.5)
assert.lt(abs(sundays[-1].price - 1.28 * 1.4), 0.01)
assert.lt(max([abs(row.household_funds / sundays[0].household_funds - 1) for row in sundays]), 0.2)
assert.lt(abs(calm.daily[-1].leisure_savings / calm.daily[0].leisure_savings - 1), 0.35)

# 3. Unemployment among service workers settles near its start, after early swings.
jobless = sundays["leisure_unemployment"]
assert.lt(abs(mean(jobless[4:]) - 17.4), 4)
assert.lt(max(jobless[4:]) - min(jobless[4:]), max(jobless[:4]) - min(jobless[:4]))

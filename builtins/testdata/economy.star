load("assert.star", "assert")

# The economy on the default population, with its households and schools.
calm = scenario(population(size = 20000, regions = 2), economy = sector_economy(), days = 210, infections = 0)

def under(*measures):
    return run(calm.replace(rules = [schedule(policy("p", measures), start = 14, end = 111)]))

# Without a virus it is steady.
steady = run(calm.replace(days = 730)).daily
assert.lt(max([abs(loss) for loss in steady["gdp_loss"]]), 1)
assert.lt(max(steady["unemployment"]) - min(steady["unemployment"]), 1.5)
assert.lt(max(steady["unemployment"]), 8)
assert.lt(abs(steady[-1].public_debt), 0.3)

# Half the workers at home, at 80%, make 90%, from the next planning day on.
at_home = under(work_from_home(0.5)).daily
assert.lt(abs(at_home[19].gdp_loss), 1)
assert.lt(abs(at_home[20].gdp_loss - 10), 1)
assert.lt(at_home[-1].gdp_loss, 3)

# Fewer trips cost output and jobs; short time turns the unemployed into short-time workers.
cut = reduce_shopping("service", by = 0.33)
alone, supported = under(cut), under(cut, short_time_work(), bailouts(), freeze_tax())
assert.lt(5, alone.totals[0].gdp_loss)
assert.lt(abs(alone.totals[0].gdp_loss - mean(alone.daily["gdp_loss"])), 1e-9)
assert.lt(supported.daily[100].unemployment + 5, alone.daily[100].unemployment)
assert.lt(5, supported.daily[100].short_time)
assert.eq(supported.daily[120].short_time, 0)
assert.eq(supported.daily[111].employers, supported.daily[13].employers)
assert.lt(alone.daily[111].employers, alone.daily[13].employers)
assert.eq(supported.daily[111].tax_rate, supported.daily[13].tax_rate)
assert.lt(alone.daily[13].tax_rate, alone.daily[111].tax_rate)

# Closing shops is a cut too; fewer contacts in them is not.
assert.lt(5, under(close("service", share = 0.33)).totals[0].gdp_loss)
assert.eq(under(reduce_contacts("shopping", by = 0.9)).daily["gdp"], run(calm).daily["gdp"])

# Triggers and rules watch the economy, from day 0.
help = policy("help", short_time_work())
watched = run(calm.replace(rules = [
    schedule(policy("cut", cut), start = 14),
    trigger(help, on = above("unemployment", 9) & above("gdp_loss", 2)),
    rule(lambda today, memory: fail("no GDP") if today.gdp < 10 else None),
])).daily
first = [row.day for row in watched if row.unemployment > 9 and row.gdp_loss > 2][0]
assert.eq(watched["help"].index(1), first + 1)

# Firms replace the fixed workplaces, and shops spread the virus.
assert.contains(str(calm), "contacts: home, school, leisure, firms, manufacturing, service, food")
spread = {}
for row in run(calm.replace(infections = 20)).by("setting"):
    spread[row.setting] = spread.get(row.setting, 0) + row.new_infections
assert.lt(1000, spread["work"])
assert.lt(500, spread["shopping"])

# A collapse is announced, and leaves numbers.
ruin = run(calm.replace(rules = [schedule(policy("all", close("shopping")))]))  ### warning "in run 1 the economy collapsed on 2020-0.*"
assert.true(None not in ruin.daily["gdp_loss"] + ruin.daily["unemployment"] + ruin.daily["tax_rate"])
---
sector_economy(sectors = [sector("a", 0.5, consumption = 1), sector("b", 0.4, consumption = 0)])  ### "workforce: the shares add up to 0.9, not 1"
---
sector_economy(sectors = [sector("a", 0.5, consumption = 0.6), sector("b", 0.5, consumption = 0.6)])  ### "consumption: the shares add up to 1.2"
---
sector_economy(sectors = [sector("work", 1, consumption = 1)])  ### "\"work\" is taken"
---
scenario(population(size = 500), economy = sector_economy())  ### "too small to staff its firms: public has 2. workers.*raise the population to about 1[45]00"
---
scenario(population(size = 3000), economy = sector_economy(opening_income = 0.1))  ### "collapses before any epidemic"
---
scenario(population(size = 500), rules = [schedule(policy("p", bailouts()))])  ### "bailouts in policy \"p\": the scenario has no economy"
---
scenario(population(size = 500), rules = [schedule(policy("p", reduce_shopping(by = 0.5)))])  ### warning "no economy with shops"
---
scenario(population(size = 500), rules = [trigger(policy("p"), on = above("gdp_loss", 1))])  ### "unknown series \"gdp_loss\""
---
cut = policy("p", reduce_shopping("services", by = 0.5))
scenario(population(size = 3000), economy = sector_economy(), rules = [schedule(cut)])  ### "did you mean \"service\""
---
people = population(size = 3000, attributes = {"sector": {"fod": 1}})
scenario(people, economy = sector_economy())  ### "unknown sector \"fod\"; did you mean \"food\""

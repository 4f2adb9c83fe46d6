load("assert.star", "assert")

people = population(size = 20000, regions = {"a": 0.25, "b": 0.75}, ages = {"20-59": 0.7, "60+": 0.3})
quiet = scenario(people, contacts = [mixing("all", contacts = 10, probability = 0.05)], disease = seir(), days = 100, infections = 0)

def campaign(base = quiet, regions = None, **settings):
    return run(base.replace(rules = [schedule(policy("jab", vaccinate(**settings)), regions = regions)]))

# Supply, delay, efficacy and willingness. A share's sampling error is below 0.004.
d = campaign(doses = 400, delay = 10, efficacy = 0.8, willingness = 0.5).daily
assert.eq([d[0].vaccinated, d[9].vaccinated, d[9].protected], [0.02, 0.2, 0])
assert.lt(0, d[10].protected)
assert.lt(abs(d[-1].vaccinated - 0.5), 0.015)
assert.lt(abs(d[-1].protected - 0.4), 0.015)
assert.eq(campaign(doses = {10: 2.5, 50: 0}, per_100k = True).daily[-1].vaccinated, 20 / 20000)
assert.eq(campaign(doses = 400, regions = "a").daily[-1].vaccinated, 0.25)

# Waning.
d = campaign(doses = 20000, delay = 0, efficacy = 1, waning = 30).daily
assert.eq([d[29].protected, d[30].protected], [1, 0])

# With supply for just the old, and them first, none of them is infected.
spreading = quiet.replace(infections = outbreak(50, day = 1), days = 300)
shielded = campaign(spreading, doses = {0: 6000, 1: 0}, delay = 0, efficacy = 1, priority = [{"age": "60+"}])
assert.eq(sum([row.new_infections for row in shielded.by("age") if row.age >= "60"]), 0)

# Among the other 70%, R0 is 1.75, and the final-size equation gives 0.713.
assert.lt(abs(shielded.totals[0].infections / 14000 - 0.713), 0.03)
---
load("assert.star", "assert")

# A variant that doubles a reproduction number of 0.9 has the final size of 1.8, 0.732.
base = scenario(population(size = 100000), contacts = [mixing("all", contacts = 10, probability = 0.018)], disease = seir(), days = 400)
result = run(base.replace(variants = [variant("v", day = 30, transmission = 2, infections = 40)]), runs = 3)
assert.lt(abs(mean(result.totals["attack_rate"]) - 0.732), 0.01)
assert.eq(result.daily["v_share"][:30], [0] * 30)
assert.lt(0.99, result.daily[90].v_share)
assert.eq(result.daily["new_infections"][:30], run(base).daily["new_infections"][:30])

# A mutation needs a carrier, and infects nobody by itself.
mutation = [variant("v", day = 1, transmission = 4, infections = 20, mutates = True)]
assert.eq(run(base.replace(infections = 0, variants = mutation)).totals[0].infections, 0)
mutated = run(base.replace(infections = 20, variants = mutation))
assert.eq(mutated.daily[1].new_infections, 0)
assert.lt(0.9, mutated.totals[0].attack_rate)
---
twins = [variant("v", day = 1, transmission = 2)] * 2
scenario(population(size = 100), variants = twins)  ### "two variants are named \"v\""

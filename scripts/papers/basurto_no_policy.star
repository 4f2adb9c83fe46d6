"""Basurto et al. (2022), section 5.1: the economy before the virus, and no lockdown.

"stored" is the output that the authors keep with their program. It differs from
their paper in places, and is what their program's rules should reproduce.
"""

load("@cordon/basurto.star", "AT_HOME", "PREVENTION_LOCKED", "week")
load("basurto_common.star", "model")

runs = param("runs", 20)
nothing = model().replace(rules = [], days = 7 * 83)

def under(*measures):
    return run(nothing.replace(rules = [schedule(policy("measures", measures), start = week(6))]), runs = runs).totals

prevention = reduce_transmission(by = gradual(PREVENTION_LOCKED))
at_home = [work_from_home(gradual(share), who = {"sector": name}) for name, share in AT_HOME.items()]

unchecked = run(nothing, runs = runs)
first_week = [row for row in unchecked.daily if row.day == 6]

def figure(name, paper, stored, values):
    return {"figure": name, "paper": paper, "stored": stored, "simulated": mean(values), "simulated_sd": sd(values)}

print(table([
    figure("GDP per head before the virus, euros", 43013, 44570, [1000 * row.gdp for row in first_week]),
    figure("unemployment before the virus, %", 3.98, 3.91, [row.unemployment for row in first_week]),
    figure("employers", 3780, 3775, [row.employers for row in first_week]),
    figure("R0", 2.5, 2.7, unchecked.totals["r0"]),
    figure("mortality, no policy, %", 1.6, 1.70, unchecked.totals["mortality"]),
    figure("infected and survived, no policy, %", None, 90.5, [100 * row.attack_rate - row.mortality for row in unchecked.totals]),
    figure("mortality, prevention alone, %", None, 0.54, under(prevention)["mortality"]),
    figure("mortality, with home working, %", 0.16, 0.56, under(prevention, *at_home)["mortality"]),
]))

"""Is there a rule that beats policy A of Basurto et al. (2022) on both deaths and GDP?

    cordon run basurto_search.star --store runs

Three seeds keep the answer honest. The search has the first. Its frontier is
measured on the second, and one rule is chosen from that. The third, which had no
part in any choice, sets that rule against the paper's policies A to D.
"""

load("@cordon/basurto.star", "basurto")

TOTALS = ["mortality", "gdp_loss"]

size = param("size", 100000)
seed = param("seed", 1)
runs = param("runs", 12)

def lockdowns(alpha_lockdown, open_share, on, off_share):
    """Shares keep the open phase the milder one, and the exit no higher than the entry."""
    return basurto(alpha_lockdown = alpha_lockdown, alpha_open = open_share * alpha_lockdown, on = on, off = off_share * on, size = size)

policies = {
    "A": basurto(alpha_lockdown = 1, alpha_open = 0, on = 50, size = size),
    "B": basurto(alpha_lockdown = 1, alpha_open = 0, on = 5, size = size),
    "C": basurto(alpha_lockdown = 0.5, alpha_open = 0, on = 5, size = size),
    "D": basurto(alpha_lockdown = 0.5, alpha_open = 0.5, on = 5, size = size),
}

a = compare({"A": policies["A"]}, runs = runs, seed = seed, totals = TOTALS)[0]
front = optimize(
    lockdowns,
    {"alpha_lockdown": (0, 1.5), "open_share": (0, 1), "on": [1, 2, 3, 5, 10, 20, 30, 50, 100], "off_share": (0.1, 1)},
    minimize = TOTALS,
    limits = [below("mortality", a.mortality), below("gdp_loss", a.gdp_loss)],
    evaluations = param("evaluations", 44),
    runs = runs,
    fresh_runs = runs,
    seed = seed,
)
print(f"What the search found, on {runs} fresh runs. A rule is feasible if both its means are below those of A:")
print(front.drop("mortality_holds", "gdp_loss_holds"))

def worse_ratio(row):
    return max(row.mortality / a.mortality, row.gdp_loss / a.gdp_loss)

best = min(front, key = worse_ratio)
print("The rule whose smaller gain on A, in per cent, is the greatest:")
print(table([{
    "alpha_lockdown": best.alpha_lockdown,
    "alpha_open": best.open_share * best.alpha_lockdown,
    "on": best.on,
    "off": best.off_share * best.on,
}]))

final_runs = param("final_runs", 30)
policies["found"] = lockdowns(best.alpha_lockdown, best.open_share, best.on, best.off_share)
results = {name: run(policies[name], runs = final_runs, seed = seed + 2) for name in policies}
print(f"Means of {final_runs} further runs:")
print(compare(results, totals = TOTALS + ["lockdown_days"]))

def verdict(row):
    return "better" if row.high < 0 else "worse" if row.low > 0 else "unclear"

gaps = table([
    dict(against = name, metric = row.metric, difference = row.difference, low = row.low, high = row.high, verdict = verdict(row))
    for name in "ABCD".elems()
    for row in differences({name: results[name], "found": results["found"]}, totals = TOTALS)
])
print("The rule found less each policy, with paired 95% intervals:")
print(gaps)

beaten = [name for name in "ABCD".elems() if all([row.verdict == "better" for row in gaps if row.against == name])]
print("It beats on both deaths and GDP:", ", ".join(beaten) or "none of them")

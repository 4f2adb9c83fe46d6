"""Mellacher (2020), table 12: acting a week earlier or later, and its Welch tests.

As in the paper, runs in which the virus has died out by day 100 are left out.
"""

load("@cordon/covid_town.star", "covid_town")
load("covid_town_common.star", "beside", "simulate", "welch_p")

SHIFTS = {"baseline": 0, "rapid": -7, "delayed": 7}

# Mean and standard deviation, for each scenario.
PUBLISHED = {
    "deaths": [(9, 5.656), (3.493, 2.661), (25.825, 14.034)],
    "output_loss": [(3.42, 0.17), (3.48, 0.09), (3.49, 0.41)],
}

made = {name: simulate(covid_town(shift_days = shift), 200) for name, shift in SHIFTS.items()}
kept = {name: runs.filter(lambda row: row.survived) for name, runs in made.items()}

print(table([
    beside(published, kept[name][total], len(made[name]), metric = total, scenario = name)
    for total, row in PUBLISHED.items()
    for name, published in zip(SHIFTS, row)
]))

print(table([
    {
        "metric": total,
        "scenarios": one + " and " + other,
        "published": "not significant" if (total, one) == ("output_loss", "rapid") else "significant",
        "simulated_p": welch_p(kept[one][total], kept[other][total]),
    }
    for total in PUBLISHED
    for one, other in [("baseline", "rapid"), ("baseline", "delayed"), ("rapid", "delayed")]
]))

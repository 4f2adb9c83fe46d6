"""Mellacher (2020), table 13: a fixed government purchase against a zero deficit, and its Welch tests.

The paper's day-100 figures are of the runs in which the virus survives, and its
day-200 figures of the few in which it does not. To have more of the latter, all
transmission is stopped after day 100; the rows "stopped" count every run.
"""

load("@cordon/covid_town.star", "covid_town")
load("covid_town_common.star", "beside", "simulate", "welch_p")

RULES = ["fixed", "zero_deficit"]

# The runs, the column, and the published mean and standard deviation under each rule.
ROWS = [
    ("survived", "deaths_100", [(9, 5.656), (8.993, 5.407)]),
    ("survived", "output_loss_100", [(3.42, 0.17), (18.44, 0.77)]),
    ("eliminated", "deaths", [(5.66, 4.398), (5.962, 4.587)]),
    ("eliminated", "output_loss", [(1.72, 0.1), (21.68, 1.02)]),
    ("stopped", "output_loss", [(1.72, 0.1), (21.68, 1.02)]),
]

stop = schedule(policy("stop", reduce_transmission(by = 1)), start = 100)

def town(fiscal):
    base = covid_town(fiscal = fiscal, days = 200)
    return base.replace(rules = base.rules + [stop])

made = {fiscal: simulate(town(fiscal), 120) for fiscal in RULES}

def sample(fiscal, runs, column):
    return [row[column] for row in made[fiscal] if runs == "stopped" or row.survived == (runs == "survived")]

print(table([
    beside(published, sample(fiscal, runs, column), len(made[fiscal]), runs = runs, metric = column, fiscal = fiscal)
    for runs, column, row in ROWS
    for fiscal, published in zip(RULES, row)
]))

print(table([
    {
        "runs": runs,
        "metric": column,
        "published": "not significant" if column.startswith("deaths") else "significant",
        "simulated_p": welch_p(*[sample(fiscal, runs, column) for fiscal in RULES]),
    }
    for runs, column, _ in ROWS
]))

"""Basurto et al. (2022), figure 3: the benchmark policy beside Germany in 2020.

    cordon run basurto_first_wave.star --data DIR

DIR holds daily.csv, with the columns date, cum_infected_per_100k (reported cases
over the assumed detection rate) and cum_deaths_per_100k, from Johns Hopkins
University's figures. The authors fitted prevention to these, so it is no test
out of sample.
"""

load("basurto_common.star", "model")

observed = read_table("daily.csv")
scenario = model()
per_100k = 100000 / scenario.population.size

by_date = {}
for row in run(scenario, runs = param("runs", 50)).daily:
    by_date.setdefault(row.date, []).append(row)

def compared(seen):
    runs = by_date[seen.date]
    infected = [100000 - per_100k * row.susceptible for row in runs]
    deaths = [per_100k * row.dead for row in runs]
    return {
        "date": seen.date,
        "observed_infected": seen.cum_infected_per_100k,
        "infected": mean(infected),
        "infected_sd": sd(infected),
        "observed_deaths": seen.cum_deaths_per_100k,
        "deaths": mean(deaths),
        "deaths_sd": sd(deaths),
        "gdp_loss": mean([row.gdp_loss for row in runs]),
    }

print(table([compared(seen) for seen in observed[::14] if seen.date <= "2020-09-30"]))

"""COVID-Town with an incidence trigger in place of the paper's fixed dates."""

load("@cordon/covid_town.star", "FIRST_CLOSURES", "FROM_THE_START", "SECOND_CLOSURES", "covid_town")

days = param("days", 200)
dated = covid_town(days = days)

# The same closures, whenever incidence calls for them.
closures = policy("closures", [measure for each in FIRST_CLOSURES + SECOND_CLOSURES for measure in each.measures])

def triggered(threshold):
    brake = trigger(closures, on = above("incidence", threshold), off = below("incidence", threshold / 2, days = 7), min_days = 14)
    return dated.replace(rules = [schedule(each) for each in FROM_THE_START] + [brake])

print(compare(
    {"fixed dates": dated, "above 10": triggered(10), "above 50": triggered(50)},
    runs = param("runs", 10),
    totals = ["deaths", "deaths_sd", "output_loss", "gdp_loss", "school_closure_days", "closures_days"],
))

"""Germany's autumn of 2020: real school holidays and mobility, beside reported cases.

    cordon run second_wave.star --data DIR --out . --report second_wave.html

DIR holds population_by_county_age.csv (Destatis), cases_by_state.csv (Robert
Koch-Institut), school_holidays.csv and work_mobility.csv (Google).

The strengths of the other measures are illustrative, and set by eye. The point
is how data gets into a run, not the fit.
"""

census = read_table("population_by_county_age.csv").derive(state = lambda row: row["Kreisschlüssel"][:2])
germany = census.group("state", "Altersgruppe", population = ("Bevölkerung", "sum"))
inhabitants = sum(germany["population"])
people = population(regions = germany, columns = {"region": "state", "age": "Altersgruppe"}, scale = param("scale", 200))

reported = read_table("cases_by_state.csv").rolling("DE", 7, statistic = "sum", name = "week")
reported = reported.derive(incidence = lambda row: row.week and 100000 * row.week / inhabitants).select("date", "incidence")

# A calendar with a row for each holiday and state.
holidays = read_table("school_holidays.csv")

# A row for each day and state: how far visits to workplaces were below normal.
mobility = (
    read_table("work_mobility.csv")
        .rename({"sub_region_1": "state", "workplaces_percent_change_from_baseline": "change"})
        .filter(lambda row: row.state != None)
        .join(holidays.group("state", "state_id"), on = "state")
        .derive(level = lambda row: max(0, -row.change / 100))
)

by_state = {"region": "state_id"}
autumn = scenario(
    people,
    start = "2020-09-01",
    end = "2021-02-28",
    infections = people.size // 4000,
    imports = people.size / 100000,
    rules = [
        calendar(holidays, policy("holidays", close("school")), columns = by_state),
        calendar(mobility, policy("at_home", work_from_home()), columns = by_state),
        schedule(policy(
            "caution",
            isolate("detected", share = 0.8),
            reduce_transmission(by = {"2020-09-01": 0.6, "2020-10-01": 0.42}),
        )),
        schedule(policy("light", reduce_contacts("leisure", by = 0.75)), start = "2020-10-28", end = "2020-12-15"),
        schedule(policy("hard", reduce_contacts("leisure", by = 0.4), close("school", share = 0.8)), start = "2020-12-16"),
    ],
)

result = run(autumn, runs = param("runs", 20))
print(result.beside(reported)[14::21])
plot(result, observed = reported, title = "Reported cases in Germany, simulated and observed", file = param("picture", None))

"""Germany's 2021 emergency brake, decided for the nation and for each county.

    cordon run county_brake.star --data DIR --set scale=100

DIR holds population_by_county_age.csv: Destatis table 12411-0017, as the Robert
Koch-Institut publishes it with its StopptCOVID study.

At 1:100 the median county has about 1,500 people, so two cases in a week put it
over the threshold. Its brake then answers to chance far more than the real one
did; a smaller scale comes closer, and scale=1 simulates all 83 million.
"""

load("@cordon/germany.star", "emergency_brake")

scale = param("scale", 100)
counties = population(
    regions = read_table("population_by_county_age.csv"),
    columns = {"region": "Kreisschlüssel", "age": "Altersgruppe", "population": "Bevölkerung"},
    scale = scale,
)

# The strengths are illustrative, not estimates.
precautions = policy(
    "precautions",
    reduce_transmission(["school", "work", "leisure"], by = 0.3),
    isolate("detected", share = 0.7),
)
brake = policy(
    "brake",
    close("school"),
    reduce_contacts("leisure", by = 0.7),
    work_from_home(0.45),
)

no_rule = scenario(
    counties,
    start = "2021-03-01",
    days = param("days", 365),
    infections = counties.size // 2000,
    imports = counties.size / 500000,
    rules = [schedule(precautions)],
)

print(compare({
    "no rule": no_rule,
    "national": no_rule.replace(rules = no_rule.rules + [emergency_brake(brake, per = "nation")]),
    "per county": no_rule.replace(rules = no_rule.rules + [emergency_brake(brake, per = "region")]),
}, runs = param("runs", 4 if scale >= 10 else 1)))

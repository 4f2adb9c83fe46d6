"""One policy and its triggers in four published models, beside each model's own restrictions.

Change the policies and the rules below; the rest needs no change. The models
cover different lengths of time, so compare rules within a model, not models.
"""

load("@cordon/adapter.star", "adapter")
load("@cordon/basurto.star", "basurto")
load("@cordon/covid_town.star", "covid_town")
load("@cordon/gabler.star", "gabler")

brake = policy(
    "brake",
    close("school"),
    close("leisure", share = 0.6),
    close("shopping", share = 0.15),
    work_from_home(0.5),
)

def brake_above(incidence):
    return trigger(brake, on = above("incidence", incidence), off = below("incidence", incidence / 2), min_days = 14)

# The policies that count as restrictions, those that do not (such as tests), and the lists of rules to compare.
RESTRICTIONS = [brake]
OTHER_POLICIES = []
RULES = {"above %d" % incidence: [brake_above(incidence)] for incidence in [20, 100, 400]}

# A factor on the populations below, which are smaller than the papers'. Under 0.52, the town has no hospital.
enlarge = param("enlarge", 1.0)
runs = param("runs", 8)

def priced_gabler(**settings):
    """Gabler's model has no economy, so it borrows AdaptER's. That leaves its epidemic as it is."""
    return gabler(economy = io_economy(), **settings)

# For each: how to make it, its people, and the policy that marks its own restrictions.
MODELS = {
    "Basurto": (basurto, 25000, "lockdown"),
    "Gabler": (priced_gabler, 50000, "restrictions"),
    "COVID-Town": (covid_town, 41000, "school_closure"),
    "AdaptER": (adapter, 50000, "lockdown"),
}

def restricted_days(scenario, result, policy_names):
    """For each run, the days that the average person spends under any of the policies."""
    people = {row.region: row.people for row in scenario.population.people.group("region", people = "count")}
    restricted = {number: {region: set() for region in people} for number in result.totals["run"]}
    for spell in result.episodes:
        if spell.policy in policy_names:
            first = spell.start - scenario.start
            for region in people if spell.region == None else [spell.region]:
                restricted[spell.run][region].update(range(first, first + spell.days))
    return [sum([len(days) * people[region] for region, days in each.items()]) / scenario.population.size for each in restricted.values()]

def outcomes(scenario, policy_names):
    result = run(scenario, runs = runs, seed = param("seed", 1))
    return {
        "deaths_per_100k": [1000 * row.mortality for row in result.totals],
        "restricted_days": restricted_days(scenario, result, policy_names),
        "gdp_loss": result.totals["gdp_loss"],
    }, [name.removesuffix("_days") for name in result.totals.columns if name.endswith("_days")]

results, meanings, days, caveats = {}, [], {}, {}
for name, (model, people, own_policy) in MODELS.items():
    own = model(size = round(people * enlarge))
    figures, known = outcomes(own, [own_policy])
    results[name] = {"its own": figures}
    known = [each for each in known if each != own_policy] + [each.name for each in RESTRICTIONS + OTHER_POLICIES]
    for label, rules in RULES.items():
        ruled = model(size = round(people * enlarge), restrictions = rules)
        results[name][label], used = outcomes(ruled, [each.name for each in RESTRICTIONS])
        if set(used) - set(known):
            fail("list every policy of the rules in RESTRICTIONS or OTHER_POLICIES: %s" % sorted(set(used) - set(known)))
    meanings += [{"model": name} | dict(row) for each in RESTRICTIONS + OTHER_POLICIES for row in own.explain(each)]
    days[name] = own.days
    caveats[name] = "illustrative" if "illustrative" in str(own.economy) else None

def with_interval(figure, values):
    interval = confidence_interval(values)
    return {figure: interval.mean, figure + "_low": interval.low, figure + "_high": interval.high}

# Means, with their 95% intervals.
print(table([
    {"model": name, "days": days[name], "rule": label} |
    {column: value for figure, values in figures.items() for column, value in with_interval(figure, values).items()} |
    {"economic_data": caveats[name]}
    for name, rules in results.items()
    for label, figures in rules.items()
]))

def ranking(samples):
    """From the least to the most. < marks a step that is clear at 95%, and ~ one that is not."""
    order = sorted(samples, key = lambda label: mean(samples[label]))
    text = order[0]
    for lower, higher in zip(order, order[1:]):
        text += (" < " if clearly_less(samples[lower], samples[higher]) else " ~ ") + higher
    return text

def clearly_less(lower, higher):
    # The runs of one model share their random numbers, so they are compared in pairs.
    return (confidence_interval([b - a for a, b in zip(lower, higher)]).low or 0) > 0

def verdict(by_model):
    pairs = [(a, b) for a in RULES for b in RULES if a != b]
    if any([
        clearly_less(one[a], one[b]) and clearly_less(other[b], other[a])
        for a, b in pairs
        for one in by_model
        for other in by_model
    ]):
        return "no"
    texts = set([ranking(samples) for samples in by_model])
    return "yes" if pairs and len(texts) == 1 and " ~ " not in texts.pop() else "unclear"

def rankings(figure):
    by_model = {name: {label: results[name][label][figure] for label in RULES} for name in MODELS}
    return [
        {"metric": figure, "model": name, "ranking": ranking(samples), "holds_in_all": verdict(by_model.values())}
        for name, samples in by_model.items()
    ]

# Whether the ranking holds: "yes" if every step is clear in every model, "no" if two models clearly disagree.
print(table([row for figure in ["deaths_per_100k", "restricted_days", "gdp_loss"] for row in rankings(figure)]))

# What each measure means in each model. An obstacle says where it has no counterpart.
print(table(meanings).sort("measure").select("measure", "model", "layers", "economic_effect", "obstacle"))

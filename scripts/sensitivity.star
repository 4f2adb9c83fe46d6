"""Which uncertain parameters does a conclusion depend on?

    cordon run sensitivity.star
    cordon run sensitivity.star --set total=lockdown_days --set batches=40

The conclusion is that a brake pulled early costs fewer deaths than a harder
one pulled late. Both are run in sampled worlds, in which all parameters vary at
once. To test a conclusion of your own, change RANGES, RULES and world.
"""

RANGES = {
    "transmissibility": (0.6, 1),  # times that of covid()
    "detected": (0.15, 0.6),  # share of infections
    "compliance": (0.5, 1),  # share of the cuts that people make
    "delay": (0, 14),  # days from the decision to the lockdown
    "imports": (0.1, 1),  # a day
    "dummy": (0, 1),  # acts on nothing, and so shows the method's own error
}
RULES = {"early": dict(on = 35, cut = 0.8), "late": dict(on = 200, cut = 0.9)}

total = param("total", "deaths")
seed = param("seed", 1)
batches = param("batches", 20)
people = population(size = param("size", 20000))

def world(on, cut, transmissibility, detected, compliance, delay, imports, dummy):
    lockdown = policy("lockdown", reduce_contacts(["school", "work", "leisure"], by = cut * compliance))
    return scenario(
        people,
        disease = covid(susceptibility = transmissibility, detected = detected),
        days = 240,
        infections = 10,
        imports = imports,
        rules = [trigger(lockdown, on = above("incidence", on), off = below("incidence", on / 2), min_days = 14, delay = round(delay))],
    )

# The method. Each batch is a Latin hypercube, and has a seed of its own.

PARTS = 5  # of each range
WORLDS = 4 * PARTS  # in a batch
FIRST, SECOND = RULES.keys()

if batches < 3:
    fail("the errors need at least 3 batches; try --set batches=20")

state = [seed]

def draw():
    """A number from 0 up to 1, from Knuth's 64-bit linear congruential generator."""
    state[0] = (6364136223846793005 * state[0] + 1442695040888963407) % (1 << 64)
    return (state[0] >> 11) / (1 << 53)

def run_batch(batch):
    """A record for each world: the part of each range that it is in, and the gap between the rules in two runs."""
    strata = {name: [i for _, i in sorted([(draw(), i) for i in range(WORLDS)])] for name in RANGES}
    worlds = [{name: low + (high - low) * (strata[name][i] + draw()) / WORLDS for name, (low, high) in RANGES.items()} for i in range(WORLDS)]
    points = [dict(values, **RULES[name]) for name in RULES for values in worlds]
    figures = sweep(world, points, runs = 2, seed = 1000 * seed + batch, per = "run", totals = [total])[total]
    gaps = [first - second for first, second in zip(figures, figures[2 * WORLDS:])]
    return [
        struct(batch = batch, part = {name: strata[name][i] * PARTS // WORLDS for name in RANGES}, gap = mean(gaps[2 * i:2 * i + 2]), spread = gaps[2 * i] - gaps[2 * i + 1])
        for i in range(WORLDS)
    ]

def gaps_by_part(records, name):
    return [[r.gap for r in records if r.part[name] == part] for part in range(PARTS)]

def shares(records):
    """The per cent of the gap's variance that each source accounts for."""
    variance = sd([r.gap for r in records]) ** 2
    if variance == 0:
        fail(f"the gap in {total} is the same in every world; choose another total, or wider ranges")

    # A first-order Sobol index: what knowing the part of one range takes off the variance.
    found = {name: 100 * (1 - mean([sd(gaps) ** 2 for gaps in gaps_by_part(records, name)]) / variance) for name in RANGES}
    found["(chance)"] = 100 * mean([r.spread ** 2 / 4 for r in records]) / variance
    found["(interactions)"] = 100 - sum(found.values())
    return found

def part_of(name, first, end):
    low, high = RANGES[name]
    return f"{low + (high - low) * first / PARTS:.3g} to {low + (high - low) * end / PARTS:.3g}"

def flips(name):
    """The stretches of a range in which the conclusion fails in most worlds."""
    fails = [False] + [holds(gaps) < 50 for gaps in gaps_by_part(records, name)] + [False]
    edges = [part for part in range(PARTS + 1) if fails[part] != fails[part + 1]]
    return ", ".join([part_of(name, first, end) for first, end in zip(edges[::2], edges[1::2])]) or "nowhere"

def holds(gaps):
    return 100 * len([gap for gap in gaps if gap < 0]) / len(gaps)

records = [record for batch in range(batches) for record in run_batch(batch)]
print(f"{FIRST} has fewer {total} than {SECOND} in {holds([r.gap for r in records]):.0f}% of {len(records)} worlds.")

# The batches are independent, so leaving out each in turn gives standard errors (the jackknife).
partial = [shares([r for r in records if r.batch != batch]) for batch in range(batches)]
print("The share of the gap's variance due to each source, in %, and where the conclusion fails in most worlds:")
print(table([
    {
        "source": name,
        "share": share,
        "se": sd([found[name] for found in partial]) * (batches - 1) / math.sqrt(batches),
        "fails_from": flips(name) if name in RANGES else None,
    }
    for name, share in shares(records).items()
]).sort("share", reverse = True))

print(f"By part of each range: the mean gap ({FIRST} less {SECOND}), and the % of worlds in which the conclusion holds:")
print(table([
    {"parameter": name, "part": part_of(name, part, part + 1), "gap": mean(gaps), "holds": holds(gaps)}
    for name in RANGES
    for part, gaps in enumerate(gaps_by_part(records, name))
]))

# Branching on a day gives what scenarios give that differ only from that day.
load("assert.star", "assert")

base = scenario(population(size = 2000), days = 40, infections = 30)

def masked(by):
    return base.replace(rules = [schedule(policy("masks", reduce_transmission(by = by)))])

def switched(by):
    return base.replace(rules = [
        schedule(policy("early", reduce_transmission(by = 0.5)), end = 14),
        schedule(policy("late", reduce_transmission(by = by)), start = 15),
    ])

grid = {"by": [0.5] + [i / 20 for i in range(18)]}
expected = sweep(switched, grid, runs = 3)["infections"]
assert.eq(sweep(masked, grid, runs = 3, branch = 15)["infections"], expected)
pair = {"on": masked(0.5), "off": masked(0)}
assert.eq(compare(pair, runs = 3, branch = "2020-03-17")["infections"], expected[:2])
assert.eq(differences(pair, runs = 3, branch = 15, totals = ["infections"])["mean"], expected[1:2])
part = shapley(masked, {"by": (0, 0.5)}, runs = 3, branch = 15)[0]
assert.eq([part.all_on, part.all_off], expected[:2])

assert.fails(lambda: shapley(masked, {"by": (0, 0.5)}, lambda r: len(r.by("age")), runs = 1, branch = 15), "branched has no breakdown")
assert.fails(lambda: compare(pair, branch = 40), "outside the run")
assert.fails(lambda: compare({"done": run(base), "new": base}, branch = 5), "has been run already")
assert.fails(lambda: compare({"a": base, "b": base.replace(days = 50)}, branch = 5), 'scenario "b"')
assert.fails(lambda: sweep(masked, {"by": [7, 0]}, branch = 5), "which the others branch from")

"""What the tests of scenarios share."""

load("assert.star", "assert")

def total(values):
    result = 0
    for value in values:
        result += value
    return result

def near(got, want, variance):
    """Allows four standard errors, which chance exceeds once in 16,000 tries."""
    assert.true((got - want) * (got - want) <= 16 * variance, "got %s, want %s with variance %s" % (got, want, variance))

def binomial(got, trials, chance):
    near(got, trials * chance, trials * chance * (1 - chance))

def days_under(result, name):
    return [row.day for row in result.daily if row[name] > 0]

def days(first, last):
    return list(range(first, last + 1))

def health(result):
    """The daily rows, without the columns of policies."""
    daily = result.daily
    return table({name: daily[name] for name in daily.columns[:daily.columns.index("r_t") + 1]})

def always(*measures):
    return [schedule(policy("always", *measures))]

def one_step(people, contacts, infections, **more):
    """A scenario in which the first cases spread on day 1, a Tuesday, and nobody else does."""
    arguments = dict(disease = seir(latent = 1, infectious = 1), days = 2)
    return scenario(people, contacts = contacts, infections = infections, **(arguments | more))

def offspring(plan, runs = 1):
    return total([row.new_infections for row in run(plan, runs = runs).daily if row.day == 1])

def offspring_by(group, plan, runs = 1):
    counts = {}
    for row in run(plan, runs = runs).by(group):
        if row.day == 1:
            counts[row[group]] = counts.get(row[group], 0) + row.new_infections
    return counts

"""Gabler et al. (2021), figure 3: what broke the third wave, and which tests did most."""

load("gabler_common.star", "RUNS", "SEED", "figure", "infected", "model")

def decompose(function, factors):
    # All combinations share the autumn, as in the paper.
    return shapley(function, factors, lambda result: infected(result, "2021-01-01"), runs = RUNS, seed = SEED, branch = "2021-01-01")

def shares(result, published):
    return table([
        dict(figure(row.factor, paper, authors, row.share), low = row.share_low, high = row.share_high)
        for row, (paper, authors) in zip(result, published)
    ])

factors = decompose(model, ["rapid_tests", "seasonality", "vaccines"])
print(shares(factors, [("almost 50", 45), ("almost 40", 37), ("about 15", 18)]))

def with_channels(**channels):
    return model(rapid_tests = [name for name, on in channels.items() if on])

print(shares(decompose(with_channels, ["private", "work", "school"]), [("over 50", 51), ("almost 40", 40), ("least", 9)]))

unchecked = run(model(rapid_tests = False, seasonality = False, vaccines = False), runs = RUNS, seed = SEED)
print(table([figure("infected from 15 January with all three off, %", None, 27.7, mean(infected(unchecked, "2021-01-15")))]))

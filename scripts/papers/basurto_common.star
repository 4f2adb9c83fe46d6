"""What the scripts on Basurto et al. (2022) share."""

load("@cordon/basurto.star", "basurto", "paper_indicators")

POLICIES = {
    "A": dict(alpha_lockdown = 1, alpha_open = 0, on = 50),
    "B": dict(alpha_lockdown = 1, alpha_open = 0, on = 5),
    "C": dict(alpha_lockdown = 0.5, alpha_open = 0, on = 5),
    "D": dict(alpha_lockdown = 0.5, alpha_open = 0.5, on = 5),
    "E": dict(alpha_lockdown = 1, alpha_open = 0.5, on = 50),
    "F": dict(alpha_lockdown = 0.5, alpha_open = 0, on = 50),
}

def model(**settings):
    return basurto(as_published = param("as_published", True), **settings)

def indicators(name, runs, **changes):
    """The paper's indicators for each run of one of its policies."""
    return paper_indicators(run(model(**dict(POLICIES[name], **changes)), runs = runs, seed = param("seed", 1)))

def beside(published, values, **labels):
    """A row with a published (mean, sd), the simulated ones, and their gap in published sds."""
    return dict(
        labels,
        published = published[0],
        published_sd = published[1],
        simulated = mean(values),
        simulated_sd = sd(values),
        gap_in_sd = (mean(values) - published[0]) / published[1],
    )

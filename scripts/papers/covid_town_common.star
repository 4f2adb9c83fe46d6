"""What the scripts on Mellacher (2020) share."""

def simulate(scenario, usual_runs):
    """Runs a scenario, and gives a row for each run: its totals, and how it stood after 100 days."""
    result = run(scenario, runs = param("runs", usual_runs), seed = param("seed", 1))
    evenings = result.daily.filter(lambda row: row.day == 99)
    return table([
        {
            "survived": then.infected > 0,
            "deaths_100": then.dead,
            "output_loss_100": then.output_loss,
            "deaths": end.deaths,
            "output_loss": end.output_loss,
        }
        for then, end in zip(evenings, result.totals)
    ])

def beside(published, values, made, **labels):
    """A row with a published (mean, sd), the simulated ones, and how many runs were left out."""
    return dict(
        labels,
        published = published[0],
        published_sd = published[1],
        simulated = mean(values) if values else None,
        simulated_sd = sd(values) if len(values) > 1 else None,
        kept = len(values),
        left_out = made - len(values),
    )

def welch_p(one, other):
    return welch(one, other).p if len(one) > 1 and len(other) > 1 else None

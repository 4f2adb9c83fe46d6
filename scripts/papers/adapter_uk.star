"""AdaptER-Covid19 on the British tables, with and without support. It needs --data.

Many inputs are placeholders, so these figures compare scenarios and forecast nothing.
"""

load("@cordon/adapter.star", "adapter", "read_io_table")

settings = dict(
    table = read_io_table(),
    release = param("release", "at_once"),
    home_productivity = param("home_productivity", 0.3),
    as_published = param("as_published", False),
)
results = {
    name: run(adapter(support = support, **settings), runs = param("runs", 1), seed = param("seed", 1))
    for name, support in {"support": True, "no_support": False}.items()
}
print(compare(results, totals = ["mortality", "gdp_loss", "peak_unemployment", "bankruptcies", "peak_insolvency", "public_debt"]))

def both(part, **statistics):
    """A row for each sector or region, with the two scenarios side by side."""
    with_support, without = [
        result.economy(part).group(part, **{figure + suffix: (figure, how) for figure, how in statistics.items()})
        for suffix, result in zip(["", "_no_support"], results.values())
    ]
    return with_support.join(without, on = part)

print(both("sector", gdp_loss = "mean", bankruptcies = "max"))
print(both("region", gdp_loss = "mean", insolvency = "max"))

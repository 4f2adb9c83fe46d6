"""What the scripts on Gabler et al. (2021) share.

They read Germany's counties from --data. With --set from_files=False, those that
need no reported cases run on coarse national figures instead.
"""

load("@cordon/gabler.star", "gabler")

RUNS = param("runs", 20)
SEED = param("seed", 1)
SIZE = param("size", 500000)

def model(**settings):
    return gabler(size = SIZE, from_files = param("from_files", True), as_published = param("as_published", True), **settings)

def infected(result, since):
    """The per cent of people who are infected from a date on, in each run."""
    days = result.daily.filter(lambda row: row.date >= since)
    return [100 * row.n / SIZE for row in days.group("run", n = ("new_infections", "sum"))]

def reported():
    """The curve that the authors fitted: weekly cases per 100,000, October to May."""
    cases = read_table("fit_target_national.csv").select("date", "new_known_case").rename({"new_known_case": "incidence"})
    return cases.filter(lambda row: row.date >= "2020-10-01" and row.date <= "2021-05-31")

def figure(name, paper, authors, simulated):
    """authors is what their stored results give, which the paper rounds."""
    return {"figure": name, "paper": paper, "authors": authors, "simulated": simulated}

"""Gabler et al. (2021), figure 4: other rules for schools and workplaces after Easter 2021.

Each figure is the change in infections from 6 April to 31 May, in per cent.
"""

load("gabler_common.star", "RUNS", "SEED", "figure", "infected", "model")

# The paper's -13 for mandatory tests came from a bug; the authors later stored -24.
SCENARIOS = [
    ("education closed", "none", 0, dict(schools = "closed")),
    ("fully open, with tests", "+7", 7, dict(schools = "open")),
    ("fully open, no school tests", "+20", 21, dict(schools = "open", school_tests = False)),
    ("work attendance times 0.9", "negligible", -2, dict(work_attendance = 0.9)),
    ("work attendance times 1.1", "negligible", 3, dict(work_attendance = 1.1)),
    ("offers of tests held at 0.23", "+13", 14, dict(work_tests = 0.6 * 0.23)),
    ("offers and uptake both 0.95", "-13", -24, dict(work_tests = 0.95 * 0.95)),
]

def after_easter(**changes):
    return infected(run(model(**changes), runs = RUNS, seed = SEED), "2021-04-06")

baseline = after_easter()
rows = []
for name, paper, authors, changes in SCENARIOS:
    gaps = [100 * (other - base) / mean(baseline) for other, base in zip(after_easter(**changes), baseline)]
    rows.append(dict(figure(name, paper, authors, mean(gaps)), standard_error = sd(gaps) / math.sqrt(RUNS)))
print(table(rows))

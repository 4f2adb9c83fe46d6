"""Gabler et al. (2021), figure 2: the fit to reported cases.

    cordon run gabler_fit.star --data DIR --set refit=True

DIR holds the files that the manual's page on this model lists.

With refit, it first estimates one factor on all probabilities of infection, and
the imports of B.1.1.7, on other seeds than it then reports. The library's
defaults come from that. Either way the fit is in-sample.
"""

load("gabler_common.star", "RUNS", "SEED", "figure", "infected", "model", "reported")

observed = reported()
settings = {}
if param("refit", False):
    estimates = fit(
        model,
        {"transmission": (0.95, 1, 1.05), "imports": (0.1, 0.757, 1.5)},
        observed,
        log = True,
        runs = RUNS,
        seed = SEED + 1,
        evaluations = param("evaluations", 20),
    )
    print(estimates)
    settings = dict(zip(estimates["parameter"], estimates["estimate"]))

result = run(model(**settings), runs = RUNS, seed = SEED)
beside = result.beside(observed)
print(beside.filter(date = ["2020-10-15", "2020-11-01", "2020-12-01", "2020-12-23", "2021-02-15", "2021-04-01", "2021-04-24", "2021-05-31"]))

days = result.daily.group("date", b117 = ("b117_share", "mean"), tested = ("tested_past_week", "mean"))
takeover = [row.date for row in days if row.b117 > 0.5]
print(table([
    figure("RMS log error of incidence", None, 0.12, math.sqrt(mean([math.log(max(row.incidence, 1) / row.observed_incidence) ** 2 for row in beside]))),
    figure("infected from 15 January, %", None, 3.8, mean(infected(result, "2021-01-15"))),
    figure("tested in the past week, 25 May, %", 42, None, 100 * days.filter(date = "2021-05-25")[0].tested),
    figure("B.1.1.7 passes half, days after 5 March", None, None, takeover[0] - date("2021-03-05") if takeover else None),
]))
plot(result, observed = observed, title = "Reported cases in Germany")

"""A little of everything that computes. Its output is pinned, and is the same on every processor."""

load("@cordon/adapter.star", "adapter")
load("@cordon/basurto.star", "basurto")
load("@cordon/covid_town.star", "covid_town")
load("@cordon/gabler.star", "gabler")

print(run(gabler(size = 10000)).totals)
print(run(basurto(size = 2000, on = 5)).totals)
print(run(covid_town(size = 22000, days = 10, shift_days = 7).replace(infections = 50)).totals)
print(run(adapter(size = 5000, days = 40)).totals)

people = population(size = 2000, regions = 2)
default = scenario(people, days = 60, infections = 30)
care = policy("care", pcr_tests(), rapid_tests("school"), trace(capacity = 20), isolate("detected"),
              vaccinate(500, per_100k = True, waning = gamma(180, sd = 40)), seasonality(0.3))
masks = policy("masks", reduce_transmission(by = 0.3))
steered = default.replace(rules = [
    schedule(care),
    trigger(policy("brake", close("leisure")), on = above("incidence", 100), off = below("incidence", 50)),
    rule(lambda today, memory: [masks] if math.log1p(today.incidence) > 5 else []),
])
print(differences({"default": default, "steered": steered}, runs = 3, totals = ["infections", "attack_rate"]))
print(run(steered).totals)
print(run(default.replace(days = 20, contacts = [
    places("home", probability = 0.03),
    places("work", probability = 0.02, size = 12, hours = {"mon-fri": [1, 0, 0]}),
])).totals)

def textbook(probability = 0.05, by = 0):
    return scenario(people, contacts = [mixing("all", contacts = poisson(10), probability = probability)],
                    disease = seir(latent = 3, infectious = gamma(5, sd = 2)), days = 40, infections = 30,
                    rules = [schedule(policy("masks", reduce_transmission(by = by)), start = 15)])

print(sweep(textbook, {"by": [0.2, 0.5]}, runs = 3, totals = ["infections"]))
print(shapley(textbook, {"probability": (0.05, 0.03), "by": (0, 0.4)}, total = "infections", runs = 3))
daily = run(textbook(0.04, 0.6), seed = 99).daily
seen = table({"date": daily["date"], "new_infections": daily["new_infections"]})
print(fit(textbook, {"probability": (0.01, 0.1), "by": (0, 0.9)}, seen, log = True, runs = 4, evaluations = 50, tolerance = 0.002))
plot(daily, "new_infections", log = True)

xs, ys = [math.sin(i) for i in range(60)], [0.3 + math.cos(i * i) for i in range(70)]
print(welch(xs, ys), mann_whitney(xs, ys), mann_whitney(xs[:20], ys[:25]), sep = "\n")
print(mean(xs), sd(xs), quantile(xs, 0.37), round(xs[1], 5), 1.1 ** 7.3, math.copysign(1, math.inf - math.inf))

# Digests, so that one wrong bit at any point shows.
shares = [i / 401 for i in range(1, 401)]
functions = {
    name: getattr(math, name)
    for name in "acos asin asinh atan atanh cos cosh degrees erf exp expm1 gamma log log10 log1p log2 radians sin sinh sqrt tan tanh".split()
} | {
    "acosh": lambda x: math.acosh(1 / x),
    "atan2": lambda x: math.atan2(x, x - 0.5),
    "hypot": lambda x: math.hypot(x, 0.3),
    "mod": lambda x: math.mod(7, x),
    "pow": lambda x: math.pow(x, 20 * x - 7),
    "remainder": lambda x: math.remainder(7, x),
}
print(table([{"function": name, "at_0.3": f(0.3), "digest": hash(str([f(x) for x in shares]))} for name, f in functions.items()]))

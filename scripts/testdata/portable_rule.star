"""A rule moves between the four models unchanged, whatever its measures."""

load("@cordon/adapter.star", "adapter")
load("@cordon/basurto.star", "basurto")
load("@cordon/covid_town.star", "covid_town")
load("@cordon/gabler.star", "gabler")
load("assert.star", "assert")

everything = policy(
    "everything",
    close("school"),
    close("leisure", share = 0.5),
    work_from_home(0.5),
    reduce_contacts(by = 0.1),
    reduce_transmission(by = 0.1, who = {"age": "60+"}),
    limit_contacts(8),
    reduce_outings(by = 0.2),
    reduce_shopping(by = 0.1),
    isolate("detected"),
    rapid_tests("work", share = 0.5),
    pcr_tests(),
    trace(),
    vaccinate(500, per_100k = True, priority = [{"occupation": "retired"}]),
    furlough(),
    bailouts(),
    grants(),
    zero_deficit(),
)
rules = [trigger(everything, on = above("incidence", 30) | above("icu", 5, per_100k = True) | above("gdp_loss", 50), per = "region")]

def infections(town):
    return run(town.replace(days = 45, infections = 100)).totals[0].infections

def priced_gabler(**settings):
    return gabler(vaccines = False, rapid_tests = False, economy = io_economy(), **settings)

for model, size in [(basurto, 8000), (priced_gabler, 10000), (covid_town, 22000), (adapter, 10000)]:
    ruled = model(size = size, restrictions = rules)  ### warning "cannot act|do not add to incidence|illustrative|outside the run|after the run"
    assert.lt(infections(ruled), 0.9 * infections(model(size = size, restrictions = [])))
    meanings = ruled.explain(everything)
    assert.eq(len(meanings), len(everything.measures))
    assert.true(meanings[2].layers and meanings[2].economic_effect and not meanings[2].obstacle)
    assert.eq(meanings[0].obstacle != None, model == basurto)
    assert.eq(meanings[5].obstacle == None, model == covid_town)

load("assert.star", "assert")

base = scenario(population(size = 8000, regions = {"a": 0.25, "b": 0.25, "c": 0.5}), start = "2020-03-02", days = 30, infections = 40)
shut = policy("shut", reduce_contacts(by = 0.8))
calm = policy("calm", reduce_transmission(by = 0.2))

def daily(*rules):
    return run(base.replace(rules = rules)).daily

# A calendar equals its rows as schedules, in whatever order they come.
rows = [
    {"policy": "shut", "region": "a", "start": "2020-03-04", "end": "2020-03-10"},
    {"policy": "shut", "region": "c", "start": "2020-03-08", "end": None},
    {"policy": "shut", "region": "b", "start": "2019-01-01", "end": "2019-02-01"},
    {"policy": "calm", "region": None, "start": "2020-02-01", "end": "2020-03-20"},
]
scheduled = daily(
    schedule(shut, start = 2, end = 8, regions = "a"),
    schedule(shut, start = 6, regions = "c"),
    schedule(calm, end = 18),
)
assert.eq(daily(calendar(table(rows), [shut, calm])), scheduled)
assert.eq(daily(calendar(table(rows[::-1]), [shut, calm]))["infected"], scheduled["infected"])

# A region of the table can cover several of the population, and a level scales the measures.
states = table({"Land": ["north"], "start": [5], "end": [9], "level": [0.5]})
assert.eq(
    daily(calendar(states, shut, columns = {"region": "Land"}, regions = {"north": ["a", "b"]})),
    daily(schedule(policy("shut", reduce_contacts(by = 0.4)), start = 5, end = 9, regions = ["a", "b"])),
)

assert.fails(lambda: daily(calendar(table({"region": ["aa"], "start": [1], "end": [2]}), shut)), "row 1: unknown region \"aa\"")
assert.fails(lambda: calendar(table({"policy": ["shot"], "start": [1], "end": [2]}), shut), "row 1: .*did you mean \"shut\"")
assert.fails(lambda: calendar(table({"start": [1, 9], "end": [2, 3]}), shut), "row 2: end .* is before start")
calendar(table({"start": [1, 4], "end": [4, 9]}), shut)  ### warning "rows 1 and 2 overlap"
calendar(table({"date": [base.start + n for n in [0, 1, 2, 4, 5]]}), shut)  ### warning "no value for 2020-03-05"
daily(calendar(table({"start": [100], "end": [200]}), shut))  ### warning "all its rows lie outside"

# A table is a strength or a supply by date, never by row.
def strength(days, **changes):
    return table({"date": [base.start + n for n in days], "cut": [changes.get("day%d" % n, (n % 7) / 10) for n in days]})

def under(by):
    return daily(schedule(policy("p", reduce_contacts(by = by))))

assert.eq(under(strength(range(40, -5, -1))), under({n: (n % 7) / 10 for n in range(30)}))
under(strength(range(30), day9 = None))  ### warning "lacks 1 of the run's days, first 2020-03-11"
under(strength(range(5, 30)))  ### warning "begins only on 2020-03-07"
assert.fails(lambda: under(strength([1, 2, 2])), "rows 2 and 3 are both for 2020-03-04")
assert.fails(lambda: under(strength(range(9), day3 = 30)), "row 4: cut = 30: must be between 0 and 1")

doses = table({"date": [base.start + n for n in range(10, 20)], "first": [8] * 10, "second": [1] * 10})
assert.fails(lambda: vaccinate(doses), "name one with series")
jabs = policy("jabs", vaccinate(series(doses, column = "first")))
assert.eq(daily(schedule(jabs, end = 19))[-1].vaccinated, 0.01)
daily(schedule(jabs))  ### warning "data ends on 2020-03-21, so the last value, 8, holds for 10 more days"

# A contact matrix is the same as a dict, a labelled table with its columns in any order, or bare numbers.
def mixed(matrix, **more):
    return run(base.replace(contacts = [mixing("all", probability = 0.05, age_matrix = matrix, **more)])).daily

wanted = mixed({"0-59": [8, 1], "60+": [3, 2]})
assert.eq(mixed(table({"age": ["0-59", "60+"], "60+": [1, 2], "0-59": [8, 3]})), wanted)
assert.eq(mixed(table({"column_1": [8, 3], "column_2": [1, 2]}), ages = ["0-59", "60+"]), wanted)
assert.eq(mixed([[8, 1], [3, 2]], ages = ["0-59", "60+"]), wanted)
assert.fails(lambda: mixed([[8, 1], [3, 2]]), "no age bands")
assert.fails(lambda: mixed([[8, 1], [3, 2]], ages = ["0-9", "10-59", "60+"]), "2 rows, but ages names 3")

# Observations meet a run by date and region.
result = run(base, runs = 3)
seen = result.beside(table({"when": [base.start + n for n in [20, -3, 10]], "cases": [7, 1, 4]}), columns = {"new_cases": "cases"})
assert.eq([seen["day"], seen["observed_new_cases"]], [[10, 20], [4, 7]])
assert.eq(seen[1].new_cases, mean([row.new_cases for row in result.daily if row.day == 20]))
local = result.beside(table({"date": ["2020-03-22"] * 2, "region": ["c", "a"], "infected": [1, 2]}))
assert.eq(local[0].infected, mean([row.infected for row in result.by("region") if row.day == 20 and row.region == "a"]))
assert.fails(lambda: result.beside(table({"date": ["2021-01-01"], "icu": [1]})), "do not overlap the run")
assert.fails(lambda: result.beside(table({"date": ["2020-03-05"] * 2, "icu": [1, 2]})), "both for 2020-03-05")
assert.fails(lambda: result.beside(table({"date": ["2020-03-05"], "region": ["x"], "icu": [1]})), "unknown region \"x\"")
result.beside(table({"date": [base.start + n for n in range(6)], "icu": [1, 1, 1, None, 1, 1]}))  ### warning "icu has no value for 2020-03-05"

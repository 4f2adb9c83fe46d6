load("assert.star", "assert")

t = table({
    "region": ["south", "north", "south", "north", None],
    "date": [date("2020-03-01") + day for day in [1, 0, 0, 1, 0]],
    "cases": [5, 2, 3, None, 7],
})

assert.eq(t.select("cases", "region").columns, ["cases", "region"])
assert.eq(t.select(["cases", "region"]), t[["cases", "region"]])
assert.eq(t.drop("date").columns, ["region", "cases"])
assert.eq(t.rename({"region": "cases", "cases": "region"}).columns, ["cases", "date", "region"])
for mistyped in [t.select, t.drop, t.sort, t.group, t.diff, t.to_long]:
    assert.fails(lambda: mistyped("cses"), 'did you mean "cases"')
assert.fails(lambda: t.rename({"cases": "date"}), 'two columns are named "date"')

assert.eq(t.filter(region = "south")["cases"], [5, 3])
assert.eq(t.filter(region = ["north", None], date = "2020-03-01")["cases"], [2, 7])
assert.eq(t.filter(lambda row: row.cases > 3, region = "south")["cases"], [5])
assert.eq(t.filter(lambda row: row.date > "2020-03-01")["cases"], [5, None])
assert.eq(t.filter(cases = 5.0)["region"], ["south"])
assert.eq(t.filter(cases = 99).columns, t.columns)
assert.fails(lambda: t.filter(region = 1), 'holds text such as "south", not numbers')
assert.fails(lambda: t.filter(date = "1.3.2020"), "is not a date")
assert.fails(lambda: t.filter(True), "want a function")

more = t.derive(cases = range(5), twice = lambda row: 2 * row.cases, source = "survey")
assert.eq(more.columns, t.columns + ["twice", "source"])
assert.eq((more["twice"], more["source"]), ([0, 2, 4, 6, 8], ["survey"] * 5))
assert.eq(t["cases"], [5, 2, 3, None, 7])
assert.fails(lambda: t.derive(x = [1]), "1 values, but the table has 5 rows")
assert.fails(lambda: t.derive(x = lambda row: row.cases + 1), "cases = None")

# None comes last either way, and ties keep their order.
assert.eq(t.sort("cases")["cases"], [2, 3, 5, 7, None])
assert.eq(t.sort("region", reverse = True)["cases"], [5, 3, 2, None, 7])
assert.eq(t.sort("date", "cases", reverse = [False, True])["cases"], [7, 3, 2, 5, None])
assert.fails(lambda: table({"x": [1, "a"]}).sort("x"), "mixes numbers")

assert.eq(
    t.group("region", total = ("cases", "sum"), known = ("cases", "count"), rows = "count", given = ("cases", len)),
    table({"region": ["north", "south", None], "total": [2, 8, 7], "known": [1, 2, 1], "rows": [2, 2, 1], "given": [2, 2, 1]}),
)
for statistic, want in {"mean": 4.25, "median": 4, "min": 2, "max": 7, "first": 5, "last": 7, 0.25: 2.75}.items():
    assert.eq(t.group(x = ("cases", statistic))["x"], [want])
assert.eq(t.group("region", x = ("cases", "sd"))["x"], [None, sd([5, 3]), None])
assert.eq(t.filter(cases = None).group(x = ("cases", "sum"))["x"], [None])
assert.eq(t[:0].group(n = "count")["n"], [0])
assert.eq(table({"x": [1 << 62] * 2}).group(x = ("x", "sum"))["x"], [1 << 63])
assert.fails(lambda: t.group(x = ("region", "sum")), "want numbers, not text")
assert.fails(lambda: t.group(x = ("cases", "meen")), 'did you mean "mean"')
assert.fails(lambda: t.group(x = "cases"), "want a column and a statistic")

assert.eq(concat([table({"a": [1]}), table([]), table({"b": [2], "a": [3]})]), table({"a": [1, 3], "b": [None, 2]}))
---
table({"region": ["north"]}).filter(region = "North")  ### warning "did you mean .north."
---
load("assert.star", "assert")

left = table({"code": ["01", "02", "01"], "n": [1, 2, 3]})
right = table({"code": ["03", "01"], "n": [30, 10]})
assert.eq(left.join(right, "code", how = "left"), left.derive(n_right = [10, None, 10]))
assert.eq(left.join(right, "code", how = "outer")[-1], table([{"code": "03", "n": None, "n_right": 30}])[0])
assert.eq(left.join(right, "code")["n"], [1, 3])  ### warning "dropped 1 of the left table's 3 rows.*code = .02."
### warning "dropped 1 of the right table's 2 rows.*code = .03."
assert.fails(lambda: left.join(left, "code"), 'code = "01" has 2 rows on the left and 2 on the right')
assert.fails(lambda: left.join(table({"code": [1]}), "code"), "text .* on the left, but numbers")
assert.fails(lambda: left.join(right, "code", suffix = ""), "choose another suffix")
assert.eq(table({"date": ["2020-03-01"]}).join(table({"date": [date("2020-03-01")], "n": [1]}), "date")["n"], [1])
---
load("assert.star", "assert")

def headers(*names):
    return table({name: [0] for name in names}).to_long([])["name"]

march = [date("2020-03-01") + day for day in range(3)]
assert.eq(headers("1/22/20", "2/1/20"), [date("2020-01-22"), date("2020-02-01")])
assert.eq(headers("3/1/20", "3/2/20", "3/3/20"), march)
assert.eq(headers("1/3/20", "2/3/20", "3/3/20"), march)
assert.eq(headers("01.03.2020", "02.03.2020"), march[:2])
assert.eq(headers("2020-03-01", "20200302"), march[:2])
assert.eq(headers("01001", "16051101"), ["01001", "16051101"])
assert.eq(headers("3/4/20", "5/6/20"), ["3/4/20", "5/6/20"])  ### warning "the day or the month could come first"
assert.eq(headers("Lat", "1/22/20", "1/23/20")[1], "1/22/20")  ### warning ".Lat. is no date; add it to keep"

long = table({"id": [1, 1, 2], "name": ["a", "b", "b"], "value": [1, 2, 3]})
assert.eq(long.to_wide(), table({"id": [1, 2], "a": [1, None], "b": [2, 3]}))
assert.fails(lambda: concat([long, long]).to_wide(), 'more than one row has id = 1, name = "a"')
assert.fails(lambda: long.derive(name = None).to_wide(), "cannot name a column")
assert.fails(lambda: table({"name": range(20000), "id": range(20000), "value": range(20000)}).to_wide(), "the limit is")
---
load("assert.star", "assert")

def on(days, values):
    return table({"date": [date("2020-03-01") + day for day in days], "n": values})

shuffled = on([2, 0, 3, 1], [4, 1, 8, 2])
assert.eq(shuffled.diff("n")["n"], [2, None, 4, 1])
assert.eq(shuffled.rolling("n", 2, name = "mean")["mean"], [3, None, 6, 1.5])
assert.eq(shuffled.rolling("n", 3, lambda values: values[0])["n"], [1, None, 2, None])
assert.eq(shuffled.cumsum("n")["n"], [7, 1, 15, 3])
assert.eq(shuffled.derive(date = lambda row: str(row.date)).diff("n")["n"], [2, None, 4, 1])
assert.eq(shuffled.drop("date").diff("n")["n"], [None, -3, 7, -6])
for weekly_or_monthly in [[0, 7, 14], [0, 31, 61], [-1, 30, 60]]:
    assert.eq(on(weekly_or_monthly, [1, 2, 4]).diff("n")["n"], [None, 1, 2])
assert.eq(on(range(4), [1, None, 3, 4]).rolling("n", 2, "sum")["n"], [None, None, None, 7])
assert.eq(on(range(3), [1, None, 3]).cumsum("n")["n"], [1, None, 4])

both = concat([shuffled.derive(place = "a"), shuffled.derive(place = "b")])
assert.eq(both.diff("n", by = "place")["n"], [2, None, 4, 1] * 2)
assert.fails(lambda: both.diff("n"), 'date = 2020-03-01.*by = "place"')
assert.eq(on([0, 1, 3, 4], [1, 2, 4, 8]).diff("n")["n"], [None, 1, None, 4])  ### warning "no row for 2020-03-03"
---
save(table({"a": [1]}), "a.csv")  ### "--out"
---
save(table({"a": [1]}), "a.xls")  ### "end the name in .csv, .json, .xlsx or .parquet"

load("assert.star", "assert")

t = table([
    {"region": "north", "beds": 120, "since": date("2020-03-16")},
    {"region": "south", "beds": 80.5, "open": True},
])
assert.eq(type(t), "table")
assert.eq(len(t), 2)
assert.eq(t.columns, ["region", "beds", "since", "open"])
assert.eq(t["beds"], [120, 80.5])
assert.eq(t["since"], [date("2020-03-16"), None])
assert.eq([row.region for row in t], ["north", "south"])
assert.eq((t[0]["beds"], t[-1].open), (120, True))
assert.true("beds" in t and "beds" in t[0] and "north" not in t)
assert.eq(dict(t[1]), {"region": "south", "beds": 80.5, "since": None, "open": True})
assert.eq(str(t[1]), 'row(region = "south", beds = 80.5, since = None, open = True)')
assert.eq(table({"x": [float("nan")]})["x"], [None])
assert.true(t and not table([]))

# Equality looks at names and cells.
assert.eq(table(list(t)), t)
assert.eq(table({name: t[name] for name in t.columns}), t)
assert.ne(table({"a": [1]}), table({"b": [1]}))
assert.eq(t[1], t[1:][0])
assert.ne(t[0], t[1])

# A list taken from a table is a copy.
t["beds"].append(1)
t.columns.clear()
assert.eq((len(t["beds"]), len(t.columns)), (2, 4))

assert.eq(t[["beds", "region"]], table({"beds": t["beds"], "region": t["region"]}))
assert.fails(lambda: t[["region", "bed"]], 'unknown column "bed"')
assert.fails(lambda: t[["beds", "beds"]], 'two columns are named "beds"')
assert.fails(lambda: t["bed"], 'unknown column "bed"; did you mean "beds"')
assert.fails(lambda: t[0].regoin, 'unknown column "regoin"; did you mean "region"')
assert.fails(lambda: t.beds, r'write \["beds"\]')
assert.fails(lambda: t[2], "no row 2 in a table of length 2")
assert.fails(lambda: table([])[0], "no row 0")
assert.fails(lambda: t[1.5], "want a column name or a row number, not float")
assert.fails(lambda: sorted(t), "rows have no order")
---
# Slices behave as those of a list.
load("assert.star", "assert")

days = list(range(7))
t = table({"day": days})
ends = [None, -9, -2, 0, 3, 7, 9]
[assert.eq(t[a:b:step]["day"], days[a:b:step]) for a in ends for b in ends for step in [1, 2, -1, -3]]
assert.eq(t[::-1][1::2]["day"], [5, 3, 1])
assert.eq(t.head()["day"], [0, 1, 2, 3, 4])
assert.eq(t.tail(2)["day"], [5, 6])
assert.eq(t.tail(0)["day"], [])
assert.eq(t.head(99), t)
assert.fails(lambda: t.head(-1), "n = -1: must be at least 0")
---
load("assert.star", "assert")

assert.eq(str(table({"r_t": [1 / 3]})).splitlines()[1::2], ["│    r_t │", "│ 0.3333 │"])
---
table({"a": [1, 2], "b": [1]}) ### "columns differ in length"
---
table({"a": 1}) ### "want a list, not int; for a single row"
---
table([{"a": 1}, [2]]) ### "row 1: want a dict or a row, not list"
---
table([{"a": [1]}]) ### "row 0: a = .1.: want a number, string, date, bool or None"
---
table([{1: 1}]) ### "column name 1: want a string"
---
table({"a": [1 << 70]}) ### "too large for a whole number"
---
read_table("any.csv", decimal = "comma") ### "decimal = .comma.: want"

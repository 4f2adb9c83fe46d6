load("assert.star", "assert")

d = date("2020-03-16")
assert.eq(type(d), "date")
assert.eq(str(d), "2020-03-16")
assert.eq((d.year, d.month, d.day, d.weekday), (2020, 3, 16, "mon"))
assert.eq(date(2020, 3, 16), d)
assert.eq(date(d), d)
assert.eq({d: 1}[date(2020, 3, 16)], 1)
assert.eq(sorted([d + 1, d - 1, d]), [d - 1, d, d + 1])

assert.eq(str(d + 16), "2020-04-01")
assert.eq(16 + d, d + 16)
assert.eq(str(d - 16), "2020-02-29")
assert.eq(d - date("2020-01-01"), 75)
assert.eq(d - "2020-03-01", 15)
assert.eq("2020-03-01" - d, -15)

assert.fails(lambda: date("16.03.2020"), "is not a date; write year-month-day")
assert.fails(lambda: date(2020), "want a date such as")
assert.fails(lambda: date(2021, 2, 29), "day = 29: must be at most 28")
assert.fails(lambda: date(2021, 13, 1), "month = 13: must be at most 12")
assert.fails(lambda: d + 1.5, "must be a whole number")
assert.fails(lambda: d + (1 << 40), "cannot move a date")
assert.fails(lambda: d - 800000, "leaves the years 1 to 9999")
assert.fails(lambda: "on " + d, r"write str\(date\)")
assert.fails(lambda: d.wekday, "did you mean .weekday")
---
# In a comparison, an ISO string is the date it spells.
load("assert.star", "assert")

d, iso = date("2020-03-16"), "2020-03-16"
assert.true(d == "2020-03-16" and iso == d and not (d != iso))
assert.true(d != "2020-03-17" and d != "" and d != None and d != "never")
assert.true(d >= iso and d < "2020-03-17" and "2020-03-15" < d)
assert.true(d in [iso] and iso in (d,) and d in {iso: 1} and iso in {d: 1})
assert.true(d not in ["2020-03-17"] and "2020-03-17" not in {d: 1})
assert.true([d, (d, 1)] == [iso, (iso, 1)] and [d] != (iso,))
assert.eq([day for day in [d - 1, d, d + 1] if day > iso], [d + 1])
assert.true("03" in iso and iso < "2020-04" and [1] < [2])
---
date("2020-03-16") == "16.03.2020" ### "is not a date; write year-month-day"
---
date("2020-03-16") < 14 ### "date < int"
---
assert date_range("2020-02-28", "2020-03-01") == ["2020-02-28", "2020-02-29", "2020-03-01"]
assert date_range("2020-03-02", "2020-03-15", step = 7) == ["2020-03-02", "2020-03-09"]
date_range("2020-03-02", "2020-03-01") ### "the end, 2020-03-01, is before the start"

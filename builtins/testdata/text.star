# The expected values are Python's.
load("assert.star", "assert")

for value, spec, want in [
    (1234567.891, ",.2f", "1,234,567.89"), (2.675, ".2f", "2.67"), (0.256, ".1%", "25.6%"), (-0.001, "z.1f", "0.0"),
    (1234, "08,", "0,001,234"), (-5, "=+5", "-   5"), (255, "#06X", "0X00FF"), (1 << 70, "_", "1_180_591_620_717_411_303_424"),
    (1e6, "", "1000000.0"), (1e16, "", "1e+16"), (100.0, ".3", "1e+02"), (1.0, ".3", "1.0"), (1234.5, ".3g", "1.23e+03"),
    (0.5, "#.3g", "0.500"), (3, ".1e", "3.0e+00"), (math.inf, ">5.1F", "  INF"),
    ("é", "*^4", "*é**"), ("abc", ".2", "ab"), (True, "", "True"), (True, "3", "  1"), (None, "", "None"),
    (date("2020-03-02"), "%a %d %b %Y", "Mon 02 Mar 2020"),
]:
    assert.eq(format(value, spec), want)
assert.eq(format(date("2020-03-02"), ">11"), " 2020-03-02")
assert.fails(lambda: format(1.5, "d"), 'write ".0f"')
assert.fails(lambda: format(1, ".2"), 'write ".2f"')
assert.fails(lambda: format("1", ".2f"), "is a string")
assert.fails(lambda: format(1, ".2f,"), "is not a format")
assert.fails(lambda: format(1, "9" * 30), "at most 10000")
assert.fails(lambda: format(date("2020-03-02"), "%H"), "a date has no %H")

value = {"b": [1, 2.0, None, True], "a": "é\n", 3: {}}
assert.eq(json.dumps(value), r'{"b": [1, 2.0, null, true], "a": "\u00e9\n", "3": {}}')
assert.eq(json.dumps({"b": [1], "a": []}, indent = 1, sort_keys = True), '{\n "a": [],\n "b": [\n  1\n ]\n}')
assert.eq(json.encode(table({"n": [1], "day": [date("2020-03-02")]})), '[{"day":"2020-03-02","n":1}]')
assert.eq(json.loads(json.dumps(value)), {"b": [1, 2.0, None, True], "a": "é\n", "3": {}})
assert.fails(lambda: json.loads('{\n"a": }'), "on line 2 of the text")
assert.fails(lambda: json.decode("[" * 1000000), "depth")
assert.fails(lambda: json.dumps(math.nan), "write None instead")
assert.fails(lambda: json.dumps(len), "cannot write")
loop = []
loop.append(loop)
assert.fails(lambda: json.dumps(loop), "does it contain itself")

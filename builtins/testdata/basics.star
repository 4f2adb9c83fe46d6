load("assert.star", "assert")

def same(got, want):
    assert.eq(repr(got), repr(want))  # tells 2 from 2.0

same([sum([]), sum(range(5)), sum([1, 0.5]), sum([True, False, True]), sum([[1], [2]], [])], [0, 10, 1.5, 2, [1, 2]])
same([mean([1, 2, 6]), median([4, 1, 2, 10]), sd([1, 3, 5]), quantile([1, 2, 4, 10], 0.25)], [3.0, 3.0, 2.0, 1.75])
same([mean([0.1] * 3), sd([0.1] * 3), mean([True, False])], [0.1, 0.0, 0.5])
for f in [sum, mean, median, sd]:
    same(f([1, None, 3], skip_missing = True), f([1, 3]))
    assert.fails(lambda: f([1, None, 3]), r"write \w+\(values, skip_missing = True\)")
assert.fails(lambda: quantile([None], 0.5), r"write quantile\(values, q, skip_missing = True\)")
assert.fails(lambda: quantile([1], 95), "write 0.95")
assert.fails(lambda: mean([None], skip_missing = True), "got 0 of the 1 or more")
assert.fails(lambda: sd([1]), "got 1 of the 2 or more")
assert.fails(lambda: sum(["a"]), "cannot add string to int")
assert.fails(lambda: sum([1], True), "did you mean skip_missing = True")
assert.fails(lambda: mean(table({"a": [1]})), "pick a column")
assert.fails(lambda: mean(range(1000000000)), "has more than")

# As Python gives them.
same([round(x) for x in [0.5, 1.5, 2.5, -0.5, -1.5, -2.6, 7]], [0, 2, 2, 0, -2, -3, 7])
same([round(2.675, 2), round(0.125, 2), round(2.5, 0), round(1250, -2), round(1350.0, -2), round(7, 2)], [2.67, 0.12, 2.0, 1200, 1400.0, 7])
same([pow(2, 70), pow(-2, 3), pow(2, -1), pow(4, 0.5), pow(0, 0), pow(2.0, 2)], [1 << 70, -8, 0.5, 2.0, 1, 4.0])
assert.fails(lambda: round(None), "want a number")
assert.fails(lambda: pow(0, -1), "no negative power")
assert.fails(lambda: pow(-8, 0.5), "no fractional power")
assert.fails(lambda: pow(10, 1000000000), "too large")
assert.fails(lambda: pow(10.0, 400), "too large")

same([math.sqrt(9), math.floor(math.pi), math.log(1)], [3.0, 3, 0.0])
assert.fails(lambda: math.sqrt(-1), r"math.sqrt\(-1\) has no finite value")
assert.fails(lambda: math.log(0), "no finite value")
assert.eq(struct(on = 50, off = 5).off, 5)
same([math.log10(1000), math.log2(8), math.isnan(math.nan), math.isinf(1), math.isclose(0.1 + 0.2, 0.3), math.isclose(1, 1.001)], [3.0, 3.0, True, False, True, False])

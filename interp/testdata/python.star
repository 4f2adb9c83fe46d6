# What Python has and Starlark lacks. The expected values are Python's.
load("assert.star", "assert")
import math
import json, math

assert.eq([100_000, 1_0.2_5e0_1, 0xff_ff, 1_000 + 1], [100000, 102.5, 65535, 1001])

x = 3
assert.eq([2**3, 2**-1, -2**2, (-2)**2, 2**3**2, 2 * x**2, x**2 * 2, 18 / x**2, 2**-1**2, 7 % 2**2], [8, 0.5, -4, 4, 512, 18, 18, 2.0, 0.5, 3])
assert.eq([1 + [2][0]**len("ab"), 2 * -x**2, 4 ** 0.5, not 0**1], [5, -18, 2.0, True])
assert.eq((lambda a = 2**2, **named: dict(b = a**2, **named))(**{"c": 1}), {"b": 16, "c": 1})

assert.eq([None is None, 0 is None, x is not None, 1 is True, not x is None], [True, False, True, False, True])
assert.eq("is None, 1_0, 2**3, x <- 2^3, f'{x}'".count(" "), 7)  # t$col && “so on”
assert.eq([x<-1, 0x6 ^ 0x3], [False, 5])

# None of it depends on names that a script may take.
pow, format = 1, 2
assert.eq([2**2, f"{x:02}"], [4, "03"])
---
load("assert.star", "assert")

x, name, row = 1234.5678, "é", {"a": [1, 2]}
assert.eq(f"{x:,.1f} {name!r:>5} {{{row['a'][1]}}}\t{x > 1}", '1,234.6   "é" {2}\tTrue')
assert.eq(f"{row["a"][0]} {1 != 2} {[n**2 for n in row['a']][1:]} { {'k': 1}['k'] }", "1 True [4] 1")
assert.eq(f"{x:{5 + 5}.{1}f}|{x=:.0f}|{name = }|{f'{1_0:x}'}", '    1234.6|x=1235|name = "é"|a')
assert.eq([f"", F'{1}' * 2, rf"\d{1}", f"{1e6}", f"a\
b{1}", f"""{1}
"{
  2}" """], ["", "11", "\\d1", "1000000.0", "ab1", '1\n"2" '])
assert.eq([f() for f in [lambda: f"{n}" for n in [1, 2]]], ["1", "2"])

assert.eq("%5.2f|%-6s|%+05d|%.3d|%#x|%e|%g|%.2s|%r|%c|%%" % (3.14159, "a", 42.9, 7, 255, 1234.5, 1e-5, "abc", "q", 65),
          ' 3.14|a     |+0042|007|0xff|1.234500e+03|1e-05|ab|"q"|A|%')
assert.eq(["%(a)5.1f" % {"a": 1}, "%*.*f" % (6, 1, 2), "%s" % [1], "%s" % None, "%d" % True, 7 % 4], ["  1.0", "   2.0", "[1]", "None", "1", 3])
text = "%.1f"
text %= 2
assert.eq(text, "2.0")
assert.fails(lambda: "%d" % "a", "%d needs a number, not string")
assert.fails(lambda: "%s %s" % 1, "not enough arguments")
assert.fails(lambda: "%s" % (1, 2), "too many arguments")
assert.fails(lambda: "%d%" % 1, "%% for a percent sign")
assert.fails(lambda: "%,d" % 1, r'write f"\{x:,\}"')

assert.eq("{:.2f} {:>{}} {n:,} {r.on} {d[k][0]} {{}}".format(1, "a", 3, n = 1000, r = struct(on = 5), d = {"k": [6]}), "1.00   a 1,000 5 6 {}")
assert.eq(["{1}{0}".format("a", "b"), struct(format = 1).format], ["ba", 1])
assert.fails(lambda: "{} {}".format(1), "needs 2 arguments, but got 1")
assert.fails(lambda: "{} {0}".format(1), "number all the fields or none")
assert.fails(lambda: "{x}".format(1), r'write .format\(x = ...\), or f"\{x\}"')
assert.fails(lambda: "{".format(), "unmatched {")
---
def positive(x):
    assert x > 0, f"{x} is not positive" ### "^assertion failed: -1 is not positive$"
    return x

assert positive(1) == 1, fail("a message is not evaluated in vain")
assert (1)
if True: assert not None
positive(-1)
---
x = 2
assert max(x, 1) == 3 ### `^assertion failed: max\(x, 1\) == 3$`
---
assert(False, "oops") ### "a tuple is always true"
---
x = f"""
{missing}""" ### `unknown name "missing"`
---
f"{1" ### "this { is never closed"
---
f"1}" ### "write }} for"
---
f"{}" ### "needs an expression"
---
f"{1 +}" ### "want primary expression"
---
f"{None:.1f}" ### "does not fit None"
---
fail("a misspelt keyword is found before anything runs")
def later():
    return population(sise = 10) ### `population: unknown argument "sise"; did you mean "size"`
---
def close(anything):
    return anything

def uses(policy):
    return policy(own = 1)

assert close(anything = 1) == 1 and uses(dict) == {"own": 1}

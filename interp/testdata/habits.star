# Habits from Python and R, each with the advice that it gets.
import numpy as np ### `there is no numpy; use lists`
---
import helpers ### `write load\("helpers\.star", "name"\)`
---
from helpers import cost ### `write load\("helpers\.star", "cost"\)`
---
from math import sqrt ### `write math\.sqrt`
---
try: ### `errors cannot be caught`
    pass
except: pass
---
raise ValueError("bad") ### `write fail\("bad"\)`
---
class Town: ### `def Town\(x\): return struct`
    pass
---
with open("a") as f: pass ### `read_table`
---
def f():
    global total ### `state\["total"\] = \.\.\.`
---
del d["a"] ### `write d\.pop\("a"\)`
---
def f():
    yield 1 ### `items\.append\(1\)`
---
@cache ### `f = cache\(f\)`
---
f(lambda = 1) ### `lambda is a reserved word`
---
schedule(p, from = 1) ### `from is a reserved word`
---
if 0 < f(x, 1) + 1 <= 2 and y: pass ### `write 0 < f\(x, 1\) \+ 1 and f\(x, 1\) \+ 1 <= 2`
---
ok = a > 1 & b < 2 ### `write a > 1 and b < 2`
---
sum(x * 2 for x in xs) ### `\[x \* 2 for x in xs\]`
---
s = {1, 2} ### `write set\(\[1, 2\]\)`
---
s = {1} ### `write set\(\[1\]\)`
---
s = {x for x in xs} ### `write set\(\[x for x in xs\]\)`
---
a.b is not c[0] ### `write a\.b != c\[0\]`
---
x **= 2 ### `write x = x \*\* \(2\)`
---
d = {**a, **b} ### `write a \| b`
---
a, *rest = xs ### `slices`
---
if (n := 1): pass ### `write n = \.\.\.`
---
def f(x: int): pass ### `no type annotations`
---
def f(x) -> int: pass ### `no type annotations`
---
x: int = 1 ### `no type annotations`
---
if a:
    pass
else if b: pass ### `write elif`
---
x++ ### `write x \+= 1`
---
// note ### `starts with #`
---
if x = 1: pass ### `write x == 1`
---
d = {a = 1} ### `write "a": 1`
---
a = b = 0 ### `one =`
---
print "a", 1 ### `write print\("a", 1\)`
---
x = "a" "b" ### `join them with \+`
---
f(
    a = 1
    b = 2, ### `a comma is missing after 1`
)
---
f(by = 30%) ### `write 30 / 100`
---
x = 1L ### `write 1, or 1 \* L`
---
x = 1 + ### `in parentheses`
    2
---
x <- c(1, 2) ### `write x = c\(1, 2\)`
---
x = 1
x<-2 ### `write x = 2`
---
f <- function(a, b) { ### `write def f\(a, b\):`
}
---
g(function(a) a + 1) ### `write lambda a: \.\.\.`
---
x = r.daily$deaths ### `write r\.daily\["deaths"\]`
---
a && b ### `there is no &&; write and`
---
a || b ### `there is no \|\|; write or`
---
if !done: pass ### `write not done`
---
a %in% b ### `write a in b`
---
a %>% f() ### `no pipes`
---
a %% 2 ### `write a % 2`
---
if (a) { ### `takes no braces`
}
---
for (i in xs) { ### `write for i in xs:`
}
---
x = 1:10 ### `write range\(1, 10 \+ 1\)`
---
mean(x, na.rm = TRUE) ### `write skip_missing = True`
---
schedule(p, start = 2020-11-16) ### `write "2020-11-16"`
---
date(2020, 03, 8) ### `cannot start with 0; write 3`
---
x = 10^6 ### `write 10 \*\* 6`
---
a, b = 2.0, 3
a ^ b ### `write a \*\* b`
---
x = “a” ### `typographic character, as from a word processor; write "`
---
x = 1 – 2 ### `write -`
---
x = 1 ### `\(U\+00A0\); type an ordinary space`
---
x​ = 1 ### `invisible character`
---
x = 'a ### `this string is never closed`
---
x = "C:\data" ### `/ in a path`
---
if True:
    x = 1
	y = 2 ### `mixes tabs and spaces`
---
x = 1
  y = 2 ### `no block starts above it`
---
if True:
    x = 1
  y = 2 ### `matches no line above`
---
if True: ### `must be indented`
x = 1
---
x = max(1, min(2, 3) ### `this \( is never closed; add \)`

y = len([])
---
x = [1, ### `this \[ is never closed`
    2,
---
x = max([1, ### `this \[ meets \) on line`
    2)
---
x = 1) ### `closes nothing`
---
x = true ### `write True`
---
x = NULL ### `write None`
---
x = c(1, 2) ### `write \[1, 2, 3\]`
---
np.mean([1]) ### `use lists`
---
pd.read_csv("a") ### `read_table`
---
sqrt(2) ### `write math\.sqrt`
---
days = [2, 1]
days.sort() ### `write days = sorted\(days\)`
---
t = table({"a": [1]})
t["a"].mean() ### `write mean\(t\["a"\]\)`
---
t = table({"a": [1]})
t.to_csv("a.csv") ### `write save\(t, "name\.csv"\)`
---
t = table({"a": [1]})
t.plot() ### `write plot\(t\)`
---
t = table({"a": [1]})
t["b"] = [2] ### `write t = t\.derive\(name = values\)`
---
d = {"size": 1}
d.size ### `write d\["size"\]`
---
word = "ab"
for letter in word: pass ### `write word\.codepoints\(\)`
---
n = 1
"n = " + n ### `write str\(n\)`
---
[1] / 2 ### `not a vector`
---
None + 1 ### `missing value`
---
None > 1 ### `missing value`
---
range(4 / 2) ### `divide with //`
---
# Strings and comments give no hints.
x = ["a <- b && t$c (", ,] # 2^3 ( ### "^syntax error: got ',', want primary expression$"

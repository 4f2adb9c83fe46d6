# Top-level control, reassignment, sets and recursion.
load("assert.star", "assert")

total = 0
for i in range(4):
    if i % 2:
        total += i
while total < 100:
    total *= 2
assert.eq((total, i), (128, 3))
assert.eq(len(set([1, 1, 2])), 2)
a, [b, (c, d)] = 1, [2, (3, 4)]
assert.eq([a, b, c, d][a:d:b], [2, 4])

def factorial(n):
    return n * factorial(n - 1) if n else 1

assert.eq(factorial(5), 120)

# A loop may read what an earlier round assigned further down.
for i in range(2):
    if i:
        assert.eq(previous, 0)
    previous = i

# A global hides a builtin from the moment it is assigned.
def size():
    return len

assert.eq(size()("ab"), 2)
len = 7
assert.eq(size(), 7)
---
# Closures and defaults mean what they do in Python.
load("assert.star", "assert")

def outer(start, *rest, step = [1], **named):
    "A docstring."
    def inner():
        return (lambda: (start, late, rest, step, named))()

    late = 1
    start += 1
    late += 1
    return inner

assert.eq(outer(1, 2, x = 3)(), (2, 2, (2,), [1], {"x": 3}))
assert.eq((lambda a, b = [2]: lambda: lambda: [a] + b)(1)()(), [1, 2])
assert.eq((lambda b = [2]: b)([3]), [3])

def collect(item, seen = []):
    seen += [item]
    return seen

collect(1)
assert.eq(collect(2), [1, 2])
x = [1, 2]
assert.eq([x for x in x], x)
assert.eq(dict(x = x), {"x": [1, 2]})
---
def forever(n):
    return forever(n + 1) ### "recursion is too deep"

forever(0)
---
def forever(n):
    return sorted([n], key = forever) ### "recursion is too deep"

forever(0)
---
threshold = 1
fail("an unknown name is found before anything runs")
print(treshold) ### `unknown name "treshold"; did you mean "threshold"\?`
---
def f(incidence):
    return incidense ### `did you mean "incidence"`
---
def f():
    return later ### "later is not defined yet"

f()
later = 1
---
def f():
    g = lambda: later ### "local variable later referenced before assignment"
    g()
    later = 1

f()
---
def f(a):
    return a

f(1, 2) ### "function f accepts 1 positional argument"
---
if True ### "got newline, want ':'"
    pass
---
x = = 1 ### "^syntax error: got '='"
---
load("hooks.star", "capture", "crash")

capture(lambda: crash())() ### "internal error: out of order"

# A function made in a loop keeps the values of its round.
load("assert.star", "assert")

def results(functions):
    return [f() for f in functions]

assert.eq(results([lambda: t for t in [1, 2, 3]]), [1, 2, 3])
assert.eq(results({t: lambda: t for t in [1, 2]}.values()), [1, 2])
assert.eq(results([lambda: [a + b for b in [10]] for a in [1, 2]]), [[11], [12]])
assert.eq(results([(lambda: lambda: t)() for t in [1, 2]]), [1, 2])

made = []
for t in [1, 2]:
    double = 2 * t
    for u in [10, 20]:
        made.append(lambda: (t, double, u))
t, double, u = 0, 0, 0
assert.eq(results(made), [(1, 2, 10), (1, 2, 20), (2, 4, 10), (2, 4, 20)])

# The same holds inside a function, also after break, continue and return.
def sweep():
    made = []
    for t in [1, 2, 3, 4]:
        def f():
            return t

        made.append(f)
        if t == 1:
            continue
        if t == 3:
            break
    for t in [5, 6]:
        return made + [lambda: t]

assert.eq(results(sweep()), [1, 2, 3, 5])

# A counter is read where the function is made, not where the round ends.
made = []
i, limit = 0, 10
while i < 3:
    made.append(lambda: (i, limit))
    i += 1
    limit = limit * 2
assert.eq(results(made), [(0, 10), (1, 20), (2, 40)])

# So is a variable that is assigned twice.
made = []
for t in [1, 2]:
    level = t
    made.append(lambda: level)
    level = -t
    made.append(lambda: level)
assert.eq(results(made), [1, -1, 2, -2])

# What the round assigns only later is still that round's.
made = []
for t in [1, 2]:
    def down(n = 3):
        return across(n - 1) if n else setting

    def across(n):
        return down(n)

    setting = t * 100
    made.append(down)
assert.eq(results(made), [100, 200])

# A variable may be unbound in a round that does not read it.
made = []
for t in [0, 1]:
    if t:
        only_sometimes = "set"
    made.append(lambda: only_sometimes if t else "unset")
assert.eq(results(made), ["unset", "set"])

# Within its round, a function sees each change.
seen = []
for t in [1]:
    def look():
        seen.append(u)

    for u in [3, 4]:
        look()
assert.eq(seen, [3, 4])

# Variables that the loop does not assign are shared as usual.
outside = 1
for t in [1]:
    f = lambda: outside
outside = 2
assert.eq(f(), 2)

# The binding does not show among a function's arguments.
for t in [1]:
    def g(a, *rest, b = 2, **named):
        return t, a, rest, b, named

assert.eq(g(0, 5, t = 9), (1, 0, (5,), 2, {"t": 9}))

# A captured function keeps what it could reach, and the script keeps its own.
load("assert.star", "assert")
load("hooks.star", "capture", "reached", "struct")

results = []
config = {"limit": 0}
runs = []
for limit in [1, 2]:
    config["limit"] = limit
    runs.append(capture(lambda: (limit, config["limit"], len(results))))
    results.append(runs[-1]())
assert.eq([run() for run in runs], [(1, 1, 0), (2, 2, 1)])

# So does a function from outside the loop.
def scaled():
    return [factor * x for x in config.values()]

runs = []
factor = 1
while factor < 3:
    runs.append(capture(scaled))
    factor += 1
assert.eq([run() for run in runs], [[2], [4]])

# Closures and defaults are copied too, not frozen.
def make(levels, extra = []):
    def recurse(n = 2):
        return recurse(n - 1) if n else levels + extra

    return recurse

levels = [1]
helpers = [make(levels)]
assert.eq(capture(lambda given = levels: helpers[0]() + given)(), [1, 1])
levels.append(2)
assert.eq(helpers[0](), [1, 2])

# Cycles, sets, structs and bound methods survive.
ring = [set([1, 2]), struct(items = [3]), {"k": 4}.get]
ring.append(ring)
assert.eq(capture(lambda: ([x for x in ring[3][3][0]], ring[1].items, ring[2]("k")))(), ([1, 2], [3], 4))
ring[1].items.append(0)

# A function may change what it makes itself.
def tally():
    counts = list(levels)
    count = lambda: counts.append(3)
    count()
    made = []
    for level in counts:
        made.append(lambda: level)
    return [f() for f in made]

assert.eq(capture(tally)(), [1, 2, 3])

# Values lists what can be reached, and nothing else.
first, second, unrelated = "first", ("second",), "unrelated"

def helper(default = {"key": second}):
    return default

strings = [v for v in reached(lambda: (first, helper())) if type(v) == "string"]
assert.eq(strings, ["first", "key", "second"])
---
# Captures nest.
load("assert.star", "assert")
load("hooks.star", "capture")

base = [10]
made_outside = capture(lambda: base[0])

def experiment(step):
    own = [step]
    inner = capture(lambda: base[0] + own[0])
    return inner() + made_outside()

sweep = capture(experiment)
base[0] = 0 ### warning "base has changed since rule.(experiment|lambda)"
assert.eq(sweep(1), 21)
---
load("hooks.star", "capture")

def again():
    return capture(again, jobs = 1)() ### "nested too deeply"

again()
---
load("assert.star", "assert")
load("hooks.star", "capture")

def cautious():
    return limit

limit = 1
run = capture(cautious)
for limit in [2, 3]: ### warning `limit has changed since rule\(cautious\).*keeps the old value; call rule\(cautious\) again`
    assert.eq(run(), 1)
---
load("assert.star", "assert")
load("hooks.star", "capture")

def main():
    limit = 1
    run = capture(lambda: limit)
    limit = 2 ### warning "limit has changed"
    assert.eq(run(), 1)

main()
---
load("hooks.star", "capture")

def helper():
    return lockdown

capture(lambda: helper()) ### "helper reads lockdown, which must be defined before this line"
lockdown = 1

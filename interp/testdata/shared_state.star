# Each way of changing shared state names the variable and the fix.
load("hooks.star", "capture")

log = []
capture(lambda: log.append(1))() ### `on day 3: cannot change log, .*memory\["log"\]`
---
load("hooks.star", "capture")

state = {"inner": {"n": 0}}

def count():
    state["inner"]["n"] += 1 ### "cannot change state, .*memory"

capture(count)()
---
load("hooks.star", "capture")

seen = set()

def note(where):
    where.add(1) ### "cannot change seen"

capture(lambda: note(seen))()
---
load("hooks.star", "capture")

log = []

def extend():
    alias = log
    alias += [1] ### "cannot change log"

capture(extend)()
---
load("hooks.star", "capture")

log = []
note = log.append
capture(lambda: note(1))() ### "cannot change note, .*memory"
---
load("hooks.star", "capture")

def remember(history = []):
    history.append(1) ### "cannot change history"

capture(remember)()
---
load("hooks.star", "capture")

def make():
    days = [0]

    def count():
        days[0] = 1 ### "cannot change days"

    return count

capture(make())()
---
load("hooks.star", "capture")

count = 0

def step():
    count += 1 ### `variable count .*memory\["count"\]`

capture(step)()
---
load("hooks.star", "capture")

start = []

def step():
    memory = {"log": start}
    memory["log"] += [1] ### "all runs share start, so keep a copy in memory"

capture(step)()
---
load("hooks.star", "capture")
load("modules/counter.star", "count")

count()
capture(count)() ### "cannot change calls"

load("cycle_a.star", "a")

b = 1

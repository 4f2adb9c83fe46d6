load("cycle_b.star", "b")

a = 1

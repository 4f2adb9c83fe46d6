load("counter.star", "count")

count_again = count

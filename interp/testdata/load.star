load("assert.star", "assert")
load("modules/counter.star", "count")
load("modules/user.star", "count_again")
load("./modules/../modules/counter.star", renamed = "count")

# One module, however its path is written, and relative to the file that loads it.
assert.eq([count(), count_again(), renamed()], [1, 2, 3])
---
load("modules/cycle_a.star", "a") ### "cycle: .*cycle_a.star -> .*cycle_b.star -> .*cycle_a.star"
---
load("missing.star", "x") ### `cannot find "missing.star" in testdata; .*--data`
---
load("../session.go", "x") ### "outside the folders .*--data"
---
load("modules", "x") ### "not a regular file"
---
load("modules/counter.star", "cuont") ### "did you mean count"
---
load("@cordon/germeny.star", "x") ### `did you mean "@cordon/germany.star"`
---
load("@cordon/germany.star", "no_such_name") ### "no_such_name not found in module @cordon/germany.star"

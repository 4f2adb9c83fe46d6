load("@cordon/adapter.star", "adapter", "read_io_table")
load("assert.star", "assert")

accounts = read_io_table()

# Without a shock, GDP keeps to its trend, and no firm fails in any sector.
calm = run(adapter(accounts, lockdowns = [], size = 5000).replace(infections = 0))
assert.lt(max([abs(loss) for loss in calm.daily["gdp_loss"]]), 1e-4)
assert.eq(max(calm.economy()["bankruptcies"]), 0)

# The authors' lockdown leaves 0.37 of GDP. The accounts hold on every day.
result = run(adapter(accounts, size = 20000, as_published = True))
assert.lt(abs(result.daily[10].gdp_ratio - 0.371), 0.002)
for row in result.economy("sector"):
    assert.lt(abs(row.output - row.intermediate_sales - row.final_use), 1e-3)
    assert.lt(abs(row.output - row.intermediate_purchases - row.imports - row.product_taxes - row.gdp), 1e-3)

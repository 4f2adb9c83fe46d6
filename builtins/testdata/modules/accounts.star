"""The identities of national accounts, and a table small enough to solve by hand."""

load("assert.star", "assert")

def check_identities(result):
    """Holds every sector on every day to a thousandth of a unit of money."""
    value_added = {}
    for row in result.economy("sector"):
        assert.lt(abs(row.output - row.intermediate_sales - row.final_use), 1e-3)
        assert.lt(abs(row.output - row.intermediate_purchases - row.imports - row.product_taxes - row.gdp), 1e-3)
        value_added[row.day] = value_added.get(row.day, 0) + row.final_use - row.imports - row.product_taxes
    regions = result.economy("region").group("day", gdp = ("gdp", "sum"))
    for today, by_region in zip(result.daily, regions):
        assert.lt(abs(today.gdp - value_added[today.day]), 1e-2)
        assert.lt(abs(today.gdp - by_region.gdp), 1e-2)

FLOWS = {"sector": ["grain", "bread"], "grain": [0, 0], "bread": [40, 0]}
PRIMARY = {
    "sector": ["bread", "grain"],
    "imports": [0, 0],
    "taxes_products": [0, 0],
    "compensation": [40, 30],
    "taxes_production": [0, 0],
    "fixed_capital_consumption": [10, 5],
    "net_operating_surplus": [10, 5],
}
FINAL = {"sector": ["grain", "bread"], "C": [0, 100], "K": [0, 0], "E": [0, 0]}

def bakery(flows = {}, primary = {}, final = {}, **more):
    return io_table(table(FLOWS | flows), table(PRIMARY | primary), table(FINAL | final), **more)

"""Solves the reference cases of AdaptER-Covid19's linear program. It needs --data.

The folder holds the input-output tables, and reference/cases.csv and
reference/sector_inputs.csv. The cases pay the ill twice, as the original does.
--set sectors=True adds a table of each case's sectors.
"""


# The original's names, and cordon's.
CONDITIONS = {
    "sector": "sector",
    "p_wfh": "at_home",
    "p_ill_wfo": "ill_on_site",
    "p_ill_wfh": "ill_at_home",
    "p_dead": "dead",
    "b": "least_idle",
    "h": "home_productivity",
    "kappa": "capital",
    "delta_C": "consumption",
    "delta_K": "investment",
    "delta_E": "exports",
}

accounts = io_table(*[read_table("input_output_%s.csv" % part) for part in ["intermediate", "primary", "final"]])
inputs = read_table("reference/sector_inputs.csv")

def solve(case):
    rows = inputs.filter(lambda row: row.case == case.case)
    conditions = table({ours: rows[theirs] for theirs, ours in CONDITIONS.items()})
    return io_solve(accounts, conditions, substitution = case.rho, tax = case.tau, double_sick_pay = True)

solved = {case.case: solve(case) for case in read_table("reference/cases.csv")}
print(table([
    {
        "case": case,
        "objective": sum(sectors["gdp"]) + sum(sectors["gross_surplus"]),
        "gdp_ratio": sum(sectors["gdp"]) / sum(sectors["normal_gdp"]),
    }
    for case, sectors in solved.items()
]))
if param("sectors", False):
    print(table([{"case": case} | dict(row) for case, sectors in solved.items() for row in sectors]))

"""What gabler.star needs to know of Germany: from files, or as coarse national figures.

Cases and doses are the Robert Koch-Institut's, people are Destatis's, and visits
to workplaces are from Google's Community Mobility Reports.
"""

def facts_from_files():
    """Reads the counties and their states from --data."""
    census = read_table("population_by_county_age.csv").rename({"Kreisschlüssel": "region", "Altersgruppe": "age", "Bevölkerung": "population"})
    states = {}
    for county in census.group("region")["region"]:
        states.setdefault(county[:2], []).append(county)

    # Eisenach reports cases of its own, but its people count towards the Wartburgkreis.
    cases = read_table("cases_by_county.csv").filter(lambda row: row.date < "2020-09-22")
    cases = cases.derive(**{"16063": lambda row: row["16063"] + row["16056"]}).drop("16056")

    holidays = read_table("school_holidays.csv")
    free = set([(row.state_id, day) for row in holidays for day in date_range(row.start, row.end)])
    state_ids = dict(zip(holidays["state"], holidays["state_id"]))
    at_home = {
        (state_ids[row.sub_region_1], row.date): -row.workplaces_percent_change_from_baseline / 100
        for row in read_table("work_mobility.csv")
        if row.sub_region_1 != None
    }

    doses = read_table("first_doses_by_state.csv").group("Impfdatum", doses = ("Anzahl", "sum"))
    return struct(
        regions = census,
        inhabitants = sum(census["population"]),
        states = states,
        cases = cases.to_long("date", names = "region", values = "cases"),
        holiday = lambda state, day: (state, day) in free,
        at_home = lambda state, day: at_home[state, day],
        doses = doses.derive(doses = lambda row: row.doses * 100000 / _INHABITANTS),
    )

_INHABITANTS = 83000000
_FIRST_MONDAY = date("2020-09-14")

# For each week from then on, in per cent: by how much visits to workplaces were
# down on working days, and how many people lived where schools were on holiday.
_AT_HOME = [
    17, 16, 14, 17, 24, 23, 16, 18, 16, 17, 16, 15, 16, 27, 62, 71, 42, 31, 31,
    32, 31, 35, 30, 25, 24, 24, 23, 23, 41, 43, 23, 21, 22, 22, 40, 20, 34, 29,
]
_ON_HOLIDAY = [
    0, 0, 0, 15, 59, 56, 21, 16, 0, 0, 0, 0, 0, 0, 73, 100, 68, 0, 0,
    3, 17, 5, 19, 0, 2, 2, 0, 0, 75, 88, 11, 0, 0, 0, 10, 3, 33, 32,
]

# Cases reported in each week from 3 August 2020, and all before.
_WEEKLY_CASES = [6057, 7949, 9595, 8828, 8614, 9761, 12291, 13060]
_EARLIER_CASES = {"2020-04-01": 162000, "2020-06-01": 33000, "2020-07-01": 16000}

# Per cent of people with a first dose.
_VACCINATED = {
    "2021-01-12": 0.98,
    "2021-01-31": 2.31,
    "2021-02-14": 3.32,
    "2021-02-28": 4.95,
    "2021-03-14": 8.03,
    "2021-03-31": 11.93,
    "2021-04-12": 16.45,
    "2021-04-28": 26.09,
    "2021-05-14": 36.72,
    "2021-05-31": 43.4,
}

def coarse_facts(size):
    """Up to 400 equal counties in 16 states, which differ only in their holidays."""
    per_state = min(max(size // 16000, 1), 25)

    def week(day):
        return (day - _FIRST_MONDAY) // 7

    august = date("2020-08-03")
    earlier = {date(day): cases for day, cases in _EARLIER_CASES.items()}
    cases = table({"date": date_range(min(earlier), august + 7 * len(_WEEKLY_CASES) - 1)}).derive(
        cases = lambda row: earlier.get(row.date, 0) if row.date < august else _WEEKLY_CASES[(row.date - august) // 7] / 7,
    )
    dates, shares = [date(day) for day in _VACCINATED], _VACCINATED.values()
    return struct(
        regions = 16 * per_state,
        inhabitants = _INHABITANTS,
        states = {state: [per_state * state + i + 1 for i in range(per_state)] for state in range(16)},
        cases = cases,
        holiday = lambda state, day: (state + 0.5) / 16 < _ON_HOLIDAY[week(day)] / 100,
        at_home = lambda state, day: _AT_HOME[week(day)] / 100,
        doses = {dates[i - 1] + 1: 1000 * (shares[i] - shares[i - 1]) / (dates[i] - dates[i - 1]) for i in range(1, len(dates))},
    )

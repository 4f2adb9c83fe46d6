"""Germany's second and third waves, after Gabler, Raabe, Röhrl and von Gaudecker (2021).

    load("@cordon/gabler.star", "gabler")
    print(compare({"as it was": gabler(), "no rapid tests": gabler(rapid_tests = False)}))

docs/gabler.md describes the model, and each oddity behind as_published.
"""

load("gabler_facts.star", "coarse_facts", "facts_from_files")
load("gabler_society.star", "EDUCATION", "LESSONS", "RANDOM_WORK", "WEEKEND_WORK", "layers", "people")

START, END = date("2020-09-15"), date("2021-05-31")
NEW_YEAR, HYGIENE_FROM = date("2021-01-01"), date("2020-11-02")

# Refitted by scripts/papers/gabler_fit.star. The authors have 1 and 0.757.
TRANSMISSION, IMPORTS = 1.043, 0.649

# B.1.1.7 against the wild type. The authors' probabilities are those of B.1.1.7.
ALPHA = 1.67

# The share of people who keep a contact under hygiene rules.
HYGIENE = 0.66

# The share of other contacts that is kept, from each date on.
OTHER_CONTACTS = {
    "2020-09-15": 0.75,
    "2020-10-02": 0.925,
    "2020-10-21": 0.75,
    "2020-11-02": 0.52,
    "2020-12-02": 0.57,
    "2020-12-24": 0.6,
    "2020-12-27": 0.4,
    "2021-02-16": 0.475,
    "2021-03-01": 0.55,
    "2021-04-11": 0.52,
}

# The share of infections that PCR tests find.
DETECTED = series({
    "2020-03-01": 0.07,
    "2020-03-17": 0.2,
    "2020-06-10": 0.2,
    "2020-07-05": 0.46,
    "2020-08-20": 0.6,
    "2020-09-28": 0.6,
    "2020-10-28": 0.38,
    "2020-11-28": 0.31,
    "2020-12-22": 0.31,
    "2020-12-24": 0.22,
    "2020-12-27": 0.22,
    "2021-01-02": 0.28,
    "2021-01-07": 0.31,
    "2021-03-28": 0.31,
    "2021-04-01": 0.22,
    "2021-04-05": 0.22,
    "2021-04-07": 0.31,
}, interpolate = True)

# Shares that take rapid tests, or employers that offer them. They are linear between dates.
OFFERS = {"2021-01-01": 0, "2021-03-17": 0.23, "2021-04-05": 0.6, "2021-04-15": 0.66, "2021-06-15": 0.8}
STAFF_TESTED = {"2021-01-01": 0, "2021-03-01": 0.3, "2021-03-22": 0.9, "2021-04-07": 0.95}
PUPILS_TESTED = {"2021-02-01": 0, "2021-03-01": 0.1, "2021-03-22": 0.4, "2021-04-07": 0.75, "2021-04-19": 0.95, "2021-06-01": 1}
PRIVATELY_TESTED = {"2021-02-28": 0, "2021-03-20": 0.1, "2021-03-31": 0.25, "2021-04-06": 0.25, "2021-05-04": 0.63}

# From each date on: the care priority that pupils under 10, and of 10 to 12, need
# to attend every day, and the ages at which half a class attends on alternate days.
SCHOOL_RULES = {
    "2020-09-15": None,
    "2020-12-16": (0.75, 0.95, []),
    "2021-01-11": (0.66, 0.9, [16, 17, 18]),
    "2021-02-22": (0.66, 0.75, [6, 7, 8, 9, 10, 16, 17, 18, 19]),
    "2021-03-15": (0.66, 0.75, range(6, 20)),
    "2021-04-06": (0.66, 0.9, [16, 17, 18]),
    "2021-05-01": (0.66, 0.75, range(6, 20)),
}

# The share of younger children that was meant to attend.
DAY_CARE = {"2020-09-15": 1, "2020-12-16": 0.25, "2021-01-11": 0.34, "2021-02-22": 1, "2021-03-17": 0.34, "2021-04-26": 1}

def gabler(
        size = 500000,
        rapid_tests = True,
        vaccines = True,
        seasonality = True,
        from_files = False,
        transmission = TRANSMISSION,
        imports = IMPORTS,
        other_contacts = OTHER_CONTACTS,
        changes_from = "2021-04-06",
        schools = None,
        school_tests = True,
        work_attendance = 1,
        work_tests = None,
        as_published = True,
        restrictions = None,
        economy = None):
    """Returns 15 September 2020 to 31 May 2021 as a scenario.

    Args:
      size: the number of people.
      rapid_tests: True, False, or a list of "private", "work" and "school".
      vaccines: whether anybody is vaccinated.
      seasonality: False keeps transmission at its winter peak from 1 January on.
      from_files: read counties, cases, holidays, mobility and doses from --data,
        instead of using coarse national figures.
      transmission: multiplies all five probabilities of infection.
      imports: of B.1.1.7 per 100,000 people on 31 January.
      other_contacts: a dict from date to the share of leisure contacts kept.
      changes_from: the date from which the next four apply.
      schools: None for what happened, "open" or "closed".
      school_tests: False ends rapid tests in education.
      work_attendance: multiplies the share of workers who come to work.
      work_tests: None for what happened, or the share of workers who are tested.
      as_published: keep the five oddities of the authors' program, which their
        estimates absorb.
      restrictions: a list of your own rules, in place of the dated limits on
        schools, work and leisure, and of home working.
      economy: the paper has none. io_economy() leaves its epidemic as it is.
    """
    channels = _CHANNELS if rapid_tests == True else rapid_tests or []
    for channel in channels:
        if channel not in _CHANNELS:
            fail("rapid_tests has %r; choose from %s" % (channel, _CHANNELS))
    if schools not in [None, "open", "closed"]:
        fail('schools is %r; choose from None, "open" and "closed"' % schools)
    if restrictions != None and (other_contacts, schools, work_attendance) != (OTHER_CONTACTS, None, 1):
        fail("restrictions takes the place of other_contacts, schools and work_attendance; leave one side out")
    changes_from = date(str(changes_from))
    facts = facts_from_files() if from_files else coarse_facts(size)

    rules = [
        schedule(_behaviour(as_published)),
        schedule(_seasons(), end = None if seasonality else NEW_YEAR - 1),
    ]
    rules += list(restrictions) + [_holidays(facts)] if restrictions != None else [
        schedule(_restrictions(other_contacts, schools, changes_from, as_published)),
        _holidays(facts),
        _home_working(facts, work_attendance, changes_from, as_published),
    ]
    if channels:
        rules.append(schedule(_testing(channels, school_tests, work_tests, changes_from, as_published), start = NEW_YEAR))
    if vaccines:
        rules.append(schedule(_vaccination(facts.doses), start = "2021-01-13"))

    arrivals = series({NEW_YEAR: 0, "2021-01-31": imports * size / 100000, "2021-02-01": 0}, interpolate = True)
    return scenario(
        people(size, facts.regions),
        contacts = layers(transmission / ALPHA),
        disease = _DISEASE,
        economy = economy,
        start = START,
        end = END,
        infections = 0,
        history = history(
            facts.cases,
            detected = DETECTED,
            scale = facts.inhabitants / size,
            ages = {"0-4": 2.5, "5-14": 8.3, "15-34": 45.3, "35-59": 33.7, "60-79": 8.1, "80+": 2.1},
        ),
        variants = [variant("b117", day = NEW_YEAR, transmission = ALPHA, infections = 0, imports = arrivals)],
        rules = rules,
    )

_CHANNELS = ["private", "work", "school"]
_DAYS = date_range(START, END)

def _by_decade(values):
    return {("%d-%d" % (10 * i, 10 * i + 9) if i < 8 else "80+"): value for i, value in enumerate(values)}

_SYMPTOMS = [0.25, 0.25, 0.25, 0.33, 0.4, 0.49, 0.63, 0.69, 0.75]
_ICU_PERCENT = [0.0134, 0.0804, 0.201, 0.7005, 1.675, 4.102, 10.635, 16.507, 26.217]

# The early course is that of covid(). The only hospital care is intensive.
_DISEASE = covid(
    susceptibility = _by_decade([s / 0.88 for s in [0.4, 0.38, 0.79, 0.86, 0.8, 0.82, 0.88, 0.74, 0.74]]),
    symptomatic = _by_decade(_SYMPTOMS),
    illness = {15: 0.1, 18: 0.3, 22: 0.3, 27: 0.3},
    hospital = _by_decade([s * icu / 100 for s, icu in zip(_SYMPTOMS, _ICU_PERCENT)]),
    hospital_delay = {4: 0.25, 6: 0.25, 8: 0.25, 10: 0.25},
    hospital_beds = None,
    icu = 1,
    icu_stay = {1: 0.36, 12: 0.165, 15: 0.075, 20: 0.225, 25: 0.075, 32: 0.055, 45: 0.045},
    icu_fatality = _by_decade([0.33, 0.25, 0.5, 0.5, 0.5, 0.69, 0.65, 0.88, 0.88]),
    icu_beds = 50,
    detected = 0,
)

def _on(day, steps):
    """The value of a dict from ISO date to value on a day."""
    return [value for start, value in steps.items() if day >= start][-1]

def _between(day, points):
    """Like _on, but linear between the dates, and 0 before the first."""
    dates = [date(key) for key in points]
    values = points.values()
    for i in range(1, len(dates)):
        if dates[i - 1] <= day and day < dates[i]:
            return values[i - 1] + (values[i] - values[i - 1]) * (day - dates[i - 1]) / (dates[i] - dates[i - 1])
    return values[-1] if day >= dates[-1] else 0

def _daily(value_on):
    return {day: value_on(day) for day in _DAYS}

def _withdrawal(cases, at_home, elsewhere, places = None, days = 1):
    return [
        isolate(cases, share = at_home, setting = "home", order = "compliance", days = days),
        isolate(cases, share = elsewhere, setting = places, order = "compliance", days = days),
    ]

def _behaviour(as_published):
    # The authors' weekend meetings of colleagues ignore symptoms and results.
    places = ["school", "leisure", "colleagues", "weekly_colleagues"] + RANDOM_WORK if as_published else None
    return policy(
        "behaviour",
        detection_quota(DETECTED),
        _withdrawal("symptomatic", 0.3, 0.85, places),
        _withdrawal("detected", 0.5, 0.95, places),
    )

def _seasons():
    return policy("seasons", seasonality(0.2, ["home", "school", "work"]), seasonality(0.3, "leisure"))

def _fewer(kept, recurrent, random):
    """Both partners of a recurrent contact must turn up; a random one finds another."""
    lost = {day: 1 - share for day, share in kept.items()}
    return [close(recurrent, share = lost, rotate = True)] + ([reduce_contacts(random, by = lost)] if random else [])

def _restrictions(other_contacts, schools, changes_from, as_published):
    hygiene = {HYGIENE_FROM: HYGIENE}

    def changed(day, share):
        return share if schools == None or day < changes_from else 0

    def pupils_absent(age, half):
        def share_on(day):
            rules = _on(day, SCHOOL_RULES)
            if rules == None or age in rules[2] and day.day % 2 == half:
                return 0
            return changed(day, rules[0] if age < 10 else rules[1] if age < 13 else 1)

        return _daily(share_on)

    def children_absent(day):
        # The authors keep at home the share that was meant to attend.
        meant = _on(day, DAY_CARE)
        return changed(day, 0 if meant == 1 else meant if as_published else 1 - meant)

    measures = [
        _fewer(other_contacts, ["friends", "weekly_friends"], ["strangers", "holiday_strangers"]),
        _fewer(hygiene, ["colleagues", "weekly_colleagues"] + WEEKEND_WORK, RANDOM_WORK),
        _fewer(hygiene, "school", None),
        [close(["preschool", "nursery"], share = _daily(children_absent), who = {"age": "0-5"}, order = "care_priority")],
    ]
    for first, last in [(6, 9), (10, 10), (11, 12), (13, 15), (16, 18), (19, 19)]:
        for half in [0, 1]:
            pupils = {"role": "pupil", "age": "%d-%d" % (first, last), "half": half}
            order = "care_priority" if first < 13 else None
            measures.append([close(LESSONS, share = pupils_absent(first, half), who = pupils, order = order)])
    if schools == "closed":
        measures.append([close("school", share = {changes_from: 1})])
    return policy("restrictions", *measures)

def _holidays(facts):
    policies = [policy("holidays", close("school")), policy("term", close("holiday_strangers"))]
    rows = []
    for state in facts.states:
        for day in _DAYS:
            name = "holidays" if facts.holiday(state, day) else "term"
            if rows and rows[-1]["region"] == state and rows[-1]["policy"] == name:
                rows[-1]["end"] = day
            else:
                rows.append({"region": state, "policy": name, "start": day, "end": day})
    return calendar(table(rows), policies, regions = facts.states)

def _home_working(facts, work_attendance, changes_from, as_published):
    def row(state, day):
        # Weekends take the value of the nearer working day.
        attending = 1 - facts.at_home(state, day + {"sat": -1, "sun": 1}.get(day.weekday, 0))
        if day >= changes_from:
            attending *= work_attendance
        return {
            "date": day,
            "region": state,
            # From November, the authors' home workers still meet their colleagues.
            "policy": "home_working_late" if as_published and day >= HYGIENE_FROM else "home_working",
            "level": min(max(1 - attending, 0), 1),
        }

    return calendar(
        table([row(state, day) for state in facts.states for day in _DAYS]),
        [
            policy("home_working", work_from_home(order = "work_priority")),
            policy("home_working_late", work_from_home(order = "work_priority", setting = RANDOM_WORK)),
        ],
        regions = facts.states,
    )

def _testing(channels, school_tests, work_tests, changes_from, as_published):
    def tests(share, **settings):
        return rapid_tests(share = _daily(share), isolation = 0, **settings)

    def at_work(day):
        return 0.6 * _between(day, OFFERS) if work_tests == None or day < changes_from else work_tests

    def in_education(points):
        return lambda day: _between(day, points) if school_tests or day < changes_from else 0

    # The authors clear rapid results every morning, though they meant them to last.
    measures = _withdrawal("positive", 0.3, 0.85, days = 1 if as_published else 6)
    if "work" in channels:
        every = {NEW_YEAR: 7, "2021-04-07": 6, "2021-04-13": 5, "2021-04-20": 4, "2021-04-27": 3}
        measures.append(tests(at_work, setting = "work", every = every, order = "test_compliance"))
    if "school" in channels:
        every = {NEW_YEAR: 7, "2021-04-06": 3}
        measures.append(tests(in_education(STAFF_TESTED), setting = "school", every = every, order = "test_compliance", who = {"role": EDUCATION}))
        measures.append(tests(in_education(PUPILS_TESTED), setting = LESSONS, every = every, order = "test_compliance", who = {"role": "pupil"}))
    if "private" in channels:
        # In the authors' program, cases without symptoms test as if they had some.
        private = lambda day: _between(day, PRIVATELY_TESTED)
        measures.append(tests(private, when = "household", every = 4, order = "compliance", intuition = as_published))
        measures.append(tests(private, when = "symptoms", every = 1, order = "compliance", intuition = as_published))
        measures.append(tests(private, setting = "weekly_friends", every = 4, order = "compliance"))
    return policy("testing", measures)

def _vaccination(doses):
    return policy("vaccination", vaccinate(
        doses,
        per_100k = True,
        priority = [{"vaccine_group": group} for group in range(1, 6)],
        willingness = 0.85,
        efficacy = 0.75,
        delay = {15: 35 / 75, 22: 40 / 75},
    ))

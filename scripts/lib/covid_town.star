"""A German town at 1:1000, its places and its economy, after Mellacher (2020).

    load("@cordon/covid_town.star", "covid_town")
    print(compare({"as it was": covid_town(), "a week earlier": covid_town(shift_days = -7)}))

docs/covid-town.md describes the model, and what is assumed where the paper is silent.
"""

# A day has three phases: day, evening and night.
WORKING_HOURS = {"mon-fri": [1, 0, 0]}
LEISURE_HOURS = {"mon-sun": [1, 1, 0]}

# Venues have twice the staff in the evening and at the weekend.
VENUE_HOURS = {"mon-fri": [1, 2, 0], "sat-sun": [2, 2, 0]}

# The nine policies of the paper's section 4.
hospital_hygiene = policy("hospital_hygiene", reduce_transmission("hospital", by = 0.9))
isolation = policy("isolation", isolate("detected"))
family_isolation = policy("family_isolation", trace("home", share = 1, delay = 0, quarantine = 14))
workplace_isolation = policy(
    "workplace_isolation",
    trace(["factories", "offices", "venues"], share = 1, delay = 0, quarantine = 14),
)
school_closure = policy("school_closure", close("school"))
venue_closure = policy("venue_closure", close("venues"))
distancing = policy("distancing", reduce_outings(by = 0.5), limit_contacts(5))
contact_ban = policy("contact_ban", close("friends"))
telework = policy("telework", work_from_home())

# They come in three waves: at once, after two weeks and after three.
FROM_THE_START = [hospital_hygiene, isolation, family_isolation, workplace_isolation]
FIRST_CLOSURES = [school_closure, venue_closure, distancing]
SECOND_CLOSURES = [contact_ban, telework]

def covid_town(
        shift_days = 0,
        fiscal = "fixed",
        days = 100,
        lift_after = 100,
        probability = 0.095,
        size = 82000,
        people_per_hospital = 42306,
        seed = 1,
        restrictions = None):
    """Returns the paper's scenario. Day 0 is Tuesday, 3 March 2020.

    Args:
      shift_days: how much later the closures come: -7 is the paper's rapid
        action, and 7 its delayed action.
      fiscal: "fixed" government purchases, or "zero_deficit".
      days: the length of a run.
      lift_after: the days after which every policy ends.
      probability: of infection in one contact.
      size: the number of people.
      people_per_hospital: settles the number of hospitals, but not of beds.
      seed: decides who is who, and who goes where.
      restrictions: a list of your own rules, in place of the dated closures.
    """
    if shift_days < -14:
        fail("shift_days is %s, which puts the first closures before day 0; the least is -14" % shift_days)
    if size < people_per_hospital / 2:
        fail("a town of %d is too small for a hospital; raise size to %d, or lower people_per_hospital" % (size, math.ceil(people_per_hospital / 2)))
    if restrictions != None and shift_days != 0:
        fail("restrictions takes the place of the closures that shift_days moves; leave one side out")
    waves = [(0, FROM_THE_START)]
    if restrictions == None:
        waves += [(14 + shift_days, FIRST_CLOSURES), (21 + shift_days, SECOND_CLOSURES)]
    return scenario(
        town_population(size = size, seed = seed),
        contacts = town_places(probability, people_per_hospital),
        disease = _disease(),
        economy = town_economy(fiscal = fiscal),
        start = "2020-03-03",
        days = days,
        # They became infectious the evening before.
        infections = [outbreak(math.ceil(0.00007 * size), ago = 14 / 3)],
        rules = [
            schedule(each, start = start, end = lift_after - 1)
            for start, policies in waves
            for each in policies
            if start < min(days, lift_after)
        ] + list(restrictions or []),
    )

def town_places(probability = 0.095, people_per_hospital = 42306):
    """Returns the town's layers.

    Args:
      probability: of infection in one contact.
      people_per_hospital: settles the number of hospitals.
    """

    def layer(name, setting, **more):
        return places(name, probability, setting, **more)

    def employed(profession):
        return {"profession": profession, "occupation": "worker"}

    home = dict(appeal = _by_age(396, 450, 582, 679, 810), sick_stay_home = True)
    return [
        layer("homes", "home", **home),
        layer("retirement_homes", "home", who = {"residence": "retirement_home"}, **home),
        layer("schools", "school", who = {"profession": "child"}, staff = employed("teacher"), size = 32, hours = WORKING_HOURS),
        layer("offices", "work", staff = employed("white_collar"), size = 10, hours = WORKING_HOURS, remote = True),
        layer("factories", "work", staff = employed("blue_collar"), size = 12, hours = WORKING_HOURS),
        layer("hospitals", "hospital", staff = employed("health_care"), one_per = people_per_hospital, shifts = 5),
        layer(
            "venues",
            "leisure",
            staff = employed("service"),
            size = 4,
            hours = VENUE_HOURS,
            shifts = 5,
            appeal = _by_age(48, 76, 72, 60, 64),
            capacity = 8,
            limit = 32,
        ),
        layer("parks", "leisure", one_per = 180, hours = LEISURE_HOURS, appeal = _by_age(42, 36, 46, 56, 68), capacity = 800, limit = 3200),
        layer("friends", "leisure", friends = uniform(1, 6), hours = LEISURE_HOURS, appeal = 50),
    ]

def _by_age(*weights):
    return dict(zip(["0-19", "20-29", "30-44", "45-64", "65+"], weights))

def _disease():
    """The paper's table 3, in phases. The risks by age are covid's own."""
    return covid(
        steps_per_day = 3,
        latent = 13,
        onset = 2,
        infectious = 23,
        illness = 21,
        # Symptoms here mean being unable to work.
        symptomatic = 0.3,
        detected = 0.334,
        detection_delay = 0,
        hospital_delay = 12,
        hospital_stay = 29,
        hospital_fatal_stay = 23,
        icu_stay = 34,
        icu_fatal_stay = 30,
        convalescence = 10,
        no_icu_survival = 1,
        icu_beds = 36.6,
        severe_infectious = True,
    )

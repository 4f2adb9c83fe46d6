"""Lockdown rules and their price, after Basurto, Dawid, Harting, Hepp and Kohlweyer (2022).

    load("@cordon/basurto.star", "basurto")
    print(compare({"A": basurto(), "C": basurto(alpha_lockdown = 0.5, on = 5)}))

docs/basurto.md describes the model, and each oddity behind as_published.
"""

YOUNG = {"age": "18-64"}
OLD = {"age": "65+"}

# The share of shopping trips that a lockdown of intensity 1 cancels.
TRIPS_CUT = {"manufacturing": 0.1, "service": 0.33}
AT_HOME = {"manufacturing": 0.45, "service": 0.3, "public": 0.75}

# By how much prevention lowers the chance of infection.
PREVENTION_OPEN = 0.55
PREVENTION_LOCKED = 0.625

# Each week, behaviour closes this share of the gap to what the policy asks for.
PHASE_IN = 0.6

WEEKS = 106

# The share of people offered a vaccine, and the week in which measures then end.
ROLLOUT_WEEKS = {0: 48, 0.25: 56, 0.4: 61, 1: 80}

def week(n):
    """The first day of week n; weeks count from 1."""
    return 7 * (n - 1)

def basurto(
        alpha_lockdown = 1,
        alpha_open = 0,
        on = 50,
        off = 5,
        mutation = True,
        probability = 0.0725,
        lift_at = None,
        support = True,
        size = 100000,
        as_published = True,
        restrictions = None):
    """Returns the paper's scenario. The defaults are its policy A.

    Args:
      alpha_lockdown: the intensity of the cuts to shopping in a lockdown.
      alpha_open: their intensity between lockdowns.
      on: the incidence above which a lockdown begins.
      off: the incidence below which it ends.
      mutation: whether a variant appears in week 25.
      probability: of infection in one contact.
      lift_at: None, for a vaccine that stops all infection after 18 months; or,
        for a gradual rollout, the share of it after which measures are lifted:
        0, 0.25, 0.4 or 1.
      support: whether there are short-time work and bailouts.
      size: the number of households.
      as_published: follow the authors' program, which made the published
        numbers, rather than the paper's text.
      restrictions: a list of your own rules, in place of the lockdowns.
    """
    if alpha_open < 0 or alpha_open > alpha_lockdown or alpha_lockdown > 3:
        fail("need 0 <= alpha_open <= alpha_lockdown <= 3, but got %s and %s" % (alpha_open, alpha_lockdown))
    if lift_at != None and lift_at not in ROLLOUT_WEEKS:
        fail("lift_at is %s; choose from None, 0, 0.25, 0.4 and 1" % lift_at)
    if restrictions != None and (on, off, alpha_lockdown) != (50, 5, 1):
        fail("restrictions takes the place of on, off and alpha_lockdown; leave one side out")
    lifted = 80 if lift_at == None else ROLLOUT_WEEKS[lift_at]

    # The first lockdown is unconditional. From the end of week 8, it is reviewed weekly.
    lockdown = _lockdown(alpha_lockdown, alpha_open, as_published)
    rules = list(restrictions) if restrictions != None else [
        schedule(lockdown, start = week(5), end = week(8) - 1),
        trigger(
            lockdown,
            on = above("incidence", on),
            off = below("incidence", off),
            every = 7,
            start = week(8),
            start_on = True,
            end = week(lifted) - 1,
        ),
    ]
    rules += [
        schedule(_precautions(alpha_open, lifted, as_published), start = week(5)),
        _vaccine(rollout = lift_at != None),
    ]
    if support:
        short_time = short_time_work({0: 0.9, week(min(lifted, 79)): 0}, pay = 0.7)
        rules.append(schedule(policy("support", short_time, bailouts()), start = week(5), end = week(79) - 1))
    if as_published and restrictions == None:
        rules.append(_never_reopened(lifted))

    return scenario(
        population(size = size, ages = {"18-64": 0.75, "65+": 0.25}, households = 1, employment = 1),
        contacts = _private_contacts(probability),
        disease = seir(
            latent = 6,
            infectious = 4 if as_published else 5,
            duration = 21,
            fatality = {"0-64": 0.00099, "65+": 0.024},
            no_icu_fatality = {"0-64": 0.0027, "65+": 0.075},
            icu = 0.01275,
            icu_beds = 15 if as_published else 30,
            detected = 0.15,
            detection_delay = 1,
            detection_noise = False,
        ),
        economy = sector_economy(
            work_contacts = uniform(0, 8),
            work_probability = probability,
            shop_probability = probability,
            weekdays = "mon-sun",
            home_productivity = 1,
            meet_self = as_published,
            round_contacts_up = as_published,
            idle_firms_in_gdp = as_published,
        ),
        start = "2020-02-22",
        days = 7 * WEEKS,
        infections = [
            outbreak(math.ceil(8 * size / 100000), day = 6, who = YOUNG),
            outbreak(math.ceil(3 * size / 100000), day = 6, who = OLD),
        ],
        variants = [
            variant("mutation", day = week(25), transmission = 1.5, infections = math.ceil(5 * size / 100000), mutates = True),
        ] if mutation else [],
        rules = rules,
    )

def _private_contacts(probability):
    def layer(name, most, young, old):
        matrix = {"0-64": young, "65+": old}
        return mixing(name, contacts = uniform(0, most), probability = probability, age_matrix = matrix, setting = "leisure")

    return [
        layer("young_to_young", 5, young = [1, 0], old = [0, 0]),
        layer("young_to_old", 2, young = [0, 1], old = [0, 0]),
        layer("old_to_young", 4, young = [0, 0], old = [1, 0]),
        layer("old_to_old", 2, young = [0, 0], old = [0, 1]),
    ]

def _lockdown(alpha_lockdown, alpha_open, as_published):
    """What a lockdown adds to the precautions."""

    # The young meet up to 2 of their own instead of 5. The authors round that
    # bound up, so the cut comes in fifths.
    measures = [
        _more_prevention(),
        reduce_contacts("young_to_young", by = _phased(3 / 5, steps = 5 if as_published else None)),
        freeze_tax(),
    ]
    for name, cut in TRIPS_CUT.items():
        measures.append(reduce_shopping(name, by = 1 - (1 - alpha_lockdown * cut) / (1 - alpha_open * cut)))
    if not as_published:
        measures.append(reduce_contacts("manufacturing", by = _phased(1 - 5 / 10)))
        measures.append(reduce_contacts("service", by = _phased(1 - 20 / 28)))
    return policy("lockdown", measures)

def _phased(target, steps = None):
    # Nothing gradual moves in the first week of the first lockdown.
    return gradual({week(6): target}, rate = PHASE_IN, every = 7, steps = steps)

def _more_prevention():
    return reduce_transmission(by = _phased(_LOCKED_EXTRA))

_LOCKED_EXTRA = 1 - (1 - PREVENTION_LOCKED) / (1 - PREVENTION_OPEN)

def _precautions(alpha_open, lifted, as_published):
    """What holds from the first lockdown on, locked or not."""

    def weekly(normal, target, afterwards):
        """A value that phases in, and after the lifting phases towards another."""
        path, value = {}, normal
        for n in range(6, WEEKS + 1):
            value += PHASE_IN * ((target if n <= lifted else afterwards) - value)
            path[week(n)] = value
        return path

    def until_lifted(share):
        return {day: value if day < week(lifted) else 0 for day, value in weekly(0, share, 0).items()}

    def fewer_contacts(layer, normal, target):
        bounds = weekly(normal, target, normal)
        if as_published:
            bounds = {day: math.ceil(bound) if bound >= 1 else bound for day, bound in bounds.items()}
        return reduce_contacts(layer, by = {day: 1 - bound / normal for day, bound in bounds.items()})

    # Multiplied by the first lockdown's part, this phases in to PREVENTION_LOCKED.
    prevention = {day: 1 - (1 - PREVENTION_LOCKED * way) / (1 - _LOCKED_EXTRA * way) for day, way in weekly(0, 1, 1).items()}
    measures = [
        reduce_transmission(by = prevention),
        fewer_contacts("old_to_young", 4, 1),
        fewer_contacts("old_to_old", 2, 0.5),
    ]
    measures += [work_from_home(until_lifted(share), who = {"sector": name}) for name, share in AT_HOME.items()]
    measures += [reduce_shopping(name, by = {0: alpha_open * cut, week(lifted): 0}) for name, cut in TRIPS_CUT.items()]
    if not as_published:
        measures.append(fewer_contacts("young_to_old", 2, 0.5))
        for name, most in {"manufacturing": 4, "service": 5, "public": 2}.items():
            measures.append(reduce_contacts("work", by = until_lifted(1 - most / 8), who = {"sector": name}))
    return policy("precautions", measures)

def _vaccine(rollout):
    if not rollout:
        return schedule(policy("vaccination", reduce_transmission(by = 1)), start = 561)

    # Three in four are willing, and it works for 95%. Only those count as a dose.
    doses = vaccinate(337, per_100k = True, priority = [OLD], willingness = 0.75 * 0.95, efficacy = 1, delay = 0)
    return schedule(policy("vaccination", doses), start = 338)

def _never_reopened(lifted):
    """The authors' program keeps a run that is locked at the last check "locked".

    Shops and the tax rate are freed all the same, but prevention stays strict,
    and the young's contacts return a week later than the lockdown's end implies.
    """
    later = reduce_contacts("young_to_young", by = {week(lifted): 1 / 4, week(lifted + 1): 1 / 5, week(lifted + 2): 0})
    return trigger(
        policy("aftermath", _more_prevention(), later),
        on = above("lockdown", 0),
        start = week(lifted),
        every = 7 * WEEKS,
    )

def paper_indicators(result):
    """Returns a table of the paper's own indicators, with a row for each run.

    paper_gdp_loss is the summed weekly shortfall over two, which is 0.525 times
    the true mean loss. paper_duration goes on counting if a run is locked at the
    last check. deficit is the public debt per living household, in per cent of a
    year's GDP per head.
    """
    lockdowns = {}
    for episode in result.episodes:
        if episode.policy == "lockdown":
            lockdowns[episode.run] = lockdowns.get(episode.run, 0) + 1
    return table([
        {
            "run": row.run,
            "paper_gdp_loss": 0.525 * row.gdp_loss,
            "mortality": row.mortality,
            "paper_duration": row.lockdown_days + dict(row).get("aftermath_days", 0),
            "lockdowns": lockdowns.get(row.run, 0),
            "deficit": row.public_debt / (1 - row.mortality / 100),
        }
        for row in result.totals
    ])

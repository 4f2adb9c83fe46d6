"""The British spring of 2020 behind an input-output economy, after AdaptER-Covid19 (2020).

    load("@cordon/adapter.star", "adapter")
    print(compare({"support": adapter(), "none": adapter(support = False)}))

docs/adapter.md describes the model, and says which inputs are data and which are placeholders.
"""

START = "2020-03-13"

# A release in steps keeps this share at home, of those who were, at each of them.
STILL_AT_HOME = 0.9
RELEASE_EVERY = 10

def read_io_table():
    """Returns the io_table of the files that have the names of the original's data."""
    return io_table(
        intermediate = read_table("input_output_intermediate.csv"),
        primary = read_table("input_output_primary.csv"),
        final = read_table("input_output_final.csv"),
        workers = read_table("workers.csv"),
        gdp = read_table("gdp.csv"),
        earnings = read_table("earnings.csv"),
        expenses = read_table("expenses_full.csv"),
        min_expenses = read_table("min_expenses_full.csv"),
    )

def adapter(
        table = None,
        support = True,
        release = "at_once",
        lockdowns = [(10, 58)],
        days = 202,
        size = 100000,
        key_workers = 0.1,
        health = None,
        as_published = False,
        restrictions = None,
        **economy):
    """Returns the authors' timeline as a scenario. Day 0 is 13 March 2020.

    Args:
      table: an io_table; by default, the illustrative one.
      support: whether furlough, grants, the financing facility and guaranteed
        loans begin with the first lockdown.
      release: how workers return from a lockdown: "at_once", "gradual", or
        "by_sector", the most productive first.
      lockdowns: the first and last day, or date, of each.
      days: the length of a run.
      size: the number of people in the epidemic.
      key_workers: the share who go to work in a lockdown.
      health: a table of the shares ill and dead, from another simulator. There is
        then no epidemic of cordon's own.
      as_published: pay the ill twice, as the original does.
      restrictions: a list of your own rules, in place of the lockdowns.
      **economy: further arguments for io_economy.
    """
    if release not in ["at_once", "gradual", "by_sector"]:
        fail('release is %r; choose from "at_once", "gradual" and "by_sector"' % release)
    if restrictions != None and release != "at_once":
        fail("restrictions takes the place of the lockdowns and their release; leave one side out")
    table = table or io_table()
    at_home = 1 - key_workers
    lockdown = policy(
        "lockdown",
        close("school"),
        reduce_contacts("leisure", by = 0.8),
        work_from_home(gradual(at_home, rate = 1 - STILL_AT_HOME, every = RELEASE_EVERY, sudden = True) if release == "gradual" else at_home),
    )
    rules = [schedule(lockdown, start = first, end = last) for first, last in lockdowns]
    if restrictions != None:
        rules = list(restrictions)
    elif release == "by_sector":
        rules += _release_by_sector(table, at_home, lockdowns, days)
    if support and lockdowns:
        aid = policy("support", furlough(), grants(), financing_facility(), guaranteed_loans())
        rules.append(schedule(aid, start = min([_day(first) for first, _ in lockdowns])))

    # Neither government nor households as employers get grants.
    exempt = {name: 0 for name in table.sectors["sector"] if name in ["O_PUBLIC", "T_HOUSEHOLD"]}
    settings = dict(health = health, double_sick_pay = as_published, full_lockdown = max(at_home, 0.01), vulnerability = exempt)
    return scenario(
        population(size = size, regions = {row.region: row.workers / sum(table.regions["workers"]) for row in table.regions}),
        economy = io_economy(table, **(settings | economy)),
        start = START,
        days = days,
        infections = math.ceil(size / 1000) if health == None else 0,
        rules = rules,
    )

def _day(when):
    return when if type(when) == "int" else date(when) - date(START)

def _release_by_sector(table, at_home, lockdowns, days):
    """As many return at each step as in a gradual release, but whole sectors at a time."""
    sectors = sorted(table.sectors, key = lambda sector: sector.gdp / sector.workers)
    workforce = sum([sector.workers for sector in sectors])
    spells = sorted([(_day(first), _day(last)) for first, last in lockdowns])
    gaps = [(last + 1, again) for (_, last), (again, _) in zip(spells, spells[1:] + [(days, None)]) if last + 1 < min(again, days)]
    shares = {sector.sector: {} for sector in sectors}
    for first, again in gaps:
        for step, start in enumerate(range(first, again, RELEASE_EVERY)):
            waiting = workforce * STILL_AT_HOME ** (step + 1)
            for sector in sectors:
                shares[sector.sector][start] = at_home * max(min(waiting / sector.workers, 1), 0)
                waiting -= sector.workers
    release = policy("release", [work_from_home(share, who = {"sector": name}) for name, share in shares.items() if any(share.values())])
    return [schedule(release, start = first, end = again - 1) for first, again in gaps]

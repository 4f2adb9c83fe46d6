"""The people and contacts of gabler.star.

The distributions are those that Gabler and others derived from the POLYMOD
survey. Their microcensus households are not public, so cordon's stand in.
"""

LESSONS = ["lesson_1", "lesson_2", "lesson_3"]
WEEKEND_WORK = ["saturday_colleagues", "sunday_colleagues"]
RANDOM_WORK = ["clients", "saturday_clients", "sunday_clients"]
EDUCATION = ["teacher", "primary_teacher", "preschool_staff", "nursery_staff"]

_BANDS = ["0-9", "10-19", "20-29", "30-39", "40-49", "50-59", "60-69", "70-79", "80+"]

# Per cent of all people in each band, and of them at work.
_PEOPLE = [9.1, 9.3, 11.8, 12.8, 12.6, 16.2, 12.4, 9.3, 6.5]
_WORKERS = [0, 1.1, 8.3, 10.3, 10.5, 13, 4.4, 0.3, 0]

# Whom one seeks to meet, per thousand.
_OTHER_MATRIX = [
    [291, 107, 113, 204, 114, 65, 74, 22, 10],
    [56, 386, 190, 134, 113, 56, 34, 23, 7],
    [39, 117, 375, 224, 110, 71, 29, 28, 7],
    [73, 41, 131, 351, 208, 100, 73, 23, 0],
    [33, 58, 130, 246, 248, 138, 70, 55, 22],
    [28, 31, 148, 164, 212, 219, 136, 52, 11],
    [21, 16, 67, 158, 168, 217, 235, 96, 22],
    [25, 59, 64, 119, 163, 148, 203, 198, 20],
    [25, 59, 64, 119, 163, 148, 203, 198, 20],
]
_WORK_MATRIX = [
    [1] * 9,
    [0, 333, 167, 167, 333, 0, 0, 0, 0],
    [0, 36, 170, 255, 236, 145, 115, 42, 0],
    [0, 39, 155, 271, 282, 155, 88, 11, 0],
    [0, 19, 185, 266, 309, 143, 58, 19, 0],
    [0, 45, 120, 223, 364, 157, 78, 12, 0],
    [0, 231, 154, 154, 77, 154, 103, 128, 0],
    [1] * 9,
    [1] * 9,
]

def _shares(weights):
    """Turns a dict of weights, or a list of those for 0, 1, 2 and so on, into shares."""
    weights = weights if type(weights) == "dict" else dict(enumerate(weights))
    total = sum(weights.values())
    return {n: weight / total for n, weight in weights.items()}

def _group_sizes(people_by_contacts):
    """From the share of people with n contacts to the share of groups of n + 1."""
    return _shares({n + 1: share / (n + 1) for n, share in enumerate(people_by_contacts)})

_RANDOM_WORK = _shares(dict(
    list(enumerate([1066, 71, 57, 27, 22, 11, 8, 7, 4, 7, 4, 3, 1])) +
    [(14, 3), (15, 2), (18, 2), (20, 2), (23, 1), (27, 1), (34, 1)],
))
_RANDOM_OTHER = _shares(dict(
    list(enumerate([1561, 448, 345, 203, 108, 61, 69, 58, 41, 33, 22, 13, 17, 15, 12, 9, 3, 4, 8, 1, 2, 2, 3, 2, 2, 1, 1, 1, 1, 1, 2, 1, 1])) +
    [(43, 1), (44, 1)],
))
_DAILY_WORK = _group_sizes([71.2] + [3.4] * 4 + [2.01] + [1.7] * 3 + [1.16] * 7)
_DAILY_OTHER = _group_sizes([84.23, 7.25, 3.8] + [1.57] * 3)
_WEEKLY_WORK = _shares([76.37, 6.41, 4.63, 3.47, 1.47, 1.47, 1.08, 1.08, 0.77] + [0.54] * 6)
_WEEKLY_OTHER = _shares([59.08] + [10.23] * 4)

def _matched(wishes, sizes, steps = 100):
    """Returns the share of random contacts that find a partner, and who then meets whom.

    The authors visit people in random order. Each contact that is still open
    seeks an age band by wishes, and uses up an open contact there, if one is
    left. This follows that process in a large population.
    """
    bands = range(len(sizes))
    waiting, failed = list(sizes), [0] * len(sizes)
    met = [[0] * len(sizes) for i in bands]
    for step in range(steps):
        seeking = [n / (steps - step) for n in waiting]
        waiting = [n - s for n, s in zip(waiting, seeking)]
        sought = [[seeking[i] * wish / sum(wishes[i]) for wish in wishes[i]] for i in bands]
        served = []
        for j in bands:
            supply, demand = waiting[j] + failed[j], sum([row[j] for row in sought])
            served.append(min(1, supply / demand) if demand > 0 else 0)
            left = 1 - served[j] * demand / supply if supply > 0 else 0
            waiting[j] *= left
            failed[j] *= left
        for i in bands:
            for j in bands:
                met[i][j] += served[j] * sought[i][j]
                met[j][i] += served[j] * sought[i][j]
                failed[i] += (1 - served[j]) * sought[i][j]
    return sum([sum(row) for row in met]) / sum(sizes), dict(zip(_BANDS, met))

_OTHER_MATCHED, _OTHER_MET = _matched(_OTHER_MATRIX, _PEOPLE)
_WORK_MATCHED, _WORK_MET = _matched(_WORK_MATRIX, _WORKERS)

def _percentiles(low = 1, high = 100):
    return _shares({n: 1 for n in range(low, high + 1)})

def people(size, regions):
    """Returns the population. Lower values of the two compliances comply first."""
    workers = {"role": "worker"}
    employment = {"18-19": 0.6, "20-24": 0.657, "25-29": 0.796, "30-39": 0.839, "40-54": 0.868, "55-59": 0.812, "60-64": 0.6, "65": 0.263, "66-74": 0.077}
    carer_at_home = {"occupation": ["inactive", "retired"], "age": "20+"}

    # Enough staff for two in a class of 23, two for 9 in preschool, and one for 4 in a nursery.
    jobs = {"teacher": 0.015, "primary_teacher": 0.0083, "preschool_staff": 0.0145, "nursery_staff": 0.0058, "worker": 0.9564}
    return population(
        size = size,
        regions = regions,
        employment = {band: 0.96 * rate for band, rate in employment.items()},
        attributes = {
            "role": [
                attribute(jobs, who = {"occupation": "worker", "age": "25-68"}),
                attribute({"worker": 1}, who = {"occupation": "worker"}),
                attribute({"nursery_child": 0.35, "at_home": 0.65}, who = {"age": "0-2"}),
                attribute({"preschool_child": 1}, who = {"age": "3-5"}),
                attribute({"pupil": 1}, who = {"age": "6-19"}),
            ],
            "saturdays": attribute(0.25, who = workers),
            "sundays": attribute(0.13, who = workers),
            "work_priority": attribute(_percentiles(), who = workers),
            "compliance": _percentiles(),
            "test_compliance": _percentiles(),
            "care_priority": [
                attribute(_percentiles(1, 35), who = {"age": "0-12", "lives_with": carer_at_home}),
                attribute(_percentiles(36, 100), who = {"age": "0-12"}),
            ],
            "half": attribute({0: 0.5, 1: 0.5}, who = {"role": "pupil"}),
            "vaccine_group": [
                attribute({1: 1}, who = {"age": "80+"}),
                attribute({1: 1}, who = {"work_priority": range(93, 101)}),
                attribute({2: 1}, who = {"age": "70-79"}),
                attribute({2: 1}, who = {"role": ["primary_teacher", "preschool_staff", "nursery_staff"]}),
                attribute({2: 0.105, 3: 0.895}, who = {"age": "60-69"}),
                attribute({3: 1}, who = {"role": "teacher"}),
                attribute({3: 1}, who = {"work_priority": range(89, 93)}),
                attribute({2: 0.105, 3: 0.04, 4: 0.855}, who = {"age": "50-59"}),
                attribute({2: 0.038, 3: 0.055, 4: 0.907}, who = {"age": "18-49"}),
                attribute({4: 1}, who = {"age": "17"}),
                attribute({5: 1}, who = {"age": "12-16"}),
            ],
        },
    )

def layers(scale):
    """Returns the contacts, with every probability of infection multiplied by scale."""
    workers = {"role": "worker"}
    work, other = 0.1475 * scale, 0.15875 * scale

    def education(name, probability, staff, **members):
        return groups(name, probability * scale, setting = "school", weekdays = "mon-fri", staff = {"role": staff}, **members)

    def clients(name, weekdays, who):
        return mixing(name, _RANDOM_WORK, work * _WORK_MATCHED, _WORK_MET, 0.8, "work", weekdays, who, substitute = True)

    def strangers(name, contacts, who = None):
        return mixing(name, contacts, other * _OTHER_MATCHED, _OTHER_MET, 0.8, "leisure", who = who, substitute = True)

    teachers = ["teacher", "primary_teacher"]
    first_lesson = education(LESSONS[0], 0.012, teachers, size = 23, same_age = True, who = {"role": "pupil"})
    colleagues = groups("colleagues", work, size = _DAILY_WORK, setting = "work", weekdays = "mon-fri", who = workers)
    free_in_holidays = [{"role": ["pupil", "preschool_child", "nursery_child"] + EDUCATION}, {"age": "61+", "occupation": ["inactive", "retired"]}]
    return [
        groups("home", 0.1 * scale),
        first_lesson,
        education(LESSONS[1], 0.012, teachers, like = first_lesson),
        education(LESSONS[2], 0.012, teachers, like = first_lesson),
        education("preschool", 0.005, "preschool_staff", size = 9, who = {"role": "preschool_child"}),
        education("nursery", 0.005, "nursery_staff", size = 4, who = {"role": "nursery_child"}),
        colleagues,
        groups(WEEKEND_WORK[0], work, like = colleagues, setting = "work", weekdays = "sat", who = {"saturdays": True}),
        groups(WEEKEND_WORK[1], work, like = colleagues, setting = "work", weekdays = "sun", who = {"sundays": True}),
        pairs("weekly_colleagues", _WEEKLY_WORK, work, (["mon", "tue", "wed", "thu", "fri"] * 3)[:14], 0.8, "work", workers),
        groups("friends", other, size = _DAILY_OTHER, same_age = True, setting = "leisure"),
        pairs("weekly_friends", _WEEKLY_OTHER, other, ["sat", "sun", "tue", "thu"], 0.8, "leisure"),
        clients(RANDOM_WORK[0], "mon-fri", workers),
        clients(RANDOM_WORK[1], "sat", {"saturdays": True}),
        clients(RANDOM_WORK[2], "sun", {"sundays": True}),
        strangers("strangers", _RANDOM_OTHER),
        strangers("holiday_strangers", {0: 0.5, 1: 0.5}, {"lives_with": free_in_holidays}),
    ]

"""No policy, a fixed calendar and two adaptive lockdown rules, side by side.

    cordon run adaptive_lockdown.star --set threshold=100 --set runs=50
    cordon run adaptive_lockdown.star --set picture=lockdown.png --out .
"""

threshold = param("threshold", 50)
people = population(size = param("size", 100000), regions = 4)

masks = policy("masks", reduce_transmission(["school", "work", "leisure"], by = 0.3))
lockdown = policy(
    "lockdown",
    close("school"),
    reduce_contacts("leisure", by = 0.7),
    work_from_home(0.45),
)

nothing = scenario(people, start = "2020-03-02", days = 365, infections = 20, imports = 0.3)
with_masks = schedule(masks, start = "2020-03-16")

def lockdown_rule(per):
    return trigger(
        lockdown,
        on = above("incidence", threshold),
        off = below("incidence", 0.7 * threshold, days = 5),
        min_days = 14,
        per = per,
    )

calendar = schedule(lockdown, start = "2020-03-23", end = "2020-05-10")
scenarios = {
    "nothing": nothing,
    "calendar": nothing.replace(rules = [with_masks, calendar]),
    "national": nothing.replace(rules = [with_masks, lockdown_rule("nation")]),
    "regional": nothing.replace(rules = [with_masks, lockdown_rule("region")]),
}

print(compare(scenarios, runs = param("runs", 20)))

national = run(scenarios["national"], seed = 1)
print(national.episodes)

title = "One run of the national rule"
plot(national, "incidence", title = title)

picture = param("picture", "")
if picture:
    plot(national, "incidence", title = title, file = picture)

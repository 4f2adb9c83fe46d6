"""Germany's 2021 emergency brake, ready for any scenario."""

def emergency_brake(measures, per = "region"):
    """Returns the trigger of the Bundesnotbremse for a policy.

    It applies after three days with an incidence above 100, and is lifted
    after five days below.
    """
    return trigger(
        measures,
        on = above("incidence", 100, days = 3),
        off = below("incidence", 100, days = 5),
        per = per,
    )

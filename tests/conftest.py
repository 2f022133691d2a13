from itertools import pairwise

import pytest
from hypothesis import HealthCheck, settings

from carpool.scenario import Scenario, Update

# The same examples on every run, however slow the machine.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture
def hostile():
    """A scenario whose names and texts would do harm if they were ever taken for code."""
    names = (
        *("</script>", "=1+1", "**x**", "a_b & 50%", "007", "$x^2$", "__proto__"),
        *("<img src=x onerror=f()>", '\\input{x}"#~', "Chloé"),
    )
    updates = [Update(True, u, v) for u, v in pairwise(names)]
    updates[-1] = updates[-1]._replace(say="<b>bold</b> </script><!-- $\\frac$ \x07")
    return Scenario(names, tuple(updates), "</title><i>{x}</i>", start=len(updates))

from support.pilot import pilot  # noqa: F401
from support.sdtm_trial import trial  # noqa: F401

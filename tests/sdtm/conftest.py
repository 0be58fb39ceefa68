from support.sdtm_trial import trial  # noqa: F401

ineligible: Randomization of ineligible participant
no_consent: Failure to obtain consent
outside_window: Participant seen outside window of follow-up
sae_not_reported: Not reporting serious adverse event
other: Other

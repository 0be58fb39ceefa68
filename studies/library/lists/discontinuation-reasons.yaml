adverse_event: Adverse event
death: Death
lack_of_efficacy: Lack of efficacy
lost: Lost to follow-up
withdrew: Withdrew consent
investigator: Investigator's decision
deviation: Protocol deviation
other: Other

# The header of a lab form: which specimen its results belong to.
id: specimen
title: Specimen
help: Fill this in even if the results will come as a file, so that they can be matched to it.
items:
  - id: panel
    label: Lab panel
    type: choice
    means: panel
    choices: {chemistry: Chemistry, hematology: Hematology, urinalysis: Urinalysis, other: Other}
  - id: panel_other
    label: Other panel, specify
    type: text
    asked_if: panel is other
    required_if: panel is other
  - id: collected_date
    label: Date collected
    type: date
    means: collected_date
    partial: true
    required: true
  - id: collected_time
    label: Time collected
    type: time
    means: collected_time
    checks:
      - id: complete_date
        when: [collected_time is given, collected_date is given]
        expect: collected_date is complete
        message: A time needs the day of collection. Complete the date, or leave the time blank.
        overridable: false
  - id: accession
    label: Accession number
    help: The number or bar code on the specimen's label.
    type: text
    means: accession

form: demographics
title: Demographics
means: demographics
sections:
  - id: demographics
    title: Demographics
    items:
      - id: age
        label: Age at enrolment
        help: Only if the date of birth is not known.
        type: number
        unit: years
        means: age
        possible: 0 to 130
        required_if: participant.birth_date is blank
      - id: ethnicity
        label: Ethnicity
        type: choice
        means: ethnicity
        required: true
        choices:
          hispanic: Hispanic or Latino
          not_hispanic: Not Hispanic or Latino
          unknown: Unknown/Not Reported
      - id: race
        label: Race
        type: choice
        means: race
        required: true
        choices:
          american_indian: American Indian/Alaska Native
          asian: Asian
          black: Black or African American
          pacific_islander: Native Hawaiian or Other Pacific Islander
          white: White
          multiple: More than one race
          unknown: Unknown/Not Reported
      - id: education
        label: Highest education
        type: choice
        means: education
        choices:
          grade_school: Grade School
          high_school: High School or equivalent
          some_college: Some college, no degree
          college: College degree
          graduate: Graduate degree
          doctoral: Doctoral

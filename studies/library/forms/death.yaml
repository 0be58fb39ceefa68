form: death
title: Death
means: death
help: Record the fatal event as an adverse event too, and bring the status up to date.
sections:
  - id: death
    title: Death
    items:
      - id: died_on
        label: Date of death
        type: date
        means: died_on
        partial: true
        required: true
        checks:
          - id: after_enrolment
            expect: died_on >= participant.enrolled_on
            message: The date of death is before the enrolment.
        alerts:
          - id: death
            when: died_on is given
            message: A participant has died.
            advice: Report it to the coordinating centre at once.
      - {id: cause, label: Cause of death, type: text, means: cause, required: true}
      - id: relationship
        label: Related to the intervention?
        type: choice
        means: relationship
        choices: relationships
        required: true

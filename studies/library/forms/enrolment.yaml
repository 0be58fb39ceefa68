form: enrolment
title: Enrolment
means: enrolment
sections:
  - id: enrolment
    title: Participant
    items:
      - {id: initials, label: Initials, type: initials, means: initials, required: true}
      - id: sex
        label: Sex
        type: choice
        means: sex
        required: true
        choices: {F: Female, M: Male, U: Unknown, UNDIFFERENTIATED: Undifferentiated}
      - id: birth_date
        label: Date of birth
        type: date
        means: birth_date
        partial: true
        checks:
          - id: before_enrolment
            expect: birth_date <= enrolled_on
            overridable: false
            message: The date of birth cannot be after the date of enrolment.
      - {id: enrolled_on, label: Date of enrolment, type: date, means: enrolled_on, required: true}
      - id: childbearing
        label: Of childbearing potential
        help: For women.
        type: choice
        means: childbearing
        choices: {"yes": "Yes", "no": "No"}
        checks:
          - id: women_only
            when: childbearing is yes
            expect: sex is not M
            message: A man is marked as being of childbearing potential.

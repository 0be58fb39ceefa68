# Left untouched, it raises nothing. A form that needs it makes pregnancy_performed required.
id: pregnancy
title: Pregnancy test
items:
  - id: pregnancy_performed
    label: Was a pregnancy test performed?
    help: If not, the rest of this section stays blank.
    type: choice
    choices: {"yes": "Yes", "no": "No", not_applicable: Not applicable}
    checks:
      - id: test_for_a_man
        when: participant.sex is M
        expect: pregnancy_performed is no or not_applicable or blank or -9
        message: A pregnancy test is recorded, but the participant is enrolled as male.
  - id: pregnancy_na_reason
    label: Why is the test not applicable?
    type: choice
    choices:
      post_menopausal: Post-menopausal
      surgically_sterile: Surgically sterile
      non_surgically_sterile: Non-surgically sterile
      male: Male
    asked_if: pregnancy_performed is not_applicable
    required_if: pregnancy_performed is not_applicable
    checks:
      - id: male_for_a_woman
        when: [participant.sex is F, pregnancy_na_reason is given]
        expect: pregnancy_na_reason is not male
        message: The reason is “Male”, but the participant is enrolled as female.
      - id: menopause_for_a_man
        when: [participant.sex is M, pregnancy_na_reason is given]
        expect: pregnancy_na_reason is not post_menopausal
        message: The reason is “Post-menopausal”, but the participant is enrolled as male.
  - id: pregnancy_date
    label: Date performed
    type: date
    asked_if: pregnancy_performed is yes
    required_if: pregnancy_performed is yes
  - id: pregnancy_specimen
    label: Test type
    type: choice
    choices: {blood: Blood, urine: Urine}
    asked_if: pregnancy_performed is yes
    required_if: pregnancy_performed is yes
  - id: pregnancy_result
    label: Pregnancy test result
    type: choice
    choices: {positive: Positive, negative: Negative}
    test: HCG
    collected_on: pregnancy_date
    asked_if: pregnancy_performed is yes
    required_if: pregnancy_performed is yes
    alerts:
      - id: positive
        when: pregnancy_result is positive
        message: Positive pregnancy test.
        advice: Consult the coordinating centre.

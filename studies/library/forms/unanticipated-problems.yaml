form: unanticipated-problems
title: Unanticipated problems
means: unanticipated_problem
repeats: problem
help: >-
  An incident that was unexpected, may be related to the research, and points to a greater risk than
  was known. One that concerns a group is entered under Sites, not in a participant's casebook.
sections:
  - id: problem
    title: The problem
    items:
      - {id: happened_on, label: Date of the incident, type: date, means: happened_on, partial: true, required: true}
      - id: identified_on
        label: Date identified
        type: date
        means: identified_on
        required: true
        checks:
          - id: after_incident
            expect: identified_on >= happened_on
            message: The problem is identified before the incident.
      - id: description
        label: Description
        help: The harm or risk, whether it is resolved, and whether those affected stay in the study.
        type: long_text
        means: description
        required: true
      - id: group
        label: Group affected
        help: If it is not one participant. Do not name a treatment.
        type: text
        means: group
        required_if: participant.enrolled_on is blank
      - {id: serious, label: "Is it a serious adverse event?", type: choice, means: serious, choices: yes-no, required: true}
  - id: response
    title: The response
    items:
      - id: actions
        label: Actions taken
        type: choices
        means: actions
        required: true
        choices:
          1: 1. No action
          2: 2. Protocol revised to remove an immediate hazard
          3: 3. Inclusion or exclusion criteria changed
          4: 4. Further monitoring of participants added
          5: 5. Enrolment of new participants suspended
          6: 6. Enrolled participants notified
          7: 7. Research procedures suspended in enrolled participants
          8: 8. Consent documents changed to describe the new risks
          9: 9. Earlier participants told of the new risks
          10: 10. Other
        checks:
          - id: no_action
            when: actions is 1
            expect: actions is not 2 or 3 or 4 or 5 or 6 or 7 or 8 or 9 or 10
            overridable: false
            message: “No action” is ticked together with an action.
      - id: actions_specified
        label: Actions, in words
        type: long_text
        means: actions_specified
        required_if: actions is 10
      - {id: reported, label: "Reported to the IRB?", type: choice, means: reported, choices: yes-no, required: true}
      - id: board_action
        label: Did the IRB require action?
        type: choice
        means: board_action
        choices: yes-no
        asked_if: reported is yes
      - id: board_response
        label: The IRB's response
        type: long_text
        means: board_response
        asked_if: reported is yes
        required_if: board_action is yes

form: status
title: Status
means: status
help: Bring this up to date whenever the participant's part in the study changes.
sections:
  - id: intervention
    title: Study intervention
    items:
      - id: intervention_start
        label: Started on
        type: date
        means: intervention_start
        required_if: intervention_stop is given
      - id: intervention_stop
        label: Stopped on
        type: date
        means: intervention_stop
        required_if: state is treatment_stopped or follow_up_completed
        checks:
          - id: after_start
            expect: intervention_stop >= intervention_start
            message: The intervention stops before it starts.
  - id: participation
    title: Part in the study
    items:
      - id: state
        label: Status
        type: choice
        means: state
        required: true
        choices:
          active: Active
          completed: Completed Protocol
          treatment_stopped: Discontinued from Treatment/Follow-up Ongoing
          follow_up_completed: Discontinued from Treatment/Follow-up Completed
          left_study: Discontinued from Study/Follow-up Not Ongoing
          screen_failure: Screen failure
      - id: state_date
        label: Since
        type: date
        means: state_date
        asked_if: state is completed or treatment_stopped or follow_up_completed or left_study or screen_failure
        required_if: state is not active
      - id: reason
        label: Reason for discontinuing
        type: choice
        means: reason
        choices: discontinuation-reasons
        asked_if: state is treatment_stopped or follow_up_completed or left_study
        required: true
      - {id: details, label: Details, type: text}

form: visit
title: Attendance
means: visit
sections:
  - id: attendance
    title: Attendance
    items:
      - id: held
        label: Was the visit held?
        type: choice
        means: held
        required: true
        choices: {"yes": Held, "no": Missed}
      - id: visit_date
        label: Date of the visit
        type: date
        means: visit_date
        asked_if: held is yes
        required: true
      - {id: missed_reason, label: Why it was missed, type: text, asked_if: held is no}

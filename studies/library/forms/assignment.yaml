# The study supplies lists/arms.yaml.
form: assignment
title: Treatment assignment
means: assignment
masked: true
sections:
  - id: assignment
    title: Treatment assignment
    items:
      - {id: arm, label: Arm, type: choice, means: arm, choices: arms, required: true}
      - {id: assigned_on, label: Assigned on, type: date}

form: baseline
title: Baseline characteristics
means: baseline
sections:
  - id: body
    title: Height and weight
    help: The body mass index is worked out from these.
    items:
      - id: height
        label: Height
        type: number
        unit: cm
        means: height
        expected: 120 to 220
        possible: 20 to 300
        required: true
      - id: weight
        label: Weight
        type: number
        unit: kg
        means: weight
        expected: 30 to 200
        possible: 0.2 to 700
        required: true

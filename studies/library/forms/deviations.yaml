form: deviations
title: Protocol deviations
means: deviation
repeats: deviation
sections:
  - id: deviation
    title: The deviation
    items:
      - {id: happened_on, label: Date, type: date, means: happened_on, partial: true, required: true}
      - {id: category, label: Category, type: choice, means: category, choices: deviation-categories, required: true}
      - id: description
        label: Description
        help: What happened, why, and what was done about it.
        type: long_text
        means: description
        required: true

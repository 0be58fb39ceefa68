title:
  study: NINDS laboratory forms (generated demo data)
  body: Data and Safety Monitoring Board
characteristics:
  - label: Body Mass Index
    of: bmi
    bands:
      - {label: Below 18.5, below: 18.5}
      - {label: 18.5 – 24.9, below: 25}
      - {label: 25.0 – 29.9, below: 30}
      - {label: 30.0 and Above}
  - {label: WOMAC Total Score, of: baseline.womac}

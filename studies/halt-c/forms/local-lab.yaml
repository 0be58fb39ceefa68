form: local-lab
title: Local Lab
subtitle: Form 30, version C
help: >-
  Copy the results from the lab report. Enter -9 for a test that was not done. For results from an
  outside laboratory, say so in the form comment.
notes:
  - visits: [S00]
    text: >-
      This form is for the first screening visit only. The second screening visit uses another
      form: Form 35, Screening Visit 2 Local Labs.

sections:
  # A1 (participant) and A3 (visit) come from the casebook.
  - id: A
    number: A
    title: General information
    help: A1 (participant ID) and A3 (visit) are shown at the top of the form.
    items:
      - id: initials
        number: A2
        label: Participant's initials
        type: initials
        required: true
        checks:
          - id: enrolment
            expect: initials = participant.initials
            expected: The initials of the enrolment record
            overridable: false
            message: >-
              These initials do not match the enrolment record. Check that this is the right
              participant.
      - {id: completed_on, number: A4, label: Date form completed, type: date, required: true}
      - id: completed_by
        number: A5
        label: Initials of the person completing the form
        type: initials
        required: true
      - id: draw_date
        number: A6
        label: Date of blood draw
        help: The first day, if there were several.
        type: date
        means: collected_date
        required: true
        checks:
          - id: before_completion
            expect: draw_date <= completed_on
            expected: The date of completion or earlier
            overridable: false
            message: The blood draw cannot be after the date on which the form was completed.

  - id: B0
    number: B0
    title: Fasting information
    help: 12:00 AM is midnight and 12:00 PM is noon. Water does not count as a drink.
    items:
      - id: draw_time
        number: B0a
        label: Time of blood draw
        type: time
        means: collected_time
        required: true
      - {id: last_meal_date, number: B0b, label: Date last ate or drank, type: date, required: true}
      - id: last_meal_time
        number: B0c
        label: Time last ate or drank
        type: time
        required: true
        checks:
          - id: fasting
            expect: last_meal_date+last_meal_time within 24 hours before draw_date+draw_time
            expected: At most 24 hours before the draw
            message: >-
              The last meal or drink should lie within 24 hours before the blood draw. Check A6,
              B0a, B0b and B0c.

  - id: B
    number: B
    title: Complete blood count
    visits: [S00, W00..W24, R00, M09..M54, W30..W72]
    items:
      - id: wbc
        number: B1
        label: White blood cell count
        type: number
        test: WBC
        unit: x10³/mm³
        expected: 2.0 to 14.0
        possible: at least 0
        decimals: 1
        required: true
      - id: neutrophils
        number: B2
        label: Neutrophils
        type: number
        test: NEUT
        unit: x10³/mm³
        expected: 0.800 to 10.000
        possible: at least 0
        decimals: 3
        required: true
      - id: hematocrit
        number: B3
        label: Hematocrit
        type: number
        test: HCT
        unit: "%"
        expected: 30.0 to 55.0
        possible: 0 to 100
        decimals: 1
        required: true
      - id: hemoglobin
        number: B4
        label: Hemoglobin
        type: number
        test: HGB
        unit: g/dL
        expected: 10.0 to 18.0
        possible: at least 0
        decimals: 1
        required: true
      - id: platelets
        number: B5
        label: Platelets
        type: number
        test: PLAT
        unit: x10³/mm³
        expected: 35 to 500
        possible: at least 0
        decimals: 0
        required: true

  - id: C
    number: C
    title: Serum chemistries
    visits: [S00, W00, W20, R00, M12, M18, M24, M30, M36, M42, M48, W48, W60, W72]
    items:
      - id: bun
        number: C1
        label: Blood urea nitrogen (BUN)
        type: number
        test: BUN
        unit: mg/dL
        expected: 0 to 40
        possible: at least 0
        decimals: 0
        required: true
      - id: creatinine
        number: C2
        label: Creatinine
        type: number
        test: CREAT
        unit: mg/dL
        expected: 0.0 to 2.0
        possible: at least 0
        decimals: 1
        required: true
      - id: glucose
        number: C3
        label: Fasting glucose
        type: number
        test: GLUC
        unit: mg/dL
        expected: 50 to 300
        possible: at least 0
        decimals: 0
        required: true
      - id: triglycerides
        number: C4
        label: Triglycerides
        type: number
        test: TRIG
        unit: mg/dL
        expected: 30 to 600
        possible: at least 0
        decimals: 0
        required: true

  - id: D
    number: D
    title: Uric acid
    visits: [S00, W00, W20, R00, W48]
    items:
      - id: uric_acid
        number: D1
        label: Uric acid
        type: number
        test: URATE
        unit: mg/dL
        expected: 3 to 10
        possible: at least 0
        decimals: 0
        required: true

  - id: E
    number: E
    title: Liver chemistries
    visits: [S00, W00, W04..W24, R00, M09..M54, W30..W72]
    items:
      - id: ast
        number: E1
        label: AST (SGOT)
        type: number
        test: AST
        unit: U/L
        expected: 0 to 500
        possible: at least 0
        decimals: 0
        required: true
        normal_high: ast_uln
      - id: ast_uln
        number: E1a
        label: AST upper limit of normal
        type: number
        unit: U/L
        expected: 0 to 100
        possible: at least 0
        decimals: 0
        required: true
      - id: alt
        number: E2
        label: ALT (SGPT)
        type: number
        test: ALT
        unit: U/L
        expected: 0 to 500
        possible: at least 0
        decimals: 0
        required: true
        normal_high: alt_uln
      - id: alt_uln
        number: E2a
        label: ALT upper limit of normal
        type: number
        unit: U/L
        expected: 0 to 100
        possible: at least 0
        decimals: 0
        required: true
      - id: alp
        number: E3
        label: Alkaline phosphatase
        type: number
        test: ALP
        unit: U/L
        expected: 0 to 350
        possible: at least 0
        decimals: 0
        required: true
        normal_high: alp_uln
      - id: alp_uln
        number: E3a
        label: Alkaline phosphatase upper limit of normal
        type: number
        unit: U/L
        expected: 0 to 200
        possible: at least 0
        decimals: 0
        required: true
      - id: bilirubin
        number: E4
        label: Total bilirubin
        type: number
        test: BILI
        unit: mg/dL
        expected: 0.0 to 6.0
        possible: at least 0
        decimals: 1
        required: true
      - id: albumin
        number: E5
        label: Albumin
        type: number
        test: ALB
        unit: g/dL
        expected: 2.5 to 6.0
        possible: at least 0
        decimals: 1
        required: true
      - id: globulin
        number: E6
        label: Globulin
        type: number
        test: GLOBUL
        unit: g/dL
        expected: 1.2 to 5.0
        possible: at least 0
        decimals: 1
        required_if: total_protein is blank
        not_applicable: Total protein instead
      - id: total_protein
        number: E6
        label: Total protein
        type: number
        test: PROT
        unit: g/dL
        expected: 4.0 to 9.0
        possible: at least 0
        decimals: 1
        required_if: globulin is -1
        asked_if: globulin is -1 or -9 or blank
        help: Only in place of globulin.

  - id: F
    number: F
    title: Prothrombin time
    visits: [S00, W00, W12, W20, R00, M09..M54, W36, W48, W60, W72]
    items:
      - id: inr
        number: F1
        label: Prothrombin time (INR)
        type: number
        test: INR
        expected: 0.5 to 2.0
        possible: at least 0
        decimals: 1
        required: true

  - id: G
    number: G
    title: Thyroid stimulating hormone
    visits: [W12, W20, M12, M18, M24, M30, M36, M42, M48, W36, W48, W72]
    items:
      - id: tsh
        number: G1
        label: TSH
        type: number
        test: TSH
        unit: mU/L
        expected: 0.25 to 8.00
        possible: at least 0
        decimals: 2
        required: true

  - id: H
    number: H
    title: Urinalysis by dipstick
    visits: [M12, M24, M36, M48, W48]
    items:
      - id: urine_protein
        number: H1
        label: Protein
        type: choice
        choices: dipstick
        test: UPROT
        required: true
      - id: urine_heme
        number: H2
        label: Heme
        type: choice
        choices: dipstick
        test: UOCCBLD
        required: true

  - id: I
    number: I
    title: Pregnancy testing
    visits: [W00, W04..W24, R00, M09, M12, W30..W48]
    asked_if: participant.sex is F
    items:
      - id: pregnancy
        number: I1
        label: Pregnancy test
        type: choice
        choices: {1: Positive, 2: Negative}
        not_applicable: Not of childbearing potential
        test: HCG
        required: true
        alerts:
          - id: positive
            when: pregnancy is 1
            message: Positive pregnancy test.
            advice: Consult the data coordinating centre (DCC) for instructions.

# Toxicity grades after the Common Terminology Criteria for Adverse Events (CTCAE) v5.0 of the US
# National Cancer Institute. A result has the highest grade whose limit it passes. No symptom or
# treatment is assumed. The format and the method are in docs/laboratory.md.
grades:
  # Blood count
  - term: Anemia
    tests: [HGB]
    limits:
      - {unit: g/dL, 1: below LLN, 2: below 10.0, 3: below 8.0}
      - {unit: mmol/L, 1: below LLN, 2: below 6.2, 3: below 4.9}
  - term: Hemoglobin increased
    tests: [HGB]
    limits:
      - {unit: g/dL, 1: above ULN, 2: above ULN + 2, 3: above ULN + 4}
  - term: White blood cell decreased
    tests: [WBC]
    limits:
      - {unit: 10^9/L, 1: below LLN, 2: below 3.0, 3: below 2.0, 4: below 1.0}
  - term: Leukocytosis
    tests: [WBC]
    limits:
      - {unit: 10^9/L, 3: above 100}
  - term: Neutrophil count decreased
    tests: [NEUT]
    limits:
      - {unit: 10^9/L, 1: below LLN, 2: below 1.5, 3: below 1.0, 4: below 0.5}
  - term: Lymphocyte count decreased
    tests: [LYM]
    limits:
      - {unit: 10^9/L, 1: below LLN, 2: below 0.8, 3: below 0.5, 4: below 0.2}
  - term: Lymphocyte count increased
    tests: [LYM]
    limits:
      - {unit: 10^9/L, 2: above 4, 3: above 20}
  - term: CD4 lymphocytes decreased
    tests: [CD4]
    limits:
      - {unit: /mm3, 1: below LLN, 2: below 500, 3: below 200, 4: below 50}
  - term: Platelet count decreased
    tests: [PLAT]
    limits:
      - {unit: 10^9/L, 1: below LLN, 2: below 75, 3: below 50, 4: below 25}
  - term: Haptoglobin decreased
    tests: [HAPTOG]
    limits:
      - {1: below LLN}

  # Clotting
  - term: Activated partial thromboplastin time prolonged
    tests: [APTT]
    limits:
      - {1: above ULN, 2: above 1.5 x ULN, 3: above 2.5 x ULN}
  - term: INR increased # CTCAE has other limits for a participant on anticoagulation
    tests: [INR]
    limits:
      - {1: above 1.2, 2: above 1.5, 3: above 2.5}
  - term: Fibrinogen decreased
    tests: [FIBRINO]
    limits:
      - {1: below LLN, 2: below 0.75 x LLN, 3: below 0.5 x LLN, 4: below 0.25 x LLN}
      - {if_baseline: abnormal, 1: below baseline, 2: at most 0.75 x baseline,
         3: at most 0.5 x baseline, 4: at most 0.25 x baseline}
      - {unit: mg/dL, 4: below 50}

  # Liver
  - term: Alanine aminotransferase increased
    tests: [ALT]
    limits:
      - {if_baseline: normal, 1: above ULN, 2: above 3 x ULN,
         3: above 5 x ULN, 4: above 20 x ULN}
      - {if_baseline: abnormal, 1: at least 1.5 x baseline, 2: above 3 x baseline,
         3: above 5 x baseline, 4: above 20 x baseline}
  - term: Aspartate aminotransferase increased
    tests: [AST]
    limits:
      - {if_baseline: normal, 1: above ULN, 2: above 3 x ULN,
         3: above 5 x ULN, 4: above 20 x ULN}
      - {if_baseline: abnormal, 1: at least 1.5 x baseline, 2: above 3 x baseline,
         3: above 5 x baseline, 4: above 20 x baseline}
  - term: Alkaline phosphatase increased
    tests: [ALP]
    limits:
      - {if_baseline: normal, 1: above ULN, 2: above 2.5 x ULN,
         3: above 5 x ULN, 4: above 20 x ULN}
      - {if_baseline: abnormal, 1: at least 2 x baseline, 2: above 2.5 x baseline,
         3: above 5 x baseline, 4: above 20 x baseline}
  - term: GGT increased
    tests: [GGT]
    limits:
      - {if_baseline: normal, 1: above ULN, 2: above 2.5 x ULN,
         3: above 5 x ULN, 4: above 20 x ULN}
      - {if_baseline: abnormal, 1: at least 2 x baseline, 2: above 2.5 x baseline,
         3: above 5 x baseline, 4: above 20 x baseline}
  - term: Blood bilirubin increased
    tests: [BILI]
    limits:
      - {if_baseline: normal, 1: above ULN, 2: above 1.5 x ULN,
         3: above 3 x ULN, 4: above 10 x ULN}
      - {if_baseline: abnormal, 1: above baseline, 2: above 1.5 x baseline,
         3: above 3 x baseline, 4: above 10 x baseline}
  - term: Hypoalbuminemia
    tests: [ALB]
    limits:
      - {unit: g/dL, 1: below LLN, 2: below 3, 3: below 2}

  # Other enzymes
  - term: CPK increased
    tests: [CK]
    limits:
      - {1: above ULN, 2: above 2.5 x ULN, 3: above 5 x ULN, 4: above 10 x ULN}
  - term: Blood lactate dehydrogenase increased
    tests: [LDH]
    limits:
      - {1: above ULN}
  - term: Lipase increased # with symptoms, one grade more above 2 x ULN
    tests: [LIPASET]
    limits:
      - {1: above ULN, 2: above 1.5 x ULN, 3: above 5 x ULN}
  - term: Serum amylase increased # with symptoms, one grade more above 2 x ULN
    tests: [AMYLASE]
    limits:
      - {1: above ULN, 2: above 1.5 x ULN, 3: above 5 x ULN}

  # Kidney and metabolism
  - term: Creatinine increased
    tests: [CREAT]
    limits:
      - {1: above ULN, 2: above 1.5 x ULN, 3: above 3 x ULN, 4: above 6 x ULN}
      - {2: above 1.5 x baseline, 3: above 3 x baseline}
  - term: Hyperuricemia # grade 3 with physiologic consequences
    tests: [URATE]
    limits:
      - {1: above ULN}
  - term: Hypoglycemia
    tests: [GLUC]
    limits:
      - {unit: mg/dL, 1: below LLN, 2: below 55, 3: below 40, 4: below 30}
      - {unit: mmol/L, 1: below LLN, 2: below 3.0, 3: below 2.2, 4: below 1.7}
  - term: Cholesterol high
    tests: [CHOL]
    limits:
      - {unit: mg/dL, 1: above ULN, 2: above 300, 3: above 400, 4: above 500}
      - {unit: mmol/L, 1: above ULN, 2: above 7.75, 3: above 10.34, 4: above 12.92}
  - term: Hypertriglyceridemia
    tests: [TRIG]
    limits:
      - {unit: mg/dL, 1: at least 150, 2: above 300, 3: above 500, 4: above 1000}
      - {unit: mmol/L, 1: at least 1.71, 2: above 3.42, 3: above 5.7, 4: above 11.4}
  - term: Acidosis
    tests: [BLDPH]
    limits:
      - {1: below LLN, 3: below 7.3}
  - term: Alkalosis
    tests: [BLDPH]
    limits:
      - {1: above ULN, 3: above 7.5}

  # Electrolytes. The row in mmol/L comes first, so that it grades results in mEq/L.
  - term: Hyponatremia # with symptoms, 125 to 129 is grade 3
    tests: [SODIUM]
    limits:
      - {unit: mmol/L, 1: below LLN, 2: below 130, 3: below 125, 4: below 120}
  - term: Hypernatremia
    tests: [SODIUM]
    limits:
      - {unit: mmol/L, 1: above ULN, 2: above 150, 3: above 155, 4: above 160}
  - term: Hypokalemia # with symptoms, grade 1 is grade 2
    tests: [K]
    limits:
      - {unit: mmol/L, 1: below LLN, 3: below 3.0, 4: below 2.5}
  - term: Hyperkalemia
    tests: [K]
    limits:
      - {unit: mmol/L, 1: above ULN, 2: above 5.5, 3: above 6.0, 4: above 7.0}
  - term: Hypomagnesemia
    tests: [MG]
    limits:
      - {unit: mmol/L, 1: below LLN, 2: below 0.5, 3: below 0.4, 4: below 0.3}
      - {unit: mg/dL, 1: below LLN, 2: below 1.2, 3: below 0.9, 4: below 0.7}
  - term: Hypermagnesemia
    tests: [MG]
    limits:
      - {unit: mmol/L, 1: above ULN, 3: above 1.23, 4: above 3.30}
      - {unit: mg/dL, 1: above ULN, 3: above 3.0, 4: above 8.0}
  - term: Hypocalcemia # CTCAE means corrected calcium; total calcium is graded as reported
    tests: [CA, CACR]
    limits:
      - {unit: mmol/L, 1: below LLN, 2: below 2.0, 3: below 1.75, 4: below 1.5}
      - {unit: mg/dL, 1: below LLN, 2: below 8.0, 3: below 7.0, 4: below 6.0}
  - term: Hypercalcemia
    tests: [CA, CACR]
    limits:
      - {unit: mmol/L, 1: above ULN, 2: above 2.9, 3: above 3.1, 4: above 3.4}
      - {unit: mg/dL, 1: above ULN, 2: above 11.5, 3: above 12.5, 4: above 13.5}
  - term: Hypocalcemia
    tests: [CAION]
    limits:
      - {unit: mmol/L, 1: below LLN, 2: below 1.0, 3: below 0.9, 4: below 0.8}
  - term: Hypercalcemia
    tests: [CAION]
    limits:
      - {unit: mmol/L, 1: above ULN, 2: above 1.5, 3: above 1.6, 4: above 1.8}

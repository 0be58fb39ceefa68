# The test catalogue; the format is in docs/laboratory.md.
#
# This material contains content from LOINC (http://loinc.org). LOINC is copyright © 1995-2024,
# Regenstrief Institute, Inc. and the Logical Observation Identifiers Names and Codes (LOINC)
# Committee and is available at no cost under the license at http://loinc.org/license. LOINC® is a
# registered United States trademark of Regenstrief Institute, Inc.
tests:

  # Blood count
  - code: WBC
    name: White blood cell count
    names: [Leukocytes, White blood cells, White cell count, Leukocyte count, WBC count,
            "Leukocytes [#/volume] in Blood"]
    specimen: blood
    loinc: {6690-2: "Leukocytes [#/volume] in Blood by Automated count"}
    unit: 10*3/uL
    units: [10*9/L, /uL]
    numeric: true
  - code: RBC
    name: Red blood cell count
    names: [Erythrocytes, Red blood cells, Red cell count, Erythrocyte count, RBC count,
            "Erythrocytes [#/volume] in Blood"]
    specimen: blood
    loinc: {789-8: "Erythrocytes [#/volume] in Blood by Automated count"}
    unit: 10*6/uL
    units: [10*12/L]
    numeric: true
  - code: HGB
    name: Hemoglobin
    names: [Hb, Haemoglobin]
    specimen: blood
    loinc: {718-7: "Hemoglobin [Mass/volume] in Blood"}
    other_loinc:
      20509-6: "Hemoglobin [Mass/volume] in Blood by calculation"
    unit: g/dL
    units: [g/L]
    conversions: [1 g/dL = 0.6206 mmol/L]
    numeric: true
  - code: HCT
    name: Hematocrit
    names: [Haematocrit, PCV, Packed cell volume, "Hematocrit [Volume Fraction] of Blood"]
    specimen: blood
    loinc: {4544-3: "Hematocrit [Volume Fraction] of Blood by Automated count"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: PLAT
    name: Platelet count
    names: [Platelet, Platelets, PLT, Thrombocytes, "Platelets [#/volume] in Blood"]
    specimen: blood
    loinc: {777-3: "Platelets [#/volume] in Blood by Automated count"}
    unit: 10*3/uL
    units: [10*9/L, /uL]
    numeric: true
  - code: MCV
    name: Mean corpuscular volume
    names: [Ery. Mean Corpuscular Volume, Mean cell volume,
            "Erythrocyte mean corpuscular volume [Entitic volume]"]
    specimen: blood
    loinc: {787-2: "MCV [Entitic volume] by Automated count"}
    unit: fL
    numeric: true
  - code: MCH
    name: Mean corpuscular hemoglobin
    names: [Ery. Mean Corpuscular Hemoglobin,
            "Erythrocyte mean corpuscular hemoglobin [Entitic mass]"]
    specimen: blood
    loinc: {785-6: "MCH [Entitic mass] by Automated count"}
    unit: pg
    conversions: [1 pg = 0.06206 fmol]
    numeric: true
  - code: MCHC
    name: Mean corpuscular hemoglobin concentration
    names: [Ery. Mean Corpuscular HGB Concentration,
            "Erythrocyte mean corpuscular hemoglobin concentration [Mass/volume]"]
    specimen: blood
    loinc: {786-4: "MCHC [Mass/volume] by Automated count"}
    unit: g/dL
    units: [g/L]
    conversions: [1 g/dL = 0.6206 mmol/L]
    numeric: true
  - code: RDW
    name: Red cell distribution width
    names: [Erythrocytes Distribution Width, RDW-CV, "Erythrocyte distribution width [Ratio]"]
    specimen: blood
    loinc: {788-0: "Erythrocyte distribution width [Ratio] by Automated count"}
    unit: "%"
    numeric: true
  - code: MPV
    name: Mean platelet volume
    specimen: blood
    loinc: {32623-1: "Platelet mean volume [Entitic volume] in Blood by Automated count"}
    unit: fL
    numeric: true
  - code: RETI
    name: Reticulocytes, absolute
    names: [Reticulocytes]
    specimen: blood
    loinc: {14196-0: "Reticulocytes [#/volume] in Blood"}
    other_loinc:
      60474-4: "Reticulocytes [#/volume] in Blood by Automated count"
    unit: 10*3/uL
    units: [10*9/L, /uL]
    numeric: true
  - code: RETIRBC
    name: Reticulocytes, percent
    names: [Reticulocytes/Erythrocytes]
    specimen: blood
    loinc: {4679-7: "Reticulocytes/100 erythrocytes in Blood"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: ESR
    name: Erythrocyte sedimentation rate
    names: [Sed rate]
    specimen: blood
    loinc: {4537-7: "Erythrocyte sedimentation rate by Westergren method"}
    unit: mm/h
    numeric: true
  - code: HGBELEC
    name: Hemoglobin electrophoresis
    specimen: blood

  # Differential count: absolute and percent are different tests
  - code: NEUT
    name: Neutrophils, absolute
    names: [Neutrophils, ANC, Absolute neutrophils, Absolute neutrophil count, Neutrophil count,
            "Neutrophils [#/volume] in Blood"]
    specimen: blood
    loinc: {751-8: "Neutrophils [#/volume] in Blood by Automated count"}
    unit: 10*3/uL
    units: [10*9/L, /uL]
    numeric: true
  - code: NEUTLE
    name: Neutrophils, percent
    names: [Neutrophils/Leukocytes, Neutrophils %, Neutrophils/100 leukocytes,
            Neutrophils/100 leukocytes in Blood]
    specimen: blood
    loinc: {770-8: "Neutrophils/100 leukocytes in Blood by Automated count"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: LYM
    name: Lymphocytes, absolute
    names: [Lymphocytes, ALC, Absolute lymphocytes, Absolute lymphocyte count, Lymphocyte count,
            "Lymphocytes [#/volume] in Blood"]
    specimen: blood
    loinc: {731-0: "Lymphocytes [#/volume] in Blood by Automated count"}
    unit: 10*3/uL
    units: [10*9/L, /uL]
    numeric: true
  - code: LYMLE
    name: Lymphocytes, percent
    names: [Lymphocytes/Leukocytes, Lymphocytes %, Lymphocytes/100 leukocytes,
            Lymphocytes/100 leukocytes in Blood]
    specimen: blood
    loinc: {736-9: "Lymphocytes/100 leukocytes in Blood by Automated count"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: MONO
    name: Monocytes, absolute
    names: [Monocytes, Absolute monocytes, Monocyte count, "Monocytes [#/volume] in Blood"]
    specimen: blood
    loinc: {742-7: "Monocytes [#/volume] in Blood by Automated count"}
    unit: 10*3/uL
    units: [10*9/L, /uL]
    numeric: true
  - code: MONOLE
    name: Monocytes, percent
    names: [Monocytes/Leukocytes, Monocytes %, Monocytes/100 leukocytes,
            Monocytes/100 leukocytes in Blood]
    specimen: blood
    loinc: {5905-5: "Monocytes/100 leukocytes in Blood by Automated count"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: EOS
    name: Eosinophils, absolute
    names: [Eosinophils, Absolute eosinophils, Eosinophil count, "Eosinophils [#/volume] in Blood"]
    specimen: blood
    loinc: {711-2: "Eosinophils [#/volume] in Blood by Automated count"}
    unit: 10*3/uL
    units: [10*9/L, /uL]
    numeric: true
  - code: EOSLE
    name: Eosinophils, percent
    names: [Eosinophils/Leukocytes, Eosinophils %, Eosinophils/100 leukocytes,
            Eosinophils/100 leukocytes in Blood]
    specimen: blood
    loinc: {713-8: "Eosinophils/100 leukocytes in Blood by Automated count"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: BASO
    name: Basophils, absolute
    names: [Basophils, Absolute basophils, Basophil count, "Basophils [#/volume] in Blood"]
    specimen: blood
    loinc: {704-7: "Basophils [#/volume] in Blood by Automated count"}
    unit: 10*3/uL
    units: [10*9/L, /uL]
    numeric: true
  - code: BASOLE
    name: Basophils, percent
    names: [Basophils/Leukocytes, Basophils %, Basophils/100 leukocytes,
            Basophils/100 leukocytes in Blood]
    specimen: blood
    loinc: {706-2: "Basophils/100 leukocytes in Blood by Automated count"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: CD4
    name: CD4 lymphocytes, absolute
    names: [CD4 count, Absolute CD4 count]
    specimen: blood
    loinc: {24467-3: "CD3+CD4+ (T4 helper) cells [#/volume] in Blood"}
    unit: /uL
    units: [10*9/L]
    numeric: true

  # Blood smear: words or a score
  - code: ANISO
    name: Anisocytes
    names: [Anisocytosis]
    specimen: blood
    loinc: {38892-6: "Anisocytosis [Presence] in Blood"}
    unit: "1"
  - code: MACROCY
    name: Macrocytes
    names: [Macrocytosis]
    specimen: blood
    loinc: {30424-6: "Macrocytes [Presence] in Blood"}
    unit: "1"
  - code: MICROCY
    name: Microcytes
    names: [Microcytosis]
    specimen: blood
    loinc: {30434-5: "Microcytes [Presence] in Blood"}
    unit: "1"
  - code: POIKILO
    name: Poikilocytes
    names: [Poikilocytosis]
    specimen: blood
    loinc: {779-9: "Poikilocytosis [Presence] in Blood by Light microscopy"}
    unit: "1"
  - code: POLYCHR
    name: Polychromasia
    specimen: blood
    loinc: {10378-8: "Polychromasia [Presence] in Blood by Light microscopy"}
    unit: "1"
  - code: HPOCROM
    name: Hypochromia
    names: ["Hypochromia [Presence] in Blood"]
    specimen: blood
    loinc: {728-6: "Hypochromia [Presence] in Blood by Light microscopy"}
    unit: "1"
  - code: RBCMORPH
    name: Red cell morphology
    names: [Erythrocyte morphology, RBC morphology]
    specimen: blood
    loinc: {6742-1: "Erythrocyte morphology finding [Identifier] in Blood"}
  - code: WBCMORPH
    name: White cell morphology
    names: [Leukocyte morphology, WBC morphology,
            "Leukocyte morphology finding [Identifier] in Blood"]
    specimen: blood
  - code: PLTMORPH
    name: Platelet morphology
    names: ["Platelet morphology finding [Identifier] in Blood"]
    specimen: blood

  # Electrolytes
  - code: SODIUM
    name: Sodium
    names: [Na, Na+]
    specimen: serum or plasma
    loinc: {2951-2: "Sodium [Moles/volume] in Serum or Plasma"}
    other_loinc:
      2947-0: "Sodium [Moles/volume] in Blood"
    unit: mEq/L
    conversions: [1 mEq/L = 1 mmol/L]
    numeric: true
  - code: K
    name: Potassium
    names: [K+]
    specimen: serum or plasma
    loinc: {2823-3: "Potassium [Moles/volume] in Serum or Plasma"}
    other_loinc:
      6298-4: "Potassium [Moles/volume] in Blood"
    unit: mEq/L
    conversions: [1 mEq/L = 1 mmol/L]
    numeric: true
  - code: CL
    name: Chloride
    names: [Cl-]
    specimen: serum or plasma
    loinc: {2075-0: "Chloride [Moles/volume] in Serum or Plasma"}
    other_loinc:
      2069-3: "Chloride [Moles/volume] in Blood"
    unit: mEq/L
    conversions: [1 mEq/L = 1 mmol/L]
    numeric: true
  - code: BICARB
    name: Bicarbonate
    names: [HCO3, HCO3-]
    specimen: serum or plasma
    loinc: {1963-8: "Bicarbonate [Moles/volume] in Serum or Plasma"}
    other_loinc:
      1959-6: "Bicarbonate [Moles/volume] in Blood"
    unit: mEq/L
    conversions: [1 mEq/L = 1 mmol/L]
    numeric: true
  - code: CO2
    name: Carbon dioxide, total
    names: [Carbon Dioxide, Total CO2, TCO2]
    specimen: serum or plasma
    loinc: {2028-9: "Carbon dioxide, total [Moles/volume] in Serum or Plasma"}
    other_loinc:
      20565-8: "Carbon dioxide, total [Moles/volume] in Blood"
    unit: mEq/L
    conversions: [1 mEq/L = 1 mmol/L]
    numeric: true
  - code: ANIONG
    name: Anion gap
    specimen: serum or plasma
    loinc: {33037-3: "Anion gap in Serum or Plasma"}
    unit: mEq/L
    conversions: [1 mEq/L = 1 mmol/L]
    numeric: true
  - code: CA
    name: Calcium
    names: [Total calcium, "Calcium, total"]
    specimen: serum or plasma
    loinc: {17861-6: "Calcium [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.2495 mmol/L, 1 mmol/L = 2 mEq/L]
    numeric: true
  - code: CACR
    name: Calcium, corrected for albumin
    names: [Calcium Corrected, Corrected calcium]
    specimen: serum or plasma
    unit: mg/dL
    conversions: [1 mg/dL = 0.2495 mmol/L, 1 mmol/L = 2 mEq/L]
    numeric: true
  - code: CAION
    name: Calcium, ionized
    names: [Ionized calcium, Ionised calcium, iCa, Free calcium]
    specimen: blood
    loinc: {1994-3: "Calcium.ionized [Moles/volume] in Blood"}
    unit: mmol/L
    conversions: [1 mg/dL = 0.2495 mmol/L, 1 mmol/L = 2 mEq/L]
    numeric: true
  - code: MG
    name: Magnesium
    specimen: serum or plasma
    loinc: {19123-9: "Magnesium [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.4114 mmol/L, 1 mmol/L = 2 mEq/L]
    numeric: true
  - code: PHOS
    name: Phosphate
    names: [Phosphorus, PO4, Inorganic phosphate]
    specimen: serum or plasma
    loinc: {2777-1: "Phosphate [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.3229 mmol/L]
    numeric: true

  # Kidney. A mole of urea holds two of nitrogen; in mmol/L, BUN counts the urea
  - code: BUN
    name: Blood urea nitrogen
    names: [Urea nitrogen, UREAN]
    specimen: serum or plasma
    loinc: {3094-0: "Urea nitrogen [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.357 mmol/L]
    numeric: true
  - code: UREA
    name: Urea
    specimen: serum or plasma
    unit: mg/dL
    conversions: [1 mg/dL = 0.1665 mmol/L]
    numeric: true
  - code: CREAT
    name: Creatinine
    names: [Serum creatinine, Cr, SCr, CREA]
    specimen: serum or plasma
    loinc: {2160-0: "Creatinine [Mass/volume] in Serum or Plasma"}
    other_loinc:
      38483-4: "Creatinine [Mass/volume] in Blood"
    unit: mg/dL
    conversions: [1 mg/dL = 88.4 umol/L]
    numeric: true
  - code: CREATCLR
    name: Creatinine clearance
    names: [CrCl]
    specimen: serum and urine
    loinc: {2164-2: "Creatinine renal clearance in 24 hour Urine and Serum or Plasma"}
    unit: mL/min
    units: [mL/s]
    numeric: true
  - code: GFR
    name: Glomerular filtration rate
    specimen: serum or plasma
    unit: mL/min/1.73 m²
    numeric: true
  - code: GFRE
    name: Estimated glomerular filtration rate
    names: [eGFR, "Glomerular Filtration Rate, Estimated"]
    specimen: serum or plasma
    other_loinc:
      77147-7: "Glomerular filtration rate/1.73 sq M.predicted [Volume Rate/Area] in Serum, Plasma or Blood by Creatinine-based formula (MDRD)"
    unit: mL/min/1.73 m²
    numeric: true
  - code: URATE
    name: Uric acid
    specimen: serum or plasma
    loinc: {3084-1: "Urate [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 59.48 umol/L]
    numeric: true

  # Liver and proteins
  - code: ALT
    name: Alanine aminotransferase
    names: [SGPT, GPT, ALAT, ALT (SGPT), Alanine transaminase]
    specimen: serum or plasma
    loinc: {1742-6: "Alanine aminotransferase [Enzymatic activity/volume] in Serum or Plasma"}
    unit: U/L
    units: [IU/L, ukat/L]
    numeric: true
  - code: AST
    name: Aspartate aminotransferase
    names: [SGOT, GOT, ASAT, AST (SGOT), Aspartate transaminase]
    specimen: serum or plasma
    loinc: {1920-8: "Aspartate aminotransferase [Enzymatic activity/volume] in Serum or Plasma"}
    unit: U/L
    units: [IU/L, ukat/L]
    numeric: true
  - code: ALP
    name: Alkaline phosphatase
    names: [Alk phos, ALKP]
    specimen: serum or plasma
    loinc: {6768-6: "Alkaline phosphatase [Enzymatic activity/volume] in Serum or Plasma"}
    unit: U/L
    units: [IU/L, ukat/L]
    numeric: true
  - code: GGT
    name: Gamma-glutamyl transferase
    names: [Gamma Glutamyl Transferase, Gamma GT, GGTP]
    specimen: serum or plasma
    loinc: {2324-2: "Gamma glutamyl transferase [Enzymatic activity/volume] in Serum or Plasma"}
    unit: U/L
    units: [IU/L, ukat/L]
    numeric: true
  - code: BILI
    name: Total bilirubin
    names: [Bilirubin, "Bilirubin, total", TBIL, TBILI, T bili]
    specimen: serum or plasma
    loinc: {1975-2: "Bilirubin.total [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 17.1 umol/L]
    numeric: true
  - code: BILDIR
    name: Direct bilirubin
    names: ["Bilirubin, direct", DBIL, DBILI]
    specimen: serum or plasma
    loinc: {1968-7: "Bilirubin.direct [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 17.1 umol/L]
    numeric: true
  - code: BILIND
    name: Indirect bilirubin
    names: ["Bilirubin, indirect"]
    specimen: serum or plasma
    loinc: {1971-1: "Bilirubin.indirect [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 17.1 umol/L]
    numeric: true
  - code: ALB
    name: Albumin
    names: [Serum albumin]
    specimen: serum or plasma
    loinc: {1751-7: "Albumin [Mass/volume] in Serum or Plasma"}
    unit: g/dL
    units: [g/L]
    numeric: true
  - code: PREALB
    name: Prealbumin
    names: [Pre-albumin, Transthyretin]
    specimen: serum or plasma
    unit: mg/dL
    units: [mg/L, g/L]
    numeric: true
  - code: PROT
    name: Total protein
    names: [Protein, "Protein, total", Total serum protein, TP]
    specimen: serum or plasma
    loinc: {2885-2: "Protein [Mass/volume] in Serum or Plasma"}
    unit: g/dL
    units: [g/L]
    numeric: true
  - code: GLOBUL
    name: Globulin
    names: [Globulins]
    specimen: serum or plasma
    loinc: {2336-6: "Globulin [Mass/volume] in Serum"}
    unit: g/dL
    units: [g/L]
    numeric: true
  - code: SPEP
    name: Serum protein electrophoresis
    names: [Serum protein EP]
    specimen: serum or plasma
    loinc: {12851-2: "Protein Fractions [Interpretation] in Serum or Plasma by Electrophoresis"}
  - code: AMMONIA
    name: Ammonia
    names: [NH3]
    specimen: plasma
    loinc: {16362-6: "Ammonia [Moles/volume] in Plasma"}
    unit: umol/L
    conversions: [1 ug/dL = 0.5872 umol/L]
    numeric: true

  # Other chemistry
  - code: GLUC
    name: Glucose
    names: [Serum glucose, Plasma glucose, Blood glucose, Fasting glucose, "Glucose, fasting", GLU]
    specimen: serum or plasma
    loinc: {2345-7: "Glucose [Mass/volume] in Serum or Plasma"}
    other_loinc:
      2339-0: "Glucose [Mass/volume] in Blood"
    unit: mg/dL
    conversions: [1 mg/dL = 0.05551 mmol/L]
    numeric: true
  - code: HBA1C
    name: Hemoglobin A1c
    names: [Glycosylated hemoglobin, Glycated hemoglobin, HgbA1c, A1c]
    specimen: blood
    loinc: {4548-4: "Hemoglobin A1c/Hemoglobin.total in Blood"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: LDH
    name: Lactate dehydrogenase
    names: [LD]
    specimen: serum or plasma
    loinc: {2532-0: "Lactate dehydrogenase [Enzymatic activity/volume] in Serum or Plasma"}
    unit: U/L
    units: [IU/L, ukat/L]
    numeric: true
  - code: LACTICAC
    name: Lactate
    names: [Lactic Acid]
    specimen: blood
    loinc: {32693-4: "Lactate [Moles/volume] in Blood"}
    other_loinc:
      2518-9: "Lactate [Moles/volume] in Arterial blood"
    unit: mmol/L
    conversions: [1 mg/dL = 0.111 mmol/L, 1 mmol/L = 1 mEq/L]
    numeric: true
  - code: AMYLASE
    name: Amylase
    specimen: serum or plasma
    loinc: {1798-8: "Amylase [Enzymatic activity/volume] in Serum or Plasma"}
    unit: U/L
    units: [IU/L, ukat/L]
    numeric: true
  - code: LIPASET
    name: Lipase
    names: [Triacylglycerol Lipase]
    specimen: serum or plasma
    loinc: {3040-3: "Lipase [Enzymatic activity/volume] in Serum or Plasma"}
    unit: U/L
    units: [IU/L, ukat/L]
    numeric: true
  - code: IRON
    name: Iron
    names: [Fe, Serum iron]
    specimen: serum or plasma
    loinc: {2498-4: "Iron [Mass/volume] in Serum or Plasma"}
    unit: ug/dL
    conversions: [1 ug/dL = 0.1791 umol/L]
    numeric: true
  - code: IBCT
    name: Total iron binding capacity
    names: [TIBC]
    specimen: serum or plasma
    loinc: {2500-7: "Iron binding capacity [Mass/volume] in Serum or Plasma"}
    unit: ug/dL
    conversions: [1 ug/dL = 0.1791 umol/L]
    numeric: true
  - code: FERRITIN
    name: Ferritin
    specimen: serum or plasma
    loinc: {2276-4: "Ferritin [Mass/volume] in Serum or Plasma"}
    unit: ng/mL
    units: [ug/L]
    numeric: true
  - code: HAPTOG
    name: Haptoglobin
    specimen: serum or plasma
    loinc: {4542-7: "Haptoglobin [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    units: [g/L]
    numeric: true
  - code: VITB12
    name: Vitamin B12
    names: [B12, Cobalamin]
    specimen: serum or plasma
    loinc: {2132-9: "Cobalamin (Vitamin B12) [Mass/volume] in Serum or Plasma"}
    unit: pg/mL
    units: [ng/L]
    conversions: [1 pg/mL = 0.7378 pmol/L]
    numeric: true
  - code: VITB9
    name: Folate
    names: [Folic acid, Vitamin B9]
    specimen: serum or plasma
    loinc: {2284-8: "Folate [Mass/volume] in Serum or Plasma"}
    unit: ng/mL
    units: [ug/L]
    conversions: [1 ng/mL = 2.266 nmol/L]
    numeric: true
  - code: HOMOCY
    name: Homocysteine
    specimen: serum or plasma
    loinc: {13965-9: "Homocysteine [Moles/volume] in Serum or Plasma"}
    unit: umol/L
    conversions: [1 mg/L = 7.397 umol/L]
    numeric: true
  - code: LEAD
    name: Lead
    names: [Blood lead, Lead BldC-mCnc]
    specimen: blood
    unit: ug/dL
    conversions: [1 ug/dL = 0.04826 umol/L]
    numeric: true

  # Heart and muscle
  - code: CK
    name: Creatine kinase
    names: [CPK, Creatine phosphokinase]
    specimen: serum or plasma
    loinc: {2157-6: "Creatine kinase [Enzymatic activity/volume] in Serum or Plasma"}
    unit: U/L
    units: [IU/L, ukat/L]
    numeric: true
  - code: CKMB
    name: Creatine kinase MB
    names: [CK-MB]
    specimen: serum or plasma
    loinc: {13969-1: "Creatine kinase.MB [Mass/volume] in Serum or Plasma"}
    unit: ng/mL
    units: [ug/L]
    numeric: true
  - code: TROPONI
    name: Troponin I
    names: [cTnI, TnI]
    specimen: serum or plasma
    loinc: {10839-9: "Troponin I.cardiac [Mass/volume] in Serum or Plasma"}
    unit: ng/mL
    units: [ng/L, ug/L]
    numeric: true
  - code: TROPONT
    name: Troponin T
    names: [cTnT, TnT]
    specimen: serum or plasma
    loinc: {6598-7: "Troponin T.cardiac [Mass/volume] in Serum or Plasma"}
    unit: ng/mL
    units: [ng/L, ug/L]
    numeric: true

  # Lipids
  - code: CHOL
    name: Total cholesterol
    names: [Cholesterol, "Cholesterol, total", TCHOL]
    specimen: serum or plasma
    loinc: {2093-3: "Cholesterol [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.02586 mmol/L]
    numeric: true
  - code: LDL
    name: LDL cholesterol
    names: [Low density lipoprotein, LDL-C]
    specimen: serum or plasma
    loinc: {2089-1: "Cholesterol in LDL [Mass/volume] in Serum or Plasma"}
    other_loinc:
      13457-7: "Cholesterol in LDL [Mass/volume] in Serum or Plasma by calculation"
      18262-6: "Cholesterol in LDL [Mass/volume] in Serum or Plasma by Direct assay"
    unit: mg/dL
    conversions: [1 mg/dL = 0.02586 mmol/L]
    numeric: true
  - code: HDL
    name: HDL cholesterol
    names: [High density lipoprotein, HDL-C]
    specimen: serum or plasma
    loinc: {2085-9: "Cholesterol in HDL [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.02586 mmol/L]
    numeric: true
  - code: VLDL
    name: VLDL cholesterol
    names: [Very low density lipoprotein, VLDL-C]
    specimen: serum or plasma
    unit: mg/dL
    conversions: [1 mg/dL = 0.02586 mmol/L]
    numeric: true
  - code: TRIG
    name: Triglycerides
    names: [Triglyceride, TG, TGs]
    specimen: serum or plasma
    loinc: {2571-8: "Triglyceride [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.01129 mmol/L]
    numeric: true
  - code: LPA
    name: Lipoprotein(a)
    names: [Lp(a), Lipoprotein-a]
    specimen: serum or plasma
    unit: mg/dL
    units: [mg/L]
    numeric: true
  - code: APOA1
    name: Apolipoprotein A-I
    names: [Apolipoprotein A1, Apo A1]
    specimen: serum or plasma
    unit: mg/dL
    units: [g/L]
    numeric: true
  - code: APOB
    name: Apolipoprotein B
    names: [Apo B]
    specimen: serum or plasma
    unit: mg/dL
    units: [g/L]
    numeric: true
  - code: APOE
    name: Apolipoprotein E
    names: [Apo E]
    specimen: serum or plasma
    unit: mg/dL
    units: [mg/L]

  # Blood gases. PH is the pH of urine, as in the CDISC pilot trial
  - code: BLDPH
    cdisc: PH
    name: pH, blood
    names: [Blood pH, Arterial pH]
    specimen: blood
    loinc: {11558-4: "pH of Blood"}
    unit: "1"
    numeric: true
  - code: PCO2
    name: Partial pressure of carbon dioxide
    names: [PaCO2, Partial Pressure Carbon Dioxide]
    specimen: blood
    loinc: {11557-6: "Carbon dioxide [Partial pressure] in Blood"}
    unit: mmHg
    units: [kPa]
    numeric: true
  - code: PO2
    name: Partial pressure of oxygen
    names: [PaO2, Partial Pressure Oxygen]
    specimen: blood
    loinc: {11556-8: "Oxygen [Partial pressure] in Blood"}
    unit: mmHg
    units: [kPa]
    numeric: true

  # Hormones
  - code: TSH
    name: Thyroid-stimulating hormone
    names: [Thyrotropin, Thyroid stimulating hormone]
    specimen: serum or plasma
    loinc: {3016-3: "Thyrotropin [Units/volume] in Serum or Plasma"}
    unit: mU/L
    units: [uIU/mL]
    numeric: true
  - code: T4FR
    name: Free thyroxine
    names: [Free T4, FT4, "Thyroxine, Free"]
    specimen: serum or plasma
    loinc: {3024-7: "Thyroxine (T4) free [Mass/volume] in Serum or Plasma"}
    unit: ng/dL
    conversions: [1 ng/dL = 12.87 pmol/L]
    numeric: true
  - code: T4
    name: Thyroxine
    names: [Total T4]
    specimen: serum or plasma
    loinc: {3026-2: "Thyroxine (T4) [Mass/volume] in Serum or Plasma"}
    unit: ug/dL
    conversions: [1 ug/dL = 12.87 nmol/L]
    numeric: true
  - code: T3
    name: Triiodothyronine
    names: [Total T3]
    specimen: serum or plasma
    loinc: {3053-6: "Triiodothyronine (T3) [Mass/volume] in Serum or Plasma"}
    unit: ng/dL
    conversions: [1 ng/dL = 0.01536 nmol/L]
    numeric: true
  - code: IGF1
    name: Insulin-like growth factor 1
    names: [IGF-1, Insulin-like Growth Factor-1]
    specimen: serum or plasma
    unit: ng/mL
    units: [ug/L]
    conversions: [1 ng/mL = 0.1307 nmol/L]
    numeric: true
  - code: HCG
    name: Pregnancy test
    names: [Choriogonadotropin Beta, Beta hCG, Urine pregnancy test, Serum pregnancy test]
    specimen: blood or urine
    other_loinc:
      2106-3: "Choriogonadotropin (pregnancy test) [Presence] in Urine"
      2110-5: "Choriogonadotropin.beta subunit (pregnancy test) [Presence] in Serum or Plasma"

  # Clotting
  - code: PT
    name: Prothrombin time
    names: [Protime]
    specimen: plasma
    loinc: {5902-2: "Prothrombin time (PT)"}
    unit: s
    numeric: true
  - code: INR
    name: International normalized ratio
    names: [Prothrombin Intl. Normalized Ratio, PT-INR, PT/INR]
    specimen: plasma
    loinc: {6301-6: "INR in Platelet poor plasma by Coagulation assay"}
    unit: "1"
    numeric: true
  - code: APTT
    name: Activated partial thromboplastin time
    names: [PTT]
    specimen: plasma
    loinc: {14979-9: "aPTT in Platelet poor plasma by Coagulation assay"}
    other_loinc:
      3173-2: "aPTT in Blood by Coagulation assay"
    unit: s
    numeric: true
  - code: TT
    name: Thrombin time
    specimen: plasma
    loinc: {3243-3: "Thrombin time"}
    unit: s
    numeric: true
  - code: FIBRINO
    name: Fibrinogen
    specimen: plasma
    loinc: {3255-7: "Fibrinogen [Mass/volume] in Platelet poor plasma by Coagulation assay"}
    unit: mg/dL
    units: [g/L]
    numeric: true
  - code: DDIMER
    name: D-dimer
    specimen: plasma
    loinc: {48065-7: "Fibrin D-dimer FEU [Mass/volume] in Platelet poor plasma"}
    unit: ug/mL FEU
    units: [ng/mL FEU]
  - code: PLASMIN
    name: Plasmin
    specimen: plasma
    unit: "%"
  - code: ANTHRMA
    name: Antithrombin activity
    names: [AT-III, Antithrombin III]
    specimen: plasma
    loinc: {27811-9: "Antithrombin actual/normal in Platelet poor plasma by Chromogenic method"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: PROTCA
    name: Protein C activity
    specimen: plasma
    loinc: {27819-2: "Protein C actual/normal in Platelet poor plasma by Coagulation assay"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: PROTSA
    name: Protein S activity
    specimen: plasma
    loinc: {27822-6: "Protein S actual/normal in Platelet poor plasma by Coagulation assay"}
    unit: "%"
    units: [fraction]
    numeric: true
  - code: APCR
    name: Activated protein C resistance
    specimen: plasma
    unit: "1"
  - code: DRVVT
    name: Dilute Russell viper venom time
    specimen: plasma
    loinc: {6303-2: "dRVVT (LA screen)"}
    unit: s
  - code: LUPUSAC
    name: Lupus anticoagulant, confirmatory
    names: [Lupus anticoagulant]
    specimen: plasma
    loinc: {3281-3: "Lupus anticoagulant [Interpretation] in Platelet poor plasma"}
  - code: FVLEIDEN
    name: Factor V Leiden mutation
    names: [Factor V Leiden, FVL]
    specimen: blood
  - code: F2MUT
    name: Prothrombin gene mutation
    names: [Prothrombin G20210A, Factor II mutation]
    specimen: blood
  - code: MTHFR
    name: Methylenetetrahydrofolate reductase genotype
    specimen: blood

  # Inflammation and immunity
  - code: CRP
    name: C-reactive protein
    names: [C Reactive Protein]
    specimen: serum or plasma
    loinc: {1988-5: "C reactive protein [Mass/volume] in Serum or Plasma"}
    unit: mg/L
    units: [mg/dL]
    numeric: true
  - code: HSCRP
    cdisc: CRP
    name: High-sensitivity C-reactive protein
    names: [hs-CRP]
    specimen: serum or plasma
    loinc:
      30522-7: "C reactive protein [Mass/volume] in Serum or Plasma by High sensitivity method"
    unit: mg/L
    units: [mg/dL]
    numeric: true
  - code: IGG
    name: Immunoglobulin G
    specimen: serum or plasma
    loinc: {2465-3: "IgG [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    units: [g/L]
    numeric: true
  - code: IGA
    name: Immunoglobulin A
    specimen: serum or plasma
    loinc: {2458-8: "IgA [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    units: [g/L]
    numeric: true
  - code: IGM
    name: Immunoglobulin M
    specimen: serum or plasma
    loinc: {2472-9: "IgM [Mass/volume] in Serum or Plasma"}
    unit: mg/dL
    units: [g/L]
    numeric: true
  - code: RF
    name: Rheumatoid factor
    specimen: serum or plasma
    loinc: {11572-5: "Rheumatoid factor [Units/volume] in Serum or Plasma"}
    unit: IU/mL
    units: [kIU/L]
  - code: ANA
    name: Antinuclear antibodies
    names: [Antinuclear antibody]
    specimen: serum or plasma
    other_loinc:
      8061-4: "Nuclear Ab [Presence] in Serum"
      5048-4: "Nuclear Ab [Titer] in Serum by Immunofluorescence"
  - code: CANCA
    name: Cytoplasmic antineutrophil cytoplasmic antibodies
    names: [C-ANCA]
    specimen: serum or plasma
  - code: PANCA
    name: Perinuclear antineutrophil cytoplasmic antibodies
    names: [P-ANCA]
    specimen: serum or plasma
  - code: ACLIGG
    name: Anticardiolipin antibody IgG
    names: [Cardiolipin IgG Antibody, ACA IgG]
    specimen: serum or plasma
    loinc: {3181-5: "Cardiolipin IgG Ab [Units/volume] in Serum by Immunoassay"}
    unit: GPL
  - code: ACLIGM
    name: Anticardiolipin antibody IgM
    names: [Cardiolipin IgM Antibody, ACA IgM]
    specimen: serum or plasma
    loinc: {3182-3: "Cardiolipin IgM Ab [Units/volume] in Serum by Immunoassay"}
    unit: MPL
  - code: B2GPIGG
    name: Beta-2 glycoprotein antibody IgG
    specimen: serum or plasma
  - code: B2GPIGM
    name: Beta-2 glycoprotein antibody IgM
    specimen: serum or plasma
  - code: GM1AB
    name: GM1 antibody
    names: [Anti-GM1]
    specimen: serum or plasma
  - code: GQ1BAB
    name: GQ1b antibody
    names: [Anti-GQ1b]
    specimen: serum or plasma
  - code: GT1AAB
    name: GT1a antibody
    names: [Anti-GT1a]
    specimen: serum or plasma
  - code: GD1BAB
    name: GD1b antibody
    names: [Anti-GD1b]
    specimen: serum or plasma
  - code: GD1AAB
    name: GD1a antibody
    names: [Anti-GD1a]
    specimen: serum or plasma
  - code: GNGD1AAB
    name: GalNAc-GD1a antibody
    names: [Anti-GalNAc-GD1a]
    specimen: serum or plasma
  - code: LYSGM1AB
    name: Lysoganglioside-GM1 antibody
    specimen: serum or plasma
  - code: SULFATAB
    name: Sulfatide antibody
    names: [Anti-sulfatide]
    specimen: serum or plasma

  # Infection and screening
  - code: RPR
    name: Rapid plasma reagin
    specimen: serum or plasma
    loinc: {20507-0: "Reagin Ab [Presence] in Serum by RPR"}
    other_loinc:
      31147-2: "Reagin Ab [Titer] in Serum by RPR"
  - code: HIVAB
    name: HIV antibodies
    names: [HIV antibody]
    specimen: serum or plasma
    other_loinc:
      29893-5: "HIV 1 Ab [Presence] in Serum or Plasma by Immunoassay"
  - code: HIVAGAB
    name: HIV antigen and antibodies
    names: [HIV Ag/Ab, HIV Ag/Ab combo]
    specimen: serum or plasma
    loinc: {56888-1: "HIV 1+2 Ab+HIV1 p24 Ag [Presence] in Serum or Plasma by Immunoassay"}
  - code: HBSAG
    name: Hepatitis B surface antigen
    names: [Hepatitis B Virus Surface Antigen]
    specimen: serum or plasma
    loinc: {5196-1: "Hepatitis B virus surface Ag [Presence] in Serum or Plasma by Immunoassay"}
  - code: HCAB
    name: Hepatitis C antibody
    names: [Hepatitis C Virus Antibody, Anti-HCV, HCV antibody, Hepatitis C (aHCV)]
    specimen: serum or plasma
    loinc: {13955-0: "Hepatitis C virus Ab [Presence] in Serum or Plasma by Immunoassay"}
  - code: TOXSCRN
    name: Toxicology screen
    names: [Drug screen]
    specimen: blood or urine
    other_loinc:
      29587-3: "Toxicology panel - Blood"
  - code: SOCCBLD
    cdisc: OCCBLD
    name: Occult blood, stool
    names: [Stool guaiac, Fecal occult blood, FOBT]
    specimen: stool
    loinc: {2335-8: "Hemoglobin.gastrointestinal [Presence] in Stool"}

  # Cerebrospinal fluid
  - code: CSFGLUC
    cdisc: GLUC
    name: Glucose, CSF
    names: [CSF glucose]
    specimen: cerebrospinal fluid
    loinc: {2342-4: "Glucose [Mass/volume] in Cerebral spinal fluid"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.05551 mmol/L]
    numeric: true
  - code: CSFPROT
    cdisc: PROT
    name: Protein, CSF
    names: [CSF protein]
    specimen: cerebrospinal fluid
    loinc: {2880-3: "Protein [Mass/volume] in Cerebral spinal fluid"}
    unit: mg/dL
    units: [g/L, mg/L]
    numeric: true
  - code: CSFWBC
    cdisc: WBC
    name: White blood cells, CSF
    names: [CSF WBC, CSF white blood cell count]
    specimen: cerebrospinal fluid
    unit: /uL
    units: [10*6/L]
    numeric: true
  - code: CSFRBC
    cdisc: RBC
    name: Red blood cells, CSF
    names: [CSF RBC, CSF red blood cell count]
    specimen: cerebrospinal fluid
    loinc: {26454-9: "Erythrocytes [#/volume] in Cerebral spinal fluid"}
    unit: /uL
    units: [10*6/L]
    numeric: true
  - code: CSFALB
    cdisc: ALB
    name: Albumin, CSF
    names: [CSF albumin]
    specimen: cerebrospinal fluid
    loinc: {1746-7: "Albumin [Mass/volume] in Cerebral spinal fluid"}
    unit: mg/dL
    units: [mg/L]
    numeric: true
  - code: CSFBANDS
    name: Albumin and bands, CSF
    names: [Albumin clinical bands]
    specimen: cerebrospinal fluid
  - code: CSFVDRL
    name: VDRL slide test, CSF
    names: [CSF VDRL]
    specimen: cerebrospinal fluid

  # Urine. The codes without U are those of the CDISC pilot trial
  - code: COLOR
    name: Color, urine
    names: [Urine color, Colour]
    specimen: urine
    loinc: {5778-6: "Color of Urine"}
    unit: "1"
  - code: PH
    name: pH, urine
    names: [Urine pH]
    specimen: urine
    loinc: {2756-5: "pH of Urine"}
    other_loinc:
      5803-2: "pH of Urine by Test strip"
    unit: "1"
    numeric: true
  - code: SPGRAV
    name: Specific gravity, urine
    names: [Specific Gravity, Urine specific gravity]
    specimen: urine
    loinc: {2965-2: "Specific gravity of Urine"}
    other_loinc:
      5811-5: "Specific gravity of Urine by Test strip"
    unit: "1"
    numeric: true
  - code: KETONES
    name: Ketones, urine
    names: [Urine ketones]
    specimen: urine
    other_loinc:
      5797-6: "Ketones [Mass/volume] in Urine by Test strip"
      49779-2: "Ketones [Mass/volume] in Urine"
    unit: "1"
  - code: UROBIL
    name: Urobilinogen, urine
    names: [Urobilinogen]
    specimen: urine
    other_loinc:
      20405-7: "Urobilinogen [Mass/volume] in Urine by Test strip"
      3107-0: "Urobilinogen [Mass/volume] in Urine"
    unit: "1"
  - code: UPROT
    cdisc: PROT
    name: Protein, urine
    names: [Urine protein]
    specimen: urine
    loinc: {20454-5: "Protein [Presence] in Urine by Test strip"}
    other_loinc:
      5804-0: "Protein [Mass/volume] in Urine by Test strip"
  - code: UOCCBLD
    cdisc: OCCBLD
    name: Blood, urine
    names: [Urine blood, Urine heme, Urine occult blood]
    specimen: urine
    loinc: {5794-3: "Hemoglobin [Presence] in Urine by Test strip"}
  - code: UGLUC
    cdisc: GLUC
    name: Glucose, urine
    names: [Urine glucose]
    specimen: urine
    loinc: {2350-7: "Glucose [Mass/volume] in Urine"}
    other_loinc:
      5792-7: "Glucose [Mass/volume] in Urine by Test strip"
    unit: mg/dL
    conversions: [1 mg/dL = 0.05551 mmol/L]
  - code: UBILI
    cdisc: BILI
    name: Bilirubin, urine
    names: [Urine bilirubin]
    specimen: urine
    loinc: {1977-8: "Bilirubin.total [Presence] in Urine"}
    other_loinc:
      5770-3: "Bilirubin.total [Presence] in Urine by Test strip"
  - code: UALB
    cdisc: ALB
    name: Albumin, urine
    names: [Urine albumin, Microalbumin]
    specimen: urine
    other_loinc:
      14957-5: "Microalbumin [Mass/volume] in Urine"
      1753-3: "Albumin [Presence] in Urine"
    unit: mg/L
    units: [mg/dL]
  - code: UCREAT
    cdisc: CREAT
    name: Creatinine, urine
    names: [Urine creatinine, "Creatinine, random urine"]
    specimen: urine
    loinc: {2161-8: "Creatinine [Mass/volume] in Urine"}
    unit: mg/dL
    conversions: [1 mg/dL = 0.0884 mmol/L]
    numeric: true
  - code: LEUKASE
    name: Leukocyte esterase, urine
    names: [Leukocyte Esterase]
    specimen: urine
  - code: NITRITE
    name: Nitrite, urine
    names: [Nitrites, Urine nitrite]
    specimen: urine
    loinc: {32710-6: "Nitrite [Presence] in Urine"}
    other_loinc:
      5802-4: "Nitrite [Presence] in Urine by Test strip"
  - code: URBC
    cdisc: RBC
    name: Red blood cells, urine
    names: [Urine RBC, "RBCs, urine"]
    specimen: urine
    loinc: {13945-1: "Erythrocytes [#/area] in Urine sediment by Microscopy high power field"}
    unit: /HPF
  - code: UWBC
    cdisc: WBC
    name: White blood cells, urine
    names: [Urine WBC, "WBCs, urine"]
    specimen: urine
    loinc: {5821-4: "Leukocytes [#/area] in Urine sediment by Microscopy high power field"}
    unit: /HPF
  - code: BACT
    name: Bacteria, urine
    names: [Urine bacteria]
    specimen: urine
    loinc: {5769-5: "Bacteria [#/area] in Urine sediment by Microscopy high power field"}
    unit: /HPF
  - code: CASTS
    name: Casts, urine
    names: [Urine casts]
    specimen: urine
    loinc: {9842-6: "Casts [#/area] in Urine sediment by Microscopy low power field"}
    unit: /LPF
  - code: CYCAOX
    name: Calcium oxalate crystals, urine
    names: [Calcium Oxalate Crystals]
    specimen: urine
    loinc: {5774-5: "Calcium oxalate crystals [Presence] in Urine sediment by Light microscopy"}
  - code: UCULTURE
    name: Culture, urine
    names: [Urine culture]
    specimen: urine
    loinc: {630-4: "Bacteria identified in Urine by Culture"}

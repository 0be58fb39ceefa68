# Units of laboratory results; the format is in docs/laboratory.md.
# Units of one kind convert by their sizes. Between kinds, each test has its own conversions.
#
# UCUM is copyright 1999-2024 Regenstrief Institute, Inc., under the licence and the disclaimer of
# warranties at https://unitsofmeasure.org/license.
units:
  - {code: g/L, kind: mass per volume, size: "1", spellings: [gm/L], keep_case: [g/L, g/l]}
  - {code: g/dL, kind: mass per volume, size: "10", spellings: [gm/dL, g%, gm%, g/100mL]}
  - {code: mg/mL, kind: mass per volume, size: "1"}
  - {code: mg/dL, kind: mass per volume, size: "0.01", spellings: [mg%, mg/100mL]}
  - {code: mg/L, kind: mass per volume, size: "0.001"}
  - {code: ug/mL, display: µg/mL, kind: mass per volume, size: "0.001", spellings: [mcg/mL]}
  - {code: ug/dL, display: µg/dL, kind: mass per volume, size: "0.00001", spellings: [mcg/dL]}
  - {code: ug/L, display: µg/L, kind: mass per volume, size: "0.000001", spellings: [mcg/L]}
  - {code: ng/mL, kind: mass per volume, size: "0.000001"}
  - {code: ng/dL, kind: mass per volume, size: "0.00000001"}
  - {code: ng/L, kind: mass per volume, size: "0.000000001"}
  - {code: pg/mL, kind: mass per volume, size: "0.000000001"}

  - {code: mmol/L, kind: moles per volume, size: "1", spellings: [mmole/L, mmol.L-1]}
  - {code: umol/L, display: µmol/L, kind: moles per volume, size: "0.001",
     spellings: [mcmol/L, micromol/L, umole/L, umol.L-1]}
  - {code: nmol/mL, kind: moles per volume, size: "0.001"}
  - {code: nmol/L, kind: moles per volume, size: "0.000001"}
  - {code: pmol/L, kind: moles per volume, size: "0.000000001"}

  - {code: meq/L, display: mEq/L, kind: charge per volume, size: "1", spellings: [mval/L]}

  - {code: /uL, display: /µL, kind: cells per volume, size: "1",
     spellings: [/mm3, /mcL, /cumm, /cmm, 1/uL, 1/mm3, "#/uL", "#/mm3", cells/uL, cells/mm3,
                 cells/mcL, cells/cumm, "{cells}/uL", "{#}/uL"]}
  - {code: 10*6/L, display: x10⁶/L, kind: cells per volume, size: "1"}
  - {code: 10*3/uL, display: x10³/µL, kind: cells per volume, size: "1000",
     spellings: [x10³/mm³, 10^3/mcL, 10^3/cumm, 10^3 cells/uL, K/uL, K/mcL, K/mm3, K/cumm, K/cmm,
                 THOU/uL, THOU/mcL, THOU/mm3, THOU/cumm, Thousand/uL, 1000/uL, x1000/uL, 1000/mm3]}
  - {code: 10*9/L, display: x10⁹/L, kind: cells per volume, size: "1000",
     spellings: [GI/L, giga/L, giga.L-1, Gpt/L, /nL, 10^9 cells/L], keep_case: [G/L, G/l]}
  - {code: 10*6/uL, display: x10⁶/µL, kind: cells per volume, size: "1000000",
     spellings: [x10⁶/mm³, 10^6/mcL, 10^6/cumm, M/uL, M/mcL, M/mm3, MIL/uL, MIL/mm3, MILL/uL,
                 MILL/mm3, MILL/cumm, Million/uL]}
  - {code: 10*12/L, display: x10¹²/L, kind: cells per volume, size: "1000000",
     spellings: [TI/L, T/L, tera/L, tera.L-1, Tpt/L, /pL]}

  # Lab slips write U and IU for each other. A capital M could be milli or mega, so it is not read.
  - {code: U/L, kind: activity per volume, size: "1", spellings: [units/L, unit/L, U.L-1]}
  - {code: "[IU]/L", display: IU/L, kind: activity per volume, size: "1"}
  - {code: "[IU]/mL", display: IU/mL, kind: activity per volume, size: "1000", spellings: [U/mL]}
  - {code: "k[IU]/L", display: kIU/L, kind: activity per volume, size: "1000", spellings: [kU/L]}
  - {code: "m[IU]/mL", display: mIU/mL, kind: activity per volume, size: "1",
     keep_case: [mIU/mL, mIU/ml, miu/ml, mU/mL, mU/ml, mu/ml]}
  - {code: "m[IU]/L", display: mU/L, kind: activity per volume, size: "0.001",
     keep_case: [mU/L, mU/l, mu/L, mu/l, mIU/L, mIU/l, miu/L, miu/l]}
  - {code: "u[IU]/mL", display: µIU/mL, kind: activity per volume, size: "0.001",
     spellings: [uU/mL, mcIU/mL, mcU/mL]}
  - {code: ukat/L, display: µkat/L, kind: activity per volume, size: "60"}
  - {code: nkat/L, kind: activity per volume, size: "0.06"}

  - {code: "%", kind: share, size: "0.01", spellings: [percent, pct, "% activity", "%{activity}"]}
  - {code: "{fraction}", display: fraction, kind: share, size: "1",
     spellings: ["1", L/L, fraction of 1]}

  - {code: "1", display: "", kind: plain number, size: "1",
     spellings: [no units, no unit, none, unitless, ratio, "{ratio}", INR, "{INR}", pH, "[pH]",
                 pH units]}

  - {code: fL, kind: volume, size: "1", spellings: [um3, cu um]}
  - {code: pg, kind: mass, size: "1", spellings: [pg/cell, "pg/{cell}"]}
  - {code: fmol, kind: moles, size: "1", spellings: [fmol(Fe), fmol/cell]}
  - {code: s, kind: time, size: "1", spellings: [sec, secs, second, seconds]}
  - {code: mm/h, kind: speed, size: "1", spellings: [mm/hr, mm/hour]}
  - {code: "mm[Hg]", display: mmHg, kind: pressure, size: "0.133322"}
  - {code: kPa, kind: pressure, size: "1"}
  - {code: mL/min, kind: flow, size: "1", spellings: [mL/minute]}
  - {code: mL/s, kind: flow, size: "60", spellings: [mL/sec]}
  - {code: "mL/min/{1.73_m2}", display: mL/min/1.73 m², kind: flow per body surface, size: "1",
     spellings: [mL/min/1.73, mL/min/1.73 sq m, mL/min per 1.73 m2, "mL/min/{1.73m2}"]}
  - {code: "/[HPF]", display: /HPF, kind: per high power field, size: "1",
     spellings: [HPF, per HPF, "#/HPF", cells/HPF, "{cells}/[HPF]"]}
  - {code: "/[LPF]", display: /LPF, kind: per low power field, size: "1",
     spellings: [LPF, per LPF, "#/LPF"]}
  - {code: "[GPL'U]", display: GPL, kind: IgG phospholipid units, size: "1",
     spellings: [GPL U, GPL U/mL, GPL-U/mL, GPL units]}
  - {code: "[MPL'U]", display: MPL, kind: IgM phospholipid units, size: "1",
     spellings: [MPL U, MPL U/mL, MPL-U/mL, MPL units]}

  # D-dimer without "FEU" may be in D-dimer units, which are about half as much.
  - {code: "ug{FEU}/mL", display: µg/mL FEU, kind: fibrinogen equivalents, size: "1",
     spellings: [ug FEU/mL, mcg/mL FEU, mg/L FEU, mg FEU/L, "mg{FEU}/L"]}
  - {code: "ng{FEU}/mL", display: ng/mL FEU, kind: fibrinogen equivalents, size: "0.001",
     spellings: [ng FEU/mL, ug/L FEU, ug FEU/L]}

"""Form 30 as its source document (HALT-C Q x Q, version C) has it, typed from there and not from
the definition, so that a slip in either shows."""

LEAD_IN = "W04 W08 W12 W16 W20 W24"
RANDOMIZED = "M09 M12 M15 M18 M21 M24 M27 M30 M33 M36 M39 M42 M45 M48 M54"
HALF_YEARLY = "M12 M18 M24 M30 M36 M42 M48"
RESPONDER = "W30 W36 W42 W48 W60 W72"
VISITS = f"S00 W00 W02 {LEAD_IN} R00 {RANDOMIZED} {RESPONDER}".split()

HEADER = ("initials completed_on completed_by draw_date draw_time last_meal_date "
          "last_meal_time").split()

# The items that each section requires, and the visits where it is due.
SECTIONS = {
    "B": ("wbc neutrophils hematocrit hemoglobin platelets", " ".join(VISITS)),
    "C": ("bun creatinine glucose triglycerides", f"S00 W00 W20 R00 {HALF_YEARLY} W48 W60 W72"),
    "D": ("uric_acid", "S00 W00 W20 R00 W48"),
    "E": ("ast ast_uln alt alt_uln alp alp_uln bilirubin albumin globulin",
          f"S00 W00 {LEAD_IN} R00 {RANDOMIZED} {RESPONDER}"),
    "F": ("inr", f"S00 W00 W12 W20 R00 {RANDOMIZED} W36 W48 W60 W72"),
    "G": ("tsh", f"W12 W20 {HALF_YEARLY} W36 W48 W72"),
    "H": ("urine_protein urine_heme", "M12 M24 M36 M48 W48"),
    "I": ("pregnancy", f"W00 {LEAD_IN} R00 M09 M12 W30 W36 W42 W48"),
}

# Question number, unit, lowest and highest expected value.
RANGES = {
    "wbc": ("B1", "10³/mm³", "2.0", "14.0"),
    "neutrophils": ("B2", "10³/mm³", "0.800", "10.000"),
    "hematocrit": ("B3", "%", "30.0", "55.0"),
    "hemoglobin": ("B4", "g/dL", "10.0", "18.0"),
    "platelets": ("B5", "10³/mm³", "35", "500"),
    "bun": ("C1", "mg/dL", "0", "40"),
    "creatinine": ("C2", "mg/dL", "0.0", "2.0"),
    "glucose": ("C3", "mg/dL", "50", "300"),
    "triglycerides": ("C4", "mg/dL", "30", "600"),
    "uric_acid": ("D1", "mg/dL", "3", "10"),
    "ast": ("E1", "U/L", "0", "500"),
    "ast_uln": ("E1a", "U/L", "0", "100"),
    "alt": ("E2", "U/L", "0", "500"),
    "alt_uln": ("E2a", "U/L", "0", "100"),
    "alp": ("E3", "U/L", "0", "350"),
    "alp_uln": ("E3a", "U/L", "0", "200"),
    "bilirubin": ("E4", "mg/dL", "0.0", "6.0"),
    "albumin": ("E5", "g/dL", "2.5", "6.0"),
    "globulin": ("E6", "g/dL", "1.2", "5.0"),
    "total_protein": ("E6", "g/dL", "4.0", "9.0"),
    "inr": ("F1", "INR", "0.5", "2.0"),
    "tsh": ("G1", "mU/L", "0.25", "8.00"),
}


def due_at(visit):
    return HEADER + [item for items, visits in SECTIONS.values() if visit in visits.split()
                     for item in items.split()]

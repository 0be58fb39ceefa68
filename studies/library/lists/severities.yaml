# From the least to the most severe.
mild: Mild
moderate: Moderate
severe: Severe

form: lab-results
title: Imported lab results
means: lab_results
repeats: specimen
sections:
  - id: specimen
    title: Specimen
    items:
      - {id: collected_date, label: Date collected, type: date, means: collected_date, partial: true}
      - {id: collected_time, label: Time collected, type: time, means: collected_time}
      - {id: accession, label: Accession number, type: text, means: accession}
  - id: results
    title: Results
    free_rows: true
    columns: [performed, range, imported]

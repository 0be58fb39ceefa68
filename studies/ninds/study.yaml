study: ninds
title: NINDS laboratory forms
date_order: month-first
sites:
  - {id: "01", name: Site 01}
  - {id: "02", name: Site 02}
visits:
  - {id: BASE, name: Baseline, phase: Baseline, baseline: true}
  - {id: M01, name: Month 1, phase: Follow-up}
  - {id: M03, name: Month 3, phase: Follow-up}
  - {id: M06, name: Month 6, phase: Follow-up}
  - {id: M12, name: Month 12, phase: Follow-up}
  - {id: UNS, name: Unscheduled, repeats: true}
forms:
  - {use: stroke-labs, visits: all}
  - {use: als-labs, visits: all, optional: true}
  - {use: lab-tracking, visits: all, optional: true}
  - {use: pregnancy, visits: all, optional: true}
assumptions:
  - The NINDS forms prescribe no visits or sites. Those here are examples.
  - The ALS form lists each kind of white cell twice. Its “Absolute” row is taken as the number per
    volume and the other as the percentage.
  - The stroke form lists each kind of white cell once, as a count, which is taken as the number per
    volume.
  - The star beside “Total Serum Protein” on the ALS form is ignored, since that form has no Core
    elements.
  - The ALS form's CSF row “Albumin clinical bands” may mean albumin or oligoclonal bands. It takes
    any text, and is kept apart from CSF albumin.
  - The VDRL slide test stands in the stroke form's CSF table, and is taken as a test of CSF.

# Made up for the demo.
active: Study drug
control: Placebo

title:
  study: HALT-C (generated demo data)
  body: Data and Safety Monitoring Board
tests: [WBC, NEUT, HGB, PLAT, CREAT, AST, ALT, ALP, BILI, ALB, INR]

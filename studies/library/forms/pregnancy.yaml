form: pregnancy
title: Pregnancy test
repeats: test
sections:
  - use: pregnancy
    change:
      pregnancy_performed: {required: true}
      pregnancy_date: {means: collected_date}

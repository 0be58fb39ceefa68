"yes": "Yes"
"no": "No"

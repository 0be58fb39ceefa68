{{%AUTOESCAPE context="HTML"}}
<datalist id="tests">{{#KNOWN_TEST}}<option value="{{NAME}}" data-unit="{{UNIT}}" data-code="{{CODE}}"{{#HAS_LOINC}} data-loinc="{{LOINC}}"{{/HAS_LOINC}}>{{CODE}}{{#HAS_LOINC}}, LOINC {{LOINC}}{{/HAS_LOINC}}</option>{{/KNOWN_TEST}}</datalist>
<datalist id="units">{{#KNOWN_UNIT}}<option value="{{DISPLAY}}">{{/KNOWN_UNIT}}</datalist>

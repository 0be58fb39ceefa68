{{%AUTOESCAPE context="HTML"}}
{{#BOX}}
<input class="{{CLASS}}" id="{{NAME}}" name="{{NAME}}" value="{{TEXT}}"{{#HAS_LIST}} list="{{LIST}}"{{/HAS_LIST}}{{#HAS_ARIA_LABEL}} aria-label="{{ARIA_LABEL}}"{{/HAS_ARIA_LABEL}}{{#HINTED}} aria-describedby="{{NAME}}-hint"{{/HINTED}}{{#INVALID}} aria-invalid="true"{{/INVALID}}{{#FOCUS}} autofocus{{/FOCUS}}>
{{/BOX}}
{{#SELECT}}
<span class="choice" data-printed="{{PRINTED}}"><select id="{{NAME}}" name="{{NAME}}"{{#HAS_ARIA_LABEL}} aria-label="{{ARIA_LABEL}}"{{/HAS_ARIA_LABEL}}{{#HINTED}} aria-describedby="{{NAME}}-hint"{{/HINTED}}{{#INVALID}} aria-invalid="true"{{/INVALID}}{{#FOCUS}} autofocus{{/FOCUS}}><option value="" label=" "></option>{{#GROUP}}<optgroup label="{{HEADING}}">{{#MEMBER}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/MEMBER}}</optgroup>{{/GROUP}}{{#OPTION}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/OPTION}}</select></span>
{{/SELECT}}
{{#BOXES}}
<span class="boxes" role="group" id="{{NAME}}" tabindex="-1"{{#HAS_ARIA_LABEL}} aria-label="{{ARIA_LABEL}}"{{/HAS_ARIA_LABEL}}{{#FOCUS}} autofocus{{/FOCUS}}>
  <input type="hidden" name="{{NAME}}" value="">
  {{#OPTION}}<label><input type="checkbox" name="{{NAME}}" value="{{CODE}}"{{#SELECTED}} checked{{/SELECTED}}> {{LABEL}}</label>{{/OPTION}}
</span>
{{/BOXES}}
{{#TICK}}
<input type="checkbox" id="{{NAME}}" name="{{NAME}}" value="yes"{{#TICKED}} checked{{/TICKED}}{{#HAS_ARIA_LABEL}} aria-label="{{ARIA_LABEL}}"{{/HAS_ARIA_LABEL}}{{#HINTED}} aria-describedby="{{NAME}}-hint"{{/HINTED}}{{#INVALID}} aria-invalid="true"{{/INVALID}}{{#FOCUS}} autofocus{{/FOCUS}}><input type="hidden" name="{{NAME}}" value="">
{{/TICK}}
{{#AREA}}
<textarea id="{{NAME}}" name="{{NAME}}" rows="3"{{#HAS_ARIA_LABEL}} aria-label="{{ARIA_LABEL}}"{{/HAS_ARIA_LABEL}}{{#HINTED}} aria-describedby="{{NAME}}-hint"{{/HINTED}}{{#INVALID}} aria-invalid="true"{{/INVALID}}{{#FOCUS}} autofocus{{/FOCUS}}>{{TEXT:pre_escape}}</textarea>
{{/AREA}}

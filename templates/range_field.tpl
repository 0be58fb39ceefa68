{{%AUTOESCAPE context="HTML"}}
<div class="field">
  <label for="{{NAME}}">{{LABEL}}</label>
  <input id="{{NAME}}" name="{{NAME}}" value="{{TEXT}}"{{#HAS_LIST}} list="{{LIST}}"{{/HAS_LIST}}{{#HAS_MISTAKE}} aria-invalid="true" aria-describedby="{{NAME}}-mistake"{{/HAS_MISTAKE}}>
  {{#HAS_MISTAKE}}<span class="notice finding" id="{{NAME}}-mistake">{{MISTAKE}}</span>{{/HAS_MISTAKE}}
</div>

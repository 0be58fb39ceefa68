{{%AUTOESCAPE context="HTML"}}
{{>TABS}}
<form class="card report-form" method="post" action="{{REPORT_URL}}/summary">
  <input type="hidden" name="csrf" value="{{CSRF}}">
  <input type="hidden" name="version" value="{{BASE}}">
  {{#PART}}
  <p class="field">
    <label for="{{NAME}}">{{LABEL}}</label>
    <span class="note" id="{{NAME}}-hint">{{HINT}}</span>
    {{#HAS_COMPLAINT}}<span class="notice finding">{{COMPLAINT}}</span>{{/HAS_COMPLAINT}}
    {{#LINE}}<input id="{{NAME}}" name="{{NAME}}" value="{{TEXT}}" aria-describedby="{{NAME}}-hint"{{#HAS_COMPLAINT}} aria-invalid="true"{{/HAS_COMPLAINT}}>{{/LINE}}
    {{#LONG}}<textarea id="{{NAME}}" name="{{NAME}}" rows="6" aria-describedby="{{NAME}}-hint"{{#HAS_COMPLAINT}} aria-invalid="true"{{/HAS_COMPLAINT}}>{{TEXT:pre_escape}}</textarea>{{/LONG}}
  </p>
  {{/PART}}
  <button class="primary" name="do" value="save">Save</button>
</form>
<h2 id="versions">History</h2>
{{#NONE}}<p class="empty">Nothing has been written yet.</p>{{/NONE}}
{{#EARLIER}}
<section class="card report-form">
  <h3>Version {{NUMBER}} <span class="note">{{USER}}, {{TIME}}</span></h3>
  <dl>{{#CHANGE}}<dt class="note">{{LABEL}}</dt><dd class="report-written">{{TEXT:pre_escape}}</dd>{{/CHANGE}}</dl>
</section>
{{/EARLIER}}
